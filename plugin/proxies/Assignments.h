#pragma once

namespace spiraldrift {

// Runs plugin/spiraldrift/_assignments.py, if Python is running.
void ReportAssignments();

} // namespace spiraldrift
