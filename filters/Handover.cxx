#include "Handover.h"

#include <vtkDataObject.h>
#include <vtkFieldData.h>
#include <vtkNew.h>
#include <vtkStringArray.h>

#include <algorithm>
#include <cmath>
#include <sstream>

namespace spiraldrift {
namespace {

using Record = std::map<std::string, std::string>;

const char* const RecordName = "SpiralDriftTissue";
const std::string ParameterPrefix = "Kinetics.";

// Those after the first few are newer than release 0.1.
const std::vector<std::string> TissueSettings = {"Fibers",
                                                 "LongitudinalDiffusivity",
                                                 "TransverseDiffusivity",
                                                 "LengthUnit",
                                                 "FiberSmoothing",
                                                 "ScarMask",
                                                 "SecondFibers",
                                                 "Thickness",
                                                 "Conductivity",
                                                 "ParameterMaps",
                                                 "RegionTags",
                                                 "RegionValues",
                                                 "LineConductivity",
                                                 "Units",
                                                 "DataUnit",
                                                 "LongitudinalVelocity",
                                                 "TransverseVelocity",
                                                 "CycleLength"};
const size_t ReleasedSettings = 5;

std::string Format(double value) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(17);
  text << value;
  return text.str();
}

double Parse(const std::string& text) {
  std::istringstream stream(text);
  stream.imbue(std::locale::classic());
  double value = 0;
  return stream >> value ? value : NAN;
}

bool IsParameter(const std::string& name) {
  return name.rfind(ParameterPrefix, 0) == 0;
}

Record RecordOf(const Settings& settings) {
  Record record = settings.Texts();
  for (const auto& [name, value] : settings.Numbers())
    record[name] = Format(value);
  return record;
}

std::string Find(const Record& record, const std::string& name) {
  const auto entry = record.find(name);
  return entry == record.end() ? "" : entry->second;
}

bool HasDefault(const Record& record, const std::string& name) {
  const std::string text = Find(record, name);
  if (text.empty())
    return true;
  if (name == "Fibers")
    return text == "Automatic" || text == Find(record, "FiberGuess");
  const double initial = sd_setting_default(name.c_str());
  return std::isnan(initial) ? text == "None" : Parse(text) == initial;
}

bool HasDefaultKinetics(Task& task, const Record& record) {
  if (Find(record, "Kinetics") != sd_setting_default_text("Kinetics"))
    return false;
  const auto usual = task.Create<Kinetics>(sd_kinetics_create, sd_setting_default_text("Kinetics"));
  for (int k = 0; k < sd_kinetics_parameter_count(usual.get()); k++) {
    const std::string text =
        Find(record, ParameterPrefix + sd_kinetics_parameter_name(usual.get(), k));
    if (!text.empty() && Parse(text) != sd_kinetics_parameter_value(usual.get(), k))
      return false;
  }
  return true;
}

void Copy(Task& task, const Record& from, const std::string& name, Settings& settings) {
  if (from.count(name) == 0)
    return;
  if (IsParameter(name) || !std::isnan(sd_setting_default(name.c_str())))
    settings.Set(task, name, Parse(from.at(name)));
  else
    settings.SetText(task, name, from.at(name));
}

} // namespace

bool HasTissue(vtkDataObject* data) {
  return data->GetFieldData()->HasArray(RecordName);
}

void HandOver(const Settings& settings, vtkDataObject* output) {
  vtkNew<vtkStringArray> entries;
  entries->SetName(RecordName);
  for (const auto& [name, text] : RecordOf(settings)) {
    if (text.empty())
      continue;
    entries->InsertNextValue(name);
    entries->InsertNextValue(text);
  }
  output->GetFieldData()->AddArray(entries);
}

void TakeOver(Task& task, vtkDataObject* input, Handover handover, Settings& settings) {
  // A rank without a piece has no field data either.
  std::set<std::string> gathered;
  auto* entries = vtkStringArray::SafeDownCast(input->GetFieldData()->GetAbstractArray(RecordName));
  for (vtkIdType k = 0; entries && k + 1 < entries->GetNumberOfValues(); k += 2)
    gathered.insert(entries->GetValue(k) + "=" + entries->GetValue(k + 1));
  Record upstream;
  for (const std::string& entry : task.Peers().AllGather(gathered))
    upstream[entry.substr(0, entry.find('='))] = entry.substr(entry.find('=') + 1);
  if (handover == Handover::Whole) {
    for (const auto& entry : upstream)
      Copy(task, upstream, entry.first, settings);
    return;
  }
  if (handover == Handover::IfDetailed &&
      std::all_of(TissueSettings.begin() + ReleasedSettings, TissueSettings.end(),
                  [&](const std::string& name) { return HasDefault(upstream, name); }))
    return;
  const Record own = RecordOf(settings);
  // Physical units would silence a length or a diffusivity that was set here.
  if (!HasDefault(own, "LengthUnit") || !HasDefault(own, "LongitudinalDiffusivity") ||
      !HasDefault(own, "TransverseDiffusivity"))
    upstream.erase("Units");
  if (handover == Handover::ToCheck && HasDefault(own, "Chirality"))
    Copy(task, upstream, "Chirality", settings);
  for (const std::string& name : TissueSettings) {
    if (HasDefault(own, name) && !HasDefault(upstream, name)) {
      Copy(task, upstream, name, settings);
      Copy(task, upstream, name + "OnCells", settings);
    }
  }
  if (Find(upstream, "Kinetics").empty() || !HasDefaultKinetics(task, own))
    return;
  Copy(task, upstream, "Kinetics", settings);
  Copy(task, upstream, "Equations", settings);
  for (const auto& entry : upstream)
    if (IsParameter(entry.first))
      Copy(task, upstream, entry.first, settings);
}

} // namespace spiraldrift
