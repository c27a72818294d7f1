/** Port 0: the planar spiral and its response functions on a disc. Port 1: its coefficients. */
#pragma once

#include "vtkSpiralDiscAlgorithm.h"

class SPIRALDRIFTFILTERS_EXPORT vtkSpiralResponse : public vtkSpiralDiscAlgorithm {
public:
  static vtkSpiralResponse* New();
  vtkTypeMacro(vtkSpiralResponse, vtkSpiralDiscAlgorithm);

protected:
  vtkSpiralResponse();
  ~vtkSpiralResponse() override;
};
