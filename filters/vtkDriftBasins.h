/**
 * Where the input's point array Drift takes a spiral from each point.
 *
 * Port 0 is the input with Basin, ExitBoundary, Confidence and AtAttractor; port 1 holds the fixed
 * points, and port 2 the closed orbits that attract.
 */
#pragma once

#include "vtkDriftFollower.h"

class SPIRALDRIFTFILTERS_EXPORT vtkDriftBasins : public vtkDriftFollower {
public:
  static vtkDriftBasins* New();
  vtkTypeMacro(vtkDriftBasins, vtkDriftFollower);

  /** How many perturbed drifts Confidence is taken from. With 0 there is no such array. */
  vtkSetMacro(ConfidenceSamples, int);
  vtkGetMacro(ConfidenceSamples, int);

protected:
  vtkDriftBasins();
  ~vtkDriftBasins() override;

  void FillSettings(spiraldrift::Task& task, spiraldrift::Settings& settings) override;

private:
  int ConfidenceSamples;
};
