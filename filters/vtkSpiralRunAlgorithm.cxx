#include "vtkSpiralRunAlgorithm.h"

#include "Settings.h"

using namespace spiraldrift;

vtkSpiralRunAlgorithm::vtkSpiralRunAlgorithm() {
  SetToDefault(this->Scheme, "Scheme");
  SetToDefault(this->Coarsening, "Coarsening");
  SetToDefault(this->TimeStepScale, "TimeStepScale");
}
vtkSpiralRunAlgorithm::~vtkSpiralRunAlgorithm() = default;

double vtkSpiralRunAlgorithm::GetNumberOfStepsTaken() {
  return this->Summarise().steps;
}

double vtkSpiralRunAlgorithm::GetNumberOfNodes() {
  return this->Summarise().node_count;
}

void vtkSpiralRunAlgorithm::FillSettings(Task& task, Settings& settings) {
  this->Superclass::FillSettings(task, settings);
  settings.Set(task, "TissueFromInput", this->TissueFromInput);
  settings.Set(task, "Duration", this->Duration);
  settings.Set(task, "Scheme", this->Scheme);
  settings.Set(task, "Coarsening", this->Coarsening);
  settings.Set(task, "TimeStepScale", this->TimeStepScale);
}
