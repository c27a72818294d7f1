"""The cardiac models, their starts, and the centres of their meandering spirals."""

import re

import numpy as np
import pytest
from paraview import simple

from cables import crossings, measure_beat, pace, strip, traces
from programs import ROOT
from readout import centres, read, set_kinetics
from walls import wall

# Rest in mV, velocity in m/s and duration in ms, computed with Myokit at 0.05 mm and 4 us.
MYOKIT = {"None": (-81.19, 0.505, 303.8), "AF": (-83.68, 0.488, 158.5)}
MS = "Mitchell-Schaeffer"
MILLIMETRES = {"Fibers": "None", "TransverseDiffusivity": 0.1}


@pytest.mark.parametrize("remodelling", [pytest.param("None", marks=pytest.mark.long), "AF"])
def test_courtemanche_meets_its_table(remodelling, record):
    rest, velocity, duration = measure_beat(0.1, remodelling)
    record(rest=rest, velocity=velocity, duration=duration)
    assert rest == pytest.approx(MYOKIT[remodelling][0], abs=0.2)
    assert velocity == pytest.approx(MYOKIT[remodelling][1], rel=0.01)
    assert duration == pytest.approx(MYOKIT[remodelling][2], rel=0.02)


@pytest.mark.parametrize("kind", ["grid", "mesh"])
@pytest.mark.parametrize("spacing", [0.3, 0.4])
def test_the_warning_tells_how_slow_coarse_cells_are(kind, spacing, log, record):
    velocity = measure_beat(spacing, "None", kind, with_duration=False)[1]
    told = int(re.search(r"velocity is about (\d+)% too low", log.entries[0][1])[1])
    log.one_warning("is coarse for the wave")
    record(velocity=velocity, told=told)
    assert 100 * (1 - velocity / MYOKIT["None"][1]) == pytest.approx(told, abs=1.5)


@pytest.mark.long
@pytest.mark.parametrize("kind", ["grid", "mesh"])
@pytest.mark.parametrize("remodelling", MYOKIT)
def test_the_manual_has_the_errors_of_coarse_cells(kind, remodelling, log, record):
    found = np.array([measure_beat(spacing, remodelling, kind) for spacing in (0.2, 0.3, 0.4)])
    errors = 100 * (found / MYOKIT[remodelling] - 1)[:, 1:].T.ravel()
    assert all("coarse for the wave" in text for _, text in log.entries)
    log.entries.clear()
    record(errors=errors.round(1))
    text = (ROOT / "docs" / "validation.md").read_text().replace("\N{MINUS SIGN}", "-")
    row = re.search(rf"^\| `\"{remodelling}\"`, {kind} (.*)", text, re.M)[1]
    assert errors == pytest.approx(list(map(float, re.findall(r"-?[\d.]+", row))), abs=0.3)


def test_cells_that_are_far_too_coarse_are_refused(log):
    pace(strip(24, 1.2), "Courtemanche", {}).UpdatePipeline(1)
    log.one_error("too coarse for the wave")


@pytest.mark.parametrize(
    ("kind", "scheme"), [("grid", "High Order"), ("grid", "Nine Point"), ("mesh", "High Order")]
)
def test_the_front_of_mitchell_and_schaeffer_has_its_closed_form(kind, scheme, record):
    """While the gate stays open, the rate is a cubic."""
    parameters = {"TauIn": 0.4, "Gate": 0.1, "TauClose": 1e4}
    wave = pace(strip(20, 0.1, kind), MS, parameters, Scheme=scheme)
    times = np.arange(0, 60, 0.5)
    first, last = (crossings(times, u, 0.5)[0] for u in traces(wave, "u", [8, 16], times))
    ratio = 8 / (last - first) / (np.sqrt(0.1 / (2 * 0.4)) * (1 - 2 * 0.1))
    record(ratio=ratio)
    assert ratio == pytest.approx(1, abs=0.01 if scheme == "Nine Point" else 0.0015)


def test_beats_come_at_the_interval_in_any_order_of_times():
    wave = pace(strip(10, 0.2), MS, {}, NumberOfBeats=3, PacingInterval=701.3)
    times = np.arange(0, 2400, 10.0)
    (u,) = traces(wave, "u", [1], times)
    assert np.diff(crossings(times, u, 0.5), prepend=0) == pytest.approx([701.3] * 2, abs=10)
    assert traces(wave, "u", [1], [1402.5, 1402.7])[0] == pytest.approx([0, 1], abs=0.01)
    assert (traces(wave, "u", [1], times[::-47])[0] == u[::-47]).all()


def test_a_bistable_medium_is_paced_with_rings():
    wave = simple.SpiralSimulation(Input=strip(20, 0.2), Initiation="Paced", NumberOfBeats=2)
    times = np.arange(0, 30, 0.25)
    assert len(crossings(times, traces(wave, "u", [15], times)[0], 0.5)) == 2


@pytest.mark.parametrize(("name", "value"), [("NumberOfBeats", 0), ("PacingInterval", -1)])
def test_bad_pacing_is_refused(name, value, log):
    wave = pace(strip(10, 0.2), MS, {}, **{"NumberOfBeats": 2, name: value})
    wave.UpdatePipeline(1)
    log.one_error(name)


