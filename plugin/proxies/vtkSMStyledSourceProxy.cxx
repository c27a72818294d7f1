#include "vtkSMStyledSourceProxy.h"

#include "spiraldrift_algorithms.h"

#include <vtkClientServerInterpreter.h>
#include <vtkClientServerInterpreterInitializer.h>
#include <vtkClientServerStream.h>
#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSmartPointer.h>

#include <algorithm>
#include <sstream>
#include <utility>

namespace {

const char* const StyledAs = "SpiralDrift.Points";

std::string Describe(const std::vector<double>& points) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  if (points.size() >= 4)
    text << points.size() << ' ' << points[0] << ' ' << points[1] << ' '
         << points[points.size() - 4];
  return text.str();
}

vtkSMProxy* FindColourMap(const std::string& array, vtkSMSessionProxyManager* manager) {
  return manager->GetProxy("lookup_tables", (array + ".PVLookupTable").c_str());
}

// By name, because linking to ParaView's rendering would need the headers of all that it uses.
vtkSMProxy* CreateColourMap(const std::string& array, vtkSMSessionProxyManager* manager) {
  auto interpreter = vtk::TakeSmartPointer(
      vtkClientServerInterpreterInitializer::GetInitializer()->NewInterpreter());
  auto maker = vtk::TakeSmartPointer(interpreter->NewInstance("vtkSMTransferFunctionManager"));
  vtkClientServerStream call;
  call << vtkClientServerStream::Invoke << maker.Get() << "GetColorTransferFunction"
       << array.c_str() << static_cast<vtkObjectBase*>(manager) << vtkClientServerStream::End;
  vtkObjectBase* map = nullptr;
  if (maker && interpreter->ProcessStream(call))
    interpreter->GetLastResult().GetArgument(0, 0, &map);
  return vtkSMProxy::SafeDownCast(map);
}

void NameCategories(const std::vector<sd_colour>& colours, vtkSMProxy* map) {
  for (unsigned int k = 0; k < colours.size(); k++) {
    vtkSMPropertyHelper(map, "Annotations").Set(2 * k, std::to_string(k).c_str());
    vtkSMPropertyHelper(map, "Annotations").Set(2 * k + 1, colours[k].name);
    for (unsigned int channel = 0; channel < 3; channel++)
      vtkSMPropertyHelper(map, "IndexedColors").Set(3 * k + channel, colours[k].rgb[channel]);
  }
  vtkSMPropertyHelper(map, "IndexedLookup").Set(1);
  vtkSMPropertyHelper(map, "AnnotationsInitialized").Set(1);
}

void SetScale(const std::vector<sd_colour>& colours, vtkSMProxy* map) {
  std::vector<double> points;
  for (const sd_colour& each : colours)
    points.insert(points.end(), {each.value, each.rgb[0], each.rgb[1], each.rgb[2]});
  if (map->HasAnnotation(StyledAs) && Describe(points) == map->GetAnnotation(StyledAs))
    return;
  vtkSMPropertyHelper(map, "RGBPoints")
      .Set(points.data(), static_cast<unsigned int>(points.size()));
  map->SetAnnotation(StyledAs, Describe(points).c_str());
}

std::vector<vtkPVXMLElement*> ListLooks(vtkSMProxy* source) {
  std::vector<vtkPVXMLElement*> looks;
  for (unsigned int k = 0; k < source->GetHints()->GetNumberOfNestedElements(); k++)
    if (source->GetHints()->GetNestedElement(k)->GetName() == std::string("FirstLook"))
      looks.push_back(source->GetHints()->GetNestedElement(k));
  return looks;
}

void ApplyLook(vtkPVXMLElement* look, vtkSMProxy* representation) {
  auto properties = vtk::TakeSmartPointer(representation->NewPropertyIterator());
  for (properties->Begin(); !properties->IsAtEnd(); properties->Next()) {
    double value = 0;
    if (look->GetScalarAttribute(properties->GetKey(), &value))
      vtkSMPropertyHelper(properties->GetProperty()).Set(value);
  }
}

} // namespace

vtkStandardNewMacro(vtkSMStyledSourceProxy);

vtkSMStyledSourceProxy::vtkSMStyledSourceProxy() {
  this->AddObserver(vtkCommand::UpdateDataEvent, this, &vtkSMStyledSourceProxy::FollowData);
}

// ParaView keeps what is set on a new representation between its creation and its defaults.
void vtkSMStyledSourceProxy::AddConsumer(vtkSMProperty* property, vtkSMProxy* consumer) {
  this->Superclass::AddConsumer(property, consumer);
  if (!consumer || !consumer->GetProperty("LookupTable") ||
      !consumer->GetProperty("Representation"))
    return;
  const bool isFirst = !std::exchange(this->IsShown, true);
  if (this->GetSessionProxyManager()->GetInLoadXMLState())
    return;
  const std::vector<vtkPVXMLElement*> looks = ListLooks(this);
  if (const unsigned int port = vtkSMPropertyHelper(property).GetOutputPort(); port < looks.size())
    ApplyLook(looks[port], consumer);
  if (isFirst)
    this->SetColourMaps();
}

void vtkSMStyledSourceProxy::FollowData() {
  if (this->IsShown && !this->GetSessionProxyManager()->GetInLoadXMLState())
    this->SetColourMaps();
}

void vtkSMStyledSourceProxy::SetColourMaps() {
  if (std::exchange(this->IsStyling, true))
    return;
  for (vtkPVXMLElement* look : ListLooks(this)) {
    std::istringstream arrays(look->GetAttributeOrEmpty("colours"));
    for (std::string array; arrays >> array;)
      this->SetColourMap(array);
  }
  this->IsStyling = false;
}

// The scale of the basins never shrinks, for a prediction and an ensemble share it.
double vtkSMStyledSourceProxy::FindLargest(const std::string& array, double present) {
  if (vtkSMProperty* typical = this->GetProperty("TypicalRCS")) {
    this->UpdatePropertyInformation(typical);
    return vtkSMPropertyHelper(typical).GetAsDouble();
  }
  vtkPVArrayInformation* values =
      this->GetDataInformation()->GetArrayInformation(array.c_str(), vtkDataObject::POINT);
  return values ? std::max(present, values->GetComponentRange(0)[1]) : present;
}

void vtkSMStyledSourceProxy::SetColourMap(const std::string& array) {
  vtkSMProxy* map = FindColourMap(array, this->GetSessionProxyManager());
  const bool isNew = !map;
  std::vector<double> points;
  if (!isNew) {
    points = vtkSMPropertyHelper(map, "RGBPoints").GetDoubleArray();
    if (!map->HasAnnotation(StyledAs) || Describe(points) != map->GetAnnotation(StyledAs))
      return;
  }
  std::vector<sd_colour> colours(SD_MOST_COLOURS);
  const double largest = this->FindLargest(array, isNew ? 0 : points[points.size() - 4]);
  colours.resize(sd_colours_find(array.c_str(), largest, colours.data()));
  map = isNew ? CreateColourMap(array, this->GetSessionProxyManager()) : map;
  if (!map || colours.empty())
    return;
  if (colours[0].name) {
    NameCategories(colours, map);
  } else {
    if (isNew) {
      vtkSMPropertyHelper(map, "AutomaticRescaleRangeMode").Set("Never");
      vtkSMPropertyHelper(map, "ScalarRangeInitialized").Set(1);
      vtkSMPropertyHelper(map, "ColorSpace").Set("RGB");
      vtkSMPropertyHelper(map, "Discretize").Set(0);
    }
    SetScale(colours, map);
  }
  map->UpdateVTKObjects();
}
