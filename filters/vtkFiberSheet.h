/** The surface z = Height(x, y) over a square around the origin, with the point array Fibers. */
#pragma once

#include "vtkSpiralDriftAlgorithm.h"

class SPIRALDRIFTFILTERS_EXPORT vtkFiberSheet : public vtkSpiralDriftAlgorithm {
public:
  static vtkFiberSheet* New();
  vtkTypeMacro(vtkFiberSheet, vtkSpiralDriftAlgorithm);

  /** An expression in x and y. */
  vtkSetStdStringFromCharMacro(Height);
  vtkGetCharFromStdStringMacro(Height);

  /** An expression in x and y: radians from the x axis, seen from above. */
  vtkSetStdStringFromCharMacro(FiberAngle);
  vtkGetCharFromStdStringMacro(FiberAngle);

  vtkSetMacro(Size, double);
  vtkGetMacro(Size, double);

  vtkSetMacro(Spacing, double);
  vtkGetMacro(Spacing, double);

  /** The extent that the output will have; empty if Size and Spacing give none. */
  void GetSheetExtent(int extent[6]);

protected:
  vtkFiberSheet();
  ~vtkFiberSheet() override;

  void FillSettings(spiraldrift::Task& task, spiraldrift::Settings& settings) override;

private:
  friend class vtkSpiralSource;
  std::string Height = "-0.05*(x^2 + y^2)";
  std::string FiberAngle = "pi/40*(x + y)";
  double Size = 30;
  double Spacing = 0.1;
};
