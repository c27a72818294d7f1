"""Basins and fixed points, of flows that are known exactly."""

import numpy as np
import pytest
import sympy as sp
from paraview import simple

from meshes import Triangulation, make_mesh, sphere
from readout import PAPER, predict, read
from surfaces import add_array, make_grid, produce, s, sheet, t

ATTRACTOR, REPELLER, SADDLE, ORBIT = range(4)
SQUARE = sheet(0, None, 4)


def basins_of(flow, structured=False):
    if structured:
        points = SQUARE.sample(0.05)[0]
        data, points = make_grid(points), points.reshape(-1, 3)
    else:
        mesh = Triangulation(SQUARE, 0.05)
        data, points = mesh.mesh(), mesh.points
    x, y = points.T[:2]
    add_array(data.GetPointData(), "Drift", np.stack([*flow(x, y), 0 * x], -1))
    basins = simple.DriftBasins(Input=produce(data))
    return x, y, read(basins), read(basins, 1)


@pytest.mark.parametrize("structured", [False, True])
def test_a_double_well(structured):
    x, _, result, fixed = basins_of(lambda x, y: ((x + 0.5) * (1 - x * x), -y), structured)
    assert fixed["Type"].tolist() == [ATTRACTOR, ATTRACTOR, SADDLE]
    assert fixed["xyz"][:, :2] == pytest.approx(np.array([[1, 0], [-1, 0], [-0.5, 0]]), abs=0.005)
    assert fixed["Basin"].tolist() == [0, 1, -1]
    assert fixed["BasinArea"] == pytest.approx([10, 6, 0], abs=0.15)
    assert np.all(result["Basin"][x > -0.47] == 0)
    assert np.all(result["Basin"][x < -0.53] == 1)
    assert set(result["Basin"]) == {0, 1}


def test_outside_a_repelling_circle_spirals_leave():
    def flow(x, y):
        growth = 0.05 * (x * x + y * y - 1)
        return growth * x - y, growth * y + x

    x, y, result, fixed = basins_of(flow)
    assert fixed["Type"].tolist() == [ATTRACTOR]
    assert np.all(result["Basin"][np.hypot(x, y) < 0.9] == 0)
    outside = np.hypot(x, y) > 1.1
    assert np.all(result["Basin"][outside] == -1)
    assert np.array_equal(result["ExitBoundary"] == 0, result["Basin"] == -1)


@pytest.mark.parametrize("structured", [False, True])
def test_a_limit_cycle_has_a_basin(structured):
    def flow(x, y):
        growth = 1 - x * x - y * y
        return growth * x - y, growth * y + x

    _, _, result, fixed = basins_of(flow, structured)
    assert fixed["Type"].tolist() == [ORBIT, REPELLER]
    assert set(result["Basin"]) == {0}
    assert fixed["Period"] == pytest.approx([2 * np.pi, 0], rel=2e-3)
    orbit = read(simple.GetActiveSource(), 2)
    assert np.linalg.norm(orbit["xyz"], axis=1) == pytest.approx(1, abs=3e-3)


def test_orbits_that_attract_nothing_have_no_basin(log):
    x, y, result, fixed = basins_of(lambda x, y: (-y, x))
    assert ORBIT not in fixed["Type"]
    assert set(result["Basin"][abs(np.hypot(x, y) - 1) < 0.8]) == {-2}
    log.entries = [entry for entry in log.entries if "budget" not in entry[1]]


@pytest.mark.long
@pytest.mark.portable
def test_starts_that_run_out_of_steps_are_counted(log):
    """All of them close in on the origin, but too slowly to be followed there."""
    _, _, result, _ = basins_of(lambda x, y: (-y - 4e-5 * x, x - 4e-5 * y))
    cut_short = np.count_nonzero(result["Basin"] == -2)
    assert cut_short > 0
    log.one_warning(f"{cut_short} of {len(result['Basin'])} starts", "budget")


def test_a_line_of_rest_is_one_basin():
    _, _, result, fixed = basins_of(lambda x, y: (0.013 - x, 0 * y))
    assert set(result["Basin"]) == {0}
    assert fixed["xyz"][0, 0] == pytest.approx(0.013, abs=1e-3)


def test_no_drift_is_said(log):
    field = simple.SpiralDriftField(
        Input=simple.FiberSheet(Height="0", FiberAngle="1", Size=6), **PAPER
    )
    assert set(read(simple.DriftBasins(Input=field))["Basin"]) == {-2}
    log.one_warning("no drift")


def test_an_ellipsoid_settles_on_its_flat_sides():
    points, triangles = sphere(1, 8000)
    source = produce(make_mesh(points * [12, 9, 6], triangles))
    basins = simple.DriftBasins(Input=simple.SpiralDriftField(Input=source, Law="Finite Core"))
    fixed = read(basins, 1)
    assert fixed["Type"].tolist() == [ATTRACTOR] * 2 + [REPELLER] * 2 + [SADDLE] * 2
    expected = np.repeat([[0, 0, 6], [12, 0, 0], [0, 9, 0]], 2, 0)
    assert np.abs(fixed["xyz"]) == pytest.approx(expected, abs=0.3)
    assert fixed["BasinArea"][1] == pytest.approx(fixed["BasinArea"][0], rel=0.03)


