/** Adds the curvatures, and the Drift, DriftPotential and Frequency of a spiral at each point,
 * with each cause's share and the reasons to doubt them as Untrusted. */
#pragma once

#include "vtkSpiralWaveAlgorithm.h"

#include <memory>

class SPIRALDRIFTFILTERS_EXPORT vtkSpiralDriftField : public vtkSpiralWaveAlgorithm {
public:
  static vtkSpiralDriftField* New();
  vtkTypeMacro(vtkSpiralDriftField, vtkSpiralWaveAlgorithm);

  enum CoefficientSources { COMPUTED = 0, MANUAL = 1 };
  enum Laws { LOCAL = 0, FINITE_CORE = 1, AUTOMATIC = 2 };

  vtkSetMacro(Coefficients, int);
  vtkGetMacro(Coefficients, int);

  vtkSetMacro(Law, int);
  vtkGetMacro(Law, int);

  /** Whether the finite-core law feels edges and scar. */
  vtkSetMacro(BoundaryDrift, bool);
  vtkGetMacro(BoundaryDrift, bool);

  /** This and Q0 to Q2 are the manual coefficients, of a counterclockwise spiral. */
  vtkSetMacro(Omega0, double);
  vtkGetMacro(Omega0, double);

  vtkSetMacro(Q0, double);
  vtkGetMacro(Q0, double);

  vtkSetMacro(Q1, double);
  vtkGetMacro(Q1, double);

  vtkSetMacro(Q2, double);
  vtkGetMacro(Q2, double);

  /** How often the response functions were solved for: once for each change of the kinetics. */
  int GetNumberOfSolves();

protected:
  vtkSpiralDriftField();
  ~vtkSpiralDriftField() override;

  void FillSettings(spiraldrift::Task& task, spiraldrift::Settings& settings) override;

private:
  int Coefficients;
  int Law;
  bool BoundaryDrift;
  double Omega0;
  double Q0;
  double Q1;
  double Q2;
};
