#include "Assignments.h"

#include "proxies/AssignmentsScript.h"

#include <dlfcn.h>

namespace spiraldrift {
namespace {

// By name, so that the plugin is tied to no one library of Python, and does not start it.
template <typename Function> Function* FindInPython(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));
}

} // namespace

void ReportAssignments() {
  auto* isRunning = FindInPython<int()>("Py_IsInitialized");
  if (!isRunning || !isRunning())
    return;
  const int state = FindInPython<int()>("PyGILState_Ensure")();
  FindInPython<int(const char*, void*)>("PyRun_SimpleStringFlags")(AssignmentsScript, nullptr);
  FindInPython<void(int)>("PyGILState_Release")(state);
}

} // namespace spiraldrift
