// The input as the core's data set, and the way for arrays between the two.
//
// Results always go back to the user's own points, on whichever rank they are.
#pragma once

#include "Cells.h"
#include "Input.h"
#include "Output.h"
#include "Route.h"

#include <vtkDataSet.h>
#include <vtkPointData.h>

namespace spiraldrift {

// Where the core works in a parallel run. Only one structured grid can be cut into slabs; anything
// else then goes to the first rank.
enum class Placement { OnFirst, InSlabs, OnEvery };

class Domain {
public:
  Domain(Task& task, vtkDataObject* input, Placement placement);

  // Describes the arrays, without their values.
  void ListArrays(Task& task, vtkDataObject* input);
  // Adds those that the settings call for.
  void ReadArrays(Task& task, vtkDataObject* input, const sd_settings* settings);
  const sd_dataset* Describe() const { return &this->Held->Description; }
  // Frees the data set. Arrays can still be read and written.
  void Release() { this->Held.reset(); }

  // Whether other data have as many points and cells on this rank.
  bool Matches(vtkDataObject* input) const;
  size_t PointCount() const { return this->Points.CoreCount(); }

  std::vector<double> Read(Task& task, vtkDataObject* input, const Field& field,
                           int components) const;

  // Small whole numbers; empty if there is no such array.
  std::vector<unsigned char> ReadFlags(Task& task, vtkDataObject* input, const Field& field) const;

  // Adds an array to a copy of the input, as its active scalars or vectors if `isPrimary`.
  template <typename Array>
  void Write(Task& task, vtkDataObject* output, const Field& field,
             const typename Array::ValueType* values, int components = 1,
             bool isPrimary = false) const {
    std::vector<typename Array::ValueType> moved;
    if (task.Peers().Count() > 1) {
      const Route& route = field.OnCells ? this->Cells : this->Points;
      moved.assign(values, values + route.CoreCount() * components);
      moved = route.ToUser(task.Peers(), std::move(moved), components);
      values = moved.data();
    }
    for (vtkDataSet* block : BlocksOf(output)) {
      const vtkIdType count =
          field.OnCells ? block->GetNumberOfCells() : block->GetNumberOfPoints();
      vtkDataSetAttributes* data = AttributesOf(block, field);
      std::copy_n(values, count * components, AddArray<Array>(data, field.Name, count, components));
      values += count * components;
      if (isPrimary)
        data->SetActiveAttribute(field.Name.c_str(), components == 1
                                                         ? vtkDataSetAttributes::SCALARS
                                                         : vtkDataSetAttributes::VECTORS);
    }
  }
  // Makes the output a copy of the input with all of them, but for the scar.
  void Write(Task& task, vtkDataObject* input, const sd_results* results,
             vtkDataObject* output) const;

  // Marks a prediction's scar in place of any from upstream, and blanks what one has marked.
  void WriteScar(Task& task, const sd_results* results, vtkDataObject* output) const;
  void LeaveOutScar(Task& task, vtkDataObject* input);

private:
  // What the description points to.
  struct Dataset {
    sd_dataset Description{};
    std::vector<double> Points;
    std::vector<unsigned char> Blanked, BlankedPoints;
    Triangles Mesh;
    std::vector<int> Blocks;
    std::vector<ShapedField> Fields;
    std::vector<sd_array> Arrays;
    std::vector<std::vector<double>> Values;
    std::vector<const double*> Pointers;
  };

  void ReadGrid(Task& task, vtkDataObject* input, Placement placement);
  void ReadMesh(Task& task, vtkDataObject* input, Placement placement);

  Route Points, Cells;
  std::unique_ptr<Dataset> Held = std::make_unique<Dataset>();
};

} // namespace spiraldrift
