// From what the core writes to VTK data.
#pragma once

#include "Task.h"

#include <vtkDataSetAttributes.h>
#include <vtkDoubleArray.h>
#include <vtkNew.h>

#include <vector>

class vtkDataObject;
class vtkInformationVector;
class vtkPointSet;
class vtkPolyData;
class vtkTable;

namespace spiraldrift {

// Adds an array, in place of any of that name, and returns its values to be filled.
template <typename Array = vtkDoubleArray>
typename Array::ValueType* AddArray(vtkFieldData* data, const std::string& name, vtkIdType count,
                                    int components = 1) {
  vtkNew<Array> array;
  array->SetName(name.c_str());
  array->SetNumberOfComponents(components);
  if (count > 0 && !array->Resize(count))
    throw std::bad_alloc();
  array->SetNumberOfTuples(count);
  data->AddArray(array);
  return array->GetPointer(0);
}

double* AddPoints(vtkPointSet* output, vtkIdType count);

enum class PathKind { Trajectories, Tips, Centres, Orbits };

void WritePaths(const sd_paths* paths, PathKind kind, vtkPolyData* output);

// The tips and the centres that `trace` gives, on ports 1 and 2. Every rank of a split grid takes
// part and gets the whole paths; the first gives them out.
void WriteTracks(Task& task, vtkInformationVector* outputs,
                 const std::function<sd_status(sd_paths**, sd_paths**)>& trace);

// As field arrays, such as SuggestedLengthUnit, in place of any from upstream.
void WriteSuggestions(const std::map<std::string, double>& suggestions, vtkDataObject* output);

void WriteFixedPoints(const sd_basins* basins, bool hasConfidence, vtkPolyData* output);

// Appends the columns of the coefficient table.
void WriteCoefficients(const std::vector<sd_response_summary>& rows, vtkTable* output);

} // namespace spiraldrift
