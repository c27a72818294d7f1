#include "vtkSpiralDriftAlgorithm.h"

#include "Host.h"

#include <vtkDataObject.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkSmartPointer.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <optional>

using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

const std::string AbortedText = "Aborted.";
const std::string UpstreamText = "A filter upstream failed.";

vtkInformation* AskingPort(vtkInformation* request, vtkInformationVector* outputs) {
  return outputs->GetInformationObject(std::max(0, request->Get(vtkExecutive::FROM_OUTPUT_PORT())));
}

void OfferTimes(const sd_offer& offer, vtkInformation* port) {
  port->Remove(Pipeline::TIME_STEPS());
  port->Remove(Pipeline::TIME_RANGE());
  if (offer.time_count == 0)
    return;
  const double range[2] = {offer.times[0], offer.times[offer.time_count - 1]};
  port->Set(Pipeline::TIME_STEPS(), offer.times, static_cast<int>(offer.time_count));
  port->Set(Pipeline::TIME_RANGE(), range, 2);
}

// The columns, rows and pages; zeros if it is no image.
std::array<int, 3> DimensionsOf(vtkInformation* port) {
  const int* extent = port->Get(Pipeline::WHOLE_EXTENT());
  if (!extent || !vtkImageData::SafeDownCast(vtkDataObject::GetData(port)))
    return {};
  return {extent[1] - extent[0] + 1, extent[3] - extent[2] + 1, extent[5] - extent[4] + 1};
}

} // namespace

vtkSpiralDriftAlgorithm::vtkSpiralDriftAlgorithm()
    : Given(std::make_unique<spiraldrift::Settings>()),
      Shown(std::make_unique<spiraldrift::Settings>()),
      Peers(std::make_unique<spiraldrift::Ranks>()) {}
vtkSpiralDriftAlgorithm::~vtkSpiralDriftAlgorithm() = default;

void vtkSpiralDriftAlgorithm::EndUpdateOfAllPorts() {
  if (--this->OpenUpdates == 0)
    this->StaysAborted = false;
}

void vtkSpiralDriftAlgorithm::SetAlgorithm(const char* name,
                                           const std::map<int, std::string>& arrays) {
  this->Arrays = arrays;
  this->Core = std::make_unique<spiraldrift::Host>(name);
  this->SetNumberOfInputPorts(this->Core->GetPorts().input_count);
  this->SetNumberOfOutputPorts(this->Core->GetPorts().output_count);
}

const sd_algorithm_summary& vtkSpiralDriftAlgorithm::Summarise() {
  static const sd_algorithm_summary none{};
  return this->Core->Get() ? *sd_algorithm_summarise(this->Core->Get()) : none;
}

int vtkSpiralDriftAlgorithm::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObjectTree");
  return 1;
}

int vtkSpiralDriftAlgorithm::FillOutputPortInformation(int port, vtkInformation* info) {
  // In the order of sd_data_kind.
  const char* const types[] = {"vtkDataObject", "vtkTable", "vtkStructuredGrid", "vtkPolyData",
                               "vtkUnstructuredGrid"};
  info->Set(vtkDataObject::DATA_TYPE_NAME(), types[this->Core->GetPorts().outputs[port]]);
  return 1;
}

int vtkSpiralDriftAlgorithm::RequestDataObject(vtkInformation* /*request*/,
                                               vtkInformationVector** inputs,
                                               vtkInformationVector* outputs) {
  const char* type = this->GetOutputPortInformation(0)->Get(vtkDataObject::DATA_TYPE_NAME());
  if (std::strcmp(type, "vtkDataObject") != 0)
    return 1;
  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  vtkDataObject* output = vtkDataObject::GetData(outputs);
  if (input && (!output || output->GetDataObjectType() != input->GetDataObjectType()))
    outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(),
                                          vtk::TakeSmartPointer(input->NewInstance()));
  return input != nullptr;
}

int vtkSpiralDriftAlgorithm::RequestInformation(vtkInformation* /*request*/,
                                                vtkInformationVector** inputs,
                                                vtkInformationVector* outputs) {
  // Without its port, ParaView does not convert a chosen cell array to the points. Version 6 would
  // do that in the very blocks of a composite input.
  vtkInformationVector* chosen = this->GetInformation()->Get(INPUT_ARRAYS_TO_PROCESS());
  for (int index = 0; chosen && index < chosen->GetNumberOfInformationObjects(); index++)
    chosen->GetInformationObject(index)->Remove(INPUT_PORT());

  spiraldrift::Ranks alone;
  spiraldrift::Task task(this, alone, [](const char* /*warning*/) {});
  const sd_ports& ports = this->Core->GetPorts();
  sd_offer offer{};
  std::array<int, 3> size{}; // of an output that is a grid
  try {
    if (ports.takes_images) {
      vtkInformation* input = inputs[0]->GetInformationObject(0);
      size = DimensionsOf(input);
      sd_algorithm_describe_images(this->Core->Require(task), size.data(),
                                   spiraldrift::TimesOf(input).size());
    }
    const spiraldrift::CoreSettings settings = this->ListGiven().ToCore();
    task.Check(
        sd_algorithm_inform(this->Core->Require(task), settings.get(), task.Report(), &offer));
  } catch (const spiraldrift::Aborted&) {
    this->Modified(); // so that the next update comes here again
  } catch (const std::exception&) {
    offer = {}; // the execution meets the same fault, and reports it
  }
  if (!ports.takes_images)
    size.fill(offer.grid_side);
  for (int port = 0; port < ports.output_count; port++) {
    vtkInformation* info = outputs->GetInformationObject(port);
    if (offer.has_own_times)
      OfferTimes(offer, info);
    if (ports.input_count == 0 && ports.is_collective)
      info->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
    if (ports.outputs[port] != SD_DATA_GRID)
      continue;
    const int extent[6] = {0, size[0] - 1, 0, size[1] - 1, 0, 0};
    info->Set(Pipeline::WHOLE_EXTENT(), extent, 6);
    if (!ports.is_collective)
      info->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  }
  return 1;
}

