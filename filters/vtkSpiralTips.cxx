#include "vtkSpiralTips.h"

#include "Settings.h"

#include <vtkObjectFactory.h>

using namespace spiraldrift;

vtkStandardNewMacro(vtkSpiralTips);

vtkSpiralTips::vtkSpiralTips() {
  this->SetAlgorithm("SpiralTips");
  SetToDefault(this->Level, "Level");
  SetToDefault(this->Delay, "Delay");
  SetToDefault(this->MinimumLifetime, "MinimumLifetime");
}
vtkSpiralTips::~vtkSpiralTips() = default;

void vtkSpiralTips::FillSettings(Task& task, Settings& settings) {
  this->Superclass::FillSettings(task, settings);
  settings.SetArray(task, "Voltage", this->GetInputArrayInformation(0));
  settings.Set(task, "Level", this->Level);
  settings.Set(task, "Delay", this->Delay);
  settings.Set(task, "MinimumLifetime", this->MinimumLifetime);
}
