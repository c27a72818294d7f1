// A filter's properties, as the core's settings.
#pragma once

#include "Task.h"

#include <vector>

class vtkInformation;
class vtkSpiralKinetics;

namespace spiraldrift {

template <typename Value> void SetToDefault(Value& value, const char* name) {
  value = static_cast<Value>(sd_setting_default(name));
}

class Settings {
public:
  explicit Settings(Task& task);

  const sd_settings* Get() const { return this->Core.get(); }

  void Set(Task& task, const std::string& name, double value);
  void Set(Task& task, const std::string& name, const double (&point)[3]);
  void Set(Task& task, const std::string& name, const std::vector<double>& list);
  // Missing kinetics are refused by whatever needs them.
  void SetKinetics(Task& task, const vtkSpiralKinetics* kinetics);
  void SetText(Task& task, const std::string& name, const std::string& text);
  // What an algorithm's SetInputArrayToProcess has chosen, if anything.
  void SetArray(Task& task, const std::string& name, vtkInformation* choice);
  void SetList(Task& task, const std::string& name, const std::vector<std::string>& entries);

private:
  Handle<sd_settings, sd_settings_destroy> Core;
};

} // namespace spiraldrift
