#include "vtkRicciCurvature.h"

#include "Tissue.h"

#include <vtkObjectFactory.h>

using namespace spiraldrift;

vtkStandardNewMacro(vtkRicciCurvature);

vtkRicciCurvature::vtkRicciCurvature() = default;
vtkRicciCurvature::~vtkRicciCurvature() = default;

void vtkRicciCurvature::Execute(Task& task, vtkInformationVector** inputs,
                                vtkInformationVector* outputs) {
  vtkDataObject* input = RequireInput(task, inputs);
  AddCurvature(task, this->ReadTissue(task, input, false), input, vtkDataObject::GetData(outputs));
}
