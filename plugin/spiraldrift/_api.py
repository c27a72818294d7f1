"""The NumPy interface: each function is a filter, and takes its properties as keywords.

A surface is a Surface, or a mesh of PyVista or meshio; it is left as it is. `progress` is a
function of the share that is done, or whether to show that; by default it is shown in a terminal or
a notebook.
"""

from __future__ import annotations

import os
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeVar, Union

import numpy as np
from numpy.typing import ArrayLike

from spiraldrift._array_host import Kinetics, execute, read_keywords
from spiraldrift._core import SpiralDriftError
from spiraldrift._geometry import Cells, Geometry
from spiraldrift._host import Algorithm
from spiraldrift._progress import Progress
from spiraldrift._surface import Surface, Table, as_surface, from_geometry

Property = Union[str, Kinetics, ArrayLike, None]
_Result = TypeVar("_Result", bound=Surface)


class Basins(Surface):
    """The surface with Basin. A table has its positions under "Points"."""

    fixed_points: Table
    orbits: Table


class Waves(Surface):
    """The surface at one time, and the paths up to then."""

    tips: Table
    centres: Table


class Ensemble(Surface):
    """The surface with the simulated Basin."""

    paths: Table
    ends: Table
    attractors: Table


@dataclass
class Comparison:
    """`fit` has the manual coefficients and their errors."""

    predicted: Table
    misses: Table
    fit: dict[str, float]


def _with_tables(kind: type[_Result], outputs: dict[int, Any]) -> _Result:
    result = kind.__new__(kind)
    vars(result).update(vars(outputs[0]))
    vars(result).update({name: outputs[port] for port, name in enumerate(kind.__annotations__, 1)})
    return result


def _run(
    name: str, surface: object, progress: Progress, keywords: dict[str, Property], *others: Surface
) -> dict[int, Any]:
    own = as_surface(surface)
    return execute(Algorithm(name), [own, *others], read_keywords(name, own, keywords), progress)


def read(path: str | os.PathLike[str], **properties: Property) -> Surface:
    """An openCARP mesh, from any of its files: CARPReader."""
    settings = read_keywords("CARPReader", None, {"FileName": path, **properties})
    return as_surface(execute(Algorithm("CARPReader"), [], settings, False)[0])


def curvature(surface: object, *, progress: Progress = None, **properties: Property) -> Surface:
    """Adds RCS and its parts: RicciCurvature."""
    return as_surface(_run("RicciCurvature", surface, progress, properties)[0])


def drift(surface: object, *, progress: Progress = None, **properties: Property) -> Surface:
    """Adds Drift, Frequency and the rest: SpiralDriftField."""
    return as_surface(_run("SpiralDriftField", surface, progress, properties)[0])


def trajectories(
    field: object, seeds: ArrayLike, *, progress: Progress = None, **properties: Property
) -> Table:
    """The predicted path from each seed, on the result of `drift`: DriftTrajectory."""
    return dict(_run("DriftTrajectory", field, progress, {"Seeds": seeds, **properties})[0])


def basins(field: object, *, progress: Progress = None, **properties: Property) -> Basins:
    """Where a spiral ends from each point, on the result of `drift`: DriftBasins."""
    return _with_tables(Basins, _run("DriftBasins", field, progress, properties))


def ensemble(surface: object, *, progress: Progress = None, **properties: Property) -> Ensemble:
    """Where simulated spirals end; on the result of `basins`, against that: SpiralEnsemble."""
    return _with_tables(Ensemble, _run("SpiralEnsemble", surface, progress, properties))


class Simulation:
    """A spiral on the surface, or on the tissue of a result of `drift`: SpiralSimulation."""

    def __init__(self, surface: object, **properties: Property) -> None:
        self._surface, self._algorithm = as_surface(surface), Algorithm("SpiralSimulation")
        self._settings = read_keywords("SpiralSimulation", self._surface, properties)
        self._lock = threading.Lock()

    def at(self, time: float, *, progress: Progress = None) -> Waves:
        """In any order of times. After Ctrl-C it goes on from where it was."""
        if not 0 <= time < np.inf:
            raise SpiralDriftError(f"The time is {time}. Ask for 0 or later.")
        settings = {**self._settings, "Duration": time + 1}
        with self._lock:
            return _with_tables(Waves, self._run(settings, time, progress))

    def _run(self, settings: dict[str, Any], time: float, progress: Progress) -> dict[int, Any]:
        return execute(self._algorithm, [self._surface], settings, progress, time=time)


def tips(
    surface: object,
    voltage: Sequence[ArrayLike] | np.ndarray[Any, Any],
    times: ArrayLike | None = None,
    *,
    progress: Progress = None,
    **properties: Property,
) -> Waves:
    """The spirals in a movie, up to its last frame: SpiralTips. `voltage[k]` has a value for each
    point or cell at `times[k]`, by default at k. Only one frame is read at a time, so it may be a
    memory map."""
    own = as_surface(surface)
    when = np.arange(len(voltage)) if times is None else np.ravel(times)
    if len(when) != len(voltage) or len(when) == 0:
        raise SpiralDriftError(
            f"There are {len(voltage)} frames and {len(when)} times. Give a time for each of "
            "several frames."
        )

    def seek(frame: int) -> None:
        values = voltage[frame]
        own["Voltage"] = np.where(getattr(values, "mask", False), np.nan, np.asarray(values, float))

    seek(0)
    settings = read_keywords("SpiralTips", own, {**properties, "Voltage": "Voltage"})
    return _with_tables(
        Waves,
        execute(
            Algorithm("SpiralTips"), [own], settings, progress, time=when[-1], times=when, seek=seek
        ),
    )


def compare(
    field: object, centres: Table, *, progress: Progress = None, **properties: Property
) -> Comparison:
    """Observed centres against the result of `drift`: DriftComparison."""
    paths = from_geometry(
        Geometry(np.reshape(centres["Points"], (-1, 3)), 0, False, cells=Cells.of(0, [0], []))
    )
    for name, values in centres.items():
        paths[name] = values
    outputs = _run("DriftComparison", field, progress, properties, paths)
    return Comparison(
        outputs[0], outputs[1], {name: float(values[0]) for name, values in outputs[2].items()}
    )
