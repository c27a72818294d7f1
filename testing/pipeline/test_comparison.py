"""Observed paths against predicted ones, and the coefficients that they give."""

import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkPolyData

import spiraldrift as sd
from experiments import drift_field
from meshes import Triangulation, make_mesh
from readout import PAPER, position_at, predict, read
from surfaces import ROTATING, produce, s, sheet, t

OTHER = {"Coefficients": "Manual", "Omega0": 2, "Q0": 0.3, "Q1": 0.4, "Q2": -0.9}


def as_paths(points, **arrays):
    """Bare points in any order, as from a table."""
    order = np.random.default_rng(1).permutation(len(points))
    data = vtkPolyData()
    data.ShallowCopy(
        make_mesh(
            points[order],
            [[0, 1, 2]],
            on_points={name: np.asarray(values, float)[order] for name, values in arrays.items()},
        )
    )
    return produce(data)


def observe(surface, seeds, duration, scale=1, noise=0, **medium):
    """Paths that obey the local law with OTHER, of alternating chirality."""
    times, rows = np.linspace(0, duration, 21), []
    for number, seed in enumerate(seeds):
        chirality = (-1) ** number
        field = simple.SpiralDriftField(Input=surface, Chirality=chirality, **OTHER, **medium)
        path = position_at(predict(field, scale * np.array(seed), duration), times)
        probe = read(
            simple.ResampleWithDataset(
                SourceDataArrays=field,
                DestinationMesh=as_paths(path),
                ComputeTolerance=0,
                Tolerance=0.05 * scale,
            )
        )
        frequency = probe["Frequency"][np.argsort(np.random.default_rng(1).permutation(21))]
        rows += [
            [*point, time, number, chirality, 2 * np.pi / omega]
            for point, time, omega in zip(path, times, frequency, strict=True)
        ]
    rows = np.array(rows)
    points = rows[:, :3] + np.random.default_rng(2).normal(0, noise, (len(rows), 3))
    return as_paths(
        points, **dict(zip(("Time", "TipId", "Chirality", "Period"), rows[:, 3:].T, strict=True))
    )


def row(source, port):
    return {name: values[0] for name, values in read(source, port).items()}


@pytest.mark.parametrize("kind", ["grid", "mesh"])
def test_paths_that_obey_the_law_give_its_coefficients_back(kind):
    shape, scale = sheet(-(s**2 + t**2) / 40, ROTATING, 24), 1 if kind == "grid" else 1000
    surface = (
        shape.source(0.2) if kind == "grid" else Triangulation(shape, 0.25).source(scale=scale)
    )
    paths = observe(surface, [[1, 2, 0], [-3, 1, 0], [2, -4, 0]], 60, scale, LengthUnit=scale)
    field = simple.SpiralDriftField(Input=surface, LengthUnit=scale, **PAPER)
    comparison = simple.DriftComparison(Input=field, Paths=paths)
    fit = row(comparison, 2)
    assert read(comparison, 1)["RelativeMiss"].min() > 0.5
    for name in ("Omega0", "Q0", "Q1", "Q2"):
        assert fit[name] == pytest.approx(OTHER[name], rel=0.01)
        setattr(field, name, fit[name])
    assert (fit["LengthUnit"], fit["NumberOfSteps"]) == (scale, 3 * 18)
    assert fit["Explained"] > 0.999
    misses, predicted = read(comparison, 1), read(comparison)
    assert misses["Chirality"].tolist() == [1, -1, 1]
    assert misses["RelativeMiss"].max() < 0.01
    assert (misses["StartTime"][0], misses["Duration"][0], misses["Leaves"][0]) == (6, 54, 0)
    assert predicted["Miss"][predicted["TipId"] == 1].max() == misses["LargestMiss"][1]


def test_the_miss_of_a_straight_path_where_nothing_drifts(log):
    field = simple.SpiralDriftField(
        Input=simple.FiberSheet(Height="0", FiberAngle="1", Size=20, Spacing=0.5), **PAPER
    )
    times = np.arange(9.0)
    paths = as_paths(np.outer(times, [0.3, 0.4, 0]), Time=times, Pinned=times > 6)
    comparison = simple.DriftComparison(Input=field, Paths=paths, SkippedRotations=1)
    misses = row(comparison, 1)
    assert [misses[name] for name in ("Distance", "FinalMiss", "RelativeMiss")] == pytest.approx(
        [2.5, 2.5, 1]
    )
    assert np.isnan(row(comparison, 2)["Q1"])
    log.one_warning("cannot be fitted")


