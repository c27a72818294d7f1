/** The base of the filters that follow the point array Drift of a vtkSpiralDriftField. */
#pragma once

#include "vtkSpiralDriftAlgorithm.h"

namespace spiraldrift {
class Domain;
}

class SPIRALDRIFTFILTERS_EXPORT vtkDriftFollower : public vtkSpiralDriftAlgorithm {
public:
  vtkTypeMacro(vtkDriftFollower, vtkSpiralDriftAlgorithm);

protected:
  vtkDriftFollower();
  ~vtkDriftFollower() override;

  /** Called on every rank. The first has the whole surface and its drift. */
  virtual void Follow(spiraldrift::Task& task, vtkDataObject* input,
                      const spiraldrift::Domain& domain, const double* drift,
                      vtkInformationVector* outputs) = 0;

  void Execute(spiraldrift::Task& task, vtkInformationVector** inputs,
               vtkInformationVector* outputs) override;
};
