#include "vtkSpiralResponse.h"

#include "Output.h"

#include <vtkCellArray.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

#include <cmath>

using namespace spiraldrift;

namespace {

void WriteCells(const sd_disc& disc, vtkPolyData* output) {
  const auto point = [&](vtkIdType ring, int sector) {
    return 1 + ring * disc.sectors + sector % disc.sectors;
  };
  vtkNew<vtkCellArray> cells;
  for (int sector = 0; sector < disc.sectors; sector++) {
    cells->InsertNextCell({0, point(0, sector), point(0, sector + 1)});
    for (int ring = 1; ring < disc.rings; ring++)
      cells->InsertNextCell({point(ring - 1, sector), point(ring, sector), point(ring, sector + 1),
                             point(ring - 1, sector + 1)});
  }
  output->SetPolys(cells);
}

void WriteFields(const sd_response* response, int variable, const std::string& name,
                 vtkPolyData* output) {
  vtkPointData* data = output->GetPointData();
  const vtkIdType count = output->GetNumberOfPoints();
  sd_response_read_field(response, SD_DISC_SPIRAL, variable, AddArray(data, name, count));
  if (sd_response_summarise(response)->method != SD_METHOD_NEWTON)
    return;
  sd_response_read_field(response, SD_DISC_ROTATION, variable,
                         AddArray(data, "RotationResponse_" + name, count));
  const std::string translation = "TranslationResponse_" + name;
  double* pairs = AddArray(data, translation, count, 2);
  std::vector<double> values(count);
  for (const int part : {0, 1}) {
    data->GetArray(translation.c_str())->SetComponentName(part, part ? "Imaginary" : "Real");
    sd_response_read_field(response,
                           part ? SD_DISC_TRANSLATION_IMAGINARY : SD_DISC_TRANSLATION_REAL,
                           variable, values.data());
    for (vtkIdType k = 0; k < count; k++)
      pairs[2 * k + part] = values[k];
  }
}

// Up to where the narrowest of the Gaussians has fallen to 1 / e.
void WriteKernel(const sd_mobility& mobility, vtkTable* output) {
  const vtkIdType count = 201;
  const double last = 1 / std::sqrt(mobility.terms[0].time);
  double* wavenumbers = AddArray(output->GetRowData(), "Wavenumber", count);
  double* columns[3];
  for (int k = 0; k < 3; k++)
    columns[k] = AddArray(output->GetRowData(), "Q" + std::to_string(k), count);
  for (vtkIdType row = 0; row < count; row++) {
    double q[3];
    wavenumbers[row] = last * static_cast<double>(row) / (count - 1);
    sd_mobility_evaluate(&mobility, wavenumbers[row], q);
    for (int k = 0; k < 3; k++)
      columns[k][row] = q[k];
  }
}

} // namespace

vtkStandardNewMacro(vtkSpiralResponse);

vtkSpiralResponse::vtkSpiralResponse() {
  this->SetNumberOfOutputPorts(3);
}
vtkSpiralResponse::~vtkSpiralResponse() = default;

int vtkSpiralResponse::FillOutputPortInformation(int port, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkPolyData" : "vtkTable");
  return 1;
}

void vtkSpiralResponse::Execute(Task& task, vtkInformationVector** /*inputs*/,
                                vtkInformationVector* outputs) {
  const spiraldrift::Kinetics kinetics(vtkSpiralKinetics::Create(task, this->Kinetics));
  const sd_disc wanted = {this->DiscRadius, this->NumberOfRings, this->NumberOfSectors};
  const auto response = task.Create<Response>(sd_response_create_by, kinetics.get(), nullptr,
                                              &wanted, static_cast<sd_method>(this->Method));
  const sd_response_summary& summary = *sd_response_summarise(response.get());

  vtkPolyData* disc = vtkPolyData::GetData(outputs, 0);
  const vtkIdType count = 1 + static_cast<vtkIdType>(summary.disc.rings) * summary.disc.sectors;
  sd_response_read_points(response.get(), AddPoints(disc, count));
  WriteCells(summary.disc, disc);
  for (int k = 0; k < sd_kinetics_variable_count(kinetics.get()); k++)
    WriteFields(response.get(), k, sd_kinetics_variable_name(kinetics.get(), k), disc);
  disc->GetPointData()->SetActiveScalars(sd_kinetics_variable_name(kinetics.get(), 0));
  WriteCoefficients({summary}, vtkTable::GetData(outputs, 1));
  WriteKernel(summary.mobility, vtkTable::GetData(outputs, 2));
}
