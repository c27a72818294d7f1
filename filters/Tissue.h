// A surface with its metric.
#pragma once

#include "Domain.h"

namespace spiraldrift {

// Members are destroyed last to first, each before what it borrows.
struct Tissue {
  Domain Shape;
  Metric Medium; // null where the surface is
};

} // namespace spiraldrift
