"""The help, and what can be done with a result."""

import contextlib
import doctest
import inspect
import pickle
import re
import typing

import matplotlib
import meshio
import numpy as np
import pytest
from matplotlib.image import imread
from paraview import simple

import spiraldrift as sd
from igb import igb, square, write_mesh
from programs import ROOT
from readout import read
from spiraldrift._declarations import filters, snake_case

matplotlib.use("Agg")
pytestmark = pytest.mark.filterwarnings("error::spiraldrift.SpiralDriftWarning")

CALLS = {
    "CARPReader": sd.read,
    "IGBReader": sd.read,
    "ImageMovie": sd.movie,
    "FiberSheet": sd.sheet,
    "RicciCurvature": sd.curvature,
    "SpiralDriftField": sd.drift,
    "DriftTrajectory": sd.trajectories,
    "DriftBasins": sd.basins,
    "DriftComparison": sd.compare,
    "SpiralEnsemble": sd.ensemble,
    "AnchoringSites": sd.sites,
    "SpiralSimulation": sd.Simulation.__init__,
    "SpiralSource": sd.source,
    "SpiralTips": sd.tips,
    "SpiralResponse": sd.response,
    "SpiralMobilitySweep": sd.sweep,
}


@pytest.fixture(scope="module")
def field():
    return sd.drift(sd.sheet(size=16, spacing=0.25), law="Finite Core", chirality="Clockwise")


@pytest.fixture(scope="module")
def waves(field):
    return sd.Simulation(field, start_point=[1, 0, 0]).at(20)


@pytest.mark.parametrize("name", filters())
def test_every_setting_is_a_typed_keyword_with_help(name):
    call = CALLS[name]
    parameters, hints = inspect.signature(call).parameters, typing.get_type_hints(call)
    assert not any(each.kind == each.VAR_KEYWORD for each in parameters.values())
    for keyword in set(map(snake_case, filters()[name].settings)) - {"given_settings", "file_name"}:
        assert keyword in set(parameters) & set(hints)
        assert re.search(rf"^{keyword} : .*\n    \S", call.__doc__, re.M), keyword


@pytest.mark.parametrize(
    "name", [name for name in sd.__all__ if ">>>" in getattr(sd, name).__doc__]
)
def test_the_example_in_the_help(name):
    (example,) = doctest.DocTestFinder(recurse=False).find(getattr(sd, name), name, globs={})
    with contextlib.chdir(ROOT):
        assert doctest.DocTestRunner().run(example).failed == 0


def test_the_version_is_that_of_the_citation():
    assert f"version: {sd.__version__}" in (ROOT / "CITATION.cff").read_text()


def test_the_sources_give_what_paraviews_do():
    surface = {"Height": "-x^2/20 + if(y > 0, sin(y)^3, 0)", "FiberAngle": "pi/9*atan2(x, 9)"}
    surface |= {"Size": 12, "Spacing": 0.25}
    own, theirs = sd.sheet(**surface), read(simple.FiberSheet(**surface))
    assert own.points.reshape(-1, 3) == pytest.approx(theirs["xyz"], abs=1e-14)
    assert own["Fibers"].reshape(-1, 3) == pytest.approx(theirs["Fibers"], abs=1e-8)
    preset = {"Preset": "Fig. 4b", "Spacing": 0.25}
    assert np.array_equal(
        sd.source(**preset).at(2)["u"].ravel(), read(simple.SpiralSource(**preset), 0, 2)["u"]
    )
    response, source = sd.response(), simple.SpiralResponse()
    for port, table in enumerate((response.point_data, response.coefficients, response.kernel)):
        for name in set(theirs := read(source, port)) - {"xyz"}:
            np.testing.assert_array_equal(table[name], theirs[name])


def test_a_result_of_opencarp_goes_to_its_tips(tmp_path):
    points, triangles = square(41)
    place, frames = points[:, 0] + 1j * points[:, 1] - 18.3 - 21.2j, np.arange(60)[:, None]
    movie = np.tanh(abs(place) / 2) * np.cos(frames / 2 - np.angle(place) - abs(place) / 4)
    write_mesh(tmp_path / "sheet", points, triangles)
    (tmp_path / "vm.igb").write_bytes(igb(movie, inc_t=5))
    recording = pickle.loads(pickle.dumps(sd.read(tmp_path / "vm.igb")))
    assert recording.times.tolist() == (5 * frames.ravel()).tolist()
    assert recording.at(12)["vm"] == pytest.approx(movie[2], abs=1e-6)
    centres = sd.tips(recording).centres
    assert centres["Points"][-1] == pytest.approx([18.3, 21.2, 0], abs=0.05)
    assert centres["Period"] == pytest.approx(20 * np.pi, rel=0.003)
    assert np.array_equal(sd.read(tmp_path / "sheet").faces, triangles)


