"""Points and cells, and their way into an sd_dataset."""

from __future__ import annotations

from ctypes import byref, c_int, c_size_t, sizeof
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spiraldrift import _core
from spiraldrift._core import address, library

# Types of cells, by their numbers in VTK's formats.
EMPTY, VERTEX, LINE, POLY_LINE, TRIANGLE, STRIP, POLYGON, QUAD, VOLUME = 0, 1, 3, 4, 5, 6, 7, 9, 10


@dataclass(frozen=True)
class Cells:
    """Linear cells, as in sd_cells. `owners` gives the user's cell that each is part of."""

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
            _core.call(
                library().sd_grid_find_sides,
                (c_int * 3)(*self.dimensions),
                outputs=(dataset.grid_size,),
            )
        elif self.cells:
            arrays.update(_cut_cells(points, self.cells, dataset))
        for name, values in arrays.items():
            setattr(dataset, name, address(values))
        return dataset, list(arrays.values())


def _cut_cells(points: NDArray[np.float64], cells: Cells, dataset: Any) -> dict[str, NDArray[Any]]:
    """Into triangles and the segments of lines. Sets their counts."""
    sizes = np.diff(cells.offsets)
    is_line = ((cells.types == LINE) | (cells.types == POLY_LINE)) & (sizes > 1)
    pieces = np.where(cells.types == LINE, 1, sizes - 1)[is_line]
    starts = np.repeat(
        cells.offsets[:-1][is_line] - np.cumsum(pieces) + pieces, pieces
    ) + np.arange(pieces.sum())
    ends = np.clip(cells.corners[starts[:, None] + np.arange(2)], -1, len(points)).astype(np.int32)
    types = np.where(is_line, EMPTY, cells.types).astype(np.uint8)
    arrays: list[Any] = [points, types, cells.offsets, cells.corners, cells.owners]
    given = _core.Cells(sizeof(_core.Cells), len(points), len(types), *map(address, arrays))
    triangles, left_out = c_size_t(), c_size_t()
    _core.call(library().sd_cells_count, byref(given), outputs=(byref(triangles), byref(left_out)))
    corners, owners = np.empty((triangles.value, 3), np.int32), np.empty(triangles.value, np.int32)
    _core.call(
        library().sd_cells_triangulate, byref(given), outputs=(address(corners), address(owners))
    )
    dataset.triangle_count, dataset.line_count, dataset.segment_count = (
        len(owners),
        left_out.value,
        len(ends),
    )
    return {
        "corners": corners,
        "owners": owners,
        "segment_ends": ends,
        "segment_owners": np.repeat(cells.owners[is_line], pieces),
    }
