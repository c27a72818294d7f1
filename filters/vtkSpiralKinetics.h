/** A reaction model, by name, and the parameters that differ from its defaults. */
#pragma once

#include "SpiralDriftFiltersModule.h"

#include <vtkObject.h>

#include <map>
#include <string>

namespace spiraldrift {
class Settings;
}

class SPIRALDRIFTFILTERS_EXPORT vtkSpiralKinetics : public vtkObject {
public:
  static vtkSpiralKinetics* New();
  vtkTypeMacro(vtkSpiralKinetics, vtkObject);

  vtkSetStdStringFromCharMacro(Model);
  vtkGetCharFromStdStringMacro(Model);

  /** The text of the model "Custom". */
  vtkSetStdStringFromCharMacro(Equations);
  vtkGetCharFromStdStringMacro(Equations);

  /** Checked when a filter runs. */
  void SetParameter(const char* name, double value);
  void RemoveAllParameters();

protected:
  vtkSpiralKinetics();
  ~vtkSpiralKinetics() override;

private:
  friend class spiraldrift::Settings;
  std::string Model = "Barkley";
  std::string Equations;
  std::map<std::string, double> Values;
};
