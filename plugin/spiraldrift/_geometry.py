"""Points and cells, and their way into an sd_dataset."""

from __future__ import annotations

from ctypes import POINTER, byref, c_int, sizeof
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spiraldrift import _core
from spiraldrift._core import address, library, view

# Types of cells, by their numbers in VTK's formats.
EMPTY, VERTEX, LINE, POLY_LINE, TRIANGLE, STRIP, POLYGON, QUAD = 0, 1, 3, 4, 5, 6, 7, 9
# The types in each list of VTK's polygonal data. The first has any number of points.
POLYGONAL_KINDS = {
    "Polys": (POLYGON, TRIANGLE, QUAD),
    "Lines": (POLY_LINE, LINE),
    "Verts": (VERTEX,),
}


@dataclass(frozen=True)
class Cells:
    """As in sd_cells. `owners` gives the user's cell that each is part of."""

    types: NDArray[np.uint8]
    offsets: NDArray[np.int64]
    corners: NDArray[np.int64]
    owners: NDArray[np.int32]

    @staticmethod
    def of(types: Any, offsets: Any, corners: Any, owners: Any = None) -> Cells:
        """From arrays of any types of integer; one type of cell stands for all."""
        count = len(offsets) - 1
        return Cells(
            np.ascontiguousarray(np.broadcast_to(types, count), np.uint8),
            np.ascontiguousarray(offsets, np.int64),
            np.ascontiguousarray(corners, np.int64).ravel(),
            np.ascontiguousarray(np.arange(count) if owners is None else owners, np.int32),
        )

    @staticmethod
    def join(parts: list[Cells]) -> Cells:
        """Their corners and owners must already count through the whole."""
        if len(parts) == 1:
            return parts[0]
        sizes = np.concatenate([[0], *(np.diff(part.offsets) for part in parts)])
        types, corners, owners = (
            np.concatenate([[], *(getattr(part, name) for part in parts)])
            for name in ("types", "corners", "owners")
        )
        return Cells.of(types, np.cumsum(sizes), corners, owners)

    def find_polygonal_kind(self) -> str:
        """The one of POLYGONAL_KINDS that all belong to, or else an empty string."""
        kinds = (
            kind for kind, types in POLYGONAL_KINDS.items() if np.isin(self.types, types).all()
        )
        return next(kinds, "")


@dataclass(frozen=True)
class Geometry:
    """A grid with `dimensions`, or a mesh with `cells`. The rest is as in sd_dataset."""

    points: NDArray[Any]
    cell_count: int
    is_single: bool
    dimensions: tuple[int, int, int] | None = None
    cells: Cells | None = None
    blocks: NDArray[np.int32] | None = None
    blanked: NDArray[np.uint8] | None = None
    blanked_points: NDArray[np.uint8] | None = None
    expects_gaps: bool = False

    def copy_points(self) -> NDArray[Any]:
        """In single precision if they came so and have stayed so, for that sets the tolerances."""
        singles = self.points.astype(np.float32)
        is_single = self.is_single and np.array_equal(singles, self.points)
        return singles if is_single else self.points.astype(np.float64)

    def list_cells(self) -> Cells:
        """With the types that files have: a grid's as quadrilaterals, and small polygons as what
        they are."""
        if self.cells:
            sizes, types = np.diff(self.cells.offsets), self.cells.types.copy()
            types[(types == POLYGON) & (sizes == 3)] = TRIANGLE
            types[(types == POLYGON) & (sizes == 4)] = QUAD
            return Cells.of(types, self.cells.offsets, self.cells.corners)
        index = np.arange(len(self.points)).reshape(self._find_sides()[::-1])
        quads = np.stack([index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]], -1)
        return Cells.of(QUAD, np.arange(0, quads.size + 1, 4), quads)

    def list_faces(self) -> tuple[NDArray[np.int64], NDArray[Any]]:
        """Rows of corners, and the cell that each is part of."""
        cells = self.list_cells()
        if cells.find_polygonal_kind() == "Polys" and len(set(np.diff(cells.offsets))) == 1:
            return cells.corners.reshape(len(cells.types), -1).copy(), cells.owners
        cut = _cut_cells(np.ascontiguousarray(self.points, np.float64), cells, _core.Dataset())
        return cut["corners"].reshape(-1, 3).astype(np.int64), cut["owners"]

    def _find_sides(self) -> tuple[int, int]:
        sides = (c_int * 2)()
        dimensions = (c_int * 3)(*self.dimensions or ())
        _core.call(library().sd_grid_find_sides, dimensions, outputs=(sides,))
        return sides[0], sides[1]

    def describe(self) -> tuple[Any, list[Any]]:
        """An sd_dataset, and the arrays that it points to."""
        points = np.ascontiguousarray(self.points, np.float64)
        dataset = _core.Dataset(
            size=sizeof(_core.Dataset),
            point_count=len(points),
            cell_count=self.cell_count,
            precision=np.finfo(np.float32 if self.is_single else np.float64).eps,
            expects_gaps=self.expects_gaps,
        )
        arrays = {
            "points": points,
            "blocks": self.blocks,
            "blanked": self.blanked,
            "blanked_points": self.blanked_points,
        }
        if self.dimensions:
            dataset.grid_size[:] = self._find_sides()
        elif self.cells:
            arrays.update(_cut_cells(points, self.cells, dataset))
        for name, values in arrays.items():
            setattr(dataset, name, address(values))
        return dataset, list(arrays.values())


def _cut_cells(points: NDArray[np.float64], cells: Cells, dataset: Any) -> dict[str, NDArray[Any]]:
    """Into triangles and the segments of lines. Sets their counts."""
    arrays: list[Any] = [points, cells.types, cells.offsets, cells.corners, cells.owners]
    given = _core.Cells(sizeof(_core.Cells), len(points), len(cells.types), *map(address, arrays))
    pointer = POINTER(_core.CutCells)()
    _core.call(library().sd_cells_cut, byref(given), outputs=(byref(pointer),))
    try:
        cut = pointer[0]
        triangles, segments = cut.triangle_count, cut.segment_count
        dataset.triangle_count, dataset.segment_count = triangles, segments
        dataset.line_count = cut.vertex_count
        counts = {"corners": 3 * triangles, "owners": triangles}
        counts.update(segment_ends=2 * segments, segment_owners=segments)
        return {name: view(getattr(cut, name), n, np.int32).copy() for name, n in counts.items()}
    finally:
        library().sd_cut_cells_destroy(pointer)
