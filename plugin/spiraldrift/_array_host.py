"""The core's host for NumPy's arrays."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spiraldrift import _core, _formulas
from spiraldrift._core import decode, view
from spiraldrift._geometry import POLY_LINE, POLYGON, VERTEX, Cells, Geometry
from spiraldrift._host import Algorithm, Host
from spiraldrift._images import Images
from spiraldrift._surface import Surface, from_geometry
from spiraldrift._table import Table


def _read_cells(shape: Any) -> Cells:
    count = sum(shape.cell_counts)
    types = np.repeat([VERTEX, POLY_LINE, POLYGON], list(shape.cell_counts))
    offsets = view(shape.offsets, count + 1, np.int64).copy() if count else np.zeros(1, np.int64)
    return Cells.of(
        view(shape.types, count, np.uint8).copy() if shape.kind == _core.CELLS else types,
        offsets,
        view(shape.corners, offsets[-1], np.int64).copy(),
    )


def _create_output(shape: Any) -> Surface | Table:
    """Vertices and lines are a table."""
    if shape.kind == _core.TABLE:
        return Table()
    points = view(shape.points, 3 * shape.point_count, np.float64).reshape(-1, 3).copy()
    if shape.kind == _core.GRID:
        columns, rows = np.diff(shape.extent[:])[::2] + 1
        return Surface(points.reshape(rows, columns, 3))
    cells = _read_cells(shape)
    if shape.kind == _core.CELLS or shape.cell_counts[2] > 0:
        return from_geometry(Geometry(points, len(cells.types), False, cells=cells))
    table = Table(Points=points)
    table._cells = cells
    return table


class ArrayHost(Host):
    """Collects the outputs by port, and the warnings."""

    def __init__(
        self, algorithm: Algorithm, inputs: list[Surface], show: Callable[[float], bool]
    ) -> None:
        super().__init__(algorithm.counts)
        self.inputs, self.show = inputs, show
        self.move: Callable[[int], None] | None = None
        self.images: Images | None = None
        self.outputs: dict[int, Any] = {}
        self.warnings: list[str] = []

    def geometry(self, port: int) -> Geometry:
        return self.inputs[port]._geometry

    def shapes(self, port: int) -> dict[tuple[str, bool], int]:
        return self.inputs[port]._list_shapes()

    def values(self, port: int, name: str | None, on_cells: bool, components: int) -> NDArray[Any]:
        surface = self.inputs[port]
        return surface.points if name is None else surface._require_numbers(name, on_cells)

    def page(self, name: str, page: int) -> tuple[tuple[int, ...], NDArray[Any]]:
        assert self.images is not None
        image = self.images[page]
        return self.images.measure(image), image

    def seek(self, frame: int) -> None:
        if self.move:
            self.move(frame)

    def evaluate(self, name: str, formula: str, pairs: NDArray[np.float64]) -> Any:
        return _formulas.evaluate(name, formula, pairs)

    def shape(self, port: int, shape: Any) -> None:
        if shape.kind == _core.COPY:
            original = self.inputs[0] if self.inputs else self.outputs[_core.OWN_SURFACE]
            self.outputs[port] = original._copy()
        else:
            self.outputs[port] = _create_output(shape)

    def column(self, port: int, column: Any, values: NDArray[Any] | None) -> None:
        output, name = self.outputs[port], decode(column.name)
        if isinstance(output, Surface):
            on_cells = column.association == _core.ON_CELLS
            if values is not None and column.association != _core.ON_WHOLE:
                values = output._require_fit(name, values, on_cells)
            output = (output.point_data, output.cell_data, output.field_data)[column.association]
        output.pop(name, None)
        if values is not None:
            output[name] = values.copy()

    def warn(self, message: str) -> None:
        self.warnings.append(message)

    def note(self, message: str) -> None:
        """A guess at the unit, which the result's DataUnit gives."""

    def progress(self, fraction: float) -> bool:
        return self.show(fraction)
