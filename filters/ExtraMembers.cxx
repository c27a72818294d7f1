#include "spiraldrift_algorithms.h"
#include "vtkFiberSheet.h"
#include "vtkSpiralMediumAlgorithm.h"

double vtkSpiralMediumAlgorithm::GetTypicalRCS() {
  return this->Summarise().typical_rcs;
}

int vtkSpiralMediumAlgorithm::RateFiberName(const char* name) {
  const sd_array vectors = {name, 3, false};
  return sd_fibers_rate(&vectors);
}

void vtkSpiralMediumAlgorithm::SetFiberGuess(const char* array, const char* file) {
  this->SetText("FiberGuess", array);
  this->SetText("FiberFile", file);
}

void vtkFiberSheet::GetSheetExtent(int extent[6]) {
  const sd_sheet sheet = {this->GetSize(), this->GetSpacing(), nullptr, nullptr, nullptr};
  int side = 0;
  sd_sheet_measure(&sheet, nullptr, &side);
  std::fill_n(extent, 6, 0);
  extent[1] = extent[3] = side - 1;
}
