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

class Domain {
public:
  // Only one structured grid can be cut into slabs.
  Domain(Task& task, vtkDataObject* input, sd_placement placement);

  const sd_dataset* Describe() const { return &this->Held->Description; }
  // Frees the data set. Arrays can still be read and written.
  void Release() { this->Held.reset(); }

  // In the core's order; the points if `array` is null.
  std::vector<double> Read(Task& task, vtkDataObject* input, const sd_array* array) const;
  // To a copy of the input.
  void Write(Task& task, sd_column column, vtkDataObject* output) const;

private:
  // What the description points to.
  struct Dataset {
    sd_dataset Description{};
    std::vector<double> Points;
    std::vector<unsigned char> Blanked;
    Triangles Mesh;
    std::vector<int> Blocks;
  };

  void ReadGrid(Task& task, vtkDataObject* input, sd_placement placement);
  void ReadMesh(Task& task, vtkDataObject* input, sd_placement placement);

  Route Points, Cells;
  std::unique_ptr<Dataset> Held = std::make_unique<Dataset>();
};

} // namespace spiraldrift
