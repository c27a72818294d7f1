"""Averaged kernels against Newton's method, a published table and simulation."""

import numpy as np
import pytest
from paraview import simple

from experiments import coefficients, drift_field
from readout import centres, length, miss, read, set_kinetics
from walls import wall

MEANDER = {"A": 0.72, "B": 0.05, "Epsilon": 0.02}
WAVENUMBERS = [0.25, 0.5, 1]


def kernel(source, wavenumbers):
    table = read(source, 2)
    return np.interp(wavenumbers, table["Wavenumber"], table["Q1"] + 1j * table["Q2"])


@pytest.mark.long
@pytest.mark.parametrize("model", ["Barkley", "FitzHugh-Nagumo"])
def test_a_rigid_spiral_has_newtons_coefficients(model, record):
    sources = [simple.SpiralResponse(Kinetics=model, Method=m) for m in ("Newton", "Averaging")]
    exact, found = (read(source, 1) for source in sources)
    names = ("Omega0", "Q0", "Q1", "Q2", "Gamma1", "Gamma2")
    record(**{name: float(found[name] / exact[name] - 1) for name in names})
    for name in names:
        assert found[name] == pytest.approx(exact[name], rel=0.01 if model == "Barkley" else 0.02)
        assert abs(found[name] - exact[name]) < found[name + "Error"]
    exact, found = (kernel(source, [0, 0.5, 1, 2]) for source in sources)
    assert np.abs(found - exact).max() < 0.015 * abs(exact[0])
    assert "RotationResponse_u" not in read(sources[1])


@pytest.mark.long
def test_and_newtons_drift_by_thickness_and_parameters(record):
    """A fourth variable, which only decays, is one too many for Newton's method."""
    arrays = {"H": lambda x, y: 1 + np.sin(x) / 50, "P": lambda x, y: 0.19 + np.sin(y) / 1000}
    options = {"Input": wall(24, 0.2, **arrays), "Thickness": "H", "BoundaryDrift": 0}
    exact = read(simple.SpiralDriftField(ParameterMaps=["B", "P"], **options))
    field = simple.SpiralDriftField(ParameterMaps=["b", "P"], Kinetics="Custom", **options)
    field.Kinetics.Equations += "\nw' = -w; z' = -z"
    found, inner = read(field), np.abs(exact["xyz"]).max(1) < 6
    for name in ("DriftByThickness", "DriftByParameters", "Frequency"):
        error = np.ptp((found[name] - exact[name])[inner]) / np.ptp(exact[name][inner])
        record(**{name: error})
        assert 1e-5 < error < 0.04


@pytest.mark.long
def test_the_published_kernel_of_a_meandering_spiral(record):
    source = set_kinetics(simple.SpiralResponse(), "Barkley", **MEANDER)
    found = kernel(source, WAVENUMBERS)
    record(kernel=found, **read(source, 1))
    assert found.real == pytest.approx([1.21, 1.11, 0.69], rel=0.05)
    # The table has q2 without its sign. It is negative in the rigid spirals nearby too.
    assert -found.imag == pytest.approx([0.84, 0.74, 0.39], rel=0.1)
    assert coefficients("Barkley", **{**MEANDER, "A": 0.8})["Q2"] < 0


@pytest.mark.long
@pytest.mark.parametrize(
    ("model", "parameters", "medium", "skip", "tolerance"),
    [
        ("Barkley", MEANDER, (0.01, 60, 36, 0.18, 4, 1, 200), 6, 0.025),
        ("Mitchell-Schaeffer", {}, (0.005, 70, 54, 0.27, 0.29, 0.08, 12000), 8, 0.15),
    ],
)
def test_the_mean_centre_drifts_as_predicted(model, parameters, medium, skip, tolerance, record):
    bend, turn, size, spacing, along, across, duration = medium
    source = simple.SpiralSource(
        Height=f"-{bend}*(x^2 + y^2)",
        FiberAngle=f"pi/{turn}*(x + y)",
        Size=size,
        Spacing=spacing,
        LongitudinalDiffusivity=along,
        TransverseDiffusivity=across,
        Duration=duration,
        StartPoint=[2, 0, 0],
    )
    path = centres(set_kinetics(source, model, **parameters))
    error = miss(drift_field(source, "Automatic", TransverseDiffusivity=across), path, skip)
    record(miss=error, distance=length(path["xyz"][skip:]))
    assert length(path["xyz"][skip:]) > 3
    assert error < tolerance


@pytest.mark.long
def test_a_sweep_goes_on_into_meander_and_names_resonance(log):
    sweep = simple.SpiralMobilitySweep(Range=[0.82, 0.62], NumberOfValues=3)
    table = read(set_kinetics(sweep, "Barkley", **MEANDER))
    log.one_warning("1 of 3", "near resonance")
    assert list(table["Method"][:2]) == [1, 2]
    assert table["MeanderPeriod"][0] == 0 < table["MeanderPeriod"][1]
    assert 0 < table["Q1"][0] < table["Q1"][1]
    assert np.isnan(table["Q1"][2])
