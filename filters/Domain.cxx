#include "Domain.h"

#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>
#include <vtkUnsignedCharArray.h>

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
  std::string shape;
  for (size_t axis = 0; axis < 3; axis++) {
    double low = INT_MAX, high = INT_MIN;
    for (size_t k = 2 * axis; k < all.size(); k += 6) {
      low = std::min(low, all[k]);
      high = std::max(high, all[k + 1]);
    }
    shape += (axis ? " x " : "") + std::to_string(static_cast<long long>(high - low + 1));
    if (high == low || longAxes++ >= 2)
      continue;
    lattice.Size[longAxes - 1] = static_cast<int>(high - low + 1);
    for (size_t rank = 0; rank < lattice.Pieces.size(); rank++) {
      lattice.Pieces[rank].First[longAxes - 1] =
          static_cast<long long>(all[6 * rank + 2 * axis] - low);
      lattice.Pieces[rank].End[longAxes - 1] =
          static_cast<long long>(all[6 * rank + 2 * axis + 1] - low + 1);
    }
  }
  if (longAxes == 3)
    throw Failure(
        "The input is a volume of " + shape +
        " points, not a surface. Pick one layer with Extract Subset. Extract Surface would give "
        "both faces of a wall, joined at the rim.");
  if (longAxes < 2)
    throw Failure("The input is a line of " + shape +
                  " points, not a surface. Use a grid that extends in two directions.");
  return lattice;
}

std::vector<Rectangle> CellsOf(std::vector<Rectangle> rectangles) {
  for (Rectangle& rectangle : rectangles)
    for (long long& end : rectangle.End)
      end--;
  return rectangles;
}

int CountWorkers(const Ranks& ranks, Placement placement) {
  return placement == Placement::OnEvery ? ranks.Count() : 1;
}

// Every rank's items, one rank after another.
Route Gather(Ranks& ranks, Placement placement, size_t count) {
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

const char* const ScarName = "Nonconducting";

template <typename Array>
void WriteResult(Task& task, const Domain& domain, const sd_result& result, vtkDataObject* output) {
  domain.Write<Array>(task, output, {result.name, result.on_cells},
                      static_cast<const typename Array::ValueType*>(result.values),
                      result.components, result.is_primary);
}

// The name of an earlier result with the same values, or null.
const char* FindTwin(const sd_results* results, int index) {
  for (int k = 0; k < index; k++)
    if (sd_results_get(results, k)->values == sd_results_get(results, index)->values)
      return sd_results_get(results, k)->name;
  return nullptr;
}

void ShareArray(const char* twin, const char* name, vtkDataObject* output) {
  for (vtkDataSet* block : BlocksOf(output)) {
    vtkDataArray* original = block->GetPointData()->GetArray(twin);
    const auto copy = vtk::TakeSmartPointer(original->NewInstance());
    copy->ShallowCopy(original);
    copy->SetName(name);
    block->GetPointData()->AddArray(copy);
  }
}

} // namespace