@pytest.mark.parametrize("structured", [False, True])
def test_each_trajectory_ends_as_its_basin_says(structured):
    surface = sheet(sp.cos(s / 3) * sp.cos(t / 4) * 3, s / 20, 24)
    source = surface.source(0.2) if structured else Triangulation(surface, 0.2).source()
    field = simple.SpiralDriftField(Input=source, **PAPER)
    basins = simple.DriftBasins(Input=field)
    result, fixed = read(basins), read(basins, 1)
    starts = np.random.default_rng(8).choice(len(result["xyz"]), 40)
    paths = predict(field, result["xyz"][starts].ravel(), 1e5)
    ends = paths["xyz"][np.flatnonzero(np.diff(paths["SeedId"], append=-1))]
    nearest = np.linalg.norm(ends[:, None] - fixed["xyz"], axis=2).argmin(1)
    found = np.where(np.abs(ends[:, :2]).max(1) > 11.999, -1, fixed["Basin"][nearest])
    assert np.mean(found == result["Basin"][starts]) >= 0.95
    assert found.min() == -1 < found.max()


@pytest.mark.parametrize("edge", [0.5, 1, 2])
def test_cells_coarser_than_the_core_invent_no_basins(edge):
    mesh = Triangulation(sheet(s * t / 16, None, 12), edge)
    fixed = read(simple.DriftBasins(Input=simple.SpiralDriftField(Input=mesh.source())), 1)
    (attractor,) = fixed["xyz"][fixed["Type"] == ATTRACTOR]
    assert np.linalg.norm(attractor) < edge


def test_says_when_most_of_the_surface_is_still(log):
    x, _, result, _ = basins_of(lambda x, y: (np.maximum(x - 1, 0), 0 * y))
    assert set(result["Basin"][x < 0.9]) == {-2}
    assert set(result["Basin"][x > 1.1]) == {-1}
    log.one_warning("starts end where there is no drift")


def test_confidence_falls_towards_a_border_and_with_a_shallow_end():
    """The well on the right is all but gone: its saddle lies close beside it."""
    x, y, result, fixed = basins_of(lambda x, y: (-(x + 1) * (x - 0.85) * (x - 1.15), -y))
    confidence = result["Confidence"]
    assert confidence[np.hypot(x + 1, y) < 0.7].min() > 0.8
    assert 0.2 < confidence[abs(x - 0.85) < 0.05].mean() < 0.8
    assert fixed["Confidence"][0] > 0.75 > fixed["Confidence"][1] > 0.1
    assert fixed["Confidence"][1] == pytest.approx(confidence[x > 0.85].mean(), abs=0.03)
    rests = result["AtAttractor"] == 1
    assert set(result["Basin"][rests]) == {0, 1}
    assert np.minimum(np.hypot(x + 1, y), np.hypot(x - 1.15, y))[rests].max() < 0.1


def test_confidence_can_be_left_out(log):
    basins_of(lambda x, y: (-x, -y))
    basins = simple.GetActiveSource()
    basins.ConfidenceSamples = -1
    basins.UpdatePipeline()
    log.one_error("ConfidenceSamples")
    basins.ConfidenceSamples = 0
    assert "Confidence" not in read(basins).keys() | read(basins, 1).keys()


@pytest.mark.parametrize("sign", [1, -1])
def test_a_chain_of_fixed_points_merges(sign):
    """Along x the drift changes its sign at each of five neighbouring columns of points."""

    def flow(x, y):
        zigzag = np.where(abs(x) < 0.16, np.sin(np.pi * x / 0.05 + np.pi / 2), 0)
        return sign * (zigzag - np.tanh(x - 0.01)), -sign * (y - 0.013)

    _, _, result, fixed = basins_of(flow, structured=True)
    assert fixed["Type"].tolist() == [ATTRACTOR if sign > 0 else REPELLER]
    assert abs(fixed["xyz"]).max() < 0.16
    assert set(result["Basin"]) == {0 if sign > 0 else -1}


@pytest.mark.parametrize("rows", [120, 121])
def test_the_cells_do_not_break_up_a_ring_of_rest(rows):
    """The inner equator of a torus, which has a row of points or lies between two."""
    tube, ring = np.mgrid[0 : 2 * np.pi : rows * 1j, 0 : 2 * np.pi : 301j]
    radius = 9 + 4.5 * np.cos(tube)
    points = np.stack([radius * np.cos(ring), radius * np.sin(ring), 4.5 * np.sin(tube)], -1)
    field = simple.SpiralDriftField(Input=produce(make_grid(points)))
    assert set(read(simple.DriftBasins(Input=field, ConfidenceSamples=0))["Basin"]) == {0}


def test_a_surface_of_rest_has_no_confident_basins(log):
    field = simple.SpiralDriftField(Input=produce(make_mesh(*sphere(6, 12000))))
    assert read(simple.DriftBasins(Input=field))["Confidence"].max() == 0
    log.one_warning("stays where it starts")


def test_a_map_of_speckle_is_warned_of(log):
    """The local law follows every ripple, which a spiral's core would average out."""
    ripples = simple.FiberSheet(Height="0.2*sin(2*x)*sin(2*y)", Size=20, Spacing=0.2)
    field = simple.SpiralDriftField(Input=ripples, Fibers="None", Coefficients="Manual")
    simple.DriftBasins(Input=field, ConfidenceSamples=0).UpdatePipeline()
    log.one_warning("speckle", "Anchoring Sites")
