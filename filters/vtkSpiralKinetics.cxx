#include "vtkSpiralKinetics.h"

#include "spiraldrift_pipeline.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSpiralKinetics);

vtkSpiralKinetics::vtkSpiralKinetics() : Equations(sd_setting_default_text("Equations")) {}
vtkSpiralKinetics::~vtkSpiralKinetics() = default;

void vtkSpiralKinetics::SetParameter(const char* name, double value) {
  const auto [entry, added] = this->Values.try_emplace(name ? name : "", value);
  if (added || entry->second != value) {
    entry->second = value;
    this->Modified();
  }
}

void vtkSpiralKinetics::RemoveAllParameters() {
  this->Values.clear();
  this->Modified();
}
