#include "PythonPath.h"

#include <vtkPythonInterpreter.h>
#include <vtksys/SystemTools.hxx>

#include <dlfcn.h>

namespace spiraldrift {

void ExtendPythonPath() {
  static const char ownSymbol = 0;
  Dl_info plugin;
  if (dladdr(&ownSymbol, &plugin) == 0)
    return;
  using Tools = vtksys::SystemTools;
  const std::string folder = Tools::GetFilenamePath(Tools::CollapseFullPath(plugin.dli_fname));
  vtkPythonInterpreter::PrependPythonPath((folder + "/python").c_str());
}

} // namespace spiraldrift
