"""The law of thickness, conductivity, parameters and edges against simulation."""

import numpy as np
import pytest
from paraview import simple

from readout import centres, length, miss, position_at, predict, read
from walls import KINETICS, bilayer, compare, lap, pair, plate_with_hole, wall

ORBIT = 3
# Of the manual, for Barkley's and FitzHugh-Nagumo's kinetics.
PUBLISHED_MISSES = {
    "ramp": (0.002, 0.003),
    "step": (0.016, 0.1),
    "patch": (0.07, 0.03),
    "gradient": (0.001, 0.004),
    "all": (0.045, 0.09),
}


def experiments(model):
    """Arrays, the tissue and a start, with lengths in units that follow the model's front."""
    name, value = KINETICS[model][:2]
    thickness, conductivity, mapped = (
        {"Thickness": "H"},
        {"Conductivity": "C"},
        {"ParameterMaps": [name, "P"]},
    )
    everything = {
        "Fibers": lambda x, y: np.pi / 80 * (x + y),
        "SecondFibers": lambda x, y: 1 + np.pi / 60 * x,
        "H": lambda x, y: np.exp(0.02 * y),
        "C": lambda x, y: np.exp(0.015 * x),
        "P": lambda x, y: value * (1 + 0.02 * np.sin(0.3 * (x - y))),
    }
    layers = {"Fibers": "Fibers", "SecondFibers": "SecondFibers", "LongitudinalDiffusivity": 2}
    return {
        "ramp": ({"H": lambda x, y: np.exp(0.2 * np.tanh(x / 8))}, thickness, (1, -2)),
        "step": ({"H": lambda x, y: np.exp(0.015 * np.tanh(x / 0.2))}, thickness, (0.5, -2)),
        "patch": (
            {"P": lambda x, y: value * (1 + 0.03 * np.exp(-(x * x + y * y) / 4))},
            mapped,
            (2, 0),
        ),
        "gradient": ({"C": lambda x, y: np.exp(0.2 * np.tanh(x / 8))}, conductivity, (1, -2)),
        "all": (everything, thickness | conductivity | mapped | layers, (1, 1)),
    }


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("all", "mesh"),
        *[
            pytest.param(name, "grid", marks=pytest.mark.long)
            for name in ("ramp", "step", "patch", "gradient", "all")
        ],
    ],
)
@pytest.mark.parametrize("model", KINETICS)
def test_the_centre_follows_the_law(model, name, kind, record):
    arrays, tissue, start = experiments(model)[name]
    cell, period = KINETICS[model][2:]
    unit = cell / 0.15
    arrays = {key: lambda x, y, f=f: f(x / unit, y / unit) for key, f in arrays.items()}
    height = (lambda x, y: -0.03 * (x * x + y * y) / unit) if name == "all" else None
    surface = wall(22 * unit, cell, height, kind, **arrays)
    error, path = compare(surface, unit * np.array(start), 25 * period, model, **tissue)
    record(error=round(error, 3), distance=round(length(path["xyz"][3:]), 1))
    assert length(path["xyz"][3:]) > 1
    assert error < 1.2 * PUBLISHED_MISSES[name][list(KINETICS).index(model)] + 0.002


@pytest.mark.long
@pytest.mark.parametrize("wavenumber", [0.5, 1.5])
@pytest.mark.parametrize("name", ["Thickness", "A"])
def test_the_frequency_in_a_trough_and_on_a_crest(name, wavenumber, record):
    """Half the difference of the two leaves the first order."""
    found = []
    for size in (0.01, -0.01):
        surface = wall(
            18, 0.15, X=lambda x, y, size=size: 1.3 * np.exp(size * np.cos(wavenumber * x))
        )
        tissue = {"Thickness": "X"} if name == "Thickness" else {"ParameterMaps": ["A", "X"]}
        field, wave = pair(surface, (0, 0), 45, **tissue)
        path, result = centres(wave), read(field)
        x = path["xyz"][4:, 0].mean()
        row = abs(result["xyz"][:, 1]) < 0.01
        predicted = np.interp(x, result["xyz"][row, 0], result["Frequency"][row])
        found.append([predicted, 2 * np.pi / path["Period"][4:].mean()])
    predicted, simulated = np.subtract(*found) / 0.02
    record(predicted=predicted, simulated=simulated)
    assert predicted == pytest.approx(simulated, rel=0.005 if name == "Thickness" else 0.016)


@pytest.mark.long
def test_the_published_step(record):
    """Biktasheva, Dierckx and Biktashev: 2.40 into the thin side, at 0.205 times the step."""
    step = 0.03
    surface = wall((26, 40), 0.25, H=lambda x, y: np.exp(step / 2 * np.tanh(x / 0.1)))
    field, wave = pair(surface, (-2.2, 6), 900, "FitzHugh-Nagumo", Thickness="H")
    for name, path in (("law", predict(field, [-2.2, 6, 0], 900)), ("run", centres(wave))):
        ends = position_at(path, [600, 850])
        found = -ends[1, 0], abs(ends[1, 1] - ends[0, 1]) / 250 / step
        record(**{name: found})
        assert found == pytest.approx((2.40, 0.205), rel=0.025)


def point_like(change, size, spacing):
    surface = wall(
        size, spacing, P=lambda x, y: 0.1 + change * np.exp(-(x * x + y * y) / (0.8 * spacing**2))
    )
    parameters = {"A": 0.7, "B": 0.1, "Epsilon": 0.02}
    return pair(surface, (0, 0), 70, "Barkley", parameters, ParameterMaps=["B", "P"])


