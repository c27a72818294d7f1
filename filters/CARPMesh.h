// From an openCARP mesh to VTK's.
#pragma once

#include "spiraldrift.h"

class vtkUnstructuredGrid;

namespace spiraldrift {

void WriteMesh(const sd_carp& mesh, vtkUnstructuredGrid* output);

} // namespace spiraldrift