int vtkSpiralDriftAlgorithm::RequestUpdateExtent(vtkInformation* request,
                                                 vtkInformationVector** inputs,
                                                 vtkInformationVector* outputs) {
  // The edge of a part would be taken for a boundary, so together the ranks must have the whole.
  const int pieces = this->Core->GetPorts().takes_images
                         ? 1
                         : AskingPort(request, outputs)->Get(Pipeline::UPDATE_NUMBER_OF_PIECES());
  for (int port = 0; port < this->GetNumberOfInputPorts(); port++) {
    vtkInformation* info = inputs[port]->GetInformationObject(0);
    info->Set(Pipeline::UPDATE_PIECE_NUMBER(), spiraldrift::Ranks::RankFor(pieces));
    info->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), spiraldrift::Ranks::CountFor(pieces));
    if (info->Has(Pipeline::WHOLE_EXTENT()))
      info->Set(Pipeline::UPDATE_EXTENT(), info->Get(Pipeline::WHOLE_EXTENT()), 6);
    const std::vector<double> times = spiraldrift::TimesOf(info);
    const double asked = AskingPort(request, outputs)->Get(Pipeline::UPDATE_TIME_STEP());
    const double time = this->Core->Get() ? sd_algorithm_input_time(this->Core->Get(), times.size(),
                                                                    times.data(), asked)
                                          : NAN;
    if (std::isnan(time))
      continue;
    info->Set(Pipeline::UPDATE_TIME_STEP(), time);
    // The ports ask for different numbers, and each change would start the work again.
    info->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
  }
  return 1;
}

int vtkSpiralDriftAlgorithm::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                         vtkInformationVector* outputs) {
  std::set<std::string> warnings;
  const bool isCollective = this->Core->GetPorts().is_collective;
  const int pieces = AskingPort(request, outputs)->Get(Pipeline::UPDATE_NUMBER_OF_PIECES());
  // A process that is asked for pieces by itself gives everything as the first.
  if (isCollective && spiraldrift::Ranks::CountFor(pieces) == 1 &&
      AskingPort(request, outputs)->Get(Pipeline::UPDATE_PIECE_NUMBER()) > 0)
    return 1;
  spiraldrift::Ranks& ranks = *this->Peers;
  ranks.Begin(isCollective ? pieces : 1);
  const auto warn = [&](const char* message) {
    if (warnings.insert(message).second && ranks.IsRoot() && this->LastWarnings.count(message) == 0)
      vtkWarningMacro(<< message);
  };
  spiraldrift::Task task(this, ranks, warn);
  std::optional<std::string> failure;
  try {
    if (this->StaysAborted)
      throw spiraldrift::Aborted();
    // The other ports may still hold the times of earlier requests.
    this->Core->Execute(task, this->ListGiven(),
                        AskingPort(request, outputs)->Get(Pipeline::UPDATE_TIME_STEP()), inputs,
                        outputs);
    for (int port = 0; port < this->GetNumberOfOutputPorts() && !std::isnan(this->Summarise().time);
         port++)
      vtkDataObject::GetData(outputs, port)
          ->GetInformation()
          ->Set(vtkDataObject::DATA_TIME_STEP(), this->Summarise().time);
    for (const std::string& message : ranks.AllGather(warnings))
      warn(message.c_str());
  } catch (const spiraldrift::Aborted&) {
    failure = AbortedText;
  } catch (const spiraldrift::UpstreamFailure&) {
    failure = UpstreamText;
  } catch (const spiraldrift::PeerFailure&) {
    failure.reset();
  } catch (const spiraldrift::Failure& error) {
    failure = error.what();
  } catch (const std::bad_alloc&) {
    failure = "Out of memory. Use fewer points or free some memory.";
  }
  failure = ranks.Conclude(failure);
  if (failure == AbortedText) {
    // VTK would keep the request for ever. Withdrawn, it lets the next update go on.
    this->AbortExecute = 0;
    this->SetAbortOutput(true);
    this->StaysAborted = this->OpenUpdates > 0;
  }
  // The ranks may have stopped at different steps.
  if (failure && ranks.Count() > 1)
    sd_algorithm_forget(this->Core->Get());
  this->LastWarnings = warnings;
  for (int port = 0; failure && port < this->GetNumberOfOutputPorts(); port++)
    spiraldrift::MarkFailed(vtkDataObject::GetData(outputs, port), *failure);
  spiraldrift::WriteSuggestions(task.Suggestions(), vtkDataObject::GetData(outputs));
  if (failure && failure != AbortedText && failure != UpstreamText && ranks.IsRoot())
    vtkErrorMacro(<< *failure);
  // Returning 0 would have the executive log a second error that says nothing.
  return 1;
}
