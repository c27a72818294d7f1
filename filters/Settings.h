// A filter's properties, as the core's settings.
#pragma once

#include "Task.h"

#include <vector>

class vtkInformation;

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
  void SetText(Task& task, const std::string& name, const std::string& text);
  // What an algorithm's SetInputArrayToProcess has chosen, if anything.
  void SetArray(Task& task, const std::string& name, vtkInformation* choice);
  void SetList(Task& task, const std::string& name, const std::vector<std::string>& entries);

  // What has been set, by name.
  const std::map<std::string, double>& Numbers() const { return this->NumbersSet; }
  const std::map<std::string, std::string>& Texts() const { return this->TextsSet; }

private:
  Handle<sd_settings, sd_settings_destroy> Core;
  std::map<std::string, double> NumbersSet;
  std::map<std::string, std::string> TextsSet;
};

} // namespace spiraldrift
