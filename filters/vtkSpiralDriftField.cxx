#include "vtkSpiralDriftField.h"

#include "Settings.h"

#include <vtkObjectFactory.h>

using namespace spiraldrift;

vtkStandardNewMacro(vtkSpiralDriftField);

vtkSpiralDriftField::vtkSpiralDriftField() {
  this->SetAlgorithm("SpiralDriftField");
  SetToDefault(this->Coefficients, "Coefficients");
  SetToDefault(this->Law, "Law");
  SetToDefault(this->BoundaryDrift, "BoundaryDrift");
  SetToDefault(this->Omega0, "Omega0");
  SetToDefault(this->Q0, "Q0");
  SetToDefault(this->Q1, "Q1");
  SetToDefault(this->Q2, "Q2");
}
vtkSpiralDriftField::~vtkSpiralDriftField() = default;

int vtkSpiralDriftField::GetNumberOfSolves() {
  return this->Summarise().solve_count;
}

void vtkSpiralDriftField::FillSettings(Task& task, Settings& settings) {
  this->Superclass::FillSettings(task, settings);
  settings.Set(task, "Law", this->Law);
  settings.Set(task, "BoundaryDrift", this->BoundaryDrift);
  settings.Set(task, "Coefficients", this->Coefficients);
  settings.Set(task, "Omega0", this->Omega0);
  settings.Set(task, "Q0", this->Q0);
  settings.Set(task, "Q1", this->Q1);
  settings.Set(task, "Q2", this->Q2);
}
