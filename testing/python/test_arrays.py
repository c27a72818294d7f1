"""The NumPy interface, against closed forms and against the filters."""

import _thread
import ctypes
import io
import signal
import threading
from contextlib import redirect_stderr

import meshio
import numpy as np
import pytest
from paraview import simple

import spiraldrift as sd
from meshes import make_mesh, sphere
from programs import ROOT, run
from readout import read
from spiraldrift import _core
from spiraldrift.outputs import fetch

pytestmark = pytest.mark.filterwarnings("error::spiraldrift.SpiralDriftWarning")


def plane(side=81, size=16):
    y, x = np.mgrid[-size / 2 : size / 2 : side * 1j, -size / 2 : size / 2 : side * 1j]
    return sd.Surface(np.stack([x, y], -1))


def test_the_structs_are_those_of_the_headers(tmp_path):
    structs = [each for each in vars(_core).values() if hasattr(each, "_fields_")]
    checks = [f"sizeof({each.__name__}) == {ctypes.sizeof(each)}" for each in structs]
    checks += [
        f"offsetof({each.__name__}, {name}) == {getattr(each, name).offset}"
        for each in structs
        for name, _ in each._fields_
    ]
    constants = {
        "SD_DATA_CELLS": _core.CELLS,
        "SD_ABSENT": _core.ABSENT,
        "SD_ERROR_MEMORY": _core.ERROR_MEMORY,
        "SD_MOST_COLOURS": _core.MOST_COLOURS,
        "SD_RECORD_SEPARATOR": ord(_core.RECORD_SEPARATOR),
    }
    checks += [f"{name} == {value}" for name, value in constants.items()]
    lines = "".join(f'_Static_assert({check}, "{check}");\n' for check in checks)
    (tmp_path / "check.c").write_text('#include "spiraldrift_algorithms.h"\n' + lines)
    assert len(structs) == 14
    run("cc", "-fsyntax-only", f"-I{ROOT / 'src'}", tmp_path / "check.c")


@pytest.mark.parametrize("form", ["arrays", "vtk", "meshio", "curved meshio"])
def test_a_sphere_in_any_form(form):
    points, faces = sphere(2, 3000)
    middles = points[faces] + points[np.roll(faces, -1, 1)]
    middles *= 2 / np.linalg.norm(middles, axis=-1, keepdims=True)
    own, inverse = np.unique(middles.reshape(-1, 3), axis=0, return_inverse=True)
    curved = [("triangle6", np.hstack([faces, len(points) + inverse.reshape(-1, 3)]))]
    surface = {
        "arrays": lambda: sd.Surface(points, faces),
        "vtk": lambda: make_mesh(points, faces),
        "meshio": lambda: meshio.Mesh(points, [("triangle", faces[:99]), ("triangle", faces[99:])]),
        "curved meshio": lambda: meshio.Mesh(np.vstack([points, own]), curved),
    }[form]()
    assert sd.curvature(surface)["RCS"] == pytest.approx(2 / 2**2, rel=0.02)


def test_it_gives_the_filters_numbers():
    atrium = simple.OpenDataFile(str(ROOT / "data" / "atrium.vtp"))
    tissue = {"Tissue": "Atrial Fibrillation", "ScarMask": "Scar", "Thickness": "Thickness"}
    field = simple.SpiralDriftField(Input=atrium, **tissue)
    basins, wave = (
        simple.DriftBasins(Input=field),
        simple.SpiralSimulation(Input=field, StartPoint=[-4, 4, 18]),
    )
    expected = [read(basins), read(basins, 1), read(wave, 0, 400), read(wave, 2, 400)]
    expected.append(read(simple.DriftTrajectory(Input=field, Seeds=[-4, 4, 18])))
    own = sd.drift(fetch(atrium), **tissue)
    own_basins, own_wave = sd.basins(own), sd.Simulation(own, StartPoint=[-4, 4, 18]).at(400)
    tables = [
        own_basins.point_data,
        own_basins.fixed_points,
        own_wave.point_data,
        own_wave.centres,
        sd.trajectories(own, [-4, 4, 18]),
    ]
    for table, values in zip(tables, expected, strict=True):
        for name in set(values) - {"xyz"}:
            np.testing.assert_array_equal(table[name], values[name], name)
    np.testing.assert_array_equal(own_wave.centres["Points"], expected[3]["xyz"])
    assert own["DataUnit"].tolist() == ["mm"]


