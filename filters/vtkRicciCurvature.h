/** Adds RCS, the Ricci curvature scalar of the medium, and its parts RCSShape and RCSAnisotropy. */
#pragma once

#include "vtkSpiralMediumAlgorithm.h"

class SPIRALDRIFTFILTERS_EXPORT vtkRicciCurvature : public vtkSpiralMediumAlgorithm {
public:
  static vtkRicciCurvature* New();
  vtkTypeMacro(vtkRicciCurvature, vtkSpiralMediumAlgorithm);

protected:
  vtkRicciCurvature();
  ~vtkRicciCurvature() override;
};
