// The part of vtkSpiralDriftAlgorithm that holds the properties.
#include "Host.h"
#include "vtkSpiralDriftAlgorithm.h"

#include <vtkDataObject.h>
#include <vtkInformation.h>

#include <utility>

using spiraldrift::Assign;

void vtkSpiralDriftAlgorithm::SetNumbers(const char* name, const std::vector<double>& numbers) {
  if (Assign(this->Given->Numbers, name, numbers))
    this->Modified();
}

void vtkSpiralDriftAlgorithm::AddNumbers(const char* name, const std::vector<double>& numbers) {
  std::vector<double>& list = this->Given->Numbers[name];
  list.insert(list.end(), numbers.begin(), numbers.end());
  this->Modified();
}

void vtkSpiralDriftAlgorithm::SetText(const char* name, const char* text) {
  if (Assign(this->Given->Texts, name, std::string(text ? text : "")))
    this->Modified();
}

void vtkSpiralDriftAlgorithm::AddRow(const char* name, const std::vector<const char*>& entries) {
  for (const char* entry : entries)
    this->Given->Texts[name] += std::string(entry ? entry : "") + "\n";
  this->Modified();
}

void vtkSpiralDriftAlgorithm::HoldKinetics(vtkSpiralKinetics* kinetics) {
  if (!std::exchange(this->HasGivenKinetics, true) || this->Kinetics != kinetics)
    this->Modified();
  this->Kinetics = kinetics;
}

vtkMTimeType vtkSpiralDriftAlgorithm::GetMTime() {
  return std::max(this->Superclass::GetMTime(), this->Kinetics ? this->Kinetics->GetMTime() : 0);
}

const char* vtkSpiralDriftAlgorithm::GetInputRecord() {
  std::string& text = this->Shown->Texts["InputRecord"] = "";
  if (this->GetTotalNumberOfInputConnections() > 0)
    for (const std::string& entry : spiraldrift::ReadRecord(this->GetInputDataObject(0, 0)))
      text += entry + SD_RECORD_SEPARATOR;
  return text.c_str();
}

spiraldrift::Settings vtkSpiralDriftAlgorithm::ListGiven() {
  spiraldrift::Settings settings = *this->Given;
  for (const auto& [index, name] : this->Arrays) {
    vtkInformation* choice = this->GetInputArrayInformation(index);
    if (!choice->Has(vtkDataObject::FIELD_ASSOCIATION()))
      continue;
    const char* array = choice->Get(vtkDataObject::FIELD_NAME());
    const int place = choice->Get(vtkDataObject::FIELD_ASSOCIATION());
    settings.Texts[name] = array ? array : "None";
    settings.Numbers[name + "OnCells"] = {place == vtkDataObject::FIELD_ASSOCIATION_CELLS ? 1. : 0};
  }
  // Missing kinetics are refused by whatever needs them.
  if (this->HasGivenKinetics)
    settings.Texts["Kinetics"] = this->Kinetics ? this->Kinetics->GetModel() : "";
  if (!this->Kinetics)
    return settings;
  settings.Texts.insert(this->Kinetics->Texts.begin(), this->Kinetics->Texts.end());
  for (const auto& [name, value] : this->Kinetics->Values)
    settings.Numbers["Kinetics." + name] = {value};
  return settings;
}

void vtkSpiralDriftAlgorithm::Show(const char* name) {
  spiraldrift::CoreSettings inUse;
  try {
    sd_settings* made = nullptr;
    sd_settings_resolve(this->Given->ToCore().get(), this->Core->GetName(), nullptr, nullptr,
                        &made);
    inUse.reset(made);
  } catch (const spiraldrift::Failure&) {
    inUse.reset(); // the execution will report it
  }
  std::vector<double>& numbers = this->Shown->Numbers[name];
  numbers.resize(3);
  sd_settings_get(inUse.get(), name, numbers.data());
  const char* text = sd_settings_get_text(inUse.get(), name);
  this->Shown->Texts[name] = text ? text : "";
}

double* vtkSpiralDriftAlgorithm::GetNumbers(const char* name) {
  if (this->Given->Numbers.count(name) > 0)
    return this->Given->Numbers[name].data();
  this->Show(name);
  return this->Shown->Numbers[name].data();
}

const char* vtkSpiralDriftAlgorithm::GetText(const char* name) {
  if (this->Given->Texts.count(name) > 0)
    return this->Given->Texts[name].c_str();
  this->Show(name);
  return this->Shown->Texts[name].c_str();
}
