"""Physical units, the presets, and the handing over of a tissue."""

import numpy as np
import pytest
from paraview import simple

from programs import ROOT
from readout import centres, read, set_kinetics
from spiraldrift.outputs import fetch
from walls import wall

FIBRILLATION = {"Tissue": "Atrial Fibrillation"}


def stated(source):
    data = fetch(source).GetFieldData()
    return [
        data.GetAbstractArray(name).GetValue(0) for name in ("DataUnit", "LengthUnit", "TimeUnit")
    ]


def scaled(source, factor):
    transform = simple.Transform(Input=source)
    transform.Transform.Scale = [factor] * 3
    return transform


@pytest.mark.long
@pytest.mark.portable
@pytest.mark.parametrize(
    ("model", "spacing", "rest", "excited"),
    [("Barkley", 0.4, (0, 0), 1), ("FitzHugh-Nagumo", 0.4, (-1.004, -0.648), 2)],
)
@pytest.mark.parametrize("kind", ["grid", "mesh"])
def test_what_was_asked_for_is_measured_back(model, spacing, rest, excited, kind, record):
    units = {"LongitudinalVelocity": 0.5, "TransverseVelocity": 0.35, "CycleLength": 150}
    tissue = {"Units": "Physical", "DataUnit": "mm", "Fibers": "Fibers", **units}
    plane = wall(70, spacing, kind=kind, Fibers=lambda x, y: 0)
    spiral = set_kinetics(simple.SpiralSimulation(Input=plane, Duration=1000, **tissue), model)
    found = {"CycleLength": centres(spiral)["Period"][-1]}
    for name, angle in (("LongitudinalVelocity", 0), ("TransverseVelocity", np.pi / 2)):
        strip = wall(
            (160, 40),
            spacing,
            kind=kind,
            Fibers=lambda x, y, angle=angle: angle,
            u=lambda x, y: np.where(x < -65, excited, rest[0]),
            v=lambda x, y: rest[1],
        )
        wave = simple.SpiralSimulation(
            Input=strip, Initiation="Input Arrays", Duration=300, **tissue
        )
        fronts = []
        for time in (100, 250):
            frame = read(set_kinetics(wave, model), 0, time)
            fronts.append(np.mean(np.sort(frame["xyz"][frame["u"] > 0.5, 0])[-300:]))
        found[name] = (fronts[1] - fronts[0]) / 150
    record(**found)
    assert found == pytest.approx(units, rel=0.008)
    field = set_kinetics(simple.SpiralDriftField(Input=plane, BoundaryDrift=0, **tissue), model)
    assert 2 * np.pi / read(field)["Frequency"] == pytest.approx(150, rel=0.01)


def test_the_unit_of_the_data_is_guessed_and_changes_nothing():
    results = []
    atrium = simple.OpenDataFile(str(ROOT / "data" / "atrium.elem"))
    field = simple.SpiralDriftField(Input=atrium, **FIBRILLATION)
    for unit, factor in (("um", 1), ("mm", 1e-3), ("cm", 1e-4), ("m", 1e-6)):
        field.Input = scaled(atrium, factor)
        wave = simple.SpiralSimulation(Input=field, StartPoint=[0, 0, 18000 * factor])
        result = read(wave, 0, 100)
        assert (
            stated(field)
            == stated(wave)
            == [unit, pytest.approx(3515 * factor, rel=0.01), pytest.approx(34.3, rel=0.01)]
        )
        assert field.UnitsInUse == f"{unit} (guessed), ms"
        results.append((result["Drift"] / factor, result["Frequency"], result["u"]))
        simple.Delete(wave)
    for result in results[1:]:
        for found, expected in zip(result, results[0], strict=True):
            assert np.linalg.norm(found - expected) < 1e-3 * np.linalg.norm(expected)


