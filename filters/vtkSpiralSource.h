/** vtkSpiralSimulation on a vtkFiberSheet of its own. */
#pragma once

#include "vtkFiberSheet.h"
#include "vtkSpiralSimulation.h"

#include <vtkNew.h>

class SPIRALDRIFTFILTERS_EXPORT vtkSpiralSource : public vtkSpiralSimulation {
public:
  static vtkSpiralSource* New();
  vtkTypeMacro(vtkSpiralSource, vtkSpiralSimulation);

  void SetHeight(const char* value) { this->Sheet->SetHeight(value); }
  const char* GetHeight() { return this->Sheet->GetHeight(); }
  void SetFiberAngle(const char* value) { this->Sheet->SetFiberAngle(value); }
  const char* GetFiberAngle() { return this->Sheet->GetFiberAngle(); }
  void SetSize(double value) { this->Sheet->SetSize(value); }
  double GetSize() { return this->Sheet->GetSize(); }
  void SetSpacing(double value) { this->Sheet->SetSpacing(value); }
  double GetSpacing() { return this->Sheet->GetSpacing(); }

  /** "Fibers", or "None" for an isotropic medium. */
  void SetFibers(const char* name);

  vtkMTimeType GetMTime() override;

protected:
  vtkSpiralSource();
  ~vtkSpiralSource() override;

  void FillSettings(spiraldrift::Task& task, spiraldrift::Settings& settings) override;

private:
  vtkNew<vtkFiberSheet> Sheet;
};
