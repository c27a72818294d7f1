#include "vtkFiberSheet.h"

#include "Settings.h"

#include <algorithm>
#include <vtkObjectFactory.h>

using namespace spiraldrift;

vtkStandardNewMacro(vtkFiberSheet);

vtkFiberSheet::vtkFiberSheet() {
  this->SetAlgorithm("FiberSheet");
}
vtkFiberSheet::~vtkFiberSheet() = default;

void vtkFiberSheet::GetSheetExtent(int extent[6]) {
  const sd_sheet sheet = {this->Size, this->Spacing, nullptr, nullptr, nullptr};
  int side = 0;
  sd_sheet_measure(&sheet, nullptr, &side);
  std::fill_n(extent, 6, 0);
  extent[1] = extent[3] = side - 1;
}

void vtkFiberSheet::FillSettings(Task& task, Settings& settings) {
  this->Superclass::FillSettings(task, settings);
  settings.SetText(task, "Height", this->Height);
  settings.SetText(task, "FiberAngle", this->FiberAngle);
  settings.Set(task, "Size", this->Size);
  settings.Set(task, "Spacing", this->Spacing);
}
