#include "vtkDriftComparison.h"

#include "Settings.h"

#include <vtkObjectFactory.h>

using namespace spiraldrift;

vtkStandardNewMacro(vtkDriftComparison);

vtkDriftComparison::vtkDriftComparison() {
  this->SetAlgorithm("DriftComparison");
  SetToDefault(this->SkippedRotations, "SkippedRotations");
}
vtkDriftComparison::~vtkDriftComparison() = default;

void vtkDriftComparison::FillSettings(Task& task, Settings& settings) {
  this->Superclass::FillSettings(task, settings);
  settings.Set(task, "SkippedRotations", this->SkippedRotations);
}
