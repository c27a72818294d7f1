#include "Properties.h"

#include <vtkSMPropertyHelper.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMProxy.h>
#include <vtkSMProxyListDomain.h>
#include <vtkSMProxyProperty.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkSmartPointer.h>

#include <sstream>

namespace spiraldrift {
namespace {

// The elements of a property that chooses an array.
enum { ASSOCIATION = 3, ARRAY_NAME = 4 };

struct Values : vtkSMPropertyHelper {
  Values(vtkSMProperty* property, bool displayed) : vtkSMPropertyHelper(property, true) {
    this->SetUseUnchecked(displayed);
  }

  std::string Text(unsigned int index) const {
    const char* text = index < this->GetNumberOfElements() ? this->GetAsString(index) : nullptr;
    return text ? text : "";
  }
};

bool IsArray(vtkSMProperty* property) {
  return property->GetDomain("array_list") != nullptr;
}

bool IsTable(vtkSMProperty* property) {
  auto* texts = vtkSMStringVectorProperty::SafeDownCast(property);
  return texts && texts->GetRepeatCommand();
}

std::string ModelOf(vtkSMProxy* kinetics) {
  return kinetics ? Values(kinetics->GetProperty("Model"), false).Text(0) : "";
}

vtkSMProxyListDomain* ModelsOf(vtkSMProxy* filter) {
  return filter->GetProperty("Kinetics")->FindDomain<vtkSMProxyListDomain>();
}

std::string ReadText(vtkSMProperty* property, bool displayed) {
  const Values values(property, displayed);
  std::string lines;
  for (unsigned int k = 0; IsTable(property) && k < values.GetNumberOfElements(); k++)
    lines += values.Text(k) + "\n";
  return IsTable(property) ? lines : values.Text(IsArray(property) ? ARRAY_NAME : 0);
}

void Read(vtkSMProperty* property, bool displayed, Settings& settings) {
  const std::string name = SettingOf(property);
  const Values values(property, displayed);
  if (name == "Kinetics")
    settings.Texts[name] = ModelOf(values.GetAsProxy());
  else if (property->IsA("vtkSMStringVectorProperty"))
    settings.Texts[name] = ReadText(property, displayed);
  else
    settings.Numbers[name] = values.GetDoubleArray();
  if (IsArray(property))
    settings.Numbers[name + "OnCells"] = {values.Text(ASSOCIATION) == "1" ? 1.0 : 0.0};
}

void WriteTable(const std::string& lines, Values& values) {
  std::istringstream entries(lines);
  values.SetNumberOfElements(0);
  for (std::string entry; std::getline(entries, entry);)
    values.Set(values.GetNumberOfElements(), entry.c_str());
}

void Write(const sd_settings* settings, bool displayed, vtkSMProperty* property) {
  const std::string name = SettingOf(property);
  Values values(property, displayed);
  const char* text = sd_settings_get_text(settings, name.c_str());
  double numbers[3];
  if (name == "Kinetics") {
    vtkSMProxyListDomain* models = ModelsOf(property->GetParent());
    for (unsigned int k = 0; k < models->GetNumberOfProxies(); k++)
      if (ModelOf(values.GetAsProxy()) != text && ModelOf(models->GetProxy(k)) == text)
        values.Set(models->GetProxy(k));
  } else if (!text) {
    for (int k = 0, count = sd_settings_get(settings, name.c_str(), numbers); k < count; k++)
      if (values.GetAsDouble(k) != numbers[k])
        values.Set(k, numbers[k]);
  } else if (IsArray(property)) {
    sd_settings_get(settings, (name + "OnCells").c_str(), numbers);
    if (values.Text(ARRAY_NAME) != text || (values.Text(ASSOCIATION) == "1") != (*numbers != 0))
      values.SetInputArrayToProcess(static_cast<int>(*numbers), text);
  } else if (ReadText(property, displayed) != text) {
    if (IsTable(property))
      WriteTable(text, values);
    else
      values.Set(text);
  }
}

} // namespace

std::vector<vtkSMProperty*> ListSettings(vtkSMProxy* owner) {
  std::vector<vtkSMProperty*> settings;
  if (!owner)
    return settings;
  auto all = vtk::TakeSmartPointer(owner->NewPropertyIterator());
  for (all->Begin(); !all->IsAtEnd(); all->Next()) {
    vtkSMProperty* each = all->GetProperty();
    const bool isList = each->IsA("vtkSMDoubleVectorProperty") && each->GetRepeatable();
    if (!each->GetInformationOnly() && !each->GetIsInternal() && !isList &&
        !each->IsA("vtkSMInputProperty"))
      settings.push_back(each);
  }
  return settings;
}

std::string SettingOf(vtkSMProperty* property) {
  const bool isParameter =
      property->GetParent()->GetProperty("Model") && !property->IsA("vtkSMStringVectorProperty");
  return std::string(isParameter ? "Kinetics." : "") + property->GetXMLName();
}

vtkSMProxy* KineticsOf(vtkSMProxy* filter, bool displayed) {
  vtkSMProperty* kinetics = filter->GetProperty("Kinetics");
  return kinetics ? Values(kinetics, displayed).GetAsProxy() : nullptr;
}

Settings ReadProperties(vtkSMProxy* filter, bool displayed) {
  Settings settings;
  vtkSMProxy* kinetics = KineticsOf(filter, displayed);
  for (vtkSMProxy* owner : {filter, kinetics})
    for (vtkSMProperty* property : ListSettings(owner))
      Read(property, displayed, settings);
  // ParaView may make the models only when they are first asked for.
  if (!kinetics && settings.Texts.count("Kinetics") > 0 &&
      ModelsOf(filter)->GetNumberOfProxies() == 0)
    settings.Texts.erase("Kinetics");
  // Kinetics that a script has brought from elsewhere are given as a whole.
  if (kinetics && !ModelsOf(filter)->HasProxy(kinetics)) {
    std::string& given = settings.Texts["GivenSettings"];
    for (vtkSMProperty* property : ListSettings(kinetics))
      if ((" " + given + " ").find(" " + SettingOf(property) + " ") == std::string::npos)
        given += " " + SettingOf(property);
  }
  return settings;
}

void WriteProperties(const sd_settings* settings, bool displayed, vtkSMProxy* filter) {
  for (vtkSMProperty* property : ListSettings(filter))
    Write(settings, displayed, property);
  vtkSMProxy* kinetics = KineticsOf(filter, displayed);
  for (vtkSMProperty* property : ListSettings(kinetics))
    Write(settings, displayed, property);
  if (kinetics && !displayed)
    kinetics->UpdateVTKObjects();
}

} // namespace spiraldrift
