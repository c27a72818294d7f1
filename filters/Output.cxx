#include "Output.h"

#include <vtkCellArray.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>
#include <vtkTable.h>

#include <algorithm>
#include <utility>

namespace spiraldrift {

double* AddPoints(vtkPointSet* output, vtkIdType count) {
  vtkNew<vtkFieldData> holder;
  double* coordinates = AddArray(holder, "Points", count, 3);
  vtkNew<vtkPoints> points;
  points->SetData(holder->GetArray(0));
  output->SetPoints(points);
  return coordinates;
}

void WritePaths(const sd_paths* paths, PathKind kind, vtkPolyData* output) {
  const sd_path_point* first = sd_paths_points(paths);
  const auto count = static_cast<vtkIdType>(sd_paths_point_count(paths));
  vtkPointData* data = output->GetPointData();
  const auto copy = [&](auto member, auto* values) {
    std::transform(first, first + count, values, std::mem_fn(member));
  };
  double* coordinates = AddPoints(output, count);
  for (vtkIdType k = 0; k < count; k++)
    std::copy_n(first[k].position, 3, coordinates + 3 * k);
  copy(&sd_path_point::time, AddArray(data, "Time", count));
  if (kind == PathKind::Centres)
    copy(&sd_path_point::period, AddArray(data, "Period", count));
  const char* const idNames[] = {"SeedId", "TipId", "TipId", "Basin"};
  copy(&sd_path_point::id, AddArray<vtkIntArray>(data, idNames[static_cast<int>(kind)], count));
  if (kind == PathKind::Tips || kind == PathKind::Centres) {
    copy(&sd_path_point::chirality, AddArray<vtkIntArray>(data, "Chirality", count));
    copy(&sd_path_point::pinned, AddArray<vtkIntArray>(data, "Pinned", count));
  }

  // A path of one point is a vertex: VTK's filters reject a line that short.
  vtkNew<vtkCellArray> lines;
  vtkNew<vtkCellArray> vertices;
  for (vtkIdType start = 0, end = 0; start < count; start = end) {
    while (end < count && first[end].id == first[start].id)
      end++;
    vtkCellArray* cells = end - start > 1 ? lines : vertices;
    cells->InsertNextCell(static_cast<int>(end - start));
    for (vtkIdType k = start; k < end; k++)
      cells->InsertCellPoint(k);
  }
  output->SetLines(lines);
  output->SetVerts(vertices);
}

void WriteTracks(Task& task, vtkInformationVector* outputs,
                 const std::function<sd_status(sd_paths**, sd_paths**)>& trace) {
  sd_paths* traced[2] = {nullptr, nullptr};
  const sd_status status = trace(&traced[0], &traced[1]);
  const Paths tips(traced[0]);
  const Paths centres(traced[1]);
  task.Check(status);
  if (!task.Peers().IsRoot())
    return;
  WritePaths(tips.get(), PathKind::Tips, vtkPolyData::GetData(outputs, 1));
  WritePaths(centres.get(), PathKind::Centres, vtkPolyData::GetData(outputs, 2));
}

void WriteSuggestions(const std::map<std::string, double>& suggestions, vtkDataObject* output) {
  const std::string prefix = "Suggested";
  for (int k = 0; k < sd_setting_count(); k++)
    output->GetFieldData()->RemoveArray((prefix + sd_setting_name(k)).c_str());
  for (const auto& [name, value] : suggestions)
    *AddArray(output->GetFieldData(), prefix + name, 1) = value;
}

void WriteFixedPoints(const sd_basins* basins, bool hasConfidence, vtkPolyData* output) {
  const sd_fixed_point* first = sd_basins_fixed_points(basins);
  const auto count = static_cast<vtkIdType>(sd_basins_fixed_point_count(basins));
  vtkPointData* data = output->GetPointData();
  double* coordinates = AddPoints(output, count);
  int* kinds = AddArray<vtkIntArray>(data, "Type", count);
  int* numbers = AddArray<vtkIntArray>(data, "Basin", count);
  double* areas = AddArray(data, "BasinArea", count);
  double* periods = AddArray(data, "Period", count);
  int* pinned = AddArray<vtkIntArray>(data, "Pinned", count);
  vtkNew<vtkStringArray> names;
  names->SetName("TypeName");
  vtkNew<vtkCellArray> vertices;
  for (vtkIdType k = 0; k < count; k++) {
    const char* const kindNames[] = {"Attractor", "Repeller", "Saddle", "Orbit"};
    std::copy_n(first[k].position, 3, coordinates + 3 * k);
    kinds[k] = first[k].kind;
    numbers[k] = first[k].basin;
    areas[k] = first[k].basin_area;
    periods[k] = first[k].period;
    pinned[k] = first[k].pinned;
    names->InsertNextValue(kindNames[first[k].kind]);
    vertices->InsertNextCell(1, &k);
  }
  if (hasConfidence)
    std::transform(first, first + count, AddArray(data, "Confidence", count),
                   std::mem_fn(&sd_fixed_point::confidence));
  data->AddArray(names);
  data->SetActiveScalars("Type");
  output->SetVerts(vertices);
}

void WriteCoefficients(const std::vector<sd_response_summary>& rows, vtkTable* output) {
  using Row = sd_response_summary;
  const auto column = [&](const std::string& name, auto read) {
    const auto count = static_cast<vtkIdType>(rows.size());
    std::transform(rows.begin(), rows.end(), AddArray(output->GetRowData(), name, count), read);
  };
  const std::pair<std::string, double sd_coefficients::*> coefficients[] = {
      {"Omega0", &sd_coefficients::omega0}, {"Q0", &sd_coefficients::q0},
      {"Q1", &sd_coefficients::q1},         {"Q2", &sd_coefficients::q2},
      {"Gamma1", &sd_coefficients::gamma1}, {"Gamma2", &sd_coefficients::gamma2}};
  for (const auto& entry : coefficients)
    column(entry.first, [&](const Row& row) { return row.value.*entry.second; });
  for (const auto& entry : coefficients)
    column(entry.first + "Error", [&](const Row& row) { return row.error.*entry.second; });
  column("IdentityDefect", [](const Row& row) { return row.identity_defect; });
  column("GrowthRate", [](const Row& row) { return row.growth_rate; });
  column("Method", [](const Row& row) { return static_cast<int>(row.method); });
  column("MeanderPeriod", [](const Row& row) { return row.meander_period; });
  column("DiscRadius", [](const Row& row) { return row.disc.radius; });
  column("NumberOfRings", [](const Row& row) { return row.disc.rings; });
  column("NumberOfSectors", [](const Row& row) { return row.disc.sectors; });
}

} // namespace spiraldrift
