// From what the core writes to VTK data.
#pragma once

#include "Task.h"

class vtkDataObject;

namespace spiraldrift {

// Of one value in a column of numbers.
size_t SizeOf(sd_value_type type);

void WriteShape(const sd_shape& shape, vtkDataObject* output);
// In place of any array of that name.
void WriteColumn(const sd_column& column, vtkDataObject* output);

// As field arrays, such as SuggestedLengthUnit, in place of any from upstream.
void WriteSuggestions(const std::map<std::string, double>& suggestions, vtkDataObject* output);

} // namespace spiraldrift
