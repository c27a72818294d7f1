#include "vtkCARPReader.h"

#include "Settings.h"

#include <vtkObjectFactory.h>

using namespace spiraldrift;

vtkStandardNewMacro(vtkCARPReader);

vtkCARPReader::vtkCARPReader() {
  this->SetAlgorithm("CARPReader");
}
vtkCARPReader::~vtkCARPReader() = default;

int vtkCARPReader::CanReadFile(const char* name) {
  return sd_carp_recognise(name);
}

void vtkCARPReader::FillSettings(Task& task, Settings& settings) {
  this->Superclass::FillSettings(task, settings);
  settings.SetText(task, "FileName", this->FileName);
  settings.SetText(task, "LonFileName", this->LonFileName);
  settings.SetText(task, "PointsFileName", this->PointsFileName);
}
