#include "vtkSpiralEnsemble.h"

#include "Settings.h"

#include <vtkObjectFactory.h>

using namespace spiraldrift;

vtkStandardNewMacro(vtkSpiralEnsemble);

vtkSpiralEnsemble::vtkSpiralEnsemble() {
  this->SetAlgorithm("SpiralEnsemble");
  this->Duration = 300;
  SetToDefault(this->NumberOfStarts, "NumberOfStarts");
  SetToDefault(this->StopEarly, "StopEarly");
}
vtkSpiralEnsemble::~vtkSpiralEnsemble() = default;

void vtkSpiralEnsemble::AddSeed(double x, double y, double z) {
  this->Seeds.insert(this->Seeds.end(), {x, y, z});
  this->Modified();
}

void vtkSpiralEnsemble::RemoveAllSeeds() {
  this->Seeds.clear();
  this->Modified();
}

const char* vtkSpiralEnsemble::GetAgreement() {
  return this->Summarise().agreement;
}

void vtkSpiralEnsemble::FillSettings(Task& task, Settings& settings) {
  this->Superclass::FillSettings(task, settings);
  settings.Set(task, "Seeds", this->Seeds);
  settings.Set(task, "NumberOfStarts", this->NumberOfStarts);
  settings.Set(task, "StopEarly", this->StopEarly);
}
