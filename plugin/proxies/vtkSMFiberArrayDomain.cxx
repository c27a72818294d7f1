#include "vtkSMFiberArrayDomain.h"

#include "spiraldrift_algorithms.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>

#include <vtksys/SystemTools.hxx>

#include <vector>

namespace {

// A file of openCARP's fibres with the name of the file that the pipeline starts from.
std::string FindFibersBeside(vtkSMProxy* source) {
  while (source && source->GetProperty("Input"))
    source = vtkSMPropertyHelper(source, "Input").GetAsProxy();
  // The reader of those files speaks for itself.
  if (!source || source->GetProperty("LonFileName"))
    return "";
  vtkSMProperty* name =
      source->GetProperty(source->GetProperty("FileName") ? "FileName" : "FileNames");
  const char* path = name && vtkSMPropertyHelper(name).GetNumberOfElements() > 0
                         ? vtkSMPropertyHelper(name).GetAsString()
                         : nullptr;
  const char* suffix = sd_fibers_find_beside(path);
  return suffix ? vtksys::SystemTools::GetFilenameWithoutLastExtension(path) + suffix : "";
}

} // namespace

vtkStandardNewMacro(vtkSMFiberArrayDomain);

int vtkSMFiberArrayDomain::SetDefaultValues(vtkSMProperty* property, bool unchecked) {
  // In a script the input may not have run yet, and its fibres would be missed in silence.
  vtkSMProperty* input = this->GetRequiredProperty("Input");
  auto* source = vtkSMSourceProxy::SafeDownCast(vtkSMPropertyHelper(input).GetAsProxy());
  if (source && this->GetNumberOfStrings() <= 1) {
    source->UpdatePipeline();
    this->Update(input);
  }
  vtkPVDataInformation* data = this->GetInputDataInformation("Input");
  std::vector<sd_array> arrays;
  for (const int place : {vtkDataObject::POINT, vtkDataObject::CELL})
    for (unsigned int k = 0; data && k < this->GetNumberOfStrings(); k++)
      if (vtkPVArrayInformation* array = data->GetArrayInformation(this->GetString(k), place);
          array && this->GetFieldAssociation(k) == place)
        arrays.push_back(
            {array->GetName(), array->GetNumberOfComponents(), place == vtkDataObject::CELL});
  const int best = sd_fibers_choose(static_cast<int>(arrays.size()), arrays.data(), nullptr);
  const std::string name = best < 0 ? "None" : arrays[best].name;
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(unchecked);
  helper.SetInputArrayToProcess(best >= 0 && arrays[best].on_cells
                                    ? vtkDataObject::FIELD_ASSOCIATION_CELLS
                                    : vtkDataObject::FIELD_ASSOCIATION_POINTS,
                                name.c_str());
  vtkSMPropertyHelper guess(property->GetParent(), "FiberGuess");
  guess.Set(0, name.c_str());
  guess.Set(1, best < 0 ? FindFibersBeside(source).c_str() : "");
  return 1;
}
