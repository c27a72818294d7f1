/** The base of the filters that follow the point array Drift of a vtkSpiralDriftField. */
#pragma once

#include "vtkSpiralDriftAlgorithm.h"

class SPIRALDRIFTFILTERS_EXPORT vtkDriftFollower : public vtkSpiralDriftAlgorithm {
public:
  vtkTypeMacro(vtkDriftFollower, vtkSpiralDriftAlgorithm);

protected:
  vtkDriftFollower();
  ~vtkDriftFollower() override;
};