def test_milliseconds_are_model_times_scaled():
    dome = wall(60, 0.6, lambda x, y: -(x * x + y * y) / 150, Fibers=lambda x, y: (x + y) / 40)
    field = simple.SpiralDriftField(Input=dome, **FIBRILLATION)
    physical = read(field)
    _, length, time = stated(field)
    model = {"Input": dome, "LengthUnit": length}
    plain = read(simple.SpiralDriftField(**model, Law="Finite Core"))
    for name in ("Drift", "DriftByBoundary", "Frequency"):
        assert physical[name] * time == pytest.approx(plain[name], abs=1e-9)
    stimuli = {"Initiation": "S1-S2", "S1Point": [-25, 0, 0]}
    wave = simple.SpiralSimulation(Input=dome, S2Time=2 * time, **stimuli, **FIBRILLATION)
    other = simple.SpiralSimulation(**model, S2Time=2, **stimuli)
    assert read(wave, 0, 3 * time)["u"] == pytest.approx(read(other, 0, 3)["u"], abs=1e-3)


def test_durations_follow_the_units_unless_given():
    plane = wall(60, 1)
    field = simple.SpiralDriftField(Input=plane, **FIBRILLATION)
    assert (field.Units, field.CycleLength) == ("Physical", 169)
    assert simple.DriftTrajectory(Input=field).Duration == 6900
    assert simple.DriftTrajectory(Input=field, Duration=200).Duration == 200
    for options, duration in (
        ({"Input": field}, 3400),
        ({"Input": field, "Duration": 100}, 100),
        ({"Input": plane}, 100),
        ({"Input": plane, **FIBRILLATION}, 3400),
        ({"Input": plane, "Duration": 500, **FIBRILLATION}, 500),
        ({"Input": plane, **FIBRILLATION, "Duration": 100}, 100),
    ):
        assert simple.SpiralSimulation(**options).Duration == duration, options


def test_a_simulation_takes_the_tissue_over(log):
    plane = wall(14, 0.25, H=lambda x, y: np.exp(x / 5), Fibers=lambda x, y: 1)
    tissue = {"Thickness": "H", "LongitudinalDiffusivity": 2}
    field = set_kinetics(simple.SpiralDriftField(Input=plane, **tissue), "Barkley", A=1.25)
    wave = simple.SpiralSimulation(Input=simple.DriftBasins(Input=field))

    def runs_as(a=1.3, **settings):
        own = set_kinetics(simple.SpiralSimulation(Input=plane, **settings), "Barkley", A=a)
        return np.array_equal(read(wave, 0, 1)["u"], read(own, 0, 1)["u"])

    assert runs_as(1.25, **tissue)
    wave.LongitudinalDiffusivity, wave.Kinetics.A = 3, 1.35
    assert runs_as(1.35, Thickness="H", LongitudinalDiffusivity=3)
    wave.GivenSettings, wave.TissueFromInput = "", "Never"
    assert runs_as()
    # Release 0.1 could describe this tissue, and its simulations kept their own.
    wave.Input, wave.TissueFromInput, field.Thickness, field.Law = (
        field,
        "Automatic",
        "None",
        "Finite Core",
    )
    assert runs_as()
    log.one_warning("differs from the drift field")
    wave.TissueFromInput = "Always"
    assert runs_as(1.25, LongitudinalDiffusivity=2)


def test_a_length_unit_of_its_own_keeps_a_simulation_in_model_units():
    plane = wall(60, 1)
    field = simple.SpiralDriftField(Input=plane, BoundaryDrift=0, **FIBRILLATION)
    waves = [simple.SpiralSimulation(Input=source, LengthUnit=4) for source in (field, plane)]
    assert np.array_equal(*(read(wave, 0, 2)["u"] for wave in waves))
    assert not fetch(waves[0]).GetFieldData().HasArray("TimeUnit")


def test_an_odd_size_is_warned_of(log):
    wave = simple.SpiralSimulation(Input=wall(16, 0.16), **FIBRILLATION)
    wave.UpdatePipeline(0)
    log.warnings("taken to be in cm", "raise CycleLength")


@pytest.mark.parametrize("name", ["LongitudinalVelocity", "TransverseVelocity", "CycleLength"])
@pytest.mark.parametrize("value", [0, -1, np.nan, 1e200])
def test_bad_units_are_refused(name, value, log):
    simple.SpiralDriftField(Input=wall(60, 2), Units="Physical", **{name: value}).UpdatePipeline()
    log.one_error("CycleLength" if value == 1e200 else name)