def test_scatter_widens_the_errors_and_is_warned_of(log):
    surface = simple.FiberSheet(Height="0", Size=24, Spacing=0.25)
    field = simple.SpiralDriftField(Input=surface, **PAPER)
    paths = observe(surface, [[1, 2, 0], [-3, 1, 0]], 30, noise=0.3)
    fit = row(simple.DriftComparison(Input=field, Paths=paths), 2)
    log.one_warning("explains only")
    assert fit["Q1Error"] > 0.15
    assert abs(fit["Q1"] - OTHER["Q1"]) < 2 * fit["Q1Error"]


def test_times_in_seconds_are_converted_for_a_field_in_ms_and_other_units_refused():
    dome = sd.sheet(height="-0.01*(x^2 + y^2)", size=50, spacing=1)
    field = sd.drift(dome, tissue="Atrial Fibrillation", data_unit="mm", law="Finite Core")
    path = sd.trajectories(field, [[4, 3, 0]], duration=3000)
    times = np.arange(0, 3000, 170.0)
    points = np.column_stack([np.interp(times, path["Time"], axis) for axis in path["Points"].T])

    def compare(unit, **others):
        return sd.compare(field, {"Points": points, "Time": times / unit, **others})

    expected = compare(1, Period=0 * times + 170)
    with pytest.warns(sd.SpiralDriftWarning, match="taken as seconds"):
        found = compare(1000, Period=0 * times + 0.17)
    assert found.predicted["Points"] == pytest.approx(expected.predicted["Points"])
    assert found.fit["Q1"] == pytest.approx(expected.fit["Q1"])
    with pytest.raises(sd.SpiralDriftError, match="times in ms"):
        compare(1e-3, Period=0 * times + 170e3)
    with pytest.raises(sd.SpiralDriftError, match="Time in ms"):
        compare(1000)


def test_bad_input(log):
    source = simple.SpiralSource(Size=12, Spacing=0.2, Duration=12, NumberOfFrames=2)
    field = drift_field(source, "Local", **PAPER)
    times = np.arange(9.0)
    for surface, paths, words in (
        (field.Input, simple.OutputPort(source, 2), "not a drift field"),
        (field, simple.OutputPort(source, 1), "output Centres"),
        (field, simple.OutputPort(source, 2), "SkippedRotations"),
        (field, as_paths(np.outer(times, [900, 0, 0]), Time=times), "same unit"),
        (field, as_paths(np.zeros((9, 3)), Time=times // 2), "two points at time"),
        (field, as_paths(np.zeros((9, 3)), Time=times, Chirality=0 * times), "Chirality"),
    ):
        simple.DriftComparison(Input=surface, Paths=paths).UpdatePipeline()
        log.one_error(words)


@pytest.mark.parametrize(
    ("start", "duration", "chirality"),
    [
        ((5, 0, 0), 70, 1),
        pytest.param((2, 2, 0), 200, -1, marks=pytest.mark.long),
        pytest.param((-3, -2, 0), 60, 1, marks=pytest.mark.long),
    ],
)
def test_the_papers_coefficients_from_the_voltage_on_fig_4a(start, duration, chirality, record):
    source = simple.SpiralSource(Preset="Fig. 4a")
    source.Spacing, source.StartPoint, source.Chirality = 0.2, start, chirality
    source.Duration, source.NumberOfFrames = duration, 2 * duration + 1
    centres = simple.OutputPort(simple.SpiralTips(Input=source), 2)
    comparison = simple.DriftComparison(Input=drift_field(source, "Local", **PAPER), Paths=centres)
    fit = row(comparison, 2)
    record(**{name: fit[name] for name in ("Q1", "Q1Error", "Q2", "Q2Error", "Omega0", "Q0")})
    for name in ("Q1", "Q2"):
        assert fit[name] == pytest.approx(PAPER[name], rel=0.13)
        assert abs(fit[name] - PAPER[name]) < 2 * fit[f"{name}Error"] < 0.12
    assert fit["Omega0"] == pytest.approx(PAPER["Omega0"], rel=0.01)
    assert row(comparison, 1)["RelativeMiss"] < 0.15
