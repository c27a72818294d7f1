// The tissue's settings on their way downstream, as the field array "SpiralDriftTissue": names and
// values in turn.
#pragma once

#include "Settings.h"

class vtkDataObject;

namespace spiraldrift {

bool HasTissue(vtkDataObject* data);
void HandOver(const Settings& settings, vtkDataObject* output);

// With IfDetailed, only a tissue that release 0.1 could not describe is taken over: its scripts and
// states run with the simulation's own settings. ToCheck takes the chirality too, and
// Whole every setting of the drift field.
enum class Handover { IfDetailed, Always, ToCheck, Whole };

// Gives each setting of the tissue that has its default the value from upstream, if there is one.
void TakeOver(Task& task, vtkDataObject* input, Handover handover, Settings& settings);

} // namespace spiraldrift
