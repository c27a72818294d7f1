#include "Movie.h"

#include "Times.h"

#include <vtkInformation.h>
#include <vtkInformationExecutivePortKey.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <sstream>

namespace spiraldrift {

vtkDataObject* SeekFrame(Task& task, vtkInformationVector** inputs, size_t frame) {
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation* port = inputs[0]->GetInformationObject(0);
  // A rank that has failed would not join the exchanges of a filter upstream.
  task.Peers().Max(0);
  if (const size_t count =
          port->Has(Pipeline::TIME_STEPS()) ? port->Length(Pipeline::TIME_STEPS()) : 0) {
    port->Set(Pipeline::UPDATE_TIME_STEP(),
              port->Get(Pipeline::TIME_STEPS())[std::min(frame, count - 1)]);
    vtkExecutive::PRODUCER()->GetExecutive(port)->Update(vtkExecutive::PRODUCER()->GetPort(port));
  }
  return RequireInput(task, inputs);
}

Movie::Movie(Task& task, vtkInformationVector** inputs, const Domain& domain, Field voltage)
    : Current(task), Inputs(inputs), Shape(domain), Voltage(std::move(voltage)),
      Times(TimesOf(inputs[0]->GetInformationObject(0))) {}

std::vector<double> Movie::Read(size_t frame) {
  vtkDataObject* input = SeekFrame(this->Current, this->Inputs, frame);
  const bool isThere = HasField(this->Current, input, this->Voltage);
  if (!isThere || !this->Shape.Matches(input)) {
    std::ostringstream text;
    text << "At time " << this->Times[frame]
         << (isThere ? " the input has another number of points or cells. Give the same surface in "
                       "every frame."
                     : " the input lacks the array \"" + this->Voltage.Name +
                           "\". Give it in every frame.");
    throw Failure(text.str());
  }
  return this->Shape.Read(this->Current, input, this->Voltage, 1);
}

void Movie::Play(size_t present, const std::function<void(const sd_movie*)>& calls) {
  Ranks& ranks = this->Current.Peers();
  const auto read = [](void* user, size_t frame, double* values) {
    auto* self = static_cast<Movie*>(user);
    try {
      self->Current.Peers().Max(static_cast<double>(frame));
      const std::vector<double> own = self->Read(frame);
      std::copy(own.begin(), own.end(), values);
    } catch (...) {
      self->Failed = std::current_exception();
    }
    return !self->Failed;
  };
  const sd_movie movie = {sizeof movie, this->Times.size(), this->Times.data(), read, this};
  try {
    if (ranks.IsRoot())
      calls(&movie);
  } catch (const Aborted&) {
    std::rethrow_exception(this->Failed ? this->Failed : std::current_exception());
  }
  for (auto frame = static_cast<long long>(ranks.Max(-1)); frame >= 0;
       frame = static_cast<long long>(ranks.Max(-1)))
    this->Read(frame);
  SeekFrame(this->Current, this->Inputs, present);
}

} // namespace spiraldrift
