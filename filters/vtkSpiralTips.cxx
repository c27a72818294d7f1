#include "vtkSpiralTips.h"

#include "Movie.h"
#include "Settings.h"
#include "Times.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace spiraldrift;
using Pipeline = vtkStreamingDemandDrivenPipeline;

struct vtkSpiralTips::Analysis {
  Domain Shape;
  Field Voltage;
  int RankCount;
  Handle<sd_recording, sd_recording_destroy> Recording; // only on the first rank
};

vtkStandardNewMacro(vtkSpiralTips);

vtkSpiralTips::vtkSpiralTips() {
  this->SetNumberOfOutputPorts(3);
  SetToDefault(this->Level, "Level");
  SetToDefault(this->Delay, "Delay");
  SetToDefault(this->MinimumLifetime, "MinimumLifetime");
}
vtkSpiralTips::~vtkSpiralTips() = default;

int vtkSpiralTips::FillOutputPortInformation(int port, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkDataObject" : "vtkPolyData");
  return 1;
}

// This comes only after a change here or upstream, and not for another time.
int vtkSpiralTips::RequestInformation(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                      vtkInformationVector* outputs) {
  this->Current.reset();
  OfferTimes(TimesOf(inputs[0]->GetInformationObject(0)), outputs);
  return 1;
}

int vtkSpiralTips::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                       vtkInformationVector* outputs) {
  vtkInformation* info = inputs[0]->GetInformationObject(0);
  const std::vector<double> times = TimesOf(info);
  if (!times.empty())
    info->Set(Pipeline::UPDATE_TIME_STEP(),
              times[FindFrame(times, this->FindRequestedTime(request, outputs))]);
  // The ports ask for different numbers, which would change the points.
  info->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
  return this->Superclass::RequestUpdateExtent(request, inputs, outputs);
}

void vtkSpiralTips::Analyse(Task& task, vtkInformationVector** inputs, size_t present) {
  this->Current.reset();
  Settings settings(task);
  settings.SetArray(task, "Voltage", this->GetInputArrayInformation(0));
  settings.Set(task, "Level", this->Level);
  settings.Set(task, "Delay", this->Delay);
  settings.Set(task, "MinimumLifetime", this->MinimumLifetime);
  vtkDataObject* first = SeekFrame(task, inputs, 0);
  auto analysis = std::make_unique<Analysis>(
      Analysis{Domain(task, first, Placement::OnFirst), {}, task.Peers().Count(), nullptr});
  Domain& shape = analysis->Shape;
  shape.LeaveOutScar(task, first);
  shape.ListArrays(task, first);
  int index = 0;
  task.Check(sd_dataset_find_voltage(shape.Describe(), settings.Get(), task.Report(), &index));
  analysis->Voltage = {shape.Describe()->arrays[index].name,
                       shape.Describe()->arrays[index].on_cells};
  const std::vector<double> points = ReadPoints(first);
  const size_t last = TimesOf(inputs[0]->GetInformationObject(0)).size();
  if (task.Peers().Max(ReadPoints(SeekFrame(task, inputs, last)) != points) > 0 &&
      task.Peers().Max(!shape.Matches(RequireInput(task, inputs))) == 0)
    task.Warn("The surface moves, but the paths lie on its shape at the first time. For paths on "
              "another shape, give every frame that one.");
  Movie(task, inputs, shape, analysis->Voltage).Play(present, [&](const sd_movie* movie) {
    analysis->Recording = task.Create<decltype(analysis->Recording)>(
        sd_recording_create, shape.Describe(), settings.Get(), movie);
  });
  shape.Release();
  this->Current = std::move(analysis);
}

void vtkSpiralTips::Execute(Task& task, vtkInformationVector** inputs,
                            vtkInformationVector* outputs) {
  RequireInput(task, inputs);
  const std::vector<double> times = TimesOf(inputs[0]->GetInformationObject(0));
  const size_t frame = FindFrame(times, this->GetRequestedTime());
  if (task.Peers().Max(!this->Current || this->Current->RankCount != task.Peers().Count()) > 0)
    this->Analyse(task, inputs, frame);
  const Analysis& analysis = *this->Current;
  sd_recording* recording = analysis.Recording.get();
  Results results;
  Movie(task, inputs, analysis.Shape, analysis.Voltage).Play(frame, [&](const sd_movie* movie) {
    results = task.Create<Results>(sd_recording_read_frame, recording, movie, frame);
  });
  if (!recording)
    results = task.Create<Results>(sd_recording_read_frame, nullptr, nullptr, frame);
  vtkDataObject* output = vtkDataObject::GetData(outputs, 0);
  analysis.Shape.Write(task, RequireInput(task, inputs), results.get(), output);
  const sd_recording_summary summary =
      recording ? sd_recording_summarise(recording) : sd_recording_summary{};
  for (const auto& [name, value] : {std::pair("VoltageLevel", summary.level),
                                    {"Delay", summary.delay},
                                    {"Noise", summary.noise},
                                    {"CycleLength", summary.cycle_length}})
    *AddArray(output->GetFieldData(), name, 1) = task.Peers().Sum(value);
  if (recording)
    WriteTracks(task, outputs, [&](sd_paths** tips, sd_paths** centres) {
      return sd_recording_trace(recording, times[frame], task.Report(), tips, centres);
    });
  StampTime(times[frame], outputs);
}
