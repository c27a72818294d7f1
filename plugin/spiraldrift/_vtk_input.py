"""VTK's data sets, PyVista's among them, as arrays. A composite one counts through its blocks."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import VTK_BIT, VTK_FLOAT, vtkDoubleArray, vtkVersion
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes
from vtkmodules.vtkFiltersCore import vtkAppendFilter

from spiraldrift import _core
from spiraldrift._arrays import split_texts
from spiraldrift._core import SpiralDriftError, decode_name, encode
from spiraldrift._geometry import EMPTY, POLY_LINE, POLYGON, STRIP, VERTEX, Cells, Geometry


def blocks_of(data: Any) -> list[Any]:
    """Those that have points."""
    blocks = [data]
    if data.IsA("vtkCompositeDataSet"):
        blocks, iterator = [], data.NewIterator()
        iterator.InitTraversal()
        while not iterator.IsDoneWithTraversal():
            blocks.append(iterator.GetCurrentDataObject())
            iterator.GoToNextItem()
    return [block for block in blocks if block.IsA("vtkDataSet") and block.GetNumberOfPoints() > 0]


def attributes_of(block: Any, on_cells: bool) -> Any:
    return block.GetCellData() if on_cells else block.GetPointData()


def count_of(block: Any, on_cells: bool) -> int:
    return int(block.GetNumberOfCells() if on_cells else block.GetNumberOfPoints())


def as_numpy(array: Any) -> Any:
    if array.GetDataType() != VTK_BIT:
        return vtk_to_numpy(array)
    doubles = vtkDoubleArray()
    doubles.DeepCopy(array)
    return vtk_to_numpy(doubles)


def _concatenate(parts: list[Any]) -> Any:
    return parts[0] if len(parts) == 1 else np.concatenate(parts)


def list_arrays(blocks: list[Any]) -> dict[tuple[str, bool], int]:
    """The components of the numeric arrays, the points' first."""
    shapes: dict[tuple[str, bool], int] = {}
    for on_cells in (False, True):
        for data in (attributes_of(block, on_cells) for block in blocks):
            for array in map(data.GetArray, range(data.GetNumberOfArrays())):
                if array is not None and array.GetName():
                    shapes.setdefault(
                        (decode_name(array.GetName()), on_cells), array.GetNumberOfComponents()
                    )
    return shapes


def read_array(blocks: list[Any], name: str, on_cells: bool, components: int) -> Any:
    """A block without it has zeros."""
    parts = []
    for block in blocks:
        array, count = (
            attributes_of(block, on_cells).GetArray(encode(name)),
            count_of(block, on_cells),
        )
        if array is None:
            parts.append(np.zeros((count, components) if components > 1 else count))
        elif (array.GetNumberOfTuples(), array.GetNumberOfComponents()) == (count, components):
            parts.append(as_numpy(array))
        else:
            raise SpiralDriftError(
                f'The array "{name}" has {array.GetNumberOfTuples()} entries of '
                f"{array.GetNumberOfComponents()} "
                f"component(s), where {count} of {components} are needed. Correct the data."
            )
    return _concatenate(parts)


def read_texts(data: Any, name: str | bytes) -> list[str]:
    """A field array of strings; empty if there is none."""
    array = data.GetFieldData().GetAbstractArray(name)
    is_text = array is not None and array.IsA("vtkStringArray")
    return [str(array.GetValue(k)) for k in range(array.GetNumberOfValues())] if is_text else []


def read_record(data: Any) -> list[str]:
    """Of a drift field; empty if there is none."""
    numbers = data.GetFieldData().GetArray(_core.TISSUE_RECORD)
    return (
        read_texts(data, _core.TISSUE_RECORD) if numbers is None else split_texts(as_numpy(numbers))
    )


def read_field_data(data: Any) -> dict[str, Any]:
    fields, arrays = data.GetFieldData(), {}
    for name in filter(None, map(fields.GetArrayName, range(fields.GetNumberOfArrays()))):
        numbers = fields.GetArray(name)
        arrays[decode_name(name)] = read_texts(data, name) if numbers is None else as_numpy(numbers)
    return arrays


def coordinates_of(block: Any) -> list[Any]:
    if block.IsA("vtkRectilinearGrid"):
        return [block.GetXCoordinates(), block.GetYCoordinates(), block.GetZCoordinates()]
    return [block.GetPoints().GetData()] if block.IsA("vtkPointSet") else []


def _dimensions(block: Any) -> Any:
    """None unless it is a structured grid."""
    if not any(map(block.IsA, ("vtkStructuredGrid", "vtkRectilinearGrid", "vtkImageData"))):
        return None
    dimensions = tuple(np.diff(block.GetExtent())[::2] + 1)
    if np.prod(dimensions) != block.GetNumberOfPoints():
        raise SpiralDriftError(
            f"The grid holds {block.GetNumberOfPoints()} points, which does not match its "
            "dimensions. Correct them."
        )
    return dimensions


