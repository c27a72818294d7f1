"""Waves on meshes, and the ways to start one."""

import re

import numpy as np
import pytest
from paraview import simple

from meshes import Triangulation, grid_triangles, make_mesh, sphere
from readout import centres, position_at, read, steps_taken
from spiraldrift.outputs import fetch
from surfaces import ROTATING, add_array, make_grid, produce, sheet, torus

PLANE = sheet(0, None, 20)


def plane(structured):
    return make_grid(*PLANE.sample(0.2)) if structured else Triangulation(PLANE, 0.2).mesh()


def living(simulation, time):
    tips = read(simulation, 1, time)
    assert tips["Time"].max() > time - 0.1
    return {name: values[tips["Time"] == tips["Time"].max()] for name, values in tips.items()}


def test_fig_4a_drifts_as_on_the_grid(record):
    surface = sheet(0, ROTATING, 24)
    points, fibers = surface.sample(0.16)
    regular = make_mesh(
        points.reshape(-1, 3), grid_triangles(151, 151), on_points={"Fibers": fibers.reshape(-1, 3)}
    )
    moves, periods = [], []
    for source, scheme in (
        (surface.source(0.2), "High Order"),
        (Triangulation(surface, 0.16).source(), "High Order"),
        (produce(regular), "Nine Point"),
    ):
        path = centres(
            simple.SpiralSimulation(Input=source, StartPoint=[2, 2, 0], Duration=45, Scheme=scheme)
        )
        moves.append(position_at(path, 40) - position_at(path, 12))
        periods.append(path["Period"][2:].mean())
    misses = np.linalg.norm(moves[1:] - moves[0], axis=1) / np.linalg.norm(moves[0])
    record(misses=misses, periods=np.divide(periods[1:], periods[0]))
    assert misses.max() < 0.06
    assert periods[1:] == pytest.approx([periods[0]] * 2, rel=0.004)


def with_holes(points, triangles, holes, radius):
    distance = np.linalg.norm(points[triangles].mean(1)[:, None] - holes, axis=2).min(1)
    used, numbers = np.unique(triangles[distance > radius], return_inverse=True)
    return points[used], numbers.reshape(-1, 3)


@pytest.mark.parametrize(
    ("shape", "opposite"), [("sphere", 1), ("torus", 1), ("holes", 0), ("two", 1)]
)
@pytest.mark.parametrize("chirality", [1, -1])
def test_seeding_gives_one_spiral_and_those_forced(shape, opposite, chirality, log):
    points, triangles = sphere(5, 9000)
    if shape == "torus":
        mesh = Triangulation(torus(5, 2.5), 0.2)
        points, triangles = mesh.points, mesh.triangles
    elif shape == "holes":
        points, triangles = with_holes(points, triangles, [[0, 5, 0], [0, -3, 4], [-3, 0, -4]], 1.5)
    elif shape == "two":
        points, triangles = (
            np.vstack([points, points - [11, 0, 0]]),
            np.vstack([triangles, triangles + 9000]),
        )
    start = [7.5 if shape == "torus" else 5, 0, 0]
    simulation = simple.SpiralSimulation(
        Input=produce(make_mesh(points, triangles)), StartPoint=start, Chirality=chirality
    )
    assert living(simulation, 0)["Chirality"].tolist().count(-chirality) == opposite
    if shape == "torus":
        log.one_warning("duplicate point")
    tips = read(simulation, 1, 8)
    assert len(set(tips["TipId"])) == 1 + opposite
    path = read(simulation, 2, 8)
    assert np.linalg.norm(path["xyz"][path["Chirality"] == chirality][0] - start) < 0.3
    if shape == "two":
        assert not read(simulation, 0, 8)["u"][9000:].any()


def test_slivers_do_not_set_the_step():
    mesh = Triangulation(PLANE, 0.2)
    squeezed = mesh.points.copy()
    for a, b, c in mesh.triangles[1000:19000:701]:
        squeezed[a] = (
            squeezed[b] + 1e-3 * (squeezed[a] - squeezed[b])
            if a % 2
            else (squeezed[b] + squeezed[c]) / 2
        )
    work, paths = [], []
    for points in (mesh.points, squeezed):
        simulation = simple.SpiralSimulation(
            Input=produce(make_mesh(points, mesh.triangles)), Duration=13
        )
        paths.append(centres(simulation))
        work.append(steps_taken(simulation))
    assert work[1] < 1.05 * work[0]
    assert paths[1]["Period"] == pytest.approx(paths[0]["Period"], rel=0.003)
    assert paths[1]["xyz"] == pytest.approx(paths[0]["xyz"], abs=0.05)


