#include "vtkIGBReader.h"

#include "Settings.h"

#include <vtkObjectFactory.h>

using namespace spiraldrift;

vtkStandardNewMacro(vtkIGBReader);

vtkIGBReader::vtkIGBReader() {
  this->SetAlgorithm("IGBReader");
}
vtkIGBReader::~vtkIGBReader() = default;

int vtkIGBReader::CanReadFile(const char* name) {
  return sd_igb_recognise(name);
}

void vtkIGBReader::FillSettings(Task& task, Settings& settings) {
  this->Superclass::FillSettings(task, settings);
  settings.SetText(task, "FileName", this->FileName);
  settings.SetText(task, "MeshFileName", this->MeshFileName);
}
