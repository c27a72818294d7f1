#include "vtkSpiralDiscAlgorithm.h"

#include "Settings.h"

#include <algorithm>

using namespace spiraldrift;

vtkSpiralDiscAlgorithm::vtkSpiralDiscAlgorithm() = default;
vtkSpiralDiscAlgorithm::~vtkSpiralDiscAlgorithm() = default;

vtkMTimeType vtkSpiralDiscAlgorithm::GetMTime() {
  return std::max(this->Superclass::GetMTime(), this->Kinetics ? this->Kinetics->GetMTime() : 0);
}

void vtkSpiralDiscAlgorithm::FillSettings(Task& task, Settings& settings) {
  this->Superclass::FillSettings(task, settings);
  settings.SetKinetics(task, this->Kinetics);
  settings.Set(task, "Method", this->Method);
  settings.Set(task, "DiscRadius", this->DiscRadius);
  settings.Set(task, "NumberOfRings", this->NumberOfRings);
  settings.Set(task, "NumberOfSectors", this->NumberOfSectors);
}
