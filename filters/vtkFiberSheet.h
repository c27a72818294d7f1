/** The surface z = Height(x, y) over a square around the origin, with the point array Fibers. */
#pragma once

#include "vtkSpiralDriftAlgorithm.h"

class vtkStructuredGrid;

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

  void Execute(spiraldrift::Task& task, vtkInformationVector** inputs,
               vtkInformationVector* outputs) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;

private:
  friend class vtkSpiralSource;
  /** `laterBytes` is the memory that the caller will need for each point. */
  void Sample(spiraldrift::Task& task, const int extent[6], double laterBytes,
              vtkStructuredGrid* output);

  std::string Height = "-0.05*(x^2 + y^2)";
  std::string FiberAngle = "pi/40*(x + y)";
  double Size = 30;
  double Spacing = 0.1;
};
