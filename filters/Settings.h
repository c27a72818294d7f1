// Values by the names of the core's settings.
#pragma once

#include "Task.h"

#include <map>
#include <string>
#include <vector>

namespace spiraldrift {

using CoreSettings = Handle<sd_settings, sd_settings_destroy>;

struct Settings {
  std::map<std::string, std::vector<double>> Numbers;
  std::map<std::string, std::string> Texts; // a table has a line for each entry

  // Throws a Failure if the core refuses one.
  CoreSettings ToCore() const;
};

} // namespace spiraldrift
