"""The core's host for NumPy's arrays, and keywords as the core's settings."""

from __future__ import annotations

import difflib
import os
import warnings
from collections.abc import Callable, Mapping
from typing import Any
from xml.etree.ElementTree import Element

import numpy as np
from numpy.typing import NDArray

from spiraldrift import _core, _definitions
from spiraldrift._core import SpiralDriftError, decode, view
from spiraldrift._geometry import Cells, Geometry
from spiraldrift._host import Algorithm, Host, Settings, SpiralDriftWarning
from spiraldrift._progress import Progress, watch
from spiraldrift._surface import Surface, Table, from_geometry


class Kinetics:
    """A reaction model with parameters, as Kinetics("Barkley", A=1.1) or Kinetics("Custom",
    Equations=text)."""

    def __init__(self, model: str, **parameters: float | str) -> None:
        self.model, self.parameters = model, parameters


def _as_number(definition: Element | None, value: Any) -> Any:
    """An enumeration may be given by its text."""
    if definition is None or not isinstance(value, str) or definition.tag == "StringVectorProperty":
        return value
    entries = {
        entry.attrib["text"]: int(entry.attrib["value"]) for entry in definition.iter("Entry")
    }
    if value not in entries:
        raise SpiralDriftError(
            f'{definition.attrib["name"]} is "{value}". Give '
            f"{' or '.join(map(repr, entries)) or 'a number'}."
        )
    return entries[value]


def _read_kinetics(given: Kinetics | str) -> dict[str, Any]:
    kinetics = Kinetics(given) if isinstance(given, str) else given
    models = {
        each.get("label"): each for each in _definitions.proxies(_definitions.KINETICS).values()
    }
    known = _definitions.properties(models[kinetics.model]) if kinetics.model in models else {}
    settings: dict[str, Any] = {"Kinetics": kinetics.model}
    for name, value in kinetics.parameters.items():
        settings[name if name == "Equations" else f"Kinetics.{name}"] = _as_number(
            known.get(name), value
        )
    return settings


def read_keywords(
    algorithm: str, surface: Surface | None, keywords: Mapping[str, Any]
) -> dict[str, Any]:
    """The settings that an algorithm's properties amount to. Arrays among them are added to the
    surface."""
    known = _definitions.properties(_definitions.proxies("sources", "filters")[algorithm])
    known = {
        name: each
        for name, each in known.items()
        if each.tag != "InputProperty" and "information_only" not in each.attrib
    }
    settings: dict[str, Any] = {}
    if surface and "Duration" in known and (usual := _definitions.model_time(known["Duration"])):
        unit = (
            surface.field_data.get("TimeUnit", [0])[0]
            if _core.TISSUE_RECORD in surface.field_data
            else 0
        )
        settings["Duration"] = _core.library().sd_default_duration(usual, unit)
    if surface and "StartPoint" in known and surface.points.size:
        settings["StartPoint"] = (
            surface._geometry.points.min(0) + surface._geometry.points.max(0)
        ) / 2
    for name, value in sorted(keywords.items(), key=lambda item: item[0] != "Tissue"):
        if name not in known:
            close = difflib.get_close_matches(name.title().replace("_", ""), known, 1)
            raise TypeError(
                f"{algorithm} has no property {name!r}. "
                + (f"Did you mean {close[0]!r}?" if close else f"It has {', '.join(known)}.")
            )
        if name == "Tissue":
            for other, text, replaced in _definitions.preset_values(
                known[name], _as_number(known[name], value)
            ):
                if other in known and replaced in (None, settings.get(other)):
                    settings[other] = _definitions.parse(known[other], text)
        elif name == "Kinetics":
            settings.update(_read_kinetics(value))
        elif (
            surface
            and _definitions.is_array(known[name])
            and not (value is None or isinstance(value, str))
        ):
            surface.point_data.pop(name, None)
            surface[name], settings[name] = value, name
        elif _definitions.is_array(known[name]):
            settings[name] = value or "None"
        elif known[name].tag == "StringVectorProperty":
            settings[name] = (
                _definitions.as_lines(np.ravel(value))
                if "repeat_command" in known[name].attrib
                else os.fspath(value)
            )
        else:
            settings[name] = _as_number(known[name], value)
    return settings


