"""Each bad input gets one error that names it, and the filter works again once it is corrected."""

import numpy as np
import pytest
from paraview import simple

from readout import PAPER, read
from surfaces import ROTATING, add_array, make_grid, produce, sheet

SMALL = {"Size": 12, "Spacing": 0.2}
FILTERS = {
    "RicciCurvature": {},
    "SpiralDriftField": PAPER,
    "SpiralSimulation": {"StartPoint": [0, 0, 0]},
}


def assert_refused(source, log, *words):
    source.UpdatePipeline()
    log.one_error(*words)
    assert source.GetDataInformation().GetNumberOfPoints() == 0


def assert_recovers(source, log, owner, name, bad, *words):
    good = np.copy(getattr(owner, name)[:]).tolist() if name in ("StartPoint", "Seeds") else None
    good = good or owner.GetProperty(name).GetData()
    before = read(source)
    setattr(owner, name, bad)
    assert_refused(source, log, *words)
    setattr(owner, name, good)
    for array, values in read(source).items():
        assert np.array_equal(values, before[array])


@pytest.mark.parametrize("kind", FILTERS)
@pytest.mark.parametrize(
    ("name", "bad", "words"),
    [
        ("LongitudinalDiffusivity", 0, ["LongitudinalDiffusivity", "positive"]),
        ("TransverseDiffusivity", -1, ["TransverseDiffusivity", "positive"]),
        ("LengthUnit", float("nan"), ["LengthUnit"]),
        ("FiberSmoothing", -1, ["FiberSmoothing"]),
        ("FiberSmoothing", 1e9, ["FiberSmoothing", "too many cells"]),
        ("Fibers", ["POINTS", "Threads"], ['"Threads" is missing']),
    ],
)
def test_medium(kind, name, bad, words, log):
    source = getattr(simple, kind)(Input=simple.FiberSheet(**SMALL), **FILTERS[kind])
    assert_recovers(source, log, source, name, bad, *words)


@pytest.mark.parametrize("kind", ["FiberSheet", "SpiralSource"])
@pytest.mark.parametrize(
    ("name", "bad", "words"),
    [
        ("Height", "x +* 2", ["Height", "cannot be read"]),
        ("Height", "r^2", ["Height", "Undefined symbol"]),
        ("Height", "", ["Height", "empty"]),
        ("Height", "while (1) { x }", ["Height", "statement"]),
        ("FiberAngle", "sqrt(x)", ["FiberAngle", "not finite", "(-6, -6)"]),
        ("Spacing", 0, ["Spacing", "positive"]),
        ("Spacing", 1e-6, ["Spacing", "limit"]),
        ("Size", 0.1, ["fewer than 3"]),
    ],
)
def test_sheet(kind, name, bad, words, log):
    source = getattr(simple, kind)(**SMALL)
    assert_recovers(source, log, source, name, bad, *words)


@pytest.mark.parametrize(
    ("name", "bad", "words"),
    [
        ("LengthUnit", 0.2, ["too coarse", "LengthUnit"]),
        ("Duration", -1, ["Duration"]),
        ("NumberOfFrames", 1, ["NumberOfFrames"]),
        ("StartPoint", [0, float("inf"), 0], ["StartPoint"]),
        ("TimeStepScale", 2, ["TimeStepScale"]),
        ("CheckpointMemory", -1, ["CheckpointMemory"]),
        ("Size", 2, ["too few"]),
    ],
)
def test_run(name, bad, words, log):
    source = simple.SpiralSource(**SMALL)
    assert_recovers(source, log, source, name, bad, *words)


@pytest.mark.parametrize(
    ("name", "bad", "words"),
    [
        ("A", 0.7, ["sustain no spiral", "A = 0.7"]),
        ("B", 0.3, ["sustain no spiral"]),
        ("Epsilon", 0, ["Epsilon", "positive"]),
        ("InhibitorDiffusivity", -1, ["InhibitorDiffusivity", "negative"]),
    ],
)
def test_kinetics(name, bad, words, log):
    source = simple.SpiralSource(**SMALL)
    assert_recovers(source, log, source.Kinetics, name, bad, *words)


def test_a_coarse_grid_warns_and_a_run_too_long_is_refused(log):
    source = simple.SpiralSource(Size=30, Spacing=0.4, Height="0", Duration=1e15)
    assert len(read(source)["u"]) == 76 * 76
    log.one_warning("coarse")
    source.UpdatePipeline(1e15)
    log.one_error("limit", "Duration")


def test_drift_and_trajectory(log):
    surface = simple.FiberSheet(**SMALL)
    field = simple.SpiralDriftField(Input=surface, **PAPER)
    trajectory = simple.DriftTrajectory(Input=field)
    assert_recovers(trajectory, log, trajectory, "Duration", 0, "Duration")
    assert_recovers(trajectory, log, trajectory, "Seeds", [0, float("nan"), 0], "Seeds")
    assert_recovers(trajectory, log, trajectory, "Seeds", [], "no Seeds")
    # A failure upstream is reported there alone.
    assert_recovers(trajectory, log, field, "Q1", float("inf"), "Q1")
    assert_recovers(trajectory, log, field, "Law", "Finite Core", "Computed")
    assert_recovers(trajectory, log, surface, "Height", "(", "Height")
    assert_refused(simple.DriftTrajectory(Input=surface), log, '"Drift" is missing')


def spoiled(kind):
    points, fibers = sheet(0, ROTATING, 6).sample(0.2)
    if kind == "nan fibre":
        fibers[1, 2, 0] = np.nan
    elif kind == "infinite point":
        points[0, 4, 2] = np.inf
    elif kind == "no fibres":
        fibers[:] = 0
    elif kind == "far Float32":
        return make_grid(points + 1e6, fibers, np.float32)
    grid = make_grid(points, fibers)
    if kind == "scalar fibres":
        add_array(grid.GetPointData(), "Fibers", np.ones(31 * 31))
    return grid


@pytest.mark.parametrize("kind", FILTERS)
@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ("nan fibre", ["fibre array", "non-finite", "point 33"]),
        ("infinite point", ["coordinates", "non-finite", "point 4"]),
        ("no fibres", ["Every fibre is zero"]),
        ("scalar fibres", ["1 component"]),
        ("far Float32", ["rounded", "Float64"]),
    ],
)
def test_data(kind, fault, words, log):
    grid = spoiled(fault)
    source = produce(grid)
    stamp = grid.GetMTime()
    assert_refused(
        getattr(simple, kind)(Input=source, Fibers="Fibers", **FILTERS[kind]), log, *words
    )
    assert grid.GetMTime() == stamp


@pytest.mark.parametrize("kind", FILTERS)
def test_what_is_no_surface(kind, log):
    make = getattr(simple, kind)
    assert_refused(make(Input=simple.Wavelet()), log, "volume", "Extract Surface")
    assert_refused(
        make(Input=simple.AppendDatasets(Input=simple.Wavelet())), log, "Extract Surface"
    )
    assert_refused(make(Input=simple.Wavelet(WholeExtent=[0, 9, 0, 0, 0, 0])), log, "line")
    assert_refused(make(Input=simple.Line()), log, "no surface cells")
