"""The NumPy interface: each function is a source or a filter, with its settings as keywords."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, Union  # noqa: F401 (the keywords' types use Literal)

import numpy as np
from numpy.typing import ArrayLike, NDArray

from spiraldrift import _core, _declarations, _files, _images
from spiraldrift._arrays import copy_numbers
from spiraldrift._call import Call, warn
from spiraldrift._core import SpiralDriftError, WrongKind, require_path
from spiraldrift._keywords import keywords_of
from spiraldrift._kinetics import Kinetics  # noqa: F401 (likewise)
from spiraldrift._meshes import as_surface
from spiraldrift._progress import Progress
from spiraldrift._results import (
    Basins,
    Comparison,
    Ensemble,
    Recording,
    Response,
    Sites,
    Waves,
    require_time,
    with_tables,
)
from spiraldrift._surface import Surface
from spiraldrift._table import Table

FileName = Union[str, os.PathLike[str]]
Rows = Union[Mapping[str, Any], Iterable[Any]]


def _run(name: str, surface: object, progress: Progress, settings: Mapping[str, Any]) -> list[Any]:
    return Call(name, [as_surface(surface)], settings).execute(progress)


def _is_read_by(reader: str, path: Path) -> bool:
    suffixes = _declarations.filters()[reader].of_kind("Reader")[0]["extensions"].split()
    return path.name.lower().removesuffix(".gz").rpartition(".")[2] in suffixes


def _read_result(settings: Mapping[str, Any]) -> Surface:
    call = Call("IGBReader", [], settings)
    times = call.list_times()
    first: Surface = call.execute(False, time=times[0] if len(times) else 0)[0]
    mesh = call.own_surface()
    first._first_arrays = [name for name, _ in first._list_shapes().keys() - mesh._list_shapes()]
    if len(times) < 2:
        return first
    recording = with_tables(Recording, [first, times, call])
    recording._array = (first._first_arrays or [*first.point_data])[-1]
    return recording


@keywords_of("ImageMovie")
def movie(frames: object, **settings: Any) -> Recording:
    """Opens images as a movie, in mm and ms: ImageMovie.

    Parameters
    ----------
    frames : array, path or list of paths
        A stack with the frames first, then the rows and the columns; it may be a memory map. Or a
        multi-page TIFF, or a series of images in order; these need Pillow. The values are `Signal`.
        y grows with the row of an array. A file lies as ParaView shows it.
    {settings}

    Examples
    --------
    >>> import numpy as np
    >>> import spiraldrift as sd
    >>> recording = sd.movie(np.zeros((3, 40, 50)), frame_rate=500, pixel_size=0.2)
    >>> print(recording.times, recording.at(2)["Signal"].shape)
    [0. 2. 4.] (40, 50)
    """
    images = _images.Images(frames)
    first = images[0]
    page = Surface(np.indices(first.shape[:2], float).transpose(1, 2, 0))
    page["Signal"] = first
    call = Call("ImageMovie", [page], settings, images)
    recording = with_tables(Recording, [call.execute(False)[0], call.list_times(), call])
    recording._array, recording._first_arrays = "Signal", ["Signal"]
    return recording


@keywords_of("CARPReader", "IGBReader", "ImageMovie")
def read(path: FileName, **settings: Any) -> Surface:
    """Reads a surface, a volume or a result.

    openCARP's files, and those of `Surface.save` in VTK's XML formats, need no other package. Any
    other format needs PyVista or meshio. An .igb file with several frames gives a `Recording`, and
    so does a TIFF, as by `movie`.

    Parameters
    ----------
    path : path
        Of an openCARP mesh, any of its files will do. The keywords are for those, or for a TIFF.
    {settings}

    Examples
    --------
    >>> import spiraldrift as sd
    >>> atrium = sd.read("data/atrium.pts")
    >>> sorted(atrium.cell_data), atrium.faces.shape[1]
    (['Fibers', 'Region'], 3)
    """
    file = require_path(path)
    settings = {name: value for name, value in settings.items() if value is not None}
    if file.suffix.lower() in _images.SUFFIXES:
        return movie(file, **settings)
    named = {"FileName": file, **settings}
    if _is_read_by("IGBReader", file) and (
        _core.library().sd_igb_recognise(_core.encode(str(file))) or ".igb" in file.name.lower()
    ):
        return _read_result(named)
    # A mesh of openCARP may also go by its name alone.
    stands_for_mesh = not file.is_file() and any(
        each.name.startswith(f"{file.name}.") for each in file.parent.glob("*")
    )
    if _is_read_by("CARPReader", file) or stands_for_mesh:
        mesh: Surface = Call("CARPReader", [], named).execute(False)[0]
        return mesh
    if settings:
        raise WrongKind(
            f'{min(settings)} is for openCARP or TIFF files, and "{file}" is none. Leave it out.'
        )
    return _files.read(file)


@keywords_of("FiberSheet")
def sheet(**settings: Any) -> Surface:
    """Makes a curved square grid with fibres: FiberSheet.

    Parameters
    ----------
    {settings}

    Examples
    --------
    >>> import spiraldrift as sd
    >>> sd.sheet(height="0.1*x*y", size=10, spacing=0.5)["Fibers"].shape
    (21, 21, 3)
    """
    result: Surface = Call("FiberSheet", [], settings).execute(False)[0]
    return result


@keywords_of("RicciCurvature")
def curvature(surface: object, *, progress: Progress = None, **settings: Any) -> Surface:
    """Finds the curvature that makes spiral waves drift: RicciCurvature.

    {text}

    Parameters
    ----------
    {surface}
    {progress}
    {settings}

    Examples
    --------
    At the apex of z = -0.05 (x^2 + y^2), twice the Gaussian curvature is 0.02.

    >>> import spiraldrift as sd
    >>> dome = sd.sheet(size=10, spacing=0.25)
    >>> print(sd.curvature(dome, fibers=None)["RCS"][20, 20].round(4))
    0.02
    """
    result: Surface = _run("RicciCurvature", surface, progress, settings)[0]
    return result


@keywords_of("SpiralDriftField")
def drift(surface: object, *, progress: Progress = None, **settings: Any) -> Surface:
    """Predicts where a spiral wave drifts, and how fast it turns: SpiralDriftField.

    {text}

    Parameters
    ----------
    {surface}
    {progress}
    {settings}

    Examples
    --------
    >>> import spiraldrift as sd
    >>> atrium = sd.read("data/atrium.pts")
    >>> field = sd.drift(atrium, tissue="Atrial Fibrillation", cycle_length=180)
    >>> field["Drift"].shape == atrium.points.shape
    True
    >>> field.settings["cycle_length"], field.settings["longitudinal_velocity"]
    (180.0, 0.6)
    """
    result: Surface = _run("SpiralDriftField", surface, progress, settings)[0]
    return result


@keywords_of("DriftTrajectory")
def trajectories(
    field: object, seeds: ArrayLike, *, progress: Progress = None, **settings: Any
) -> Table:
    """Predicts the path of a spiral wave from each seed: DriftTrajectory.

    Parameters
    ----------
    {field}
    seeds : array
        The points to start from, a row for each. They are snapped to the surface.
    {progress}
    {settings}

    Returns
    -------
    Table
        Points, Time and SeedId. A path ends early if it reaches a boundary.

    Examples
    --------
    >>> import spiraldrift as sd
    >>> field = sd.drift(sd.sheet(size=10, spacing=0.25), coefficients="Manual")
    >>> print(sd.trajectories(field, [[1, 2, 0]], duration=50)["Time"][-1])
    50.0
    """
    result: Table = _run("DriftTrajectory", field, progress, {"seeds": seeds, **settings})[0]
    return result


@keywords_of("DriftBasins")
def basins(field: object, *, progress: Progress = None, **settings: Any) -> Basins:
    """Predicts where a spiral wave ends up from each start: DriftBasins.

    Basin numbers the attractors and closed orbits from 0, the one with the largest basin first. It
    is -1 where the spiral leaves through a boundary, and -2 where it never settles.

    Parameters
    ----------
    {field}
    {progress}
    {settings}

    Examples
    --------
    A spiral drifts off a dome, for its apex repels.

    >>> import spiraldrift as sd
    >>> dome = sd.sheet(size=10, spacing=0.25)
    >>> found = sd.basins(sd.drift(dome, fibers=None, coefficients="Manual"))
    >>> found.fixed_points["Type"].tolist()
    [1]
    """
    return with_tables(Basins, _run("DriftBasins", field, progress, settings))


@keywords_of("SpiralEnsemble")
def ensemble(surface: object, *, progress: Progress = None, **settings: Any) -> Ensemble:
    """Simulates a spiral wave from each of many starts, until its fate is clear: SpiralEnsemble.

    On the result of `drift` or `basins` it takes the tissue of that field, but for what is given
    here. On the result of `basins` it also checks that map: see `info["agreement"]`.

    Parameters
    ----------
    {surface}
    {progress}
    {settings}

    Examples
    --------
    >>> import spiraldrift as sd
    >>> plane = sd.sheet(height="0", size=16, spacing=0.25)
    >>> sd.ensemble(plane, fibers=None, seeds=[[0, 0]]).ends["FateName"].tolist()
    ['Settled']
    """
    return with_tables(Ensemble, _run("SpiralEnsemble", surface, progress, settings))


@keywords_of("AnchoringSites")
def sites(surface: object, *, progress: Progress = None, **settings: Any) -> Sites:
    """Finds the sites at which rotors anchor, and the odds of each: AnchoringSites.

    It starts spirals all over the surface, at all phases and of both chiralities. On the result of
    `drift` it takes the tissue of that field, but for what is given here.

    Parameters
    ----------
    {surface}
    {progress}
    {settings}

    Examples
    --------
    >>> import spiraldrift as sd
    >>> atrium = sd.read("data/atrium.pts")
    >>> found = sd.sites(atrium, tissue="Atrial Fibrillation", number_of_starts=64)
    >>> table = found.sites
    >>> print(table["ShareLow"][0] < table["Share"][0] < table["ShareHigh"][0])
    True
    """
    return with_tables(Sites, _run("AnchoringSites", surface, progress, settings))


class Simulation:
    """Waves on a surface, in time: SpiralSimulation.

    On the result of `drift` it takes the tissue and the chirality of that field, but for what is
    given here. `help(Simulation.__init__)` lists the keywords. It can be pickled, and then runs
    again from time 0 to the same result.

    Examples
    --------
    >>> import spiraldrift as sd
    >>> plane = sd.sheet(height="0", size=16, spacing=0.25)
    >>> simulation = sd.Simulation(plane, fibers=None, start_point=[1, 0])
    >>> print(simulation.at(20).centres["Period"][-1].round(1))
    4.9
    """

    @keywords_of("SpiralSimulation")
    def __init__(self, surface: object, **settings: Any) -> None:
        """Checks and copies what it is given. Nothing runs until `at` is called.

        Parameters
        ----------
        {surface}
        {settings}
        """
        self._call = Call("SpiralSimulation", [as_surface(surface)], settings)

    @property
    def settings(self) -> dict[str, Any]:
        """The keywords in use, defaults and inherited ones included."""
        return self._call.list_in_use()

    @property
    def times(self) -> NDArray[np.float64]:
        """The `number_of_frames` times from 0 to `duration`. `at` takes any other too."""
        return self._call.list_times()

    def at(self, time: float, *, progress: Progress = None) -> Waves:
        """The waves at that time, and the paths up to then.

        Times may be asked for in any order. After Ctrl-C it goes on from where it was.
        """
        if (time := require_time(time)) < 0:
            raise SpiralDriftError(f"The time is {time}. Ask for 0 or later.")
        # A duration that is wrong stays, and is refused.
        is_sound = 0 < self._call.given.get("Duration", 1) < np.inf
        longer: dict[str, Any] = {"Duration": time + 1} if is_sound else {}
        return with_tables(Waves, self._call.execute(progress, time=time, **longer))


@keywords_of("SpiralSource")
def source(**settings: Any) -> Simulation:
    """Makes a `sheet` and a `Simulation` in one, with the paper's experiments: SpiralSource.

    Parameters
    ----------
    {settings}

    Examples
    --------
    >>> import spiraldrift as sd
    >>> figure = sd.source(preset="Fig. 4a", spacing=0.25)
    >>> print(figure.times[-1], figure.at(1)["u"].shape)
    200.0 (121, 121)
    """
    simulation = Simulation.__new__(Simulation)
    simulation._call = Call("SpiralSource", [], settings)
    return simulation


def _choose_frames(surface: object, voltage: Any, times: Any) -> tuple[Any, NDArray[Any]]:
    """A function that gives a frame by its number, and the times."""
    if isinstance(surface, Recording) and (voltage is None or isinstance(voltage, str)):
        name, own = voltage or surface._array, surface.times
        count, times = len(own), own if times is None else times

        def read_frame(k: int) -> Any:
            return surface.at(own[k])[name]
    elif isinstance(voltage, str) or not hasattr(voltage, "__len__"):
        raise WrongKind("voltage is no list of frames. Give one, or a Recording as the surface.")
    else:
        count, read_frame = len(voltage), voltage.__getitem__
    when = np.arange(count) if times is None else copy_numbers("times", times).ravel()
    if len(when) != count or count == 0:
        raise SpiralDriftError(
            f"There are {count} frames and {len(when)} times. Give a time for each of "
            "several frames."
        )
    return read_frame, when


@keywords_of("SpiralTips")
def tips(
    surface: object,
    voltage: Sequence[ArrayLike] | NDArray[Any] | None = None,
    times: ArrayLike | None = None,
    *,
    progress: Progress = None,
    **settings: Any,
) -> Waves:
    """Finds the spirals in a movie, up to its last frame: SpiralTips.

    Parameters
    ----------
    {surface}
    voltage : sequence of arrays
        `voltage[k]` has a value for each point or cell, in any unit and of either sign. Only one
        frame is read at a time, so it may be a memory map. A `Recording` brings its own.
    times : array, optional
        Of the frames. By default they are 0, 1, 2 and so on.
    {progress}
    {settings}

    Examples
    --------
    >>> import numpy as np
    >>> import spiraldrift as sd
    >>> plane = sd.sheet(height="0", size=16, spacing=0.4)
    >>> z = plane.points[..., 0] + 1j * plane.points[..., 1] - (2.1 - 1j)
    >>> movie = [np.tanh(abs(z)) * np.cos(k / 2 + np.angle(z) - abs(z)) for k in range(60)]
    >>> print(sd.tips(plane, movie).centres["Points"][-1].round(1))
    [ 2.1 -1.   0. ]
    """
    own = as_surface(surface)
    read_frame, when = _choose_frames(surface, voltage, times)

    def seek(frame: int) -> None:
        values = copy_numbers(f"Frame {frame}", read_frame(frame))
        if values.size <= 3:
            raise SpiralDriftError(
                f"Frame {frame} is one value or vector. Give one for each point."
            )
        own["Voltage"] = values.astype(float)

    if "Voltage" in settings:
        warn("Voltage has no effect beside the frames in `voltage`. Leave it out.")
    seek(0)
    call = Call("SpiralTips", [own], {**settings, "Voltage": "Voltage"})
    return with_tables(Waves, call.execute(progress, time=when[-1], times=when, seek=seek))


@keywords_of("DriftComparison")
def compare(
    field: object, centres: Mapping[str, ArrayLike], *, progress: Progress = None, **settings: Any
) -> Comparison:
    """Compares observed paths with the prediction: DriftComparison.

    Parameters
    ----------
    {field}
    centres : Table or DataFrame
        The `centres` of a simulation or of `tips`; or any table with Points (or x, y and z) and
        Time, and maybe TipId, Chirality, Period and Pinned.
    {progress}
    {settings}

    Examples
    --------
    >>> import spiraldrift as sd
    >>> field = sd.drift(sd.sheet(size=20, spacing=0.25), law="Finite Core")
    >>> centres = sd.Simulation(field, start_point=[1, 0, 0]).at(40).centres
    >>> misses = sd.compare(field, centres).misses
    >>> print(misses["FinalMiss"][0] < misses["Distance"][0] / 5)
    True
    """
    if not hasattr(centres, "items"):
        raise WrongKind(f"centres is a {type(centres).__name__}. Give a table, as `waves.centres`.")
    paths = Table(centres.items())
    if "Points" not in paths and {"x", "y"} <= set(paths):
        paths["Points"] = np.column_stack([paths.pop(axis) for axis in "xyz" if axis in paths])
    if "Points" not in paths:
        raise SpiralDriftError('centres has no "Points". Give those, or the columns x, y and z.')
    call = Call("DriftComparison", [as_surface(field), paths._as_surface()], settings)
    predicted, misses, fit = call.execute(progress)
    return Comparison(predicted, misses, {name: float(values[0]) for name, values in fit.items()})


@keywords_of("SpiralResponse")
def response(*, progress: Progress = None, **settings: Any) -> Response:
    """Finds a planar spiral, its response functions and drift coefficients: SpiralResponse.

    Parameters
    ----------
    {progress}
    {settings}

    Examples
    --------
    >>> import spiraldrift as sd
    >>> print(sd.response(kinetics="Barkley").coefficients["Q1"].round(2))
    [0.65]
    """
    return with_tables(Response, Call("SpiralResponse", [], settings).execute(progress))


@keywords_of("SpiralMobilitySweep")
def sweep(*, progress: Progress = None, **settings: Any) -> Table:
    """Finds the drift coefficients along one parameter of the kinetics: SpiralMobilitySweep.

    The table has a row for each value. One without a spiral that stays in place gets NaN.

    Parameters
    ----------
    {progress}
    {settings}

    Examples
    --------
    >>> import spiraldrift as sd
    >>> table = sd.sweep(parameter="A", range=(1.3, 1.4), number_of_values=2)
    >>> print(table["A"], table["Q1"][0].round(2))
    [1.3 1.4] 0.65
    """
    result: Table = Call("SpiralMobilitySweep", [], settings).execute(progress)[0]
    return result
