/** A reaction model, by name, and the parameters that differ from its defaults. */
#pragma once

#include "SpiralDriftFiltersModule.h"

#include <vtkObject.h>

#include <map>
#include <string>

class SPIRALDRIFTFILTERS_EXPORT vtkSpiralKinetics : public vtkObject {
public:
  static vtkSpiralKinetics* New();
  vtkTypeMacro(vtkSpiralKinetics, vtkObject);

  void SetModel(const char* name) { this->SetText("Kinetics", name); }
  const char* GetModel() { return this->GetText("Kinetics"); }

  /** The text of the model "Custom". */
  void SetEquations(const char* text) { this->SetText("Equations", text); }
  const char* GetEquations() { return this->GetText("Equations"); }

  /** Checked when a filter runs. */
  void SetParameter(const char* name, double value);
  void RemoveAllParameters();

protected:
  vtkSpiralKinetics() = default;
  ~vtkSpiralKinetics() override = default;

private:
  friend class vtkSpiralDriftAlgorithm;
  void SetText(const char* name, const char* text);
  const char* GetText(const char* name);

  std::map<std::string, std::string> Texts; // only those that were set
  std::map<std::string, double> Values;
};