class _ArrayHost(Host):
    def __init__(
        self,
        algorithm: Algorithm,
        inputs: list[Surface],
        show: Callable[[float], bool],
        seek: Callable[[int], None] | None,
    ) -> None:
        super().__init__(algorithm.counts)
        self.inputs, self.show, self.move = inputs, show, seek
        self.outputs: dict[int, Any] = {}
        self.warnings: list[str] = []

    def geometry(self, port: int) -> Geometry:
        return self.inputs[port]._geometry

    def _arrays_of(self, port: int, on_cells: bool) -> Table:
        return self.inputs[port].cell_data if on_cells else self.inputs[port].point_data

    def shapes(self, port: int) -> dict[tuple[str, bool], int]:
        axes = len(self.inputs[port]._shapes[0])
        return {
            (name, on_cells): int(np.prod(values.shape[axes:]))
            for on_cells in (False, True)
            for name, values in self._arrays_of(port, on_cells).items()
            if values.dtype.kind in "biuf"
        }

    def values(self, port: int, name: str | None, on_cells: bool, components: int) -> NDArray[Any]:
        return self.inputs[port].points if name is None else self._arrays_of(port, on_cells)[name]

    def seek(self, frame: int) -> None:
        if self.move:
            self.move(frame)

    def shape(self, port: int, shape: Any) -> None:
        points = view(shape.points, 3 * shape.point_count, np.float64).reshape(-1, 3).copy()
        if shape.kind == _core.COPY:
            self.outputs[port] = (
                self.inputs[0] if self.inputs else self.outputs[_core.OWN_SURFACE]
            )._copy()
        elif shape.kind == _core.CELLS:
            count = shape.cell_counts[0]
            offsets = view(shape.offsets, count + 1, np.int64).copy()
            cells = Cells.of(
                view(shape.types, count, np.uint8).copy(),
                offsets,
                view(shape.corners, offsets[-1], np.int64).copy(),
            )
            self.outputs[port] = from_geometry(Geometry(points, count, False, cells=cells))
        else:
            self.outputs[port] = {} if shape.kind == _core.TABLE else {"Points": points}

    def column(self, port: int, column: Any, values: NDArray[Any] | None) -> None:
        output, name = self.outputs[port], decode(column.name)
        if (
            isinstance(output, Surface)
            and values is not None
            and column.association != _core.ON_WHOLE
        ):
            output._add(name, values.copy(), (column.association == _core.ON_CELLS,))
            return
        if isinstance(output, Surface):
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


def execute(
    algorithm: Algorithm,
    inputs: list[Surface],
    settings: Mapping[str, Any],
    progress: Progress,
    *,
    time: float = 0,
    times: Any = (),
    seek: Callable[[int], None] | None = None,
) -> dict[int, Any]:
    """A Surface or a Table for each port."""
    record = inputs[0].field_data.get(_core.TISSUE_RECORD, ()) if inputs else ()
    is_empty = tuple(surface.points.size == 0 for surface in inputs)
    with watch(algorithm.name, progress) as show:
        host = _ArrayHost(algorithm, inputs, show, seek)
        try:
            algorithm.execute(
                host,
                Settings(settings),
                np.ascontiguousarray(times, np.float64),
                list(record),
                time=time,
                is_empty=is_empty,
            )
        except SpiralDriftError as error:
            error.suggestions = host.suggestions
            raise
        finally:
            for message in dict.fromkeys(host.warnings):
                warnings.warn(message, SpiralDriftWarning, stacklevel=4)
    if isinstance(host.outputs[0], Surface):
        host.outputs[0].field_data.update(
            {f"Suggested{name}": np.array([value]) for name, value in host.suggestions.items()}
        )
    return host.outputs
