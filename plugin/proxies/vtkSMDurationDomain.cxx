#include "vtkSMDurationDomain.h"

#include "spiraldrift_algorithms.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>

namespace {

// In a script the input may not have run yet. One of model units need not.
bool HasPhysicalUnits(vtkSMProxy* source) {
  for (; source; source = vtkSMPropertyHelper(source, "Input", true).GetAsProxy())
    if (source->GetProperty("CycleLength") && vtkSMPropertyHelper(source, "Units").GetAsInt() != 0)
      return true;
  return false;
}

// 0 if there is none.
double FindTimeUnit(vtkSMProxy* proxy) {
  const vtkSMPropertyHelper input(proxy, "Input", true);
  auto* source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
  if (!source)
    return 0;
  if (HasPhysicalUnits(source))
    source->UpdatePipeline();
  vtkPVDataInformation* data = source->GetDataInformation(input.GetOutputPort());
  vtkPVArrayInformation* unit = data->GetArrayInformation("TimeUnit", vtkDataObject::FIELD);
  const bool isOurs = data->GetArrayInformation(SD_TISSUE_RECORD, vtkDataObject::FIELD);
  return unit && isOurs ? unit->GetComponentRange(0)[1] : 0;
}

} // namespace

vtkStandardNewMacro(vtkSMDurationDomain);

int vtkSMDurationDomain::ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) {
  element->GetScalarAttribute("model_time", &this->ModelTime);
  return this->Superclass::ReadXMLAttributes(property, element);
}

int vtkSMDurationDomain::SetDefaultValues(vtkSMProperty* property, bool unchecked) {
  const double duration = sd_default_duration(this->ModelTime, FindTimeUnit(property->GetParent()));
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(unchecked);
  helper.Set(duration);
  return 1;
}