def test_the_manuals_example(monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {}
    exec((ROOT / "docs" / "numpy.md").read_text().split("```")[1].removeprefix("python"), names)
    assert np.linalg.norm(names["waves"].centres["Points"][0] - [-4e3, 4e3, 18e3]) < 5e3
    assert names["basins"]["Basin"].max() > 0


def test_arrays_kinetics_and_files_as_keywords():
    mesh = sd.read(ROOT / "data" / "atrium.pts")
    before = set(mesh.point_data)
    scar = mesh.points[:, 2] > 17000
    field = sd.drift(
        mesh, ScarMask=scar, LengthUnit=3000, Coefficients="Manual", Chirality="Clockwise"
    )
    assert np.array_equal(field.point_data["Nonconducting"], scar)
    assert set(mesh.point_data) == before
    periods = [
        sd.Simulation(plane(), Kinetics=kinetics).at(25).centres["Period"][-1]
        for kinetics in ("Barkley", sd.Kinetics("Barkley", A=1.2))
    ]
    assert periods[0] == pytest.approx(2 * np.pi / 1.2751, rel=0.01)
    assert periods[1] > 1.02 * periods[0]


def test_tips_in_a_masked_movie_on_a_grid():
    surface, times = plane(41), np.arange(100)
    place = surface.points[..., 0] + 1j * surface.points[..., 1] - (2.1 - 1j)
    frames = np.tanh(abs(place)) * np.cos(times[:, None, None] / 2 + np.angle(place) - abs(place))
    found = sd.tips(
        surface,
        np.ma.masked_where(np.broadcast_to(place.real > 4, frames.shape), frames),
        5 * times,
    )
    assert found.centres["Points"] == pytest.approx(np.tile([2.1, -1, 0], (7, 1)), abs=0.02)
    assert found.centres["Period"] == pytest.approx(20 * np.pi, rel=0.002)
    assert set(found.tips["Chirality"]) == {-1}
    assert found["Phase"].shape == (41, 41)


def test_mistakes_raise_and_doubts_warn():
    for call, kind, words in (
        (lambda: sd.drift(plane(), lenght_unit=2), TypeError, "Did you mean 'length_unit'"),
        (lambda: sd.drift(plane(), Law="Best"), sd.SpiralDriftError, "'Finite Core'"),
        (lambda: sd.drift(plane(), ScarMask=np.zeros(7)), sd.SpiralDriftError, "an entry for each"),
        (lambda: sd.basins(plane()), sd.SpiralDriftError, '"Drift" is missing'),
        (lambda: sd.curvature([[0, 0, 0]]), TypeError, "is no surface"),
        (lambda: sd.Surface(np.zeros((4, 3))), sd.SpiralDriftError, "with faces"),
        (lambda: sd.curvature(sd.Surface(np.eye(3), [[0, 1, 9]])), sd.SpiralDriftError, "point 9"),
        (
            lambda: sd.curvature(meshio.Mesh(np.eye(4, 3), [("tetra", [[0, 1, 2, 3]])])),
            sd.SpiralDriftError,
            "volume",
        ),
        (lambda: sd.Simulation(plane()).at(-1), sd.SpiralDriftError, "0 or later"),
    ):
        with pytest.raises(kind, match=words):
            call()
    with pytest.raises(sd.SpiralDriftError) as caught:
        sd.Simulation(plane(41, 40)).at(0)
    unit = caught.value.suggestions["LengthUnit"]
    with pytest.warns(sd.SpiralDriftWarning, match="coarse"):
        assert sd.Simulation(plane(41, 40), LengthUnit=unit / 2).at(0)[
            "SuggestedLengthUnit"
        ] == pytest.approx(unit)


@pytest.fixture
def ctrl_c():
    """As in plain Python. ParaView's has no handler."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous or signal.SIG_DFL)


@pytest.mark.usefixtures("ctrl_c")
def test_progress_ctrl_c_and_other_threads():
    simulation, shown, ticks = sd.Simulation(plane()), [], []

    def interrupt(fraction):
        shown.append(fraction)
        if len(shown) == 40:
            _thread.interrupt_main()

    with pytest.raises(KeyboardInterrupt):
        simulation.at(1000, progress=interrupt)
    assert shown == sorted(shown)
    assert len(shown) < 43
    with pytest.raises(ZeroDivisionError):
        simulation.at(1000, progress=lambda _: 1 / 0)
    with redirect_stderr(io.StringIO()) as line:
        resumed = simulation.at(9, progress=True)["u"]
    assert "SpiralSimulation:" in line.getvalue()
    assert np.array_equal(resumed, sd.Simulation(plane()).at(9)["u"])
    assert not _core.library().sd_algorithm_execute._flags_ & ctypes._FUNCFLAG_PYTHONAPI
    worker = threading.Thread(target=lambda: ticks.append(simulation.at(12)["u"]))
    worker.start()
    worker.join()
    assert ticks[0].shape == (81, 81)


def test_what_comes_from_the_disk_has_the_same_bits(tmp_path, monkeypatch):
    """The spiral, its response functions and the drift beside an edge all enter."""
    dome, results, files = sd.sheet(size=16, spacing=0.25, height="-x*x/50"), [], []
    monkeypatch.setenv("SPIRALDRIFT_CACHE", str(tmp_path))
    for _ in range(2):
        field = sd.drift(
            dome, law="Finite Core", parameter_maps={"A": 1.3 + dome.points[..., 0] / 999}
        )
        results.append({**field.point_data, "u": sd.Simulation(field).at(1)["u"]})
        files.append({each.name: each.stat().st_mtime_ns for each in tmp_path.iterdir()})
    assert files[0] == files[1]
    assert len(files[0]) == 5
    assert results[0]["DriftByBoundary"].any()
    for name, values in results[0].items():
        assert np.array_equal(results[1][name], values), name
