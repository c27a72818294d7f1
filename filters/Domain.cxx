#include "Domain.h"

#include <vtkImageData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>

#include <algorithm>
#include <array>
#include <climits>
#include <numeric>

namespace spiraldrift {
namespace {

using Rectangle = Route::Rectangle;

const int* ExtentOf(vtkDataSet* block) {
  if (auto* curvilinear = vtkStructuredGrid::SafeDownCast(block))
    return curvilinear->GetExtent();
  if (auto* rectilinear = vtkRectilinearGrid::SafeDownCast(block))
    return rectilinear->GetExtent();
  auto* image = vtkImageData::SafeDownCast(block);
  return image ? image->GetExtent() : nullptr;
}

// The pieces of a grid on all ranks, in the indices of its two long axes.
struct Lattice {
  int Size[2];
  std::vector<Rectangle> Pieces;
};

Lattice SurveyGrid(Task& task, vtkDataObject* input) {
  std::vector<double> own = {INT_MAX, INT_MIN, INT_MAX, INT_MIN, INT_MAX, INT_MIN};
  for (vtkDataSet* block : BlocksOf(input)) {
    std::copy_n(ExtentOf(block), 6, own.begin());
    if ((own[1] - own[0] + 1) * (own[3] - own[2] + 1) * (own[5] - own[4] + 1) !=
        static_cast<double>(block->GetNumberOfPoints()))
      throw Failure("The grid holds " + std::to_string(block->GetNumberOfPoints()) +
                    " points, which does not match its dimensions. Correct them.");
  }
  const std::vector<double> all = task.Peers().Collect(own);
  Lattice lattice{{}, std::vector<Rectangle>(task.Peers().Count())};
  int longAxes = 0;
  int dimensions[3];
  for (size_t axis = 0; axis < 3; axis++) {
    double low = INT_MAX, high = INT_MIN;
    for (size_t k = 2 * axis; k < all.size(); k += 6) {
      low = std::min(low, all[k]);
      high = std::max(high, all[k + 1]);
    }
    dimensions[axis] = static_cast<int>(high - low + 1);
    if (high == low || longAxes++ >= 2)
      continue;
    for (size_t rank = 0; rank < lattice.Pieces.size(); rank++) {
      lattice.Pieces[rank].First[longAxes - 1] =
          static_cast<long long>(all[6 * rank + 2 * axis] - low);
      lattice.Pieces[rank].End[longAxes - 1] =
          static_cast<long long>(all[6 * rank + 2 * axis + 1] - low + 1);
    }
  }
  task.Check(sd_grid_find_sides(dimensions, task.Report(), lattice.Size));
  return lattice;
}

std::vector<Rectangle> CellsOf(std::vector<Rectangle> rectangles) {
  for (Rectangle& rectangle : rectangles)
    for (long long& end : rectangle.End)
      end--;
  return rectangles;
}

int CountWorkers(const Ranks& ranks, sd_placement placement) {
  return placement == SD_ON_EVERY ? ranks.Count() : 1;
}

// Every rank's items, one rank after another.
Route Gather(Ranks& ranks, sd_placement placement, size_t count) {
  std::vector<Rectangle> user;
  long long total = 0;
  for (const double size : ranks.Collect({static_cast<double>(count)})) {
    user.push_back({{total, 0}, {total + static_cast<long long>(size), 1}});
    total = user.back().End[0];
  }
  std::vector<Rectangle> core(ranks.Count());
  std::fill_n(core.begin(), CountWorkers(ranks, placement), Rectangle{{0, 0}, {total, 1}});
  return {ranks.Rank(), user, core};
}

// From numbers among this rank's `count` items to numbers among those of all ranks.
std::vector<int> Renumber(Ranks& ranks, size_t count, std::vector<int> numbers) {
  const std::vector<double> counts = ranks.Collect({static_cast<double>(count)});
  const double before = std::accumulate(counts.begin(), counts.begin() + ranks.Rank(), 0.0);
  for (int& number : numbers)
    number += static_cast<int>(before);
  return numbers;
}

} // namespace

Domain::Domain(Task& task, vtkDataObject* input, sd_placement placement) {
  Ranks& ranks = task.Peers();
  const std::vector<vtkDataSet*> blocks = BlocksOf(input);
  const bool isStructured = std::all_of(blocks.begin(), blocks.end(), ExtentOf);
  const bool isOne =
      ranks.Sum(input->IsA("vtkDataSet") ? 0 : static_cast<double>(blocks.size())) <= 1;
  const bool isGrid = ranks.Max(!isStructured) == 0 && isOne;
  double points = 0;
  for (vtkDataSet* block : blocks)
    points += static_cast<double>(block->GetNumberOfPoints());
  // The core checks too, but only once these copies have been made.
  task.Check(sd_dataset_require_room(points, ranks.Sum(points), isGrid, task.Report()));
  sd_dataset& description = this->Held->Description;
  description.size = sizeof description;
  description.precision = ranks.Max(PrecisionOf(input));
  if (isGrid)
    this->ReadGrid(task, input, placement);
  else
    this->ReadMesh(task, input, placement);
  this->Held->Blanked = this->Cells.ToCore(ranks, FindBlanked(input), 1);
  this->Held->Points = this->Points.ToCore(ranks, ReadPoints(input), 3);
  description.is_idle = !description.partners && ranks.Rank() >= CountWorkers(ranks, placement);
  description.point_count = this->Points.CoreCount();
  description.cell_count = this->Cells.CoreCount();
  description.points = this->Held->Points.data();
  description.blanked = this->Held->Blanked.data();
}

void Domain::ReadGrid(Task& task, vtkDataObject* input, sd_placement placement) {
  Ranks& ranks = task.Peers();
  const Lattice lattice = SurveyGrid(task, input);
  const int* size = lattice.Size;
  const bool isSplit = placement == SD_IN_SLABS && ranks.Count() > 1 &&
                       (size[1] - 1) / ranks.Count() >= SD_SLAB_HALO;
  std::vector<Rectangle> slabs(ranks.Count());
  for (int rank = 0; rank < (isSplit ? ranks.Count() : CountWorkers(ranks, placement)); rank++) {
    int rows[2];
    sd_slab_rows(size[1], isSplit ? rank : 0, isSplit ? ranks.Count() : 1, rows);
    slabs[rank] = {{0, rows[0]}, {size[0], rows[1] + 1}};
  }
  this->Points = Route(ranks.Rank(), lattice.Pieces, slabs);
  this->Cells = Route(ranks.Rank(), CellsOf(lattice.Pieces), CellsOf(slabs));
  std::copy_n(size, 2, this->Held->Description.grid_size);
  this->Held->Description.partners = isSplit ? ranks.ForCore() : nullptr;
}

void Domain::ReadMesh(Task& task, vtkDataObject* input, sd_placement placement) {
  Ranks& ranks = task.Peers();
  const std::vector<vtkDataSet*> blocks = BlocksOf(input);
  Triangles& mesh = this->Held->Mesh = Triangulate(task, input);
  std::vector<int>& blockOfPoint = this->Held->Blocks;
  size_t cellCount = 0;
  for (size_t k = 0; k < blocks.size(); k++) {
    blockOfPoint.insert(blockOfPoint.end(), blocks[k]->GetNumberOfPoints(), static_cast<int>(k));
    cellCount += blocks[k]->GetNumberOfCells();
  }
  this->Points = Gather(ranks, placement, blockOfPoint.size());
  this->Cells = Gather(ranks, placement, cellCount);
  const Route route = Gather(ranks, placement, mesh.Cells.size());
  mesh.Corners =
      route.ToCore(ranks, Renumber(ranks, blockOfPoint.size(), std::move(mesh.Corners)), 3);
  mesh.Cells = route.ToCore(ranks, Renumber(ranks, cellCount, std::move(mesh.Cells)), 1);
  const Route lines = Gather(ranks, placement, mesh.SegmentCells.size());
  mesh.SegmentEnds =
      lines.ToCore(ranks, Renumber(ranks, blockOfPoint.size(), std::move(mesh.SegmentEnds)), 2);
  mesh.SegmentCells =
      lines.ToCore(ranks, Renumber(ranks, cellCount, std::move(mesh.SegmentCells)), 1);
  blockOfPoint =
      this->Points.ToCore(ranks, Renumber(ranks, blocks.size(), std::move(blockOfPoint)), 1);
  sd_dataset& description = this->Held->Description;
  description.triangle_count = mesh.Cells.size();
  description.line_count = static_cast<size_t>(ranks.Sum(static_cast<double>(mesh.LeftOut)));
  description.corners = mesh.Corners.data();
  description.owners = mesh.Cells.data();
  description.segment_count = mesh.SegmentCells.size();
  description.segment_ends = mesh.SegmentEnds.data();
  description.segment_owners = mesh.SegmentCells.data();
  description.blocks = blockOfPoint.data();
  description.expects_gaps = ranks.Max(mesh.HasGhosts) > 0;
}

std::vector<double> Domain::Read(Task& task, vtkDataObject* input, const sd_array* array) const {
  const Route& route = array && array->on_cells ? this->Cells : this->Points;
  const int components = array ? array->components : 3;
  std::vector<double> values =
      array ? ReadField(input, {array->name, array->on_cells}, components) : ReadPoints(input);
  if (values.size() != route.UserCount() * components)
    throw Failure("The input's number of points or cells changes in time. Give the same surface in "
                  "every frame.");
  return route.ToCore(task.Peers(), std::move(values), components);
}

void Domain::Write(Task& task, sd_column column, vtkDataObject* output) const {
  const bool onCells = column.association == SD_ON_CELLS;
  const size_t tuple = column.type == SD_ABSENT ? 0 : column.components * SizeOf(column.type);
  const auto* bytes = static_cast<const char*>(column.values);
  std::vector<char> moved;
  if (task.Peers().Count() > 1 && tuple > 0) {
    moved.assign(bytes, bytes + column.count * tuple);
    moved = (onCells ? this->Cells : this->Points)
                .ToUser(task.Peers(), std::move(moved), static_cast<int>(tuple));
    bytes = moved.data();
  }
  for (vtkDataSet* block : BlocksOf(output)) {
    column.count = onCells ? block->GetNumberOfCells() : block->GetNumberOfPoints();
    column.values = bytes;
    WriteColumn(column, block);
    bytes += column.count * tuple;
  }
}

} // namespace spiraldrift
