/** A reaction model, by name, and the parameters that differ from its defaults. */
#pragma once

#include "SpiralDriftFiltersModule.h"

#include <vtkObject.h>

#include <map>
#include <string>
#include <utility>

struct sd_kinetics;
namespace spiraldrift {
class Task;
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

#ifndef __VTK_WRAP__
  using Parameters = std::map<std::string, double>;
  using Choice = std::pair<std::string, Parameters>;

  /** Equal for kinetics that were set alike. Throws for null. */
  static Choice ChoiceOf(const vtkSpiralKinetics* kinetics);
  /** The caller owns the result. */
  static sd_kinetics* Create(spiraldrift::Task& task, const vtkSpiralKinetics* kinetics);
#endif

protected:
  vtkSpiralKinetics();
  ~vtkSpiralKinetics() override;

private:
  std::string Model = "Barkley";
  std::string Equations;
  std::map<std::string, double> Values;
};
