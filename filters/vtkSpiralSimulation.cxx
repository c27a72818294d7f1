#include "vtkSpiralSimulation.h"

#include "Settings.h"

#include <vtkObjectFactory.h>

using namespace spiraldrift;

vtkStandardNewMacro(vtkSpiralSimulation);

vtkSpiralSimulation::vtkSpiralSimulation() {
  this->SetAlgorithm("SpiralSimulation");
  SetToDefault(this->Initiation, "Initiation");
  SetToDefault(this->S2Time, "S2Time");
  SetToDefault(this->S2Radius, "S2Radius");
  SetToDefault(this->NumberOfBeats, "NumberOfBeats");
  SetToDefault(this->PacingInterval, "PacingInterval");
  SetToDefault(this->NumberOfFrames, "NumberOfFrames");
  SetToDefault(this->CheckpointMemory, "CheckpointMemory");
}
vtkSpiralSimulation::~vtkSpiralSimulation() = default;

void vtkSpiralSimulation::FillSettings(Task& task, Settings& settings) {
  this->Superclass::FillSettings(task, settings);
  settings.Set(task, "StartPoint", this->StartPoint);
  settings.Set(task, "S1Point", this->S1Point);
  settings.Set(task, "Initiation", this->Initiation);
  settings.Set(task, "S2Time", this->S2Time);
  settings.Set(task, "S2Radius", this->S2Radius);
  settings.Set(task, "NumberOfBeats", this->NumberOfBeats);
  settings.Set(task, "PacingInterval", this->PacingInterval);
  settings.Set(task, "NumberOfFrames", this->NumberOfFrames);
  settings.Set(task, "CheckpointMemory", this->CheckpointMemory);
}
