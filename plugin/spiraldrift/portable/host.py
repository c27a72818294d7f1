"""The core's host for VTK's pipeline, during one execution."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from time import monotonic
from typing import Any

import numpy as np
from numpy.typing import NDArray
from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkStructuredGrid, vtkUnstructuredGrid

from spiraldrift import _core, _vtk_input
from spiraldrift._geometry import Geometry
from spiraldrift._host import Algorithm, Host
from spiraldrift._settings import Settings
from spiraldrift.portable import formulas, keys, output
from spiraldrift.portable.ranks import Ranks

# Each report costs ParaView a little, but only during one can it see its abort button pressed.
_LEAST_PROGRESS = 0.002
_LONGEST_PAUSE = 0.25  # seconds


class UpstreamFailure(Exception):
    """A filter upstream has already given the error."""


@dataclass
class Kept:
    """What lasts as long as the filter."""

    core: Algorithm
    own_surface: Any = None
    fingerprint: list[Any] = field(default_factory=list)
    version: int = 0


def times_of(port: Any) -> NDArray[np.float64]:
    """A range without steps gives its two ends."""
    return np.array(
        keys.read_vector(keys.TIME_STEPS, port) or keys.read_vector(keys.TIME_RANGE, port),
        np.float64,
    )


def _fingerprint(blocks: list[Any]) -> list[Any]:
    """Equal for shallow copies, of which ParaView hands a filter a new one at every time step."""
    marks: list[Any] = []
    for block in blocks:
        parts = _vtk_input.coordinates_of(block)
        marks += [
            block.GetNumberOfCells(),
            block.GetExtent() if hasattr(block, "GetExtent") else None,
        ]
        if block.IsA("vtkPointSet"):
            parts.append(block.GetPoints())
        if block.IsA("vtkImageData"):
            marks += [block.GetIndexToPhysicalMatrix().GetElement(k // 4, k % 4) for k in range(12)]
        lists = [block.GetPolys(), block.GetStrips()] if block.IsA("vtkPolyData") else []
        for cells in [block.GetCells()] if block.IsA("vtkUnstructuredGrid") else lists:
            if cells is not None and cells.GetNumberOfCells() > 0:
                parts += [cells.GetConnectivityArray(), cells.GetOffsetsArray()]
        for data in (block.GetPointData(), block.GetCellData()):
            parts += map(data.GetAbstractArray, range(data.GetNumberOfArrays()))
        marks += [part.GetMTime() for part in parts]
    return marks


class PipelineHost(Host):
    """Collects the messages, for the filter to log."""

    def __init__(self, algorithm: Any, kept: Kept, ranks: Ranks, inputs: Any, outputs: Any) -> None:
        super().__init__(kept.core.counts)
        self.algorithm, self.kept, self.ranks = algorithm, kept, ranks
        self.first_port = outputs.GetInformationObject(0)
        self.outputs = [
            vtkDataObject.GetData(outputs, port) for port in range(kept.core.ports.output_count)
        ]
        self.ports = [each.GetInformationObject(0) for each in inputs]
        self.times = times_of(self.ports[0]) if self.ports else np.empty(0)
        self.producer: Any = None  # of the first input, once a frame has been asked of it
        self.data: dict[int, Any] = {}
        self.blocks: dict[int, list[Any]] = {}
        self.piece_sizes: dict[int, list[int]] = {}
        self.warnings: list[str] = []
        self.notes: list[str] = []
        self.shown, self.shown_at = 0.0, monotonic()

    def execute(self, settings: Settings, time: float) -> None:
        for port in range(len(self.ports)):
            self._receive(port)
        if self.ranks.rank > 0:
            self.ranks.serve(self._update_input)
            return
        try:
            for port in range(len(self.ports)):
                self._require_sound(port)
            self._run(settings, time)
        finally:
            self.ranks.announce()

    def _run(self, settings: Settings, time: float) -> None:
        fingerprint = _fingerprint(self.blocks.get(0, []))
        self.kept.version += fingerprint != self.kept.fingerprint
        self.kept.fingerprint = fingerprint
        asked = keys.read_vector(keys.EXTENT, self.first_port)
        extent = np.array(asked, np.intc) if asked else None
        self.kept.core.execute(
            self,
            settings,
            self.times,
            _vtk_input.read_record(self.data[0]) if self.ports else [],
            time=time,
            extent=_core.address(extent),
            version=self.kept.version,
            is_empty=tuple(not blocks for blocks in self.blocks.values()),
        )

    def _receive(self, port: int) -> None:
        self.data[port], self.piece_sizes[port] = self.ranks.gather(keys.DATA.Get(self.ports[port]))
        self.blocks[port] = _vtk_input.blocks_of(self.data[port])

    def _require_sound(self, port: int) -> None:
        if keys.ABORTED.Get(self.ports[port]):
            raise _core.Aborted
        if not self.blocks[port] and self.data[port].GetFieldData().HasArray(output.FAILURE_MARK):
            raise UpstreamFailure

    def _update_input(self, frame: int) -> None:
        port = self.ports[0]
        keys.TIME.Set(port, self.times[frame])
        self.producer = self.producer or keys.PRODUCER.GetExecutive(port)
        self.producer.Update(keys.PRODUCER.GetPort(port))
        self._receive(0)

    def seek(self, frame: int) -> None:
        self._update_input(self.ranks.announce(frame))
        self._require_sound(0)

    def geometry(self, port: int) -> Geometry:
        geometry, sizes = _vtk_input.read_geometry(self.blocks[port]), self.piece_sizes[port]
        return (
            replace(geometry, blocks=np.repeat(np.arange(len(sizes), dtype=np.int32), sizes))
            if sizes
            else geometry
        )

    def shapes(self, port: int) -> dict[tuple[str, bool], int]:
        return _vtk_input.list_arrays(self.blocks[port])

    def values(self, port: int, name: str | None, on_cells: bool, components: int) -> Any:
        if not self.blocks[port]:
            return np.empty(0)
        if name is None:
            return _vtk_input.read_points(self.blocks[port])
        return _vtk_input.read_array(self.blocks[port], name, on_cells, components)

    def page(self, name: str, page: int) -> tuple[tuple[int, ...], NDArray[Any]]:
        image = self.data[0]
        columns, rows, _ = dimensions = image.GetDimensions()
        pixels = _vtk_input.as_numpy(image.GetPointData().GetArray(_core.encode(name)))
        return dimensions, pixels[page * columns * rows :][: columns * rows]

    def evaluate(self, name: str, formula: str, pairs: NDArray[np.float64]) -> Any:
        return formulas.evaluate(name, formula, pairs)

    def _output(self, port: int) -> Any:
        return self.kept.own_surface if port == _core.OWN_SURFACE else self.outputs[port]

    def shape(self, port: int, shape: Any) -> None:
        if port == _core.OWN_SURFACE:
            self.kept.own_surface = (
                vtkStructuredGrid() if shape.kind == _core.GRID else vtkUnstructuredGrid()
            )
        if shape.kind == _core.COPY:
            output.copy_input(self.data.get(0, self.kept.own_surface), self._output(port))
        else:
            output.write_shape(shape, self._output(port))

    def column(self, port: int, column: Any, values: NDArray[Any] | None) -> None:
        target, first = self._output(port), 0
        if not target.IsA("vtkCompositeDataSet") or column.association == _core.ON_WHOLE:
            output.write_column(column, values, target)
            return
        for block in _vtk_input.blocks_of(target):
            end = first + _vtk_input.count_of(block, column.association == _core.ON_CELLS)
            output.write_column(column, None if values is None else values[first:end], block)
            first = end

    def warn(self, message: str) -> None:
        self.warnings.append(message)

    def note(self, message: str) -> None:
        self.notes.append(message)

    def progress(self, fraction: float) -> bool:
        if fraction >= self.shown + _LEAST_PROGRESS or monotonic() > self.shown_at + _LONGEST_PAUSE:
            self.shown, self.shown_at = fraction, monotonic()
            self.algorithm.UpdateProgress(fraction)
        return not self.algorithm.GetAbortExecute()
