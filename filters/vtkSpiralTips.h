/**
 * Finds the spirals in one voltage array of a surface in time, which is input array 0.
 *
 * Port 0 is the input with Phase and TipDensity. Ports 1 and 2 are the paths of the tips and of
 * their centres up to the time that is asked for. The first execution reads every frame twice.
 */
#pragma once

#include "vtkSpiralDriftAlgorithm.h"

class SPIRALDRIFTFILTERS_EXPORT vtkSpiralTips : public vtkSpiralDriftAlgorithm {
public:
  static vtkSpiralTips* New();
  vtkTypeMacro(vtkSpiralTips, vtkSpiralDriftAlgorithm);

  /** The share of the way from the lowest voltage to the highest at which the tips lie. */
  vtkSetMacro(Level, double);
  vtkGetMacro(Level, double);

  /** Between the two values that give the phase; 0 chooses it. */
  vtkSetMacro(Delay, double);
  vtkGetMacro(Delay, double);

  /** In rotations. Tips that live less long are left out. */
  vtkSetMacro(MinimumLifetime, double);
  vtkGetMacro(MinimumLifetime, double);

protected:
  vtkSpiralTips();
  ~vtkSpiralTips() override;

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  void Execute(spiraldrift::Task& task, vtkInformationVector** inputs,
               vtkInformationVector* outputs) override;

private:
  struct Analysis;
  void Analyse(spiraldrift::Task& task, vtkInformationVector** inputs, size_t present);

  double Level, Delay, MinimumLifetime;
  std::unique_ptr<Analysis> Current;
};
