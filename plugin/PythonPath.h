// Lets ParaView's Python import the package that lies beside the plugin.
#pragma once

namespace spiraldrift {

void ExtendPythonPath();

} // namespace spiraldrift
