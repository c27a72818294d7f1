#include "vtkDriftComparison.h"

#include "Handover.h"
#include "Times.h"
#include "Tissue.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkIntArray.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTable.h>

#include <cmath>

using namespace spiraldrift;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

// Those of all ranks.
std::vector<sd_path_point> ReadCentres(Task& task, vtkDataObject* paths, int chirality) {
  const auto has = [&](const char* name) { return HasField(task, paths, {name}); };
  const std::vector<double> points = task.Peers().Gather(ReadPoints(paths));
  if (points.empty())
    throw Failure("Paths is empty. Give the centres of spirals that make several rotations.");
  if (!has("Time") || (has("Chirality") && has("Pinned") && !has("Period")))
    throw Failure("Paths holds no centres with their Time. Connect the output Centres of Spiral "
                  "Tips or of a simulation.");
  const auto read = [&](const char* name, double otherwise) {
    return has(name) ? task.Peers().Gather(ReadField(paths, {name}, 1))
                     : std::vector<double>(points.size() / 3, otherwise);
  };
  const auto times = read("Time", 0), periods = read("Period", 0), pinned = read("Pinned", 0);
  const auto ids = read(has("TipId") ? "TipId" : "SeedId", 0),
             senses = read("Chirality", chirality);
  const auto whole = [](double value) {
    return std::abs(value) < INT_MAX ? static_cast<int>(value) : 0;
  };
  std::vector<sd_path_point> centres;
  for (size_t k = 0; k < times.size(); k++)
    centres.push_back({{points[3 * k], points[3 * k + 1], points[3 * k + 2]},
                       times[k],
                       periods[k],
                       whole(ids[k]),
                       whole(senses[k]),
                       pinned[k] != 0,
                       {}});
  return centres;
}

void WriteComparison(const sd_comparison& comparison, vtkInformationVector* outputs) {
  vtkPolyData* paths = vtkPolyData::GetData(outputs, 0);
  WritePaths(comparison.predicted, PathKind::Tips, paths);
  paths->GetPointData()->RemoveArray("Pinned");
  std::copy_n(comparison.distances, paths->GetNumberOfPoints(),
              AddArray(paths->GetPointData(), "Miss", paths->GetNumberOfPoints()));
  vtkFieldData* rows = vtkTable::GetData(outputs, 1)->GetRowData();
  const auto count = static_cast<vtkIdType>(comparison.miss_count);
  const auto column = [&](auto read, auto* values) {
    std::transform(comparison.misses, comparison.misses + count, values,
                   [&](const sd_miss& miss) { return std::invoke(read, miss); });
  };
  column(&sd_miss::id, AddArray<vtkIntArray>(rows, "TipId", count));
  column(&sd_miss::chirality, AddArray<vtkIntArray>(rows, "Chirality", count));
  column(&sd_miss::start_time, AddArray(rows, "StartTime", count));
  column(&sd_miss::duration, AddArray(rows, "Duration", count));
  column(&sd_miss::distance, AddArray(rows, "Distance", count));
  column(&sd_miss::final_miss, AddArray(rows, "FinalMiss", count));
  column(&sd_miss::largest_miss, AddArray(rows, "LargestMiss", count));
  column([](const sd_miss& miss) { return miss.largest_miss / miss.distance; },
         AddArray(rows, "RelativeMiss", count));
  column(&sd_miss::leaves, AddArray<vtkIntArray>(rows, "Leaves", count));
  const sd_fitted_mobility& fit = comparison.fit;
  const std::pair<const char*, double> entries[] = {
      {"Q1", fit.value.q1},
      {"Q1Error", fit.error.q1},
      {"Q2", fit.value.q2},
      {"Q2Error", fit.error.q2},
      {"Omega0", fit.value.omega0},
      {"Omega0Error", fit.error.omega0},
      {"Q0", fit.value.q0},
      {"Q0Error", fit.error.q0},
      {"Explained", fit.explained},
      {"NumberOfSteps", fit.step_count},
      {"LengthUnit", fit.length_unit},
      {"LongitudinalDiffusivity", fit.longitudinal_diffusivity},
      {"TransverseDiffusivity", fit.transverse_diffusivity}};
  for (const auto& [name, value] : entries)
    *AddArray(vtkTable::GetData(outputs, 2)->GetRowData(), name, 1) = value;
}

} // namespace

vtkStandardNewMacro(vtkDriftComparison);

vtkDriftComparison::vtkDriftComparison() {
  this->SetNumberOfInputPorts(2);
  this->SetNumberOfOutputPorts(3);
  SetToDefault(this->SkippedRotations, "SkippedRotations");
}
vtkDriftComparison::~vtkDriftComparison() = default;

int vtkDriftComparison::FillOutputPortInformation(int port, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkPolyData" : "vtkTable");
  return 1;
}

int vtkDriftComparison::RequestInformation(vtkInformation* /*request*/,
                                           vtkInformationVector** /*inputs*/,
                                           vtkInformationVector* outputs) {
  OfferTimes({}, outputs);
  return 1;
}

int vtkDriftComparison::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                            vtkInformationVector* outputs) {
  for (const int port : {0, 1}) {
    vtkInformation* info = inputs[port]->GetInformationObject(0);
    if (info->Has(Pipeline::TIME_RANGE()))
      info->Set(Pipeline::UPDATE_TIME_STEP(), info->Get(Pipeline::TIME_RANGE())[1]);
  }
  return this->Superclass::RequestUpdateExtent(request, inputs, outputs);
}

void vtkDriftComparison::Execute(Task& task, vtkInformationVector** inputs,
                                 vtkInformationVector* outputs) {
  vtkDataObject* input = RequireInput(task, inputs);
  vtkDataObject* paths = ReceiveInput(task, inputs[1]);
  if (!HasField(task, input, {"Drift"}) || task.Peers().Max(HasTissue(input)) == 0)
    throw Failure("The Input is not a drift field. Apply Spiral Drift Field first, and give the "
                  "observed centres as Paths.");
  Settings settings(task);
  TakeOver(task, input, Handover::Whole, settings);
  settings.Set(task, "SkippedRotations", this->SkippedRotations);
  const auto chirality = settings.Numbers().find("Chirality");
  const std::vector<sd_path_point> centres = ReadCentres(
      task, paths, chirality == settings.Numbers().end() || chirality->second > 0 ? 1 : -1);
  if (!this->Cache)
    this->Cache = task.Create<KineticsCache>(sd_kinetics_cache_create);
  task.BeginStage(0.2);
  // The drift field has already said what there is to say of the tissue.
  task.SetQuiet(true);
  Tissue tissue = ReadTissue(task, input, settings, this->Cache.get(), Placement::OnFirst);
  task.SetQuiet(false);
  task.Suggestions().clear();
  tissue.Shape.Release();
  const std::vector<double> drift = tissue.Shape.Read(task, input, {"Drift"}, 3);
  task.BeginStage(1);
  if (task.Peers().IsRoot())
    WriteComparison(*task.Create<Handle<sd_comparison, sd_comparison_destroy>>(
                        sd_tissue_compare, tissue.Core.get(), settings.Get(), drift.data(),
                        centres.size(), centres.data(), this->Cache.get()),
                    outputs);
}
