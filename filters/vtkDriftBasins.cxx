#include "vtkDriftBasins.h"

#include "Settings.h"

#include <vtkObjectFactory.h>

using namespace spiraldrift;

vtkStandardNewMacro(vtkDriftBasins);

vtkDriftBasins::vtkDriftBasins() {
  this->SetAlgorithm("DriftBasins");
  SetToDefault(this->ConfidenceSamples, "ConfidenceSamples");
}
vtkDriftBasins::~vtkDriftBasins() = default;

void vtkDriftBasins::FillSettings(Task& task, Settings& settings) {
  this->Superclass::FillSettings(task, settings);
  settings.Set(task, "ConfidenceSamples", this->ConfidenceSamples);
}
