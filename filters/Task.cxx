#include "Task.h"

#include <vtkAlgorithm.h>

#include <utility>

namespace spiraldrift {

Task::Task(vtkAlgorithm* algorithm, Ranks& ranks, std::function<void(const char*)> warn)
    : Algorithm(algorithm), Others(ranks), Log(std::move(warn)) {
  this->CoreReport.user = this;
  this->CoreReport.warn = [](void* user, const char* message) {
    static_cast<Task*>(user)->Warn(message);
  };
  this->CoreReport.suggest = [](void* user, const char* setting, double value) {
    static_cast<Task*>(user)->Suggested[setting] = value;
  };
  this->CoreReport.progress = [](void* user, double fraction) {
    return static_cast<Task*>(user)->ShowProgress(fraction);
  };
}

void Task::Warn(const std::string& message) {
  if (!this->Others.PeerHasFailed())
    this->Log(message.c_str());
}

void Task::Check(sd_status status) const {
  if (this->Others.PeerHasFailed())
    throw PeerFailure();
  if (status == SD_ABORTED)
    throw Aborted();
  if (status != SD_OK)
    throw Failure(this->CoreReport.error);
}

bool Task::ShowProgress(double fraction) {
  // Each report costs ParaView a little, but only during one can it see its abort button pressed.
  constexpr double leastStep = 0.002;
  constexpr std::chrono::milliseconds longestPause(250);
  const auto now = std::chrono::steady_clock::now();
  if (fraction >= this->Shown + leastStep || now > this->ShownAt + longestPause) {
    this->Shown = fraction;
    this->ShownAt = now;
    this->Algorithm->UpdateProgress(fraction);
  }
  return !this->Algorithm->GetAbortExecute() && !this->Others.PeerHasFailed();
}

} // namespace spiraldrift
