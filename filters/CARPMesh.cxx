#include "CARPMesh.h"

#include "Output.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkIdTypeArray.h>
#include <vtkIntArray.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>

namespace spiraldrift {
namespace {

// Where openCARP has the corner that VTK gives this number.
size_t PositionInFile(sd_element kind, size_t corner) {
  const size_t hexahedron[] = {5, 6, 7, 4, 3, 2, 1, 0}, prism[] = {0, 1, 2, 3, 5, 4};
  if (kind == SD_ELEMENT_HEXAHEDRON)
    return hexahedron[corner];
  return kind == SD_ELEMENT_PRISM ? prism[corner] : corner;
}

void WriteCells(const sd_carp& mesh, vtkUnstructuredGrid* output) {
  // In the order of sd_element.
  const unsigned char types[] = {VTK_LINE,    VTK_TRIANGLE, VTK_QUAD,      VTK_TETRA,
                                 VTK_PYRAMID, VTK_WEDGE,    VTK_HEXAHEDRON};
  const auto count = static_cast<vtkIdType>(mesh.element_count);
  const auto corners = static_cast<vtkIdType>(mesh.offsets[count]);
  vtkNew<vtkFieldData> parts;
  std::copy_n(mesh.offsets, count + 1, AddArray<vtkIdTypeArray>(parts, "Offsets", count + 1));
  vtkIdType* next = AddArray<vtkIdTypeArray>(parts, "Corners", corners);
  for (vtkIdType cell = 0; cell < count; cell++)
    for (size_t k = 0; k < mesh.offsets[cell + 1] - mesh.offsets[cell]; k++)
      *next++ = mesh.corners[mesh.offsets[cell] + PositionInFile(mesh.kinds[cell], k)];
  std::transform(mesh.kinds, mesh.kinds + count,
                 AddArray<vtkUnsignedCharArray>(parts, "Types", count),
                 [&](sd_element kind) { return types[kind]; });
  vtkNew<vtkCellArray> cells;
  cells->SetData(parts->GetArray(0), parts->GetArray(1));
  output->SetCells(vtkUnsignedCharArray::SafeDownCast(parts->GetArray(2)), cells);
}

} // namespace

void WriteMesh(const sd_carp& mesh, vtkUnstructuredGrid* output) {
  const auto points = static_cast<vtkIdType>(mesh.point_count);
  const auto cells = static_cast<vtkIdType>(mesh.element_count);
  std::copy_n(mesh.points, 3 * points, AddPoints(output, points));
  WriteCells(mesh, output);
  vtkCellData* data = output->GetCellData();
  std::copy_n(mesh.regions, cells, AddArray<vtkIntArray>(data, "Region", cells));
  if (mesh.blocks)
    std::copy_n(mesh.blocks, cells, AddArray<vtkIntArray>(data, "Surface", cells));
  if (mesh.fibers) {
    std::copy_n(mesh.fibers, 3 * cells, AddArray(data, "Fibers", cells, 3));
    data->SetActiveVectors("Fibers");
  }
  if (mesh.sheets)
    std::copy_n(mesh.sheets, 3 * cells, AddArray(data, "Sheets", cells, 3));
}

} // namespace spiraldrift
