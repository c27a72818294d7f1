#include "vtkCARPReader.h"

#include "CARPMesh.h"
#include "Task.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkUnstructuredGrid.h>

using namespace spiraldrift;

vtkStandardNewMacro(vtkCARPReader);

vtkCARPReader::vtkCARPReader() {
  this->SetNumberOfInputPorts(0);
}
vtkCARPReader::~vtkCARPReader() = default;

int vtkCARPReader::CanReadFile(const char* name) {
  return sd_carp_recognise(name);
}

int vtkCARPReader::FillOutputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkUnstructuredGrid");
  return 1;
}

void vtkCARPReader::Execute(Task& task, vtkInformationVector** /*inputs*/,
                            vtkInformationVector* outputs) {
  const sd_carp_request request = {this->FileName.c_str(), this->LonFileName.c_str(),
                                   this->PointsFileName.c_str(), this->LonFileName == "None"};
  const auto mesh = task.Create<Handle<sd_carp, sd_carp_destroy>>(sd_carp_read_request, &request);
  WriteMesh(*mesh, vtkUnstructuredGrid::GetData(outputs));
}
