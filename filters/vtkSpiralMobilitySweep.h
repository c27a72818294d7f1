/** The drift coefficients along one parameter of the kinetics, a row for each value. */
#pragma once

#include "vtkSpiralDiscAlgorithm.h"

class SPIRALDRIFTFILTERS_EXPORT vtkSpiralMobilitySweep : public vtkSpiralDiscAlgorithm {
public:
  static vtkSpiralMobilitySweep* New();
  vtkTypeMacro(vtkSpiralMobilitySweep, vtkSpiralDiscAlgorithm);

  vtkSetStdStringFromCharMacro(Parameter);
  vtkGetCharFromStdStringMacro(Parameter);

  /** The first and the last value. */
  vtkSetVector2Macro(Range, double);
  vtkGetVector2Macro(Range, double);

  vtkSetMacro(NumberOfValues, int);
  vtkGetMacro(NumberOfValues, int);

protected:
  vtkSpiralMobilitySweep();
  ~vtkSpiralMobilitySweep() override;

  void FillSettings(spiraldrift::Task& task, spiraldrift::Settings& settings) override;

private:
  std::string Parameter = "A";
  double Range[2] = {1.1, 1.4};
  int NumberOfValues = 13;
};
