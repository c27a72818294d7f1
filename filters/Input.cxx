#include "Input.h"

#include <vtkAlgorithm.h>
#include <vtkCellArray.h>
#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataArray.h>
#include <vtkDataSetAttributes.h>
#include <vtkExecutive.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationExecutivePortKey.h>
#include <vtkInformationVector.h>
#include <vtkMatrix4x4.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStringArray.h>
#include <vtkStructuredGrid.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <cfloat>

namespace spiraldrift {
namespace {

const char* const FailureMark = "SpiralDriftError";

std::vector<vtkDataArray*> CoordinatesOf(vtkDataSet* block) {
  if (auto* pointSet = vtkPointSet::SafeDownCast(block))
    return {pointSet->GetPoints()->GetData()};
  auto* rectilinear = vtkRectilinearGrid::SafeDownCast(block);
  if (!rectilinear)
    return {};
  std::vector<vtkDataArray*> axes = {rectilinear->GetXCoordinates(), rectilinear->GetYCoordinates(),
                                     rectilinear->GetZCoordinates()};
  for (int axis = 0; axis < 3; axis++)
    if (!axes[axis] || axes[axis]->GetNumberOfTuples() < rectilinear->GetDimensions()[axis])
      throw Failure("The rectilinear grid has fewer coordinates than points. Correct the data.");
  return axes;
}

// A shallow copy may wrap the same connectivity in a new cell array.
void MarkCells(vtkCellArray* cells, std::vector<vtkObject*>& parts) {
  if (cells && cells->GetNumberOfCells() > 0)
    parts.insert(parts.end(), {cells->GetConnectivityArray(), cells->GetOffsetsArray()});
}

} // namespace

void MarkFailed(vtkDataObject* output, const std::string& message) {
  output->Initialize();
  // Without points of its own a point set goes on reporting its last bounds.
  if (auto* pointSet = vtkPointSet::SafeDownCast(output))
    pointSet->SetPoints(vtkNew<vtkPoints>());
  vtkNew<vtkStringArray> mark;
  mark->SetName(FailureMark);
  mark->InsertNextValue(message);
  output->GetFieldData()->AddArray(mark);
}

std::vector<vtkDataSet*> BlocksOf(vtkDataObject* data) {
  std::vector<vtkDataSet*> blocks = vtkCompositeDataSet::GetDataSets(data);
  const auto isEmpty = [](vtkDataSet* block) { return block->GetNumberOfPoints() == 0; };
  blocks.erase(std::remove_if(blocks.begin(), blocks.end(), isEmpty), blocks.end());
  return blocks;
}

vtkDataObject* ReceiveInput(Task& task, vtkInformationVector* port) {
  // VTK wipes the output of a filter that was aborted, and the mark with it.
  if (task.Peers().Max(port->GetInformationObject(0)->Get(vtkAlgorithm::ABORTED())) > 0)
    throw Aborted();
  vtkDataObject* input = vtkDataObject::GetData(port);
  // For another filter on the same input, ParaView may make a point array of a cell array on the
  // way here. For fibres it would average vectors of either sign.
  vtkExecutive* producer = vtkExecutive::PRODUCER()->GetExecutive(port->GetInformationObject(0));
  if (producer && producer->GetAlgorithm()->IsA("vtkPVPostFilter")) {
    vtkDataObject* original = producer->GetAlgorithm()->GetInputDataObject(0, 0);
    if (original && BlocksOf(original).size() == BlocksOf(input).size())
      input = original;
  }
  const bool isEmpty = BlocksOf(input).empty();
  if (task.Peers().Max(isEmpty && input && input->GetFieldData()->HasArray(FailureMark)) > 0)
    throw UpstreamFailure();
  return input;
}

void CopyInput(vtkDataObject* input, vtkDataObject* output) {
  auto* composite = vtkCompositeDataSet::SafeDownCast(output);
  if (!composite) {
    output->ShallowCopy(input);
    return;
  }
  // ShallowCopy would share the blocks themselves in some versions of VTK.
  auto* source = vtkCompositeDataSet::SafeDownCast(input);
  composite->CopyStructure(source);
  composite->GetFieldData()->ShallowCopy(source->GetFieldData());
  const auto iterator = vtk::TakeSmartPointer(source->NewIterator());
  for (iterator->InitTraversal(); !iterator->IsDoneWithTraversal(); iterator->GoToNextItem()) {
    const auto copy = vtk::TakeSmartPointer(iterator->GetCurrentDataObject()->NewInstance());
    copy->ShallowCopy(iterator->GetCurrentDataObject());
    composite->SetDataSet(iterator, copy);
  }
}

std::vector<double> Fingerprint(vtkDataObject* input) {
  std::vector<double> marks;
  for (vtkDataSet* block : BlocksOf(input)) {
    const std::vector<vtkDataArray*> coordinates = CoordinatesOf(block);
    std::vector<vtkObject*> parts(coordinates.begin(), coordinates.end());
    marks.push_back(static_cast<double>(block->GetNumberOfCells()));
    if (auto* pointSet = vtkPointSet::SafeDownCast(block))
      parts.push_back(pointSet->GetPoints());
    if (auto* grid = vtkStructuredGrid::SafeDownCast(block))
      marks.insert(marks.end(), grid->GetExtent(), grid->GetExtent() + 6);
    if (auto* image = vtkImageData::SafeDownCast(block)) {
      const double* matrix = image->GetIndexToPhysicalMatrix()->GetData();
      marks.insert(marks.end(), matrix, matrix + 16);
      marks.insert(marks.end(), image->GetExtent(), image->GetExtent() + 6);
    }
    if (auto* unstructured = vtkUnstructuredGrid::SafeDownCast(block))
      MarkCells(unstructured->GetCells(), parts);
    if (auto* polygonal = vtkPolyData::SafeDownCast(block)) {
      MarkCells(polygonal->GetPolys(), parts);
      MarkCells(polygonal->GetStrips(), parts);
    }
    for (const int kind : {vtkDataObject::POINT, vtkDataObject::CELL})
      for (int k = 0; k < block->GetAttributes(kind)->GetNumberOfArrays(); k++)
        parts.push_back(block->GetAttributes(kind)->GetAbstractArray(k));
    for (vtkObject* part : parts)
      marks.push_back(static_cast<double>(part->GetMTime()));
  }
  return marks;
}

double PrecisionOf(vtkDataObject* input) {
  for (vtkDataSet* block : BlocksOf(input))
    for (vtkDataArray* array : CoordinatesOf(block))
      if (array->GetDataType() == VTK_FLOAT)
        return FLT_EPSILON;
  return DBL_EPSILON;
}

std::vector<std::string> ReadRecord(vtkDataObject* input) {
  vtkAbstractArray* array =
      input ? input->GetFieldData()->GetAbstractArray(SD_TISSUE_RECORD) : nullptr;
  std::vector<std::string> entries(1);
  for (vtkIdType k = 0; array && k < array->GetNumberOfValues(); k++) {
    const vtkVariant value = array->GetVariantValue(k);
    if (value.IsString() || value.ToInt() != 0)
      entries.back() += value.IsString() ? value.ToString() : std::string(1, value.ToChar());
    if (value.IsString() || value.ToInt() == 0)
      entries.emplace_back();
  }
  entries.pop_back();
  return entries;
}

vtkDataSetAttributes* AttributesOf(vtkDataSet* block, const Field& field) {
  return block->GetAttributes(field.OnCells ? vtkDataObject::CELL : vtkDataObject::POINT);
}

std::vector<ShapedField> ListFields(Task& task, vtkDataObject* input) {
  // As text, to be gathered, which sorts by place and then by position.
  std::set<std::string> entries;
  for (vtkDataSet* block : BlocksOf(input)) {
    for (const bool onCells : {false, true}) {
      vtkFieldData* data = AttributesOf(block, {"", onCells});
      for (int k = 0; k < data->GetNumberOfArrays(); k++)
        if (vtkDataArray* array = data->GetArray(k); array && array->GetName())
          entries.insert(std::to_string(onCells) + " " + std::to_string(1000000 + k) + " " +
                         std::to_string(array->GetNumberOfComponents()) + " " + array->GetName());
    }
  }
  std::vector<ShapedField> fields;
  std::set<std::pair<bool, std::string>> seen;
  for (const std::string& entry : task.Peers().AllGather(entries)) {
    const size_t shape = entry.find(' ', 2) + 1;
    const Field field = {entry.substr(entry.find(' ', shape) + 1), entry[0] == '1'};
    if (seen.emplace(field.OnCells, field.Name).second)
      fields.push_back({field, std::stoi(entry.substr(shape))});
  }
  return fields;
}

std::vector<double> ReadField(vtkDataObject* input, const Field& field, int components) {
  const std::string name = "The array \"" + field.Name + "\"";
  std::vector<double> values;
  for (vtkDataSet* block : BlocksOf(input)) {
    const vtkIdType count = field.OnCells ? block->GetNumberOfCells() : block->GetNumberOfPoints();
    const size_t first = values.size();
    values.resize(first + components * count);
    vtkDataArray* array = AttributesOf(block, field)->GetArray(field.Name.c_str());
    if (!array)
      continue;
    if (array->GetNumberOfComponents() != components)
      throw Failure(name + " has " + std::to_string(array->GetNumberOfComponents()) +
                    " component(s), but needs " + std::to_string(components) +
                    ". Choose another array, or build one with the Calculator.");
    if (array->GetNumberOfTuples() != count)
      throw Failure(name + " has " + std::to_string(array->GetNumberOfTuples()) +
                    " entries where " + std::to_string(count) + " are needed. Correct the data.");
    for (vtkIdType k = 0; k < count; k++)
      array->GetTuple(k, &values[first + components * k]);
  }
  return values;
}

std::vector<double> ReadPoints(vtkDataObject* input) {
  std::vector<double> points;
  for (vtkDataSet* block : BlocksOf(input)) {
    CoordinatesOf(block); // for its check
    const size_t first = points.size();
    points.resize(first + 3 * block->GetNumberOfPoints());
    for (vtkIdType k = 0; k < block->GetNumberOfPoints(); k++)
      block->GetPoint(k, &points[first + 3 * k]);
  }
  return points;
}

} // namespace spiraldrift