@pytest.mark.parametrize("structured", [False, True])
def test_s1_s2_makes_a_pair_whatever_the_order_of_frames(structured):
    def start():
        return simple.SpiralSimulation(
            Input=produce(plane(structured)),
            Initiation="S1-S2",
            S1Point=[-10, 0, 0],
            StartPoint=[0, 0, 0],
        )

    simulation = start()
    assert len(read(simulation, 1, 2)["Time"]) == 0
    tips = living(simulation, 16)
    assert sorted(tips["Chirality"]) == [-1, 1]
    assert tips["xyz"][0] * [1, -1, 1] == pytest.approx(tips["xyz"][1], abs=0.3)
    for time in (3, 7.3):
        assert np.array_equal(read(simulation, 0, time)["u"], read(start(), 0, time)["u"])


def test_a_pair_is_born_and_dies(log):
    simulation = simple.SpiralSimulation(
        Input=produce(plane(False)), Initiation="S1-S2", S1Point=[-10, 0, 0], S2Radius=1.2
    )
    tips = read(simulation, 1, 16)
    log.one_warning("No spiral is left")
    lives = {tip: tips["Time"][tips["TipId"] == tip] for tip in set(tips["TipId"])}
    assert len(lives) >= 2
    assert sum(tips["Chirality"][tips["TipId"] == tip][0] for tip in lives) == 0
    assert all(3 < times.min() <= times.max() < 14 for times in lives.values())
    simulation.S2Time = 12
    simulation.UpdatePipeline(15)
    log.one_warning("broke no wave")


@pytest.mark.parametrize("structured", [False, True])
def test_a_saved_frame_restarts_the_run(structured, tmp_path):
    whole = simple.SpiralSimulation(Input=produce(plane(structured)), StartPoint=[1, 2, 0])
    whole.UpdatePipeline(3)
    path = str(tmp_path / ("frame.vts" if structured else "frame.vtp"))
    simple.SaveData(path, produce(fetch(whole)), DataMode="Binary")
    rest = simple.SpiralSimulation(Input=simple.OpenDataFile(path), Initiation="Input Arrays")
    assert np.array_equal(read(rest, 0, 0)["v"], read(whole, 0, 3)["v"])
    assert read(rest, 0, 4)["u"] == pytest.approx(read(whole, 0, 7)["u"], abs=0.01)


@pytest.mark.parametrize("structured", [False, True])
@pytest.mark.parametrize("on_cells", [False, True])
def test_scar_does_not_conduct(structured, on_cells, log):
    data = plane(structured)
    x = np.array([data.GetPoint(k)[0] for k in range(data.GetNumberOfPoints())])
    if on_cells:
        middle = [x[data.GetCell(k).GetPointId(0)] for k in range(data.GetNumberOfCells())]
        add_array(
            data.GetCellData(), "Scar", (np.abs(np.subtract(middle, 4)) < 0.5).astype(np.uint8)
        )
    else:
        add_array(data.GetPointData(), "Scar", (np.abs(x - 4) < 0.1).astype(float))
    add_array(data.GetPointData(), "u", (x < -8).astype(float))
    add_array(data.GetPointData(), "v", 0 * x)
    simulation = simple.SpiralSimulation(Input=produce(data), Initiation="Input Arrays")
    assert simulation.ScarMask[1] == "None"
    assert read(simulation, 0, 6)["v"][x > 5].max() > 0.5
    simulation.ScarMask = "Scar"
    blocked = read(simulation, 0, 6)["v"]
    if structured:
        log.one_warning("scar", "second order and not sixth")
    assert blocked[np.abs(x - 2.5) < 0.5].min() > 0.3
    assert not blocked[x > 4].any()


@pytest.mark.parametrize(("unit", "words"), [(0.02, "too coarse"), (30, "too small")])
@pytest.mark.parametrize("structured", [False, True])
def test_the_suggested_length_unit_works(unit, words, structured, log):
    simulation = simple.SpiralSimulation(Input=produce(plane(structured)), LengthUnit=unit)
    simulation.UpdatePipeline()
    suggestion = re.search(r"LengthUnit to about ([\d.]+\d)", log.entries[0][1])[1]
    log.one_error(words)
    simulation.LengthUnit = float(suggestion)
    assert read(simulation, 2, 13)["Period"] == pytest.approx(4.93, rel=0.02)


def test_bad_starts_are_refused(log):
    simulation = simple.SpiralSimulation(Input=produce(plane(False)), Initiation="Input Arrays")
    simulation.UpdatePipeline()
    log.one_error('"u" is missing')
    simulation.Initiation = "S1-S2"
    simulation.UpdatePipeline()
    log.one_error("within the first stimulus")
    simulation.S1Point, simulation.S2Time = [-9, 0, 0], -1
    simulation.UpdatePipeline()
    log.one_error("S2Time")
    simulation.S2Time, simulation.ScarMask = 0, "Fibrosis"
    simulation.UpdatePipeline()
    log.one_error('"Fibrosis" is missing')
    simulation.ScarMask = "None"
    assert read(simulation)["u"].max() == 1
