"""From what the core writes to VTK data."""

from __future__ import annotations

import functools
import itertools
from typing import Any

import numpy as np
from numpy.typing import NDArray
from vtkmodules.vtkCommonCore import (
    vtkDoubleArray,
    vtkFloatArray,
    vtkIntArray,
    vtkPoints,
    vtkStringArray,
    vtkTypeInt64Array,
    vtkUnsignedCharArray,
)
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkDataObject, vtkDataSetAttributes

from spiraldrift import _core
from spiraldrift._core import decode, decode_name, encode, view

FAILURE_MARK = "SpiralDriftError"
_ARRAY_CLASSES = {
    np.float64: vtkDoubleArray,
    np.float32: vtkFloatArray,
    np.uint8: vtkUnsignedCharArray,
    np.int32: vtkIntArray,
    np.int64: vtkTypeInt64Array,
}


def _copy_numbers(values: NDArray[Any]) -> Any:
    """numpy_to_vtk takes several times as long, which counts in each frame."""
    array = _ARRAY_CLASSES[values.dtype.type]()
    if values.ndim > 1:
        array.SetNumberOfComponents(values.shape[1])
    array.SetNumberOfTuples(len(values))
    if values.size:
        np.frombuffer(array, values.dtype)[:] = values.ravel()
    return array


def as_vtk(name: str, values: NDArray[Any]) -> Any:
    """A copy."""
    if values.dtype.kind == "U":
        array = vtkStringArray()
        for text in values:
            array.InsertNextValue(str(text))
    else:
        array = _copy_numbers(values)
    array.SetName(encode(name))
    return array


def _create_cells(shape: Any, first: int, count: int) -> Any:
    offsets = view(shape.offsets, first + count + 1, np.int64)[first:]
    corners = view(shape.corners, offsets[-1], np.int64)[offsets[0] :]
    cells = vtkCellArray()
    cells.SetData(_copy_numbers(offsets - offsets[0]), _copy_numbers(corners))
    return cells


def write_shape(shape: Any, output: Any) -> None:
    if shape.kind == _core.TABLE:
        return
    points = vtkPoints()
    points.SetData(
        as_vtk("Points", view(shape.points, 3 * shape.point_count, np.float64).reshape(-1, 3))
    )
    output.SetPoints(points)
    counts = list(shape.cell_counts)
    if shape.kind == _core.GRID:
        output.SetExtent(*shape.extent, 0, 0)
    elif shape.kind == _core.CELLS:
        output.SetCells(
            as_vtk("Types", view(shape.types, counts[0], np.uint8)),
            _create_cells(shape, 0, counts[0]),
        )
    else:
        for index, give in enumerate((output.SetVerts, output.SetLines, output.SetPolys)):
            give(
                _create_cells(shape, sum(counts[:index]), counts[index]) if counts[index] else None
            )


def write_column(column: Any, values: NDArray[Any] | None, output: Any) -> None:
    """In place of any array of that name."""
    places = (
        vtkDataObject.ROW if output.IsA("vtkTable") else vtkDataObject.POINT,
        vtkDataObject.CELL,
        vtkDataObject.FIELD,
    )
    data, name = (
        output.GetAttributesAsFieldData(places[column.association]),
        decode_name(column.name),
    )
    if values is None:
        data.RemoveArray(name)
        return
    array = as_vtk(name, values[:0] if column.twin else values)
    if column.twin:
        array.ShallowCopy(data.GetArray(decode(column.twin)))
        array.SetName(name)
    for k in range(column.components if column.component_names else 0):
        array.SetComponentName(k, decode(column.component_names[k]))
    data.AddArray(array)
    if column.is_primary:
        data.SetActiveAttribute(
            column.name,
            vtkDataSetAttributes.SCALARS
            if column.components == 1
            else vtkDataSetAttributes.VECTORS,
        )


def copy_input(given: Any, output: Any) -> None:
    """So that arrays can be added. ShallowCopy would share the blocks themselves in some versions
    of VTK."""
    if not output.IsA("vtkCompositeDataSet"):
        output.ShallowCopy(given)
        return
    output.CopyStructure(given)
    output.GetFieldData().ShallowCopy(given.GetFieldData())
    iterator = given.NewIterator()
    iterator.InitTraversal()
    while not iterator.IsDoneWithTraversal():
        block = iterator.GetCurrentDataObject().NewInstance()
        block.ShallowCopy(iterator.GetCurrentDataObject())
        output.SetDataSet(iterator, block)
        iterator.GoToNextItem()


def mark_failed(output: Any, message: str) -> None:
    """Empties it, and keeps the filters after it from adding a second error."""
    output.Initialize()
    if output.IsA("vtkPointSet"):  # which would go on reporting its last bounds
        output.SetPoints(vtkPoints())
    output.GetFieldData().AddArray(as_vtk(FAILURE_MARK, np.array([message])))


@functools.cache
def _list_suggestions() -> set[str]:
    names = itertools.takewhile(bool, map(_core.library().sd_setting_name, itertools.count()))
    return {f"Suggested{decode(name)}" for name in names}


def write_suggestions(suggestions: dict[str, float], output: Any) -> None:
    """In place of any from upstream."""
    data = output.GetFieldData()
    for name in _list_suggestions() & set(map(data.GetArrayName, range(data.GetNumberOfArrays()))):
        data.RemoveArray(name)
    for setting, value in suggestions.items():
        data.AddArray(as_vtk(f"Suggested{setting}", np.array([value])))