@pytest.mark.parametrize("kind", ["grid", "mesh"])
def test_maps_of_the_currents_amount_to_the_remodelling(kind):
    factors = {"GCaL": 0.45, "Gto": 0.35, "GK1": 2, "GKs": 2, "GKur": 0.5, "GKr": 1.6}
    mapped = simple.Calculator(
        Input=strip(12, 0.15, kind), ResultArrayName="far", Function="coordsX > 5"
    )
    wave = pace(mapped, "Courtemanche", {}, ParameterMaps=["Remodelling", "far"])
    plain = pace(mapped, "Courtemanche", {**factors, "INaCaMax": 1.6, "IpCaMax": 1.5})
    (near, far), (alike, same) = (traces(w, "V", [0, 12], [100])[:, 0] for w in (wave, plain))
    assert near > alike + 10
    assert far == pytest.approx(same, abs=1.5)


@pytest.mark.long
@pytest.mark.appended
def test_a_frame_of_courtemanche_goes_on_where_it_was(tmp_path):
    wave = pace(strip(12, 0.15), "Courtemanche", {"Remodelling": "AF"})
    frame = read(wave, 0, 10)
    assert (frame["Ki"].mean(), frame["Nai"].mean()) == pytest.approx((139, 11.17), abs=0.02)
    simple.SaveData(
        str(tmp_path / "frame.vts"),
        simple.ForceTime(Input=wave, IgnorePipelineTime=1, ForcedTime=10),
    )
    resumed = pace(
        simple.OpenDataFile(str(tmp_path / "frame.vts")), "Courtemanche", {"Remodelling": "AF"}
    )
    resumed.Initiation = "Input Arrays"
    first, second = read(wave, 0, 60), read(resumed, 0, 50)
    assert second["V"] == pytest.approx(first["V"], abs=0.05)
    assert second["Ki"] == pytest.approx(first["Ki"], abs=1e-4)


def test_physical_units_keep_the_time_and_set_the_velocity(log):
    units = {"Units": "Physical", "DataUnit": "mm", "TransverseVelocity": 0.4, "CycleLength": 50}
    wave = pace(strip(20, 0.2), MS, {}, **units)
    times = np.arange(0, 330, 1.0)
    near, far = traces(wave, "u", [8, 16], times)
    up, later, down = (
        crossings(times, *args)[0] for args in ((near, 0.5), (far, 0.5), (near, 0.13, -1))
    )
    assert 8 / (later - up) == pytest.approx(0.4, rel=0.01)
    assert all("no effect" in text for _, text in log.entries)
    assert "CycleLength has no effect" in log.entries[0][1]
    log.entries.clear()
    # The gate closes to where the upper branch ends, and the fall from there takes a few ms more.
    assert 0 < down - up - 150 * np.log(1 + 5 * 0.87**2 / (4 * 0.3)) < 45


@pytest.mark.parametrize(
    ("model", "parameters", "kind", "leeway"),
    [
        (MS, {}, "grid", 0.6),
        pytest.param(MS, {}, "mesh", 0.6, marks=pytest.mark.long),
        pytest.param("Courtemanche", {"Remodelling": "AF"}, "grid", 1.5, marks=pytest.mark.long),
    ],
)
def test_the_centre_is_the_mean_over_the_meander(model, parameters, kind, leeway, log, record):
    duration = 3200 if model == MS else 1300
    wave = simple.SpiralSimulation(
        Input=wall(36, 0.25, kind=kind), StartPoint=[1, -2, 0], Duration=duration, **MILLIMETRES
    )
    path, tips = centres(set_kinetics(wave, model, **parameters)), read(wave, 1, duration)
    if model != MS:
        log.one_warning("too low")
    away, flower = (np.linalg.norm(p["xyz"] - [1, -2, 0], axis=1).max() for p in (path, tips))
    record(away=away, flower=flower, period=path["Period"].mean())
    assert path["Time"][-1] > duration - 2 * path["Period"].mean()
    assert away < leeway < flower / 3
    phase = read(wave, 0, duration)["Phase"]
    assert np.histogram(phase, 4, (-np.pi, np.pi))[0].min() > 0


def test_a_cardiac_wave_is_broken_by_a_second_stimulus():
    wave = simple.SpiralSimulation(
        Input=wall(50, 0.3), Initiation="S1-S2", S1Point=[-25, 0, 0], Duration=600, **MILLIMETRES
    )
    tips = read(set_kinetics(wave, MS), 1, 600)
    assert sorted(tips["Chirality"][tips["Time"] == tips["Time"].max()]) == [-1, 1]


def test_wild_meander_still_starts_but_has_no_drift(log):
    wave = simple.SpiralSource(Height="0", Fibers="None", Size=100, Spacing=0.5)
    tips = read(set_kinetics(wave, "Aliev-Panfilov", A=0.05), 1, 20)
    assert np.linalg.norm(tips["xyz"][0]) < 3
    assert tips["Time"][tips["TipId"] == 0].max() > 18
    set_kinetics(simple.SpiralResponse(), "Aliev-Panfilov", A=0.05).UpdatePipeline()
    log.one_error("breaks up or wanders off")


@pytest.mark.long
def test_an_ensemble_follows_the_mean_centre():
    spirals = simple.SpiralEnsemble(
        Input=wall(36, 0.3), Seeds=[1, -2, 0], Duration=4000, StopEarly=0, **MILLIMETRES
    )
    path = read(set_kinetics(spirals, MS), 1)
    assert list(read(spirals, 2)["Fate"]) == [0]  # settled, for nothing drifts here
    assert len(path["Time"]) > 15
    assert np.linalg.norm(path["xyz"][5:] - [1, -2, 0], axis=1).max() < 0.6
