/** Follows the input's point array Drift from each seed, as polylines with Time and SeedId. */
#pragma once

#include "vtkDriftFollower.h"

#include <vector>

class SPIRALDRIFTFILTERS_EXPORT vtkDriftTrajectory : public vtkDriftFollower {
public:
  static vtkDriftTrajectory* New();
  vtkTypeMacro(vtkDriftTrajectory, vtkDriftFollower);

  /** A seed is snapped to the surface. */
  void AddSeed(double x, double y, double z);
  void RemoveAllSeeds();

  vtkSetMacro(Duration, double);
  vtkGetMacro(Duration, double);

protected:
  vtkDriftTrajectory();
  ~vtkDriftTrajectory() override;

  void FillSettings(spiraldrift::Task& task, spiraldrift::Settings& settings) override;

private:
  std::vector<double> Seeds;
  double Duration = 200;
};
