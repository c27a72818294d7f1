#include "Times.h"

#include <vtkDataObject.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>

using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace spiraldrift {

void OfferTimes(const std::vector<double>& times, vtkInformationVector* outputs) {
  for (int port = 0; port < outputs->GetNumberOfInformationObjects(); port++) {
    vtkInformation* info = outputs->GetInformationObject(port);
    info->Remove(Pipeline::TIME_STEPS());
    info->Remove(Pipeline::TIME_RANGE());
    if (times.empty())
      continue;
    const double range[2] = {times.front(), times.back()};
    info->Set(Pipeline::TIME_STEPS(), times.data(), static_cast<int>(times.size()));
    info->Set(Pipeline::TIME_RANGE(), range, 2);
  }
}

std::vector<double> TimesOf(vtkInformation* port) {
  const double* times = port->Get(Pipeline::TIME_STEPS());
  return {times, times + (times ? port->Length(Pipeline::TIME_STEPS()) : 0)};
}

void StampTime(double time, vtkInformationVector* outputs) {
  for (int port = 0; port < outputs->GetNumberOfInformationObjects(); port++)
    vtkDataObject::GetData(outputs, port)
        ->GetInformation()
        ->Set(vtkDataObject::DATA_TIME_STEP(), time);
}

size_t FindFrame(const std::vector<double>& times, double time) {
  if (times.size() < 2)
    return 0;
  const double rounding = 1e-4 * (times.back() - times.front()) / static_cast<double>(times.size());
  return std::upper_bound(times.begin() + 1, times.end(), time + rounding) - times.begin() - 1;
}

} // namespace spiraldrift
