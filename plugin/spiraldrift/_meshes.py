"""To and from the meshes of VTK, PyVista and meshio."""

from __future__ import annotations

import importlib
from typing import Any

import numpy as np

from spiraldrift._arrays import copy_indices, copy_points, is_numeric, split_texts
from spiraldrift._core import TISSUE_RECORD, SpiralDriftError, WrongKind, require_package
from spiraldrift._geometry import POLYGON, Cells, Geometry
from spiraldrift._surface import Surface, from_geometry

# VTK's number for each type of cell that meshio has a name for.
_MESHIO_TYPES = {
    **{"vertex": 1, "line": 3, "triangle": 5, "polygon": POLYGON, "pixel": 8, "quad": 9},
    **{"tetra": 10, "hexahedron": 12, "wedge": 13, "pyramid": 14},
    **{"line3": 21, "triangle6": 22, "quad8": 23, "tetra10": 24, "hexahedron20": 25},
    **{"quad9": 28, "hexahedron27": 29, "triangle7": 34, "line4": 35},
    **{"VTK_LAGRANGE_CURVE": 68, "VTK_LAGRANGE_TRIANGLE": 69, "VTK_LAGRANGE_QUADRILATERAL": 70},
}


def _take_field_data(arrays: dict[str, Any], surface: Surface) -> Surface:
    surface.field_data = {name: np.array(values) for name, values in arrays.items()}
    if (record := surface.field_data.get(TISSUE_RECORD)) is not None and is_numeric(record):
        surface.field_data[TISSUE_RECORD] = np.array(split_texts(record))
    return surface._copy()


def _from_vtk(data: Any) -> Surface:
    reader = importlib.import_module("spiraldrift._vtk_input")
    blocks = reader.blocks_of(data)
    if not blocks:
        raise SpiralDriftError("The surface has no points. Give one that has.")
    surface = from_geometry(reader.read_geometry(blocks))
    for (name, on_cells), components in reader.list_arrays(blocks).items():
        try:
            values = reader.read_array(blocks, name, on_cells, components)
        except SpiralDriftError:  # which waits until the array is used
            values = np.empty((0, components))
        surface._arrays(on_cells)[name] = values
    return _take_field_data(reader.read_field_data(data), surface)


def _from_meshio(mesh: Any) -> Surface:
    parts, count = [], 0
    for block in mesh.cells:
        if block.type not in _MESHIO_TYPES:
            raise SpiralDriftError(
                f"The mesh has cells of the type {block.type}. Give a surface of triangles."
            )
        rows = copy_indices(f"The block of {block.type} cells", block.data)
        offsets, owners = rows.shape[-1] * np.arange(len(rows) + 1), count + np.arange(len(rows))
        parts.append(Cells.of(_MESHIO_TYPES[block.type], offsets, rows, owners))
        count += len(rows)
    points, is_single = copy_points("The mesh's points", mesh.points)
    surface = from_geometry(Geometry(points, count, is_single, cells=Cells.join(parts)))
    surface.point_data.update(mesh.point_data)
    for name, blocks in mesh.cell_data.items():
        is_whole = len({np.shape(block)[1:] for block in blocks}) == 1
        surface.cell_data[name] = np.ma.concatenate(blocks) if is_whole else np.empty(0)
    return _take_field_data(mesh.field_data, surface)


def as_surface(given: object) -> Surface:
    """A copy of a Surface, of a data set of PyVista or VTK, or of a mesh of meshio."""
    if isinstance(given, Surface):
        return given._copy()
    if hasattr(given, "GetFieldData"):
        return _from_vtk(given)
    if hasattr(type(given), "cells_dict"):
        return _from_meshio(given)
    raise WrongKind(
        f"A {type(given).__name__} is no surface. Give a spiraldrift.Surface, such as "
        "spiraldrift.read makes from a file, or a mesh of PyVista or meshio."
    )


def _widen(values: Any) -> Any:
    """To a type that VTK has."""
    if values.dtype.kind == "b":
        return values.astype(np.uint8)
    is_odd = values.dtype.kind == "f" and values.dtype.itemsize not in (4, 8)
    return values.astype(np.float64) if is_odd else values


def list_data(surface: Surface) -> list[dict[str, Any]]:
    """The arrays on the points, on the cells and on the whole that a file can hold."""
    whole = {name: np.atleast_1d(values) for name, values in surface.field_data.items()}
    return [
        {name: _widen(values) for name, values in arrays.items() if values.dtype.kind in "biufU"}
        for arrays in (surface._list_columns(False), surface._list_columns(True), whole)
    ]


def to_pyvista(surface: Surface) -> Any:
    pyvista, geometry = require_package("pyvista"), surface._geometry
    points, cells = geometry.copy_points(), geometry.list_cells()
    padded = np.insert(cells.corners, cells.offsets[:-1], np.diff(cells.offsets))
    if geometry.dimensions:
        mesh = pyvista.StructuredGrid()
        mesh.points, mesh.dimensions = points, geometry.dimensions
    elif kind := cells.find_polygonal_kind():
        mesh = pyvista.PolyData(points, **{{"Polys": "faces"}.get(kind, kind.lower()): padded})
    else:
        mesh = pyvista.UnstructuredGrid(padded, cells.types.copy(), points)
    for target, arrays in zip(
        (mesh.point_data, mesh.cell_data, mesh.field_data), list_data(surface)
    ):
        for name, values in arrays.items():
            target[name] = values.copy()
    if shown := [name for name in surface._first_arrays if name in surface]:
        mesh.set_active_scalars(shown[-1])
    return mesh


def to_meshio(surface: Surface) -> Any:
    """Cells that follow each other and are alike make a block."""
    cells, names = surface._geometry.list_cells(), {k: name for name, k in _MESHIO_TYPES.items()}
    sizes = np.diff(cells.offsets)
    if unknown := set(cells.types.tolist()) - set(names):
        raise SpiralDriftError(f"meshio has no cells of type {min(unknown)}. Save it as .vtu.")
    cuts = np.flatnonzero((np.diff(cells.types) != 0) | (np.diff(sizes) != 0)) + 1
    blocks = [
        (names[cells.types[first]], corners.reshape(-1, sizes[first]))
        for first, corners in zip([0, *cuts], np.split(cells.corners, cells.offsets[cuts]))
    ]
    on_points, on_cells = (
        {name: values for name, values in arrays.items() if is_numeric(values)}
        for arrays in list_data(surface)[:2]
    )
    split = {name: np.split(values, cuts) for name, values in on_cells.items()}
    return require_package("meshio").Mesh(surface._geometry.copy_points(), blocks, on_points, split)
