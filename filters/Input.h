// A data set, or the blocks of a composite one, as one list of points and one of cells.
#pragma once

#include "Task.h"

#include <vector>

class vtkDataObject;
class vtkDataSet;
class vtkDataSetAttributes;
class vtkInformationVector;

namespace spiraldrift {

// Empties the output of a filter that failed, and marks it so that those downstream add no second
// error.
void MarkFailed(vtkDataObject* output, const std::string& message);

// The data on an input port, which may be empty. Throws if a filter upstream failed.
vtkDataObject* ReceiveInput(Task& task, vtkInformationVector* port);

// Those that have points.
std::vector<vtkDataSet*> BlocksOf(vtkDataObject* data);

// Makes the output a copy of the input to which arrays can be added.
void CopyInput(vtkDataObject* input, vtkDataObject* output);

// Equal for data and their shallow copies, until either changes. ParaView hands a filter a new copy
// at every time step, so the data's own time stamp will not do.
std::vector<double> Fingerprint(vtkDataObject* input);

// The relative rounding error of the least exact coordinates.
double PrecisionOf(vtkDataObject* input);

// The field array SD_TISSUE_RECORD, which may also be bytes with a null after each entry.
std::vector<std::string> ReadRecord(vtkDataObject* input);

struct Field {
  std::string Name;
  bool OnCells = false;
};

vtkDataSetAttributes* AttributesOf(vtkDataSet* block, const Field& field);

struct ShapedField : Field {
  int Components;
};

// The numeric arrays of all blocks, each once and the points' first; the same on every rank.
std::vector<ShapedField> ListFields(Task& task, vtkDataObject* input);

// Tuples for this rank's blocks in turn; zeros for a block without the array.
std::vector<double> ReadField(vtkDataObject* input, const Field& field, int components);
std::vector<double> ReadPoints(vtkDataObject* input);

} // namespace spiraldrift
