#include "vtkIGBReader.h"

#include "CARPMesh.h"
#include "Input.h"
#include "Output.h"
#include "Times.h"

#include <vtkFloatArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStringArray.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <exception>

using namespace spiraldrift;

// The file is opened to learn its times, but what there is to say of it waits for the data.
struct vtkIGBReader::Result {
  Handle<sd_igb, sd_igb_destroy> File;
  std::vector<double> Times;
  vtkNew<vtkUnstructuredGrid> Mesh;
  std::vector<std::string> Warnings;
  std::exception_ptr Failure;
};

vtkStandardNewMacro(vtkIGBReader);

vtkIGBReader::vtkIGBReader() {
  this->SetNumberOfInputPorts(0);
}
vtkIGBReader::~vtkIGBReader() = default;

int vtkIGBReader::CanReadFile(const char* name) {
  return sd_igb_recognise(name);
}

int vtkIGBReader::FillOutputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkUnstructuredGrid");
  return 1;
}

void vtkIGBReader::Open() {
  this->Opened = std::make_unique<Result>();
  Result& result = *this->Opened;
  Ranks alone;
  Task task(this, alone, [&](const char* message) { result.Warnings.emplace_back(message); });
  try {
    result.File = task.Create<decltype(result.File)>(sd_igb_open, this->FileName.c_str(),
                                                     this->MeshFileName.c_str());
    const sd_igb_summary& summary = *sd_igb_summarise(result.File.get());
    WriteMesh(*summary.mesh, result.Mesh);
    for (size_t k = 0; summary.has_times && k < summary.frame_count; k++)
      result.Times.push_back(summary.first_time + static_cast<double>(k) * summary.time_step);
  } catch (const Aborted&) {
    result.Failure = std::current_exception();
    this->Modified(); // so that the next update opens it again
  } catch (...) {
    result.Failure = std::current_exception();
  }
}

int vtkIGBReader::RequestInformation(vtkInformation* /*request*/, vtkInformationVector** /*inputs*/,
                                     vtkInformationVector* outputs) {
  this->Open();
  OfferTimes(this->Opened->Times, outputs);
  return 1;
}

void vtkIGBReader::Execute(Task& task, vtkInformationVector** /*inputs*/,
                           vtkInformationVector* outputs) {
  const Result& result = *this->Opened;
  if (result.Failure)
    std::rethrow_exception(result.Failure);
  for (const std::string& warning : result.Warnings)
    task.Warn(warning);
  const sd_igb_summary& summary = *sd_igb_summarise(result.File.get());
  const size_t frame = FindFrame(result.Times, this->GetRequestedTime());
  vtkUnstructuredGrid* output = vtkUnstructuredGrid::GetData(outputs);
  output->ShallowCopy(result.Mesh);
  vtkDataSetAttributes* data = AttributesOf(output, {summary.name, summary.on_cells});
  const auto count = static_cast<vtkIdType>(summary.tuple_count);
  std::vector<double> values(summary.tuple_count * summary.components);
  task.Check(sd_igb_read(result.File.get(), frame, task.Report(), values.data()));
  if (summary.is_single)
    std::copy(values.begin(), values.end(),
              AddArray<vtkFloatArray>(data, summary.name, count, summary.components));
  else
    std::copy(values.begin(), values.end(),
              AddArray(data, summary.name, count, summary.components));
  if (summary.components == 3)
    data->SetActiveVectors(summary.name);
  else if (summary.components == 1)
    data->SetActiveScalars(summary.name);
  for (const auto& [name, unit] :
       {std::pair("Unit", summary.unit), {"UnitOfTime", summary.time_unit}}) {
    vtkNew<vtkStringArray> text;
    text->SetName(name);
    text->InsertNextValue(unit);
    if (*unit)
      output->GetFieldData()->AddArray(text);
  }
  if (summary.has_times)
    StampTime(result.Times[frame], outputs);
}
