#include "Output.h"

#include <vtkCellArray.h>
#include <vtkDataSetAttributes.h>
#include <vtkIdTypeArray.h>
#include <vtkNew.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>
#include <vtkStructuredGrid.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <cstring>

namespace spiraldrift {
namespace {

// In the order of sd_value_type.
const int DataTypes[] = {VTK_DOUBLE, VTK_FLOAT, VTK_UNSIGNED_CHAR, VTK_INT, VTK_STRING};

// The values may be left to be filled.
vtkSmartPointer<vtkAbstractArray> CreateArray(int type, int components, size_t count,
                                              const void* values) {
  auto array = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(type));
  array->SetNumberOfComponents(components);
  if (count > 0 && !array->Resize(static_cast<vtkIdType>(count)))
    throw std::bad_alloc();
  array->SetNumberOfTuples(static_cast<vtkIdType>(count));
  if (auto* texts = vtkStringArray::SafeDownCast(array))
    std::copy_n(static_cast<const char* const*>(values), count, texts->GetPointer(0));
  else if (count > 0 && values)
    std::memcpy(array->GetVoidPointer(0), values, count * components * array->GetDataTypeSize());
  return array;
}

vtkSmartPointer<vtkCellArray> CreateCells(const sd_shape& shape, size_t first, size_t count) {
  const int64_t* given = shape.offsets + first;
  const auto offsets = CreateArray(VTK_ID_TYPE, 1, count + 1, nullptr);
  const auto corners = CreateArray(VTK_ID_TYPE, 1, given[count] - given[0], nullptr);
  std::transform(given, given + count + 1, vtkIdTypeArray::SafeDownCast(offsets)->GetPointer(0),
                 [&](int64_t offset) { return offset - given[0]; });
  std::copy(shape.corners + given[0], shape.corners + given[count],
            vtkIdTypeArray::SafeDownCast(corners)->GetPointer(0));
  auto cells = vtkSmartPointer<vtkCellArray>::New();
  cells->SetData(vtkDataArray::SafeDownCast(offsets), vtkDataArray::SafeDownCast(corners));
  return cells;
}

} // namespace

size_t SizeOf(sd_value_type type) {
  return vtkAbstractArray::GetDataTypeSize(DataTypes[type]);
}

void WriteShape(const sd_shape& shape, vtkDataObject* output) {
  if (auto* pointSet = vtkPointSet::SafeDownCast(output)) {
    vtkNew<vtkPoints> points;
    points->SetData(
        vtkDataArray::SafeDownCast(CreateArray(VTK_DOUBLE, 3, shape.point_count, shape.points)));
    pointSet->SetPoints(points);
  }
  const size_t* counts = shape.cell_counts;
  if (auto* grid = vtkStructuredGrid::SafeDownCast(output))
    grid->SetExtent(shape.extent[0], shape.extent[1], shape.extent[2], shape.extent[3], 0, 0);
  if (auto* polygonal = vtkPolyData::SafeDownCast(output)) {
    polygonal->SetVerts(CreateCells(shape, 0, counts[0]));
    polygonal->SetLines(CreateCells(shape, counts[0], counts[1]));
    polygonal->SetPolys(CreateCells(shape, counts[0] + counts[1], counts[2]));
  }
  if (auto* unstructured = vtkUnstructuredGrid::SafeDownCast(output))
    unstructured->SetCells(vtkUnsignedCharArray::SafeDownCast(
                               CreateArray(VTK_UNSIGNED_CHAR, 1, counts[0], shape.types)),
                           CreateCells(shape, 0, counts[0]));
}

void WriteColumn(const sd_column& column, vtkDataObject* output) {
  const int places[] = {output->IsA("vtkTable") ? vtkDataObject::ROW : vtkDataObject::POINT,
                        vtkDataObject::CELL, vtkDataObject::FIELD};
  vtkFieldData* data = output->GetAttributesAsFieldData(places[column.association]);
  if (column.type == SD_ABSENT) {
    data->RemoveArray(column.name);
    return;
  }
  const auto array = CreateArray(DataTypes[column.type], column.components,
                                 column.twin ? 0 : column.count, column.values);
  if (column.twin)
    vtkDataArray::SafeDownCast(array)->ShallowCopy(data->GetArray(column.twin));
  array->SetName(column.name);
  for (int k = 0; column.component_names && k < column.components; k++)
    array->SetComponentName(k, column.component_names[k]);
  data->AddArray(array);
  if (auto* attributes = vtkDataSetAttributes::SafeDownCast(data); attributes && column.is_primary)
    attributes->SetActiveAttribute(column.name, column.components == 1
                                                    ? vtkDataSetAttributes::SCALARS
                                                    : vtkDataSetAttributes::VECTORS);
}

void WriteSuggestions(const std::map<std::string, double>& suggestions, vtkDataObject* output) {
  const std::string prefix = "Suggested";
  for (int k = 0; k < sd_setting_count(); k++)
    output->GetFieldData()->RemoveArray((prefix + sd_setting_name(k)).c_str());
  for (const auto& [name, value] : suggestions)
    WriteColumn(
        {(prefix + name).c_str(), SD_ON_WHOLE, SD_FLOAT64, 1, false, 1, &value, nullptr, nullptr},
        output);
}

} // namespace spiraldrift