@pytest.mark.long
def test_the_published_orbits(record):
    """Biktashev, Barkley and Biktasheva: radii of 3.95 and 8.38 round a point.

    At the second the drift is 1e-8 of its peak, which single precision cannot simulate.
    """
    field, _ = point_like(0.03, 22, 0.05)
    field.BoundaryDrift = 0
    result = read(field)
    row = (abs(result["xyz"][:, 1]) < 0.01) & (abs(result["xyz"][:, 0] - 5) < 4)
    x, outwards = result["xyz"][row, 0], result["DriftByParameters"][row, 0]
    before = np.flatnonzero(outwards[:-1] * outwards[1:] < 0)
    law = x[before] - 0.05 * outwards[before] / np.diff(outwards)[before]
    waves, radii, speeds = [point_like(change, 22, 0.16)[1] for change in (0.03, -0.03)], [], []
    for start in (3.8, 4.1):
        for wave in waves:
            wave.StartPoint = [start, 0, 0]
        both = [np.hypot(*centres(wave)["xyz"][[4, -1], :2].T) for wave in waves]
        radii.append(np.mean(both))
        speeds.append(np.diff(both[0] - both[1])[0])
    run = np.polyval(np.polyfit(speeds, radii, 1), 0)
    record(law=law, run=run, moves=speeds)
    assert law == pytest.approx([3.95, 8.38], rel=0.015)
    assert speeds[0] < -1e-3 < 1e-3 < speeds[1]
    assert run == pytest.approx(3.95, abs=0.05)


def orbit_cases():
    """A surface, its tissue, a start, the time to settle and to watch, and a way to the rim."""

    def funnel(radius):
        return 2 * np.exp(1 - np.maximum(radius, 2) / 2.5)

    dome = wall(12, 0.15, lambda x, y: -0.06 * (x * x + y * y))
    yield "rim", dome, {}, (3.2, 0), 300, 2400, lambda p: 6.87 - 1.14 * abs(p[:, :2]).max(1)
    scarred = wall(
        20, 0.16, lambda x, y: funnel(np.hypot(x, y)), "mesh", S=lambda x, y: np.hypot(x, y) < 2.4
    )
    yield "scar", scarred, {"ScarMask": "S"}, (5.3, 0), 200, 600, lambda p: np.hypot(*p.T[:2]) - 2.2
    vein = plate_with_hole(2.5, 11, 0.15, funnel)
    yield "vein", vein, {}, (5.3, 0), 200, 600, lambda p: np.hypot(*p.T[:2]) - 2.2


@pytest.mark.long
@pytest.mark.parametrize("name", ["rim", "scar", "vein"])
def test_the_orbit_along_an_edge(name, record):
    _, surface, tissue, start, settled, end, distance = next(
        c for c in orbit_cases() if c[0] == name
    )
    field, wave = pair(surface, start, end, **tissue)
    basins, path = simple.DriftBasins(Input=field), centres(wave)
    result, fixed, orbits = (read(basins, port) for port in range(3))
    basin = result["Basin"][np.linalg.norm(result["xyz"] - path["xyz"][0], axis=1).argmin()]
    assert fixed["Type"][fixed["Basin"] == basin].tolist() == [ORBIT]
    orbit = {key: values[orbits["Basin"] == basin] for key, values in orbits.items()}
    distances = distance(orbit["xyz"]).mean(), distance(path["xyz"][path["Time"] > settled]).mean()
    (speed, turning), (simulated_speed, simulated_turning) = lap(orbit), lap(path, settled)
    record(distances=distances, speeds=(speed, simulated_speed))
    assert distances[0] == pytest.approx(distances[1], abs=0.08)
    assert turning * simulated_turning > 0
    assert speed == pytest.approx(simulated_speed, rel=0.25)


@pytest.mark.long
@pytest.mark.parametrize("radius", [0.15, 0.5, 2])
def test_anchoring(radius, log):
    field, wave = pair(plate_with_hole(radius, radius + 8), (0, 0), 30)
    for gap, is_pinned in ((0.8, True), (1.7, False)):
        wave.StartPoint = [radius + gap, 0, 0]
        assert (predict(field, wave.StartPoint[:], 30)["Time"][-1] < 30) == is_pinned
        assert read(wave, 2, 30)["Pinned"][-1] == is_pinned
        log.warnings(*["pinned"] * is_pinned)


@pytest.mark.long
def test_two_coupled_layers_drift_like_their_mean(record):
    angles = {"Fibers": lambda x, y: (x + y) / 25, "SecondFibers": lambda x, y: np.pi / 2 - x / 20}
    field, single = pair(
        wall(22, 0.2, **angles), (2, 1), 100, Fibers="Fibers", SecondFibers="SecondFibers"
    )
    both = simple.SpiralSimulation(
        Input=bilayer(22, 0.2, *angles.values(), gap=0.05), StartPoint=[2, 1, 0], Duration=100
    )
    path, mean = centres(both), centres(single)
    path["xyz"][:, 2] = 0
    apart = np.linalg.norm(position_at(mean, path["Time"]) - path["xyz"], axis=1)[:-1].max()
    figures = {"from the law": miss(field, path, 3), "from one layer": apart / length(path["xyz"])}
    record(**figures, distance=length(path["xyz"]))
    assert figures["from the law"] < 0.08
    assert figures["from one layer"] < 0.03
