#include "vtkSpiralKinetics.h"

#include "Settings.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSpiralKinetics);

void vtkSpiralKinetics::SetText(const char* name, const char* text) {
  if (spiraldrift::Assign(this->Texts, name, std::string(text ? text : "")))
    this->Modified();
}

const char* vtkSpiralKinetics::GetText(const char* name) {
  return this->Texts.count(name) > 0 ? this->Texts[name].c_str() : sd_setting_default_text(name);
}

void vtkSpiralKinetics::SetParameter(const char* name, double value) {
  if (spiraldrift::Assign(this->Values, name ? name : "", value))
    this->Modified();
}

void vtkSpiralKinetics::RemoveAllParameters() {
  this->Values.clear();
  this->Modified();
}
