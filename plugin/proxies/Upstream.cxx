#include "Upstream.h"

#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>

#include <vtksys/SystemTools.hxx>

#include <sstream>

namespace spiraldrift {
namespace {

// Null if the input has no data.
vtkPVDataInformation* DescribeInput(vtkSMProxy* filter) {
  vtkSMSourceProxy* input = InputOf(filter);
  vtkPVDataInformation* data =
      input ? input->GetDataInformation(vtkSMPropertyHelper(filter, "Input").GetOutputPort())
            : nullptr;
  return data && data->GetNumberOfPoints() > 0 ? data : nullptr;
}

// Empty for a filter that takes no tissue from its input.
std::vector<std::string> FetchRecord(vtkSMProxy* filter) {
  std::vector<std::string> entries;
  vtkSMProperty* record = filter->GetProperty("InputRecord");
  if (!record)
    return entries;
  filter->UpdateProperty("Input");
  filter->UpdatePropertyInformation(record);
  const char* text = vtkSMPropertyHelper(record).GetAsString();
  std::istringstream stream(text ? text : "");
  for (std::string entry; std::getline(stream, entry, SD_RECORD_SEPARATOR);)
    entries.push_back(entry);
  return entries;
}

} // namespace

vtkSMSourceProxy* InputOf(vtkSMProxy* filter) {
  return vtkSMSourceProxy::SafeDownCast(vtkSMPropertyHelper(filter, "Input", true).GetAsProxy());
}

void UpdateInputIfNeeded(vtkSMProxy* filter) {
  bool isNeeded = InputOf(filter) && filter->GetProperty("Fibers") && !DescribeInput(filter);
  for (vtkSMProxy* source = InputOf(filter); source; source = InputOf(source))
    isNeeded |= source->GetProperty("CycleLength") &&
                vtkSMPropertyHelper(source, "Units", true).GetAsInt() != 0;
  if (isNeeded)
    InputOf(filter)->UpdatePipeline();
}

std::string FindFibersBeside(vtkSMProxy* filter) {
  vtkSMProxy* source = filter;
  while (InputOf(source))
    source = InputOf(source);
  // The reader of those files speaks for itself.
  if (source->GetProperty("LonFileName"))
    return "";
  const vtkSMPropertyHelper name(source, source->GetProperty("FileName") ? "FileName" : "FileNames",
                                 true);
  const char* path = name.GetNumberOfElements() > 0 ? name.GetAsString() : nullptr;
  const char* suffix = sd_fibers_find_beside(path);
  return suffix ? vtksys::SystemTools::GetFilenameWithoutLastExtension(path) + suffix : "";
}

Upstream::Upstream(vtkSMProxy* filter, bool isNew) {
  vtkPVDataInformation* data = DescribeInput(filter);
  if (!data)
    return;
  for (const int place : {vtkDataObject::POINT, vtkDataObject::CELL}) {
    vtkPVDataSetAttributesInformation* arrays = data->GetAttributeInformation(place);
    for (int k = 0; k < arrays->GetNumberOfArrays(); k++)
      if (vtkPVArrayInformation* each = arrays->GetArrayInformation(k);
          each->GetDataType() != VTK_STRING)
        this->Arrays.push_back(
            {each->GetName(), each->GetNumberOfComponents(), place == vtkDataObject::CELL});
  }
  vtkPVArrayInformation* record = data->GetArrayInformation(SD_TISSUE_RECORD, vtkDataObject::FIELD);
  if (record)
    this->Entries = FetchRecord(filter);
  for (const std::string& entry : this->Entries)
    this->Record.push_back(entry.c_str());
  vtkPVArrayInformation* unit = data->GetArrayInformation("TimeUnit", vtkDataObject::FIELD);
  this->Description = {sizeof(sd_upstream),
                       static_cast<int>(this->Record.size()),
                       this->Record.data(),
                       static_cast<int>(this->Arrays.size()),
                       this->Arrays.data(),
                       record && unit ? unit->GetComponentRange(0)[1] : 0,
                       isNew ? data->GetBounds() : nullptr};
}

} // namespace spiraldrift
