#include "Settings.h"

#include "vtkSpiralKinetics.h"

#include <vtkDataObject.h>
#include <vtkInformation.h>

namespace spiraldrift {

Settings::Settings(Task& task) : Core(task.Create<decltype(Core)>(sd_settings_create)) {}

void Settings::Set(Task& task, const std::string& name, double value) {
  task.Check(sd_settings_set(this->Core.get(), name.c_str(), 1, &value, task.Report()));
}

void Settings::Set(Task& task, const std::string& name, const double (&point)[3]) {
  task.Check(sd_settings_set(this->Core.get(), name.c_str(), 3, point, task.Report()));
}

void Settings::Set(Task& task, const std::string& name, const std::vector<double>& list) {
  task.Check(sd_settings_set(this->Core.get(), name.c_str(), static_cast<int>(list.size()),
                             list.data(), task.Report()));
}

void Settings::SetKinetics(Task& task, const vtkSpiralKinetics* kinetics) {
  this->SetText(task, "Kinetics", kinetics ? kinetics->Model : "");
  if (!kinetics)
    return;
  if (kinetics->Model == "Custom")
    this->SetText(task, "Equations", kinetics->Equations);
  for (const auto& [name, value] : kinetics->Values)
    this->Set(task, "Kinetics." + name, value);
}

void Settings::SetText(Task& task, const std::string& name, const std::string& text) {
  task.Check(sd_settings_set_text(this->Core.get(), name.c_str(), text.c_str(), task.Report()));
}

void Settings::SetArray(Task& task, const std::string& name, vtkInformation* choice) {
  if (!choice->Has(vtkDataObject::FIELD_ASSOCIATION()))
    return;
  const char* array = choice->Get(vtkDataObject::FIELD_NAME());
  this->SetText(task, name, array ? array : "None");
  this->Set(task, name + "OnCells",
            choice->Get(vtkDataObject::FIELD_ASSOCIATION()) ==
                vtkDataObject::FIELD_ASSOCIATION_CELLS);
}

void Settings::SetList(Task& task, const std::string& name,
                       const std::vector<std::string>& entries) {
  std::string lines;
  for (const std::string& entry : entries)
    lines += entry + "\n";
  this->SetText(task, name, lines);
}

} // namespace spiraldrift
