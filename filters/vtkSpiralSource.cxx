#include "vtkSpiralSource.h"

#include "Task.h"

#include <vtkExtentTranslator.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStructuredGrid.h>

#include <algorithm>

vtkStandardNewMacro(vtkSpiralSource);

vtkSpiralSource::vtkSpiralSource() {
  this->SetNumberOfInputPorts(0);
}
vtkSpiralSource::~vtkSpiralSource() = default;

void vtkSpiralSource::SetFibers(const char* name) {
  this->SetInputArrayToProcess(0, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS, name);
}

vtkMTimeType vtkSpiralSource::GetMTime() {
  return std::max(this->Superclass::GetMTime(), this->Sheet->GetMTime());
}

int vtkSpiralSource::FillOutputPortInformation(int port, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkStructuredGrid" : "vtkPolyData");
  return 1;
}

int vtkSpiralSource::RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                                        vtkInformationVector* outputs) {
  int extent[6];
  this->Sheet->GetSheetExtent(extent);
  outputs->GetInformationObject(0)->Set(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), extent,
                                        6);
  for (int port = 0; port < this->GetNumberOfOutputPorts(); port++)
    outputs->GetInformationObject(port)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  return this->Superclass::RequestInformation(request, inputs, outputs);
}

// Sampled here and not by an update of the sheet, so that its errors and progress are ours.
vtkDataObject* vtkSpiralSource::GetSurface(spiraldrift::Task& task,
                                           vtkInformationVector** /*inputs*/) {
  int whole[6], piece[6];
  this->Sheet->GetSheetExtent(whole);
  vtkNew<vtkExtentTranslator>()->PieceToExtentThreadSafe(task.Peers().Rank(), task.Peers().Count(),
                                                         0, whole, piece,
                                                         vtkExtentTranslator::Y_SLAB_MODE, 0);
  if (!this->Sampled || this->Sampled->GetMTime() < this->Sheet->GetMTime() ||
      !std::equal(piece, piece + 6, this->Sampled->GetExtent())) {
    this->Sampled = nullptr;
    vtkNew<vtkStructuredGrid> grid;
    this->Sheet->Sample(task, piece, SD_BYTES_PER_GRID_POINT, grid);
    this->Sampled = grid;
  }
  return this->Sampled;
}
