/**
 * Compares observed paths of centres, on input port 1, with the drift field on port 0.
 *
 * Output 0 is the predicted path from the start of each, 1 a table of their misses, and 2 a table
 * with the manual coefficients that fit the observed drift best.
 */
#pragma once

#include "vtkSpiralDriftAlgorithm.h"

class SPIRALDRIFTFILTERS_EXPORT vtkDriftComparison : public vtkSpiralDriftAlgorithm {
public:
  static vtkDriftComparison* New();
  vtkTypeMacro(vtkDriftComparison, vtkSpiralDriftAlgorithm);

  /** They are taken at their last time. */
  void SetPathsConnection(vtkAlgorithmOutput* paths) { this->SetInputConnection(1, paths); }

  /** The centres to leave out at the start of each path, while its spiral forms. */
  vtkSetMacro(SkippedRotations, int);
  vtkGetMacro(SkippedRotations, int);

protected:
  vtkDriftComparison();
  ~vtkDriftComparison() override;

  void FillSettings(spiraldrift::Task& task, spiraldrift::Settings& settings) override;

private:
  int SkippedRotations;
};