def _read_points(block: Any) -> Any:
    if block.IsA("vtkPointSet"):
        return as_numpy(block.GetPoints().GetData())
    if block.IsA("vtkImageData"):
        axes = [
            first + np.arange(size)
            for first, size in zip(block.GetExtent()[::2], _dimensions(block))
        ]
    else:
        axes = [
            as_numpy(axis)[:size] for axis, size in zip(coordinates_of(block), _dimensions(block))
        ]
    points = np.stack(np.meshgrid(*axes[::-1], indexing="ij")[::-1], -1).reshape(-1, 3)
    if len(points) != block.GetNumberOfPoints():
        raise SpiralDriftError(
            "The rectilinear grid has fewer coordinates than points. Correct the data."
        )
    if not block.IsA("vtkImageData"):
        return points
    matrix = block.GetIndexToPhysicalMatrix()
    rows = np.array([[matrix.GetElement(row, column) for column in range(4)] for row in range(3)])
    return points @ rows[:, :3].T + rows[:, 3]


def read_points(blocks: list[Any]) -> Any:
    return _concatenate([_read_points(block) for block in blocks])


def _from_cell_array(types: Any, cells: Any) -> Cells:
    return Cells.of(
        types, as_numpy(cells.GetOffsetsArray()), as_numpy(cells.GetConnectivityArray())
    )


def _list_cells(block: Any) -> Cells:
    if block.GetNumberOfCells() == 0:
        return Cells.of(EMPTY, [0], [])
    if block.IsA("vtkPolyData"):
        kinds = {
            VERTEX: block.GetVerts(),
            POLY_LINE: block.GetLines(),
            POLYGON: block.GetPolys(),
            STRIP: block.GetStrips(),
        }
        for kind, cells in kinds.items():
            if cells.GetNumberOfCells() == block.GetNumberOfCells():
                return _from_cell_array(kind, cells)
    if not block.IsA("vtkUnstructuredGrid"):
        bare, conversion = block.NewInstance(), vtkAppendFilter()
        bare.CopyStructure(block)
        conversion.AddInputData(bare)
        conversion.Update()
        block = conversion.GetOutput()
    return _from_cell_array(as_numpy(read_cell_types(block)), block.GetCells())


def read_cell_types(grid: Any) -> Any:
    """VTK 9.6 renamed the method."""
    version = vtkVersion.GetVTKMajorVersion(), vtkVersion.GetVTKMinorVersion()
    return grid.GetCellTypes() if version >= (9, 6) else grid.GetCellTypesArray()


def _read_marks(blocks: list[Any], on_cells: bool, mark: int) -> NDArray[np.uint8]:
    ghosts = read_array(blocks, vtkDataSetAttributes.GhostArrayName(), on_cells, 1)
    return np.array(ghosts.astype(np.uint8) & mark != 0, np.uint8)


def read_geometry(blocks: list[Any]) -> Geometry:
    """One structured block stays a grid."""
    counts = np.array([[count_of(block, False), count_of(block, True)] for block in blocks])
    dimensions, total = (
        _dimensions(blocks[0]) if len(blocks) == 1 else None,
        int(counts[:, 0].sum()),
    )
    _core.call(_core.library().sd_dataset_require_room, total, total, dimensions is not None)
    geometry = Geometry(
        read_points(blocks),
        int(counts[:, 1].sum()),
        any(
            array.GetDataType() == VTK_FLOAT for block in blocks for array in coordinates_of(block)
        ),
        dimensions,
        blanked=_read_marks(blocks, True, vtkDataSetAttributes.HIDDENCELL),
        blanked_points=_read_marks(blocks, False, vtkDataSetAttributes.HIDDENPOINT),
    )
    if dimensions:
        return geometry
    parts, ghosts = (
        [],
        [_read_marks([block], True, vtkDataSetAttributes.DUPLICATECELL) for block in blocks],
    )
    for block, is_ghost, (points, cells) in zip(blocks, ghosts, np.cumsum(counts, 0) - counts):
        part = _list_cells(block)
        # A point that does not exist must not become one of another block.
        is_foreign = (part.corners < 0) | (part.corners >= block.GetNumberOfPoints())
        corners = np.where(is_foreign & (len(blocks) > 1), -1, part.corners + points)
        types = np.where(is_ghost, EMPTY, part.types)
        parts.append(Cells.of(types, part.offsets.copy(), corners, part.owners + cells))
    labels = np.repeat(np.arange(len(blocks), dtype=np.int32), counts[:, 0])
    return replace(
        geometry, cells=Cells.join(parts), blocks=labels, expects_gaps=any(map(np.any, ghosts))
    )
