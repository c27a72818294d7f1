// The cells of a surface, cut into triangles.
#pragma once

#include <cstddef>
#include <vector>

class vtkDataObject;

namespace spiraldrift {

// Points and cells are numbered through all blocks.
struct Triangles {
  std::vector<int> Corners; // three for each
  std::vector<int> Cells;   // that each is part of
  size_t LeftOut = 0;       // lines and vertices
  bool HasGhosts = false;   // cells that another rank owns were skipped
};

// Throws for a volume.
Triangles Triangulate(vtkDataObject* input);

// Those of a grid of size[0] x size[1] points.
Triangles TriangulateGrid(const int size[2], const std::vector<double>& points);

// For each cell: 1 if it or one of its points is blanked.
std::vector<unsigned char> FindBlanked(vtkDataObject* input);

} // namespace spiraldrift
