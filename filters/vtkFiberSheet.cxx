#include "vtkFiberSheet.h"

#include "Expression.h"
#include "Output.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStructuredGrid.h>

#include <algorithm>

using namespace spiraldrift;

vtkStandardNewMacro(vtkFiberSheet);

vtkFiberSheet::vtkFiberSheet() {
  this->SetNumberOfInputPorts(0);
}
vtkFiberSheet::~vtkFiberSheet() = default;

int vtkFiberSheet::FillOutputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkStructuredGrid");
  return 1;
}

void vtkFiberSheet::GetSheetExtent(int extent[6]) {
  const sd_sheet sheet = {this->Size, this->Spacing, nullptr, nullptr, nullptr};
  int side = 0;
  sd_sheet_measure(&sheet, nullptr, &side);
  std::fill_n(extent, 6, 0);
  extent[1] = extent[3] = side - 1;
}

int vtkFiberSheet::RequestInformation(vtkInformation* /*request*/,
                                      vtkInformationVector** /*inputs*/,
                                      vtkInformationVector* outputs) {
  int extent[6];
  this->GetSheetExtent(extent);
  outputs->GetInformationObject(0)->Set(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), extent,
                                        6);
  outputs->GetInformationObject(0)->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  return 1;
}

void vtkFiberSheet::Sample(Task& task, const int extent[6], double laterBytes,
                           vtkStructuredGrid* output) {
  struct Formulas {
    Expression Height, Angle;
  } formulas{{"Height", this->Height}, {"FiberAngle", this->FiberAngle}};
  const sd_sheet sheet = {
      this->Size, this->Spacing,
      [](void* user, double x, double y) { return static_cast<Formulas*>(user)->Height(x, y); },
      [](void* user, double x, double y) { return static_cast<Formulas*>(user)->Angle(x, y); },
      &formulas};
  int side = 0;
  task.Check(sd_sheet_measure(&sheet, task.Report(), &side));
  const int first[2] = {extent[0], extent[2]};
  const int size[2] = {extent[1] - extent[0] + 1, extent[3] - extent[2] + 1};
  if (size[0] <= 0 || size[1] <= 0)
    return;
  const vtkIdType count = static_cast<vtkIdType>(size[0]) * size[1];
  task.Check(sd_memory_require(static_cast<double>(count) * (7 * sizeof(double) + laterBytes),
                               task.Report()));
  output->SetExtent(extent[0], extent[1], extent[2], extent[3], 0, 0);
  task.Check(sd_sheet_sample_part(&sheet, first, size, task.Report(), AddPoints(output, count),
                                  AddArray(output->GetPointData(), "Fibers", count, 3)));
  output->GetPointData()->SetActiveVectors("Fibers");
}

void vtkFiberSheet::Execute(Task& task, vtkInformationVector** /*inputs*/,
                            vtkInformationVector* outputs) {
  int extent[6];
  this->GetSheetExtent(extent);
  const int* asked =
      outputs->GetInformationObject(0)->Get(vtkStreamingDemandDrivenPipeline::UPDATE_EXTENT());
  for (int k = 0; asked && k < 4; k += 2) {
    extent[k] = std::max(extent[k], asked[k]);
    extent[k + 1] = std::min(extent[k + 1], asked[k + 1]);
  }
  this->Sample(task, extent, 0, vtkStructuredGrid::GetData(outputs));
}
