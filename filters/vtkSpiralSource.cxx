#include "vtkSpiralSource.h"

#include "Settings.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>

using namespace spiraldrift;

vtkStandardNewMacro(vtkSpiralSource);

vtkSpiralSource::vtkSpiralSource() {
  this->SetAlgorithm("SpiralSource");
}
vtkSpiralSource::~vtkSpiralSource() = default;

void vtkSpiralSource::SetFibers(const char* name) {
  this->SetInputArrayToProcess(0, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS, name);
}

vtkMTimeType vtkSpiralSource::GetMTime() {
  return std::max(this->Superclass::GetMTime(), this->Sheet->GetMTime());
}

void vtkSpiralSource::FillSettings(Task& task, Settings& settings) {
  this->Superclass::FillSettings(task, settings);
  this->Sheet->FillSettings(task, settings);
}
