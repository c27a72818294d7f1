#include "vtkDriftTrajectory.h"

#include "Settings.h"

#include <vtkObjectFactory.h>

using namespace spiraldrift;

vtkStandardNewMacro(vtkDriftTrajectory);

vtkDriftTrajectory::vtkDriftTrajectory() {
  this->SetAlgorithm("DriftTrajectory");
}
vtkDriftTrajectory::~vtkDriftTrajectory() = default;

void vtkDriftTrajectory::AddSeed(double x, double y, double z) {
  this->Seeds.insert(this->Seeds.end(), {x, y, z});
  this->Modified();
}

void vtkDriftTrajectory::RemoveAllSeeds() {
  this->Seeds.clear();
  this->Modified();
}

void vtkDriftTrajectory::FillSettings(Task& task, Settings& settings) {
  this->Superclass::FillSettings(task, settings);
  settings.Set(task, "Seeds", this->Seeds);
  settings.Set(task, "Duration", this->Duration);
}
