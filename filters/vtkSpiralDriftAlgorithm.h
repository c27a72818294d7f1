/**
 * The base of every SpiralDrift source and filter.
 *
 * A filter works on its whole input, in parallel together with the other ranks. If it fails, it
 * logs one error and leaves its outputs empty but for the field array "SpiralDriftError", which
 * keeps the SpiralDrift filters after it quiet. If it is aborted, it runs again at the next update
 * of any port. Asked for pieces by one process, it gives all as the first. A warning is not
 * repeated while it keeps applying. A value that a message suggests is also a field array of the
 * first output, such as "SuggestedLengthUnit".
 */
#pragma once

#include "SpiralDriftFiltersModule.h"

#include <vtkDataObjectAlgorithm.h>

#include <memory>
#include <set>
#include <string>

namespace spiraldrift {
class Ranks;
class Settings;
class Task;
} // namespace spiraldrift

class SPIRALDRIFTFILTERS_EXPORT vtkSpiralDriftAlgorithm : public vtkDataObjectAlgorithm {
public:
  vtkTypeMacro(vtkSpiralDriftAlgorithm, vtkDataObjectAlgorithm);

  /** Between these calls, an abort holds for the ports that are asked for after it. */
  void BeginUpdateOfAllPorts() { this->OpenUpdates++; }
  void EndUpdateOfAllPorts();

protected:
  vtkSpiralDriftAlgorithm();
  ~vtkSpiralDriftAlgorithm() override;

  /** Fills the outputs, or throws what Task.h lists. */
  virtual void Execute(spiraldrift::Task& task, vtkInformationVector** inputs,
                       vtkInformationVector* outputs) = 0;

  /** During Execute: that of the port which asks. The others may hold earlier requests. */
  double GetRequestedTime() const { return this->RequestedTime; }
  static double FindRequestedTime(vtkInformation* request, vtkInformationVector* outputs);

  /** Whether the ranks work together. If not, each that is asked makes its piece alone. */
  virtual bool IsCollective() { return this->GetNumberOfInputPorts() > 0; }
  /** Called on every rank after any has failed or been aborted. */
  virtual void Recover(bool /*inParallel*/) {}

  /** Port 0 has the input's type unless a subclass names another. */
  int RequestDataObject(vtkInformation* request, vtkInformationVector** inputs,
                        vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;

private:
  std::unique_ptr<spiraldrift::Ranks> Peers;
  std::set<std::string> LastWarnings;
  double RequestedTime = 0;
  int OpenUpdates = 0;
  bool StaysAborted = false;
};
