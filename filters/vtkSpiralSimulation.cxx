#include "vtkSpiralSimulation.h"

#include "Times.h"
#include "Tissue.h"

#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

#include <algorithm>
#include <cmath>

using namespace spiraldrift;

namespace {

const int MostFrames = 1000000;

} // namespace

// Members are destroyed last to first, each before what it borrows.
struct vtkSpiralSimulation::Run {
  Tissue Place;
  Simulation Wave; // null on a rank without a surface
};

vtkStandardNewMacro(vtkSpiralSimulation);

vtkSpiralSimulation::vtkSpiralSimulation() {
  this->SetNumberOfOutputPorts(3);
  SetToDefault(this->Initiation, "Initiation");
  SetToDefault(this->S2Time, "S2Time");
  SetToDefault(this->S2Radius, "S2Radius");
  SetToDefault(this->NumberOfBeats, "NumberOfBeats");
  SetToDefault(this->PacingInterval, "PacingInterval");
  SetToDefault(this->CheckpointMemory, "CheckpointMemory");
}
vtkSpiralSimulation::~vtkSpiralSimulation() = default;

sd_simulation_summary vtkSpiralSimulation::Summarise() {
  return this->Current && this->Current->Wave ? sd_simulation_summarise(this->Current->Wave.get())
                                              : sd_simulation_summary{};
}

std::string vtkSpiralSimulation::FindTimeProblem() const {
  if (!(this->Duration > 0 && std::isfinite(this->Duration)))
    return "Duration must be positive and finite. Set it above 0.";
  if (this->NumberOfFrames < 2 || this->NumberOfFrames > MostFrames)
    return "NumberOfFrames is " + std::to_string(this->NumberOfFrames) +
           ", but the frames include both 0 and Duration. Set it from 2 to " +
           std::to_string(MostFrames) + ".";
  return "";
}

int vtkSpiralSimulation::RequestInformation(vtkInformation* /*request*/,
                                            vtkInformationVector** /*inputs*/,
                                            vtkInformationVector* outputs) {
  // With unusable settings there is the one time 0, whose request gets the error.
  std::vector<double> times(this->FindTimeProblem().empty() ? this->NumberOfFrames : 1);
  const auto last = static_cast<double>(times.size() - 1);
  for (size_t k = 1; k < times.size(); k++)
    times[k] =
        k + 1 < times.size() ? this->Duration * static_cast<double>(k) / last : this->Duration;
  OfferTimes(times, outputs);
  return 1;
}

vtkDataObject* vtkSpiralSimulation::GetSurface(Task& task, vtkInformationVector** inputs) {
  return RequireInput(task, inputs);
}

// The ranks may have stopped at different steps.
void vtkSpiralSimulation::Recover(bool inParallel) {
  if (!inParallel)
    return;
  this->Current.reset();
  this->ForgetRun();
}

void vtkSpiralSimulation::FillSettings(Task& task, Settings& settings) {
  this->Superclass::FillSettings(task, settings);
  settings.Set(task, "Initiation", this->Initiation);
  settings.Set(task, "StartPoint", this->StartPoint);
  settings.Set(task, "S1Point", this->S1Point);
  settings.Set(task, "S2Time", this->S2Time);
  settings.Set(task, "S2Radius", this->S2Radius);
  settings.Set(task, "NumberOfBeats", this->NumberOfBeats);
  settings.Set(task, "PacingInterval", this->PacingInterval);
  settings.Set(task, "CheckpointMemory", this->CheckpointMemory);
}

void vtkSpiralSimulation::Start(Task& task, vtkDataObject* surface, const Settings& settings) {
  this->Current.reset();
  task.BeginStage(0.1);
  sd_kinetics_cache* cache = this->RequireCache(task);
  Tissue tissue = ReadTissue(task, surface, settings, cache);
  auto wave = task.Create<Simulation>(sd_tissue_simulate, tissue.Core.get(),
                                      tissue.Shape.Describe(), settings.Get(), cache);
  tissue.Shape.Release();
  this->Current = std::make_unique<Run>(Run{std::move(tissue), std::move(wave)});
}

void vtkSpiralSimulation::Execute(Task& task, vtkInformationVector** inputs,
                                  vtkInformationVector* outputs) {
  if (const std::string problem = this->FindTimeProblem(); !problem.empty())
    throw Failure(problem);
  task.BeginStage(0.02);
  vtkDataObject* surface = this->GetSurface(task, inputs);
  const Settings& settings = this->Prepare(task, surface);
  task.BeginStage(1);
  sd_simulation* wave = this->Current->Wave.get();
  const double time = std::clamp(this->GetRequestedTime(), 0.0, this->Duration);
  if (wave) {
    task.Check(sd_simulation_advance(wave, time, task.Report()));
    WriteTracks(task, outputs, [&](sd_paths** tips, sd_paths** centres) {
      return sd_simulation_trace(wave, task.Report(), tips, centres);
    });
  }
  const Tissue& tissue = this->Current->Place;
  const auto frame =
      task.Create<Results>(sd_tissue_read_frame, tissue.Core.get(), wave, settings.Get());
  tissue.Shape.Write(task, surface, frame.get(), vtkDataObject::GetData(outputs, 0));
  this->StateUnits(sd_tissue_units(tissue.Core.get()), vtkDataObject::GetData(outputs, 0));
  StampTime(time, outputs);
}
