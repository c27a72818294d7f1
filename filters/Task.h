// One execution of a filter: calls into the core, and what comes back from them.
#pragma once

#include "Ranks.h"
#include "spiraldrift_algorithms.h"

#include <chrono>
#include <functional>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>

class vtkAlgorithm;

namespace spiraldrift {

// Ends the execution with one error. Never leaves RequestData.
class Failure : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

// End it without one: on request, or because a filter upstream has already given it.
struct Aborted {};
struct UpstreamFailure {};

template <typename Object, void (*Destroy)(Object*)> struct Deleter {
  void operator()(Object* object) const { Destroy(object); }
};
template <typename Object, void (*Destroy)(Object*)>
using Handle = std::unique_ptr<Object, Deleter<Object, Destroy>>;

class Task {
public:
  Task(vtkAlgorithm* algorithm, Ranks& ranks, std::function<void(const char*)> warn);
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;

  sd_report* Report() { return &this->CoreReport; }
  Ranks& Peers() { return this->Others; }

  void Warn(const std::string& message);
  // Values that the messages suggest, by the name of the property.
  std::map<std::string, double>& Suggestions() { return this->Suggested; }

  // Throws unless the status is SD_OK.
  void Check(sd_status status) const;

  // Calls a constructor of the core, whose last two arguments are the report and the new object.
  template <typename Owner, typename Function, typename... Arguments>
  Owner Create(Function create, Arguments... arguments) {
    typename Owner::pointer object = nullptr;
    this->Check(create(arguments..., this->Report(), &object));
    return Owner(object);
  }

private:
  bool ShowProgress(double fraction);

  vtkAlgorithm* Algorithm;
  Ranks& Others;
  std::function<void(const char*)> Log;
  std::map<std::string, double> Suggested;
  sd_report CoreReport{};
  double Shown = 0;
  std::chrono::steady_clock::time_point ShownAt = std::chrono::steady_clock::now();
};

} // namespace spiraldrift
