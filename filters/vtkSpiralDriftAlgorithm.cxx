#include "vtkSpiralDriftAlgorithm.h"

#include "Input.h"
#include "Output.h"

#include <vtkDataObject.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkSmartPointer.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <cstring>
#include <optional>

using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

const std::string AbortedText = "Aborted.";
const std::string UpstreamText = "A filter upstream failed.";

vtkInformation* AskingPort(vtkInformation* request, vtkInformationVector* outputs) {
  return outputs->GetInformationObject(std::max(0, request->Get(vtkExecutive::FROM_OUTPUT_PORT())));
}

} // namespace

vtkSpiralDriftAlgorithm::vtkSpiralDriftAlgorithm()
    : Peers(std::make_unique<spiraldrift::Ranks>()) {}
vtkSpiralDriftAlgorithm::~vtkSpiralDriftAlgorithm() = default;

void vtkSpiralDriftAlgorithm::EndUpdateOfAllPorts() {
  if (--this->OpenUpdates == 0)
    this->StaysAborted = false;
}

double vtkSpiralDriftAlgorithm::FindRequestedTime(vtkInformation* request,
                                                  vtkInformationVector* outputs) {
  return AskingPort(request, outputs)->Get(Pipeline::UPDATE_TIME_STEP());
}

int vtkSpiralDriftAlgorithm::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObjectTree");
  return 1;
}

int vtkSpiralDriftAlgorithm::FillOutputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkDataObject");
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

int vtkSpiralDriftAlgorithm::RequestUpdateExtent(vtkInformation* request,
                                                 vtkInformationVector** inputs,
                                                 vtkInformationVector* outputs) {
  // The edge of a part would be taken for a boundary, so together the ranks must have the whole.
  const int pieces = AskingPort(request, outputs)->Get(Pipeline::UPDATE_NUMBER_OF_PIECES());
  for (int port = 0; port < this->GetNumberOfInputPorts(); port++) {
    vtkInformation* info = inputs[port]->GetInformationObject(0);
    info->Set(Pipeline::UPDATE_PIECE_NUMBER(), spiraldrift::Ranks::RankFor(pieces));
    info->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), spiraldrift::Ranks::CountFor(pieces));
    if (info->Has(Pipeline::WHOLE_EXTENT()))
      info->Set(Pipeline::UPDATE_EXTENT(), info->Get(Pipeline::WHOLE_EXTENT()), 6);
  }
  return 1;
}

int vtkSpiralDriftAlgorithm::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                         vtkInformationVector* outputs) {
  std::set<std::string> warnings;
  this->RequestedTime = FindRequestedTime(request, outputs);
  const int pieces = AskingPort(request, outputs)->Get(Pipeline::UPDATE_NUMBER_OF_PIECES());
  // A process that is asked for pieces by itself gives everything as the first.
  if (this->IsCollective() && spiraldrift::Ranks::CountFor(pieces) == 1 &&
      AskingPort(request, outputs)->Get(Pipeline::UPDATE_PIECE_NUMBER()) > 0)
    return 1;
  spiraldrift::Ranks& ranks = *this->Peers;
  ranks.Begin(this->IsCollective() ? pieces : 1);
  const auto warn = [&](const char* message) {
    if (warnings.insert(message).second && ranks.IsRoot() && this->LastWarnings.count(message) == 0)
      vtkWarningMacro(<< message);
  };
  spiraldrift::Task task(this, ranks, warn);
  std::optional<std::string> failure;
  try {
    if (this->StaysAborted)
      throw spiraldrift::Aborted();
    this->Execute(task, inputs, outputs);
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
  if (failure)
    this->Recover(ranks.Count() > 1);
  this->LastWarnings = warnings;
  for (int port = 0; failure && port < this->GetNumberOfOutputPorts(); port++)
    spiraldrift::MarkFailed(vtkDataObject::GetData(outputs, port), *failure);
  spiraldrift::WriteSuggestions(task.Suggestions(), vtkDataObject::GetData(outputs));
  if (failure && failure != AbortedText && failure != UpstreamText && ranks.IsRoot())
    vtkErrorMacro(<< *failure);
  // Returning 0 would have the executive log a second error that says nothing.
  return 1;
}
