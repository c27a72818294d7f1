#include "vtkSpiralResponse.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSpiralResponse);

vtkSpiralResponse::vtkSpiralResponse() {
  this->SetAlgorithm("SpiralResponse");
}
vtkSpiralResponse::~vtkSpiralResponse() = default;
