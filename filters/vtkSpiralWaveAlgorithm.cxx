#include "vtkSpiralWaveAlgorithm.h"

#include "Settings.h"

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
  settings.SetKinetics(task, this->Kinetics);
}

const char* vtkSpiralWaveAlgorithm::GetUnitsInUse() {
  return this->Summarise().units;
}
