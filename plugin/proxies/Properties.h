// A proxy's properties as the core's settings. Each has a value that was applied, and one that the
// panel displays, which ParaView calls unchecked.
#pragma once

#include "Settings.h"

class vtkSMProperty;
class vtkSMProxy;

namespace spiraldrift {

// Of a filter, or of its kinetics. Lists of points are left out, for nothing fills them in.
std::vector<vtkSMProperty*> ListSettings(vtkSMProxy* owner);
// Its name in the core.
std::string SettingOf(vtkSMProperty* property);
// Null if it has none.
vtkSMProxy* KineticsOf(vtkSMProxy* filter, bool displayed);

Settings ReadProperties(vtkSMProxy* filter, bool displayed);
// Sets only those that differ.
void WriteProperties(const sd_settings* settings, bool displayed, vtkSMProxy* filter);

} // namespace spiraldrift
