// What a proxy can learn of its input.
#pragma once

#include "spiraldrift_algorithms.h"

#include <string>
#include <vector>

class vtkSMProxy;
class vtkSMSourceProxy;

namespace spiraldrift {

// Null if it has none.
vtkSMSourceProxy* InputOf(vtkSMProxy* filter);
// In a script the input may not have run yet, and its fibres or its unit of time would be missed.
void UpdateInputIfNeeded(vtkSMProxy* filter);
// A file of openCARP's fibres with the name of the file that the pipeline starts from, or "".
std::string FindFibersBeside(vtkSMProxy* filter);

// As of the input's last update. It lasts until the next.
class Upstream {
public:
  Upstream(vtkSMProxy* filter, bool isNew);
  Upstream(const Upstream&) = delete;
  Upstream& operator=(const Upstream&) = delete;

  // Null if the input has no data.
  const sd_upstream* Get() const {
    return this->Description.size > 0 ? &this->Description : nullptr;
  }

private:
  std::vector<std::string> Entries;
  std::vector<const char*> Record;
  std::vector<sd_array> Arrays;
  sd_upstream Description{};
};

} // namespace spiraldrift
