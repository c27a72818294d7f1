// Values by the names of the core's settings.
#pragma once

#include "Task.h"

#include <map>
#include <string>
#include <utility>
#include <vector>

namespace spiraldrift {

using CoreSettings = Handle<sd_settings, sd_settings_destroy>;

// Whether that changes anything. To set a default for the first time does.
template <typename Value>
bool Assign(std::map<std::string, Value>& values, const char* name, const Value& value) {
  const auto [entry, isNew] = values.try_emplace(name, value);
  return std::exchange(entry->second, value) != value || isNew;
}

struct Settings {
  std::map<std::string, std::vector<double>> Numbers;
  std::map<std::string, std::string> Texts; // a table has a line for each entry

  // Throws a Failure if the core refuses one.
  CoreSettings ToCore() const;
};

} // namespace spiraldrift
