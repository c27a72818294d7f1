"""A surface with its arrays."""

from __future__ import annotations

import copy
import importlib
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from spiraldrift._core import TISSUE_RECORD, SpiralDriftError
from spiraldrift._geometry import LINE, POLYGON, VERTEX, VOLUME, Cells, Geometry

Table = dict[str, NDArray[Any]]

# The faces that meshio's curved cells are cut into.
_CUTS = {
    "triangle6": [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]],
    "quad8": [[0, 4, 7], [1, 5, 4], [2, 6, 5], [3, 7, 6], [4, 5, 6], [4, 6, 7]],
    "quad9": [[0, 4, 8, 7], [4, 1, 5, 8], [8, 5, 2, 6], [7, 8, 6, 3]],
}


def _as_cells(kind: int, corners: ArrayLike, first: int = 0, parts: int = 1) -> Cells:
    rows = np.asarray(corners)
    if rows.ndim != 2 or rows.dtype.kind not in "iu":
        raise SpiralDriftError(
            f"The faces are {rows.dtype} of the shape {rows.shape}. Give a row of whole numbers "
            "for each."
        )
    return Cells.of(
        kind, rows.shape[1] * np.arange(len(rows) + 1), rows, first + np.arange(len(rows)) // parts
    )


class Surface:
    """A mesh, from `points` of the shape (n, 3) and a row of corners for each of its `faces`; or a
    grid, from points of the shape (rows, columns, 3) alone. Points in a plane may have two
    coordinates.

    `surface[name]` is one of its arrays, with the shape of the points.
    """

    def __init__(
        self,
        points: ArrayLike,
        faces: ArrayLike | None = None,
        fibers: ArrayLike | None = None,
        *,
        point_data: Mapping[str, ArrayLike] | None = None,
        cell_data: Mapping[str, ArrayLike] | None = None,
    ) -> None:
        given = np.asarray(points)
        if given.ndim != (3 if faces is None else 2) or given.shape[-1] not in (2, 3):
            raise SpiralDriftError(
                f"The points have the shape {given.shape}. Give (n, 3) with faces, or (rows, "
                "columns, 3) without."
            )
        flat = np.zeros((given[..., 0].size, 3))
        flat[:, : given.shape[-1]] = given.reshape(len(flat), given.shape[-1])
        is_single = given.dtype == np.float32
        if faces is None:
            rows, columns = given.shape[:2]
            self._start(
                Geometry(flat, (rows - 1) * (columns - 1), is_single, (columns, rows, 1)),
                (rows, columns),
            )
        else:
            cells = _as_cells(POLYGON, faces)
            self._start(Geometry(flat, len(cells.types), is_single, cells=cells))
        for on_cells, arrays in ((False, point_data), (True, cell_data)):
            for name, values in (arrays or {}).items():
                self._add(name, values, (on_cells,))
        if fibers is not None:
            self["Fibers"] = fibers

    def _start(self, geometry: Geometry, shape: tuple[int, ...] | None = None) -> None:
        self._geometry = geometry
        self._shapes = (
            ((len(geometry.points),), (geometry.cell_count,))
            if shape is None
            else (shape, tuple(side - 1 for side in shape))
        )
        self.point_data: Table = {}
        self.cell_data: Table = {}
        self.field_data: Table = {}

    @property
    def points(self) -> NDArray[Any]:
        """With three coordinates each."""
        return self._geometry.points.reshape(*self._shapes[0], 3)

    def __getitem__(self, name: str) -> NDArray[Any]:
        for arrays in (self.point_data, self.cell_data, self.field_data):
            if name in arrays:
                return arrays[name]
        raise KeyError(
            f"There is no array {name!r}, only "
            f"{', '.join([*self.point_data, *self.cell_data, *self.field_data])}."
        )

    def __setitem__(self, name: str, values: ArrayLike) -> None:
        """On the points or on the cells, whichever it has as many entries as."""
        self._add(name, values, (False, True))

    def __repr__(self) -> str:
        names = ", ".join([*self.point_data, *self.cell_data])
        return f"<{type(self).__name__} of {len(self._geometry.points)} points: {names}>"

    def _add(self, name: str, values: ArrayLike, places: tuple[bool, ...]) -> None:
        array = np.asarray(values)
        for on_cells in places:
            shape = self._shapes[on_cells]
            for leading in (shape, (int(np.prod(shape)),)):
                if array.shape[: len(leading)] == leading:
                    (self.cell_data if on_cells else self.point_data)[name] = array.reshape(
                        shape + array.shape[len(leading) :]
                    )
                    return
        raise SpiralDriftError(
            f'The array "{name}" has the shape {array.shape}, but the points have '
            f"{self._shapes[0]} "
            f"and the cells {self._shapes[1]}. Give an entry for each."
        )

    def _copy(self) -> Surface:
        """With the same arrays, in tables of its own."""
        other = Surface.__new__(Surface)
        other._geometry, other._shapes = self._geometry, self._shapes
        for name in ("point_data", "cell_data", "field_data"):
            setattr(other, name, copy.copy(getattr(self, name)))
        return other


def from_geometry(geometry: Geometry) -> Surface:
    surface = Surface.__new__(Surface)
    surface._start(geometry)
    return surface


def _from_vtk(data: Any) -> Surface:
    reader = importlib.import_module("spiraldrift._vtk_input")
    blocks = reader.blocks_of(data)
    if not blocks:
        raise SpiralDriftError("The surface has no points. Give one that has.")
    surface = from_geometry(reader.read_geometry(blocks))
    for (name, on_cells), components in reader.list_arrays(blocks).items():
        surface._add(name, reader.read_array(blocks, name, on_cells, components), (on_cells,))
    if record := reader.read_texts(data, TISSUE_RECORD):
        surface.field_data[TISSUE_RECORD] = np.array(record)
    return surface


def _from_meshio(mesh: Any) -> Surface:
    parts, count = [], 0
    for block in mesh.cells:
        if block.type in _CUTS:
            cut = _CUTS[block.type]
            parts.append(
                _as_cells(POLYGON, block.data[:, cut].reshape(-1, len(cut[0])), count, len(cut))
            )
        elif block.dim == 2 and block.type not in ("triangle", "quad", "polygon"):
            raise SpiralDriftError(
                f"The mesh has cells of the type {block.type}. Cut them into triangles."
            )
        else:
            parts.append(_as_cells((VERTEX, LINE, POLYGON, VOLUME)[block.dim], block.data, count))
        count += len(block.data)
    points = np.pad(mesh.points, ((0, 0), (0, 3 - mesh.points.shape[1])))
    surface = from_geometry(
        Geometry(points, count, points.dtype == np.float32, cells=Cells.join(parts))
    )
    for name, values in mesh.point_data.items():
        surface._add(name, values, (False,))
    for name, blocks in mesh.cell_data.items():
        surface._add(name, np.concatenate(blocks), (True,))
    return surface


def as_surface(given: object) -> Surface:
    """A copy that shares the arrays of a Surface, a data set of PyVista or VTK, or a mesh of
    meshio."""
    if isinstance(given, Surface):
        return given._copy()
    if hasattr(given, "GetFieldData"):
        return _from_vtk(given)
    if hasattr(given, "cells_dict"):
        return _from_meshio(given)
    raise TypeError(
        f"A {type(given).__name__} is no surface. Give a spiraldrift.Surface, or a mesh of PyVista "
        "or meshio."
    )
