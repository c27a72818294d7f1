#include "vtkSpiralKinetics.h"

#include "spiraldrift_pipeline.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSpiralKinetics);

void vtkSpiralKinetics::SetText(const char* name, const char* text) {
  const std::string given = text ? text : "";
  if (this->Texts.count(name) == 0 || this->Texts[name] != given) {
    this->Texts[name] = given;
    this->Modified();
  }
}

const char* vtkSpiralKinetics::GetText(const char* name) {
  return this->Texts.count(name) > 0 ? this->Texts[name].c_str() : sd_setting_default_text(name);
}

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