def test_the_settings_of_a_result_make_it_again(field, waves):
    assert (waves.settings["chirality"], waves.settings["duration"]) == ("Clockwise", 100)
    assert "cycle_length" not in waves.settings
    plain = sd.sheet(size=16, spacing=0.25)
    assert np.array_equal(sd.drift(plain, **field.settings)["Drift"], field["Drift"])
    assert np.array_equal(sd.Simulation(field, **waves.settings).at(20)["u"], waves["u"])
    assert waves.info["number_of_nodes"] == 65 * 65


def test_all_can_be_pickled(field, waves):
    simulation = sd.Simulation(field, start_point=[1, 0, 0])
    simulation.at(3)
    copies = pickle.loads(pickle.dumps([simulation, waves, sd.SpiralDriftError("Text")]))
    assert np.array_equal(copies[0].at(20)["u"], waves["u"])
    assert np.array_equal(copies[1].centres.to_pandas(), waves.centres.to_pandas())
    assert (str(copies[2]), copies[2].suggestions) == ("Text", {})


@pytest.mark.parametrize("suffix", ["vtu", "vtp", "vts", "vtk"])
def test_a_saved_surface_comes_back(suffix, field, tmp_path):
    path = tmp_path / f"field.{suffix}"
    field.save(path)
    again, theirs = sd.read(path), read(simple.OpenDataFile(str(path)))
    assert np.array_equal(again.faces, field.faces)
    for name, values in field.point_data.items():
        assert np.array_equal(again[name].ravel(), values.ravel())
        assert np.array_equal(theirs[name].ravel(), values.ravel())
    if suffix != "vtk":
        assert sd.Simulation(again).settings["chirality"] == "Clockwise"
    if suffix == "vtu":
        assert sd.Simulation(meshio.read(path)).settings["chirality"] == "Clockwise"


def test_other_programs_files_are_read(tmp_path):
    assert "Scar" in sd.read(ROOT / "data" / "atrium.vtp")
    meshio.Mesh(np.eye(4, 3), [("tetra", [[0, 1, 2, 3]])]).write(tmp_path / "volume.vtu")
    volume = sd.read(tmp_path / "volume.vtu")
    volume.save(tmp_path / "again.vtu")
    assert meshio.read(tmp_path / "again.vtu").cells[0].type == "tetra"
    with pytest.raises(sd.SpiralDriftError, match="volume"):
        sd.curvature(volume)


def test_a_table_goes_to_pandas_and_to_files(field, waves, tmp_path):
    frame = waves.centres.to_pandas()
    assert np.array_equal(frame[["x", "y", "z"]], waves.centres["Points"])
    misses = [
        sd.compare(field, each, skipped_rotations=0).misses for each in (frame, waves.centres)
    ]
    assert misses[0].to_pandas().equals(misses[1].to_pandas())
    waves.centres.save(tmp_path / "centres.csv")
    rows = np.genfromtxt(tmp_path / "centres.csv", delimiter=",", names=True)
    assert np.array_equal(rows["Period"], waves.centres["Period"])
    waves.tips.save(tmp_path / "tips.vtp")
    reader = simple.OpenDataFile(str(tmp_path / "tips.vtp"))
    assert np.array_equal(read(reader)["Time"], waves.tips["Time"])
    assert reader.GetDataInformation().GetNumberOfCells() == 1


def test_a_result_is_drawn_in_its_colours(field, waves, tmp_path):
    def shares(result, *arguments):
        """Of the picture that is red, blue and black."""
        result.plot(*arguments, screenshot=tmp_path / "picture.png")
        red, green, blue = imread(tmp_path / "picture.png")[..., :3].T
        return (
            (red > blue + 0.2).mean(),
            (blue > red + 0.2).mean(),
            (red + green + blue < 0.1).mean(),
        )

    assert min(shares(field)[:2]) > 0.01
    assert min(shares(waves)[:2]) > 0.01
    assert shares(waves.tips)[2] > 0.003
    assert shares(waves.centres, "Period")[1] > 0.001
    with pytest.raises(sd.SpiralDriftError, match="no point or cell array"):
        field.plot("u")
