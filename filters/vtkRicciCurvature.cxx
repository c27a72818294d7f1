#include "vtkRicciCurvature.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkRicciCurvature);

vtkRicciCurvature::vtkRicciCurvature() {
  this->SetAlgorithm("RicciCurvature");
}
vtkRicciCurvature::~vtkRicciCurvature() = default;
