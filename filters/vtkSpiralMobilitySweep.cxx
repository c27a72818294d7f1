#include "vtkSpiralMobilitySweep.h"

#include "Output.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

#include <algorithm>

using namespace spiraldrift;

vtkStandardNewMacro(vtkSpiralMobilitySweep);

vtkSpiralMobilitySweep::vtkSpiralMobilitySweep() = default;
vtkSpiralMobilitySweep::~vtkSpiralMobilitySweep() = default;

int vtkSpiralMobilitySweep::FillOutputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkTable");
  return 1;
}

int vtkSpiralMobilitySweep::RequestInformation(vtkInformation* /*request*/,
                                               vtkInformationVector** /*inputs*/,
                                               vtkInformationVector* outputs) {
  outputs->GetInformationObject(0)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  return 1;
}

void vtkSpiralMobilitySweep::Execute(Task& task, vtkInformationVector** /*inputs*/,
                                     vtkInformationVector* outputs) {
  const spiraldrift::Kinetics kinetics(vtkSpiralKinetics::Create(task, this->Kinetics));
  const sd_disc disc = {this->DiscRadius, this->NumberOfRings, this->NumberOfSectors};
  // The core refuses a number out of range before it touches the rows.
  const int count = std::clamp(this->NumberOfValues, 1, SD_MAX_SWEEP_VALUES);
  std::vector<double> values(count);
  std::vector<sd_response_summary> rows(count);
  task.Check(sd_response_sweep_by(task.Peers().ForCore(), kinetics.get(), &disc,
                                  static_cast<sd_method>(this->Method), this->Parameter.c_str(),
                                  this->Range[0], this->Range[1], this->NumberOfValues,
                                  task.Report(), values.data(), rows.data()));
  if (!task.Peers().IsRoot())
    return;
  vtkTable* table = vtkTable::GetData(outputs);
  std::copy(values.begin(), values.end(), AddArray(table->GetRowData(), this->Parameter, count));
  WriteCoefficients(rows, table);
}
