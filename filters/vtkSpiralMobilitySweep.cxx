#include "vtkSpiralMobilitySweep.h"

#include "Settings.h"

#include <vtkObjectFactory.h>

using namespace spiraldrift;

vtkStandardNewMacro(vtkSpiralMobilitySweep);

vtkSpiralMobilitySweep::vtkSpiralMobilitySweep() {
  this->SetAlgorithm("SpiralMobilitySweep");
}
vtkSpiralMobilitySweep::~vtkSpiralMobilitySweep() = default;

void vtkSpiralMobilitySweep::FillSettings(Task& task, Settings& settings) {
  this->Superclass::FillSettings(task, settings);
  settings.SetText(task, "Parameter", this->Parameter);
  settings.Set(task, "Range", std::vector<double>(this->Range, this->Range + 2));
  settings.Set(task, "NumberOfValues", this->NumberOfValues);
}
