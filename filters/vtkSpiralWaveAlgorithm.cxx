#include "vtkSpiralWaveAlgorithm.h"

#include "Handover.h"
#include "Output.h"
#include "Settings.h"

#include <vtkDataObject.h>
#include <vtkLogger.h>
#include <vtkStringArray.h>

#include <algorithm>

vtkSpiralWaveAlgorithm::vtkSpiralWaveAlgorithm() {
  spiraldrift::SetToDefault(this->Chirality, "Chirality");
  spiraldrift::SetToDefault(this->LineConductivity, "LineConductivity");
  spiraldrift::SetToDefault(this->Units, "Units");
  spiraldrift::SetToDefault(this->DataUnit, "DataUnit");
  spiraldrift::SetToDefault(this->LongitudinalVelocity, "LongitudinalVelocity");
  spiraldrift::SetToDefault(this->TransverseVelocity, "TransverseVelocity");
  spiraldrift::SetToDefault(this->CycleLength, "CycleLength");
}
vtkSpiralWaveAlgorithm::~vtkSpiralWaveAlgorithm() = default;

vtkMTimeType vtkSpiralWaveAlgorithm::GetMTime() {
  return std::max(this->Superclass::GetMTime(), this->Kinetics ? this->Kinetics->GetMTime() : 0);
}

void vtkSpiralWaveAlgorithm::AddParameterMap(const char* parameter, const char* array) {
  for (const char* entry : {parameter, array})
    this->ParameterMaps.emplace_back(entry ? entry : "");
  this->Modified();
}

void vtkSpiralWaveAlgorithm::RemoveAllParameterMaps() {
  this->ParameterMaps.clear();
  this->Modified();
}

void vtkSpiralWaveAlgorithm::AddRegionValue(const char* tag, const char* property,
                                            const char* value) {
  for (const char* entry : {tag, property, value})
    this->RegionValues.emplace_back(entry ? entry : "");
  this->Modified();
}

void vtkSpiralWaveAlgorithm::RemoveAllRegionValues() {
  this->RegionValues.clear();
  this->Modified();
}

void vtkSpiralWaveAlgorithm::FillSettings(spiraldrift::Task& task,
                                          spiraldrift::Settings& settings) {
  this->Superclass::FillSettings(task, settings);
  this->FillArraySetting(task, settings, SCAR_MASK, "ScarMask");
  this->FillArraySetting(task, settings, THICKNESS, "Thickness");
  this->FillArraySetting(task, settings, REGION_TAGS, "RegionTags");
  settings.SetList(task, "ParameterMaps", this->ParameterMaps);
  settings.SetList(task, "RegionValues", this->RegionValues);
  settings.Set(task, "LineConductivity", this->LineConductivity);
  settings.Set(task, "Units", this->Units);
  settings.Set(task, "DataUnit", this->DataUnit);
  settings.Set(task, "LongitudinalVelocity", this->LongitudinalVelocity);
  settings.Set(task, "TransverseVelocity", this->TransverseVelocity);
  settings.Set(task, "CycleLength", this->CycleLength);
  settings.Set(task, "Chirality", this->Chirality);
  // Missing kinetics are refused by whatever needs them.
  const auto [model, parameters] =
      this->Kinetics ? vtkSpiralKinetics::ChoiceOf(this->Kinetics) : vtkSpiralKinetics::Choice();
  settings.SetText(task, "Kinetics", model);
  if (model == "Custom")
    settings.SetText(task, "Equations", this->Kinetics->GetEquations());
  for (const auto& [name, value] : parameters)
    settings.Set(task, "Kinetics." + name, value);
}

void vtkSpiralWaveAlgorithm::StateUnits(const sd_units& units, vtkDataObject* output) {
  vtkFieldData* data = output->GetFieldData();
  if (spiraldrift::HasTissue(output)) // and so these are not the user's own
    for (const char* name : {"DataUnit", "LengthUnit", "TimeUnit"})
      data->RemoveArray(name);
  if (!units.data_unit) {
    this->UnitsInUse.clear();
    return;
  }
  vtkNew<vtkStringArray> unit;
  unit->SetName("DataUnit");
  unit->InsertNextValue(units.data_unit);
  data->AddArray(unit);
  *spiraldrift::AddArray(data, "LengthUnit", 1) = units.length_unit;
  *spiraldrift::AddArray(data, "TimeUnit", 1) = units.time_unit;
  const std::string before = this->UnitsInUse;
  this->UnitsInUse = std::string(units.data_unit) + (units.is_guess ? " (guessed), ms" : ", ms");
  if (units.is_guess && this->UnitsInUse != before && vtkObject::GetGlobalWarningDisplay())
    vtkLog(INFO, << "Judged by its size, the surface is in " << units.data_unit
                 << ". If it is not, set DataUnit.");
}

sd_kinetics_cache* vtkSpiralWaveAlgorithm::RequireCache(spiraldrift::Task& task) {
  if (!this->Cache)
    this->Cache = task.Create<spiraldrift::KineticsCache>(sd_kinetics_cache_create);
  return this->Cache.get();
}

int vtkSpiralWaveAlgorithm::CountSolves() const {
  return sd_kinetics_cache_solve_count(this->Cache.get());
}