Domain::Domain(Task& task, vtkDataObject* input, Placement placement) {
  Ranks& ranks = task.Peers();
  const std::vector<vtkDataSet*> blocks = BlocksOf(input);
  const bool isStructured = std::all_of(blocks.begin(), blocks.end(), ExtentOf);
  const bool isOne =
      ranks.Sum(input->IsA("vtkDataSet") ? 0 : static_cast<double>(blocks.size())) <= 1;
  const bool isGrid = ranks.Max(!isStructured) == 0 && isOne;
  double points = 0;
  for (vtkDataSet* block : blocks)
    points += static_cast<double>(block->GetNumberOfPoints());
  // Pieces overlap a little, so the core has the last word.
  const int limit = isGrid ? SD_MAX_POINTS : SD_MAX_MESH_POINTS;
  if (ranks.Sum(points) > (ranks.Count() > 1 ? 1.5 : 1) * limit)
    throw Failure("The input has more than the limit of " + std::to_string(limit) +
                  " points. Use a coarser surface.");
  // The core checks too, but only once these copies have been made.
  task.Check(sd_memory_require(
      points * (isGrid ? SD_BYTES_PER_GRID_POINT : SD_BYTES_PER_MESH_POINT), task.Report()));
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

void Domain::ReadGrid(Task& task, vtkDataObject* input, Placement placement) {
  Ranks& ranks = task.Peers();
  const Lattice lattice = SurveyGrid(task, input);
  const int* size = lattice.Size;
  const bool isSplit = placement == Placement::InSlabs && ranks.Count() > 1 &&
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

void Domain::ReadMesh(Task& task, vtkDataObject* input, Placement placement) {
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

bool Domain::Matches(vtkDataObject* input) const {
  size_t points = 0, cells = 0;
  for (vtkDataSet* block : BlocksOf(input)) {
    points += block->GetNumberOfPoints();
    cells += block->GetNumberOfCells();
  }
  return points == this->Points.UserCount() && cells == this->Cells.UserCount();
}

void Domain::ListArrays(Task& task, vtkDataObject* input) {
  Dataset& held = *this->Held;
  held.Fields = ListFields(task, input);
  for (const ShapedField& field : held.Fields)
    held.Arrays.push_back({field.Name.c_str(), field.Components, field.OnCells});
  held.Description.array_count = static_cast<int>(held.Arrays.size());
  held.Description.arrays = held.Arrays.data();
}

void Domain::ReadArrays(Task& task, vtkDataObject* input, const sd_settings* settings) {
  this->ListArrays(task, input);
  Dataset& held = *this->Held;
  const size_t count = held.Fields.size();
  const auto wanted = std::make_unique<bool[]>(count);
  task.Check(sd_dataset_select(&held.Description, settings, task.Report(), wanted.get()));
  held.Values.resize(count);
  held.Pointers.resize(count);
  for (size_t k = 0; k < count; k++) {
    if (wanted[k])
      held.Values[k] = this->Read(task, input, held.Fields[k], held.Fields[k].Components);
    held.Pointers[k] = held.Values[k].data();
  }
  held.Description.values = held.Pointers.data();
}

std::vector<double> Domain::Read(Task& task, vtkDataObject* input, const Field& field,
                                 int components) const {
  return (field.OnCells ? this->Cells : this->Points)
      .ToCore(task.Peers(), ReadField(input, field, components), components);
}

std::vector<unsigned char> Domain::ReadFlags(Task& task, vtkDataObject* input,
                                             const Field& field) const {
  if (!HasField(task, input, field))
    return {};
  const std::vector<double> values = this->Read(task, input, field, 1);
  std::vector<unsigned char> flags(values.size());
  std::transform(values.begin(), values.end(), flags.begin(), [](double x) {
    return static_cast<unsigned char>(x > 0 && x < UCHAR_MAX ? x : 0);
  });
  return flags;
}

void Domain::LeaveOutScar(Task& task, vtkDataObject* input) {
  Dataset& held = *this->Held;
  const std::vector<unsigned char> cells = this->ReadFlags(task, input, {ScarName, true});
  for (size_t k = 0; k < cells.size(); k++)
    held.Blanked[k] |= cells[k];
  held.BlankedPoints = this->ReadFlags(task, input, {ScarName, false});
  held.Description.blanked_points =
      held.BlankedPoints.empty() ? nullptr : held.BlankedPoints.data();
}

void Domain::WriteScar(Task& task, const sd_results* results, vtkDataObject* output) const {
  for (const bool onCells : {false, true}) {
    const void* marks = nullptr;
    for (int k = 0; k < sd_results_count(results); k++)
      if (const sd_result* result = sd_results_get(results, k);
          result->name == std::string(ScarName) && result->on_cells == onCells)
        marks = result->values;
    for (vtkDataSet* block : BlocksOf(output))
      AttributesOf(block, {ScarName, onCells})->RemoveArray(ScarName);
    if (task.Peers().Max(marks != nullptr) > 0)
      this->Write<vtkUnsignedCharArray>(task, output, {ScarName, onCells},
                                        static_cast<const unsigned char*>(marks));
  }
}

void Domain::Write(Task& task, vtkDataObject* input, const sd_results* results,
                   vtkDataObject* output) const {
  CopyInput(input, output);
  for (int k = 0; k < sd_results_count(results); k++) {
    const sd_result& result = *sd_results_get(results, k);
    if (result.name == std::string(ScarName))
      continue;
    // An idle rank does not know which results are alike.
    if (const char* twin = task.Peers().Count() == 1 ? FindTwin(results, k) : nullptr)
      ShareArray(twin, result.name, output);
    else if (result.type == SD_FLOAT64)
      WriteResult<vtkDoubleArray>(task, *this, result, output);
    else if (result.type == SD_FLOAT32)
      WriteResult<vtkFloatArray>(task, *this, result, output);
    else
      WriteResult<vtkUnsignedCharArray>(task, *this, result, output);
  }
}

} // namespace spiraldrift
