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

struct sd_algorithm_summary;
namespace spiraldrift {
class Host;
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

  /** In a constructor: the core's algorithm that this class stands for, which gives its ports. */
  void SetAlgorithm(const char* name);
  /** Adds the properties of this class and those above it. */
  virtual void FillSettings(spiraldrift::Task& /*task*/, spiraldrift::Settings& /*settings*/) {}
  /** Of the last execution. */
  const sd_algorithm_summary& Summarise();

  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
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
  std::unique_ptr<spiraldrift::Host> Core;
  std::set<std::string> LastWarnings;
  int OpenUpdates = 0;
  bool StaysAborted = false;
};
