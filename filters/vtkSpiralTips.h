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

  void FillSettings(spiraldrift::Task& task, spiraldrift::Settings& settings) override;

private:
  double Level, Delay, MinimumLifetime;
};
