#include "vtkSpiralMediumAlgorithm.h"

#include "Settings.h"

using namespace spiraldrift;

vtkSpiralMediumAlgorithm::vtkSpiralMediumAlgorithm() {
  SetToDefault(this->LongitudinalDiffusivity, "LongitudinalDiffusivity");
  SetToDefault(this->TransverseDiffusivity, "TransverseDiffusivity");
  SetToDefault(this->LengthUnit, "LengthUnit");
  SetToDefault(this->FiberSmoothing, "FiberSmoothing");
}
vtkSpiralMediumAlgorithm::~vtkSpiralMediumAlgorithm() = default;

int vtkSpiralMediumAlgorithm::RateFiberName(const char* name) {
  const sd_array vectors = {name, 3, false};
  return sd_fibers_rate(&vectors);
}

void vtkSpiralMediumAlgorithm::SetFiberGuess(const char* array, const char* file) {
  this->GuessedFibers = array ? array : "";
  this->FibersBesideMesh = file ? file : "";
  this->Modified();
}

void vtkSpiralMediumAlgorithm::FillArraySetting(Task& task, Settings& settings, int index,
                                                const std::string& name) {
  settings.SetArray(task, name, this->GetInputArrayInformation(index));
}

void vtkSpiralMediumAlgorithm::FillSettings(Task& task, Settings& settings) {
  this->FillArraySetting(task, settings, FIBERS, "Fibers");
  this->FillArraySetting(task, settings, SECOND_FIBERS, "SecondFibers");
  this->FillArraySetting(task, settings, CONDUCTIVITY, "Conductivity");
  settings.SetText(task, "FiberGuess", this->GuessedFibers);
  settings.SetText(task, "FiberFile", this->FibersBesideMesh);
  settings.Set(task, "LongitudinalDiffusivity", this->LongitudinalDiffusivity);
  settings.Set(task, "TransverseDiffusivity", this->TransverseDiffusivity);
  settings.Set(task, "LengthUnit", this->LengthUnit);
  settings.Set(task, "FiberSmoothing", this->FiberSmoothing);
}

double vtkSpiralMediumAlgorithm::GetTypicalRCS() {
  return this->Summarise().typical_rcs;
}
