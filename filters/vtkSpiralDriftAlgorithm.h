/**
 * The base of every SpiralDrift source and filter.
 *
 * A filter works on its whole input, in parallel together with the other ranks. If it fails, it
 * logs one error and leaves its outputs empty but for the field array "SpiralDriftError", which
 * keeps the SpiralDrift filters after it quiet. If it is aborted, it runs again at the next update
 * of any port. Asked for pieces by one process, it gives all as the first. A warning is not
 * repeated while it keeps applying. A value that a message suggests is also a field array of the
 * first output, such as "SuggestedLengthUnit".
 *
 * A value that is set wins over a preset's and over the input's, even if it is the default.
 */
#pragma once

#include "SpiralDriftFiltersModule.h"
#include "vtkSpiralKinetics.h"

#include <vtkDataObjectAlgorithm.h>
#include <vtkSmartPointer.h>

#include <algorithm>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

struct sd_algorithm_summary;
namespace spiraldrift {
class Host;
class Ranks;
struct Settings;
} // namespace spiraldrift

class SPIRALDRIFTFILTERS_EXPORT vtkSpiralDriftAlgorithm : public vtkDataObjectAlgorithm {
public:
  vtkTypeMacro(vtkSpiralDriftAlgorithm, vtkDataObjectAlgorithm);

  /** Between these calls, an abort holds for the ports that are asked for after it. */
  void BeginUpdateOfAllPorts() { this->OpenUpdates++; }
  void EndUpdateOfAllPorts();

  /** The settings of a drift field upstream: names and values, each ended by the character DEL. */
  const char* GetInputRecord();

  vtkMTimeType GetMTime() override;

protected:
  vtkSpiralDriftAlgorithm();
  ~vtkSpiralDriftAlgorithm() override;

  /** In a constructor: the core's algorithm that this class stands for, which gives its ports, and
   * the setting that each input array is. */
  void SetAlgorithm(const char* name, const std::map<int, std::string>& arrays);

  void SetNumbers(const char* name, const std::vector<double>& numbers);
  void AddNumbers(const char* name, const std::vector<double>& numbers);
  void SetText(const char* name, const char* text);
  void AddRow(const char* name, const std::vector<const char*>& entries);
  void HoldKinetics(vtkSpiralKinetics* kinetics);
  /** What is not set has the value of a preset, or else its default. */
  double* GetNumbers(const char* name);
  const char* GetText(const char* name);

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

  vtkSmartPointer<vtkSpiralKinetics> Kinetics = vtkSmartPointer<vtkSpiralKinetics>::New();

private:
  spiraldrift::Settings ListGiven();
  void Show(const char* name);

  std::unique_ptr<spiraldrift::Settings> Given, Shown; // the second holds what the getters return
  std::map<int, std::string> Arrays;
  bool HasGivenKinetics = false;
  std::unique_ptr<spiraldrift::Ranks> Peers;
  std::unique_ptr<spiraldrift::Host> Core;
  std::set<std::string> LastWarnings;
  int OpenUpdates = 0;
  bool StaysAborted = false;
};
