#include "Cells.h"

#include "Input.h"

#include <vtkCellType.h>
#include <vtkDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkUnsignedCharArray.h>

#include <cstdint>

namespace spiraldrift {
namespace {

bool IsMarked(vtkUnsignedCharArray* ghosts, vtkIdType index, int mark) {
  return ghosts && index < ghosts->GetNumberOfValues() && (ghosts->GetValue(index) & mark);
}

using CutCells = Handle<sd_cut_cells, sd_cut_cells_destroy>;

CutCells Cut(Task& task, vtkDataSet* block, vtkIdType firstCell, bool& hasGhosts) {
  std::vector<unsigned char> types;
  std::vector<int64_t> offsets = {0}, corners;
  std::vector<int> numbers;
  vtkNew<vtkIdList> ids;
  vtkUnsignedCharArray* ghosts = block->GetCellGhostArray();
  for (vtkIdType index = 0; index < block->GetNumberOfCells(); index++) {
    const bool isGhost = IsMarked(ghosts, index, vtkDataSetAttributes::DUPLICATECELL);
    hasGhosts |= isGhost;
    if (isGhost || block->GetCellType(index) == VTK_EMPTY_CELL)
      continue;
    block->GetCellPoints(index, ids);
    types.push_back(static_cast<unsigned char>(block->GetCellType(index)));
    numbers.push_back(static_cast<int>(firstCell + index));
    corners.insert(corners.end(), ids->begin(), ids->end());
    offsets.push_back(static_cast<int64_t>(corners.size()));
  }
  const std::vector<double> points = ReadPoints(block);
  const sd_cells cells = {sizeof cells, points.size() / 3, types.size(),   points.data(),
                          types.data(), offsets.data(),    corners.data(), numbers.data()};
  return task.Create<CutCells>(sd_cells_cut, &cells);
}

void Append(const int* values, size_t count, vtkIdType shift, std::vector<int>& list) {
  for (size_t k = 0; k < count; k++)
    list.push_back(values[k] + static_cast<int>(shift));
}

} // namespace

Triangles Triangulate(Task& task, vtkDataObject* input) {
  Triangles result;
  vtkIdType firstPoint = 0, firstCell = 0;
  for (vtkDataSet* block : BlocksOf(input)) {
    const CutCells cut = Cut(task, block, firstCell, result.HasGhosts);
    Append(cut->corners, 3 * cut->triangle_count, firstPoint, result.Corners);
    Append(cut->owners, cut->triangle_count, 0, result.Cells);
    Append(cut->segment_ends, 2 * cut->segment_count, firstPoint, result.SegmentEnds);
    Append(cut->segment_owners, cut->segment_count, 0, result.SegmentCells);
    result.LeftOut += cut->vertex_count;
    firstPoint += block->GetNumberOfPoints();
    firstCell += block->GetNumberOfCells();
  }
  return result;
}

std::vector<unsigned char> FindBlanked(vtkDataObject* input) {
  std::vector<unsigned char> blanked;
  vtkNew<vtkIdList> ids;
  for (vtkDataSet* block : BlocksOf(input)) {
    vtkUnsignedCharArray* cellMarks = block->GetCellGhostArray();
    vtkUnsignedCharArray* pointMarks = block->GetPointGhostArray();
    for (vtkIdType index = 0, count = block->GetNumberOfCells(); index < count; index++) {
      blanked.push_back(IsMarked(cellMarks, index, vtkDataSetAttributes::HIDDENCELL));
      if (pointMarks)
        block->GetCellPoints(index, ids);
      for (vtkIdType k = 0; pointMarks && k < ids->GetNumberOfIds(); k++)
        blanked.back() |= IsMarked(pointMarks, ids->GetId(k), vtkDataSetAttributes::HIDDENPOINT);
    }
  }
  return blanked;
}

} // namespace spiraldrift
