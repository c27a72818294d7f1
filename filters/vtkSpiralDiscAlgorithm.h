/** The Kinetics and the disc of the sources that solve for response functions. */
#pragma once

#include "vtkSpiralDriftAlgorithm.h"
#include "vtkSpiralKinetics.h"

#include <vtkSmartPointer.h>

class SPIRALDRIFTFILTERS_EXPORT vtkSpiralDiscAlgorithm : public vtkSpiralDriftAlgorithm {
public:
  vtkTypeMacro(vtkSpiralDiscAlgorithm, vtkSpiralDriftAlgorithm);

  /** The reaction model. Barkley's, with the paper's parameters, unless set. */
  vtkSetSmartPointerMacro(Kinetics, vtkSpiralKinetics);
  vtkGetSmartPointerMacro(Kinetics, vtkSpiralKinetics);
  vtkMTimeType GetMTime() override;

  /** 0 for Automatic, 1 for Newton's method and 2 for averaging. */
  vtkSetMacro(Method, int);
  vtkGetMacro(Method, int);

  /** In model lengths. This and the two counts adapt to the spiral while they are 0. */
  vtkSetMacro(DiscRadius, double);
  vtkGetMacro(DiscRadius, double);

  vtkSetMacro(NumberOfRings, int);
  vtkGetMacro(NumberOfRings, int);

  vtkSetMacro(NumberOfSectors, int);
  vtkGetMacro(NumberOfSectors, int);

protected:
  vtkSpiralDiscAlgorithm();
  ~vtkSpiralDiscAlgorithm() override;

  void FillSettings(spiraldrift::Task& task, spiraldrift::Settings& settings) override;

  vtkSmartPointer<vtkSpiralKinetics> Kinetics = vtkSmartPointer<vtkSpiralKinetics>::New();
  int Method = 0;
  double DiscRadius = 0;
  int NumberOfRings = 0;
  int NumberOfSectors = 0;
};
