#include "vtkSMStyledSourceProxy.h"

#include <vtkClientServerInterpreter.h>
#include <vtkClientServerInterpreterInitializer.h>
#include <vtkClientServerStream.h>
#include <vtkCommand.h>
#include <vtkMath.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSmartPointer.h>

#include <algorithm>
#include <array>
#include <sstream>
#include <utility>

namespace {

using Colour = std::array<double, 3>;

const char* const StyledAs = "SpiralDrift.Points";

// Value, red, green and blue of colours spread evenly over a range.
std::vector<double> Spread(double low, double high, const std::vector<Colour>& colours) {
  std::vector<double> points;
  for (size_t k = 0; k < colours.size(); k++) {
    points.push_back(low + (high - low) * static_cast<double>(k) /
                               static_cast<double>(colours.size() - 1));
    points.insert(points.end(), colours[k].begin(), colours[k].end());
  }
  return points;
}

std::vector<double> Diverging(double limit) {
  return Spread(-limit, limit,
                {{0.23, 0.3, 0.75},
                 {0.55, 0.69, 1},
                 {0.87, 0.87, 0.87},
                 {0.96, 0.6, 0.48},
                 {0.71, 0.02, 0.15}});
}

// Round a circle of hues at about one lightness.
std::vector<double> Cyclic() {
  std::vector<Colour> colours(13);
  for (int k = 0; k < 13; k++) {
    const double angle = vtkMath::Pi() * (k % 12) / 6;
    vtkMath::LabToRGB(62, 42 * std::cos(angle), 42 * std::sin(angle), colours[k].data(),
                      &colours[k][1], &colours[k][2]);
  }
  return Spread(-vtkMath::Pi(), vtkMath::Pi(), colours);
}

// Greys for -2 and -1, then hues a golden angle apart.
std::vector<double> BasinColours(double last) {
  std::vector<Colour> colours = {{0.25, 0.25, 0.25}, {0.75, 0.75, 0.75}};
  for (int k = 0; k <= std::clamp(last, 0.0, 2000.0); k++) {
    Colour& colour = colours.emplace_back();
    vtkMath::HSVToRGB(std::fmod(0.58 + 0.381966 * k, 1), k % 3 ? 0.55 : 0.35, k % 2 ? 0.8 : 0.95,
                      colour.data(), &colour[1], &colour[2]);
  }
  return Spread(-2, static_cast<double>(colours.size()) - 3, colours);
}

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

struct Category {
  const char* Name;
  Colour Shade;
};

// For the values from 0 on.
void NameCategories(const std::string& array, const std::vector<Category>& categories,
                    vtkSMSessionProxyManager* manager) {
  vtkSMProxy* map = FindColourMap(array, manager) ? nullptr : CreateColourMap(array, manager);
  if (!map)
    return;
  std::vector<double> colours;
  for (unsigned int k = 0; k < categories.size(); k++) {
    vtkSMPropertyHelper(map, "Annotations").Set(2 * k, std::to_string(k).c_str());
    vtkSMPropertyHelper(map, "Annotations").Set(2 * k + 1, categories[k].Name);
    colours.insert(colours.end(), categories[k].Shade.begin(), categories[k].Shade.end());
  }
  vtkSMPropertyHelper(map, "IndexedColors")
      .Set(colours.data(), static_cast<unsigned int>(colours.size()));
  vtkSMPropertyHelper(map, "IndexedLookup").Set(1);
  vtkSMPropertyHelper(map, "AnnotationsInitialized").Set(1);
  map->UpdateVTKObjects();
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
  const auto port = static_cast<int>(vtkSMPropertyHelper(property).GetOutputPort());
  for (unsigned int k = 0; k < this->GetHints()->GetNumberOfNestedElements(); k++) {
    vtkPVXMLElement* look = this->GetHints()->GetNestedElement(k);
    int meant = -1;
    if (look->GetName() == std::string("FirstLook") && look->GetScalarAttribute("port", &meant) &&
        meant == port)
      ApplyLook(look, consumer);
  }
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
  if (vtkSMProperty* typical = this->GetProperty("TypicalRCS")) {
    this->UpdatePropertyInformation(typical);
    const double limit = vtkSMPropertyHelper(typical).GetAsDouble();
    this->SetColourMap("RCS", Diverging(limit > 0 ? limit : 1));
  } else if (this->GetProperty("NumberOfFrames") || this->GetProperty("Voltage")) {
    this->SetColourMap("Phase", Cyclic());
  } else if (auto* basins =
                 this->GetDataInformation()->GetArrayInformation("Basin", vtkDataObject::POINT)) {
    this->SetBasinColours("Basin", basins->GetComponentRange(0)[1]);
    if (auto* matched =
            this->GetDataInformation()->GetArrayInformation("MatchedBasin", vtkDataObject::POINT))
      this->SetBasinColours("MatchedBasin", matched->GetComponentRange(0)[1]);
    const Colour black = {0.05, 0.05, 0.05}, white = {1, 1, 1}, red = {0.9, 0.1, 0.1};
    const Colour yellow = {1, 0.8, 0.1}, blue = {0.1, 0.3, 0.9}, grey = {0.6, 0.6, 0.6};
    if (this->GetProperty("NumberOfStarts"))
      NameCategories("Fate",
                     {{"Settled", black},
                      {"Orbiting", yellow},
                      {"Pinned", blue},
                      {"Gone", grey},
                      {"Broken Up", red},
                      {"Undecided", white}},
                     this->GetSessionProxyManager());
    else
      NameCategories(
          "Type", {{"Attractor", black}, {"Repeller", white}, {"Saddle", red}, {"Orbit", yellow}},
          this->GetSessionProxyManager());
  }
  this->IsStyling = false;
}

// The scale never shrinks, for a prediction and an ensemble share it.
void vtkSMStyledSourceProxy::SetBasinColours(const std::string& array, double last) {
  if (vtkSMProxy* map = FindColourMap(array, this->GetSessionProxyManager())) {
    const std::vector<double> points = vtkSMPropertyHelper(map, "RGBPoints").GetDoubleArray();
    last = points.size() >= 4 ? std::max(last, points[points.size() - 4]) : last;
  }
  this->SetColourMap(array, BasinColours(last));
}

void vtkSMStyledSourceProxy::SetColourMap(const std::string& array,
                                          const std::vector<double>& points) {
  vtkSMSessionProxyManager* manager = this->GetSessionProxyManager();
  vtkSMProxy* map = FindColourMap(array, manager);
  if (map) {
    const std::string now = Describe(vtkSMPropertyHelper(map, "RGBPoints").GetDoubleArray());
    if (!map->HasAnnotation(StyledAs) || now != map->GetAnnotation(StyledAs) ||
        now == Describe(points))
      return;
  } else {
    map = CreateColourMap(array, manager);
    if (!map)
      return;
    vtkSMPropertyHelper(map, "AutomaticRescaleRangeMode").Set("Never");
    vtkSMPropertyHelper(map, "ScalarRangeInitialized").Set(1);
    vtkSMPropertyHelper(map, "ColorSpace").Set("RGB");
    vtkSMPropertyHelper(map, "Discretize").Set(0);
  }
  vtkSMPropertyHelper(map, "RGBPoints")
      .Set(points.data(), static_cast<unsigned int>(points.size()));
  map->SetAnnotation(StyledAs, Describe(points).c_str());
  map->UpdateVTKObjects();
}
