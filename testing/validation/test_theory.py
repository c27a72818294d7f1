"""The computed coefficients and both laws against simulation."""

import numpy as np
import pytest
from paraview import simple

from experiments import coefficients, drift_field, grid_drift, simulated_mobility, velocity_error
from readout import centres, read

FRONT_WIDTHS = {
    "Barkley": 0.224,
    "FitzHugh-Nagumo": 0.387,
    "Oregonator": 0.224,
    "Aliev-Panfilov": 0.5,
}


@pytest.mark.parametrize("model", FRONT_WIDTHS)
@pytest.mark.long
def test_coefficients_of_every_model(model, record):
    row, width = coefficients(model), FRONT_WIDTHS[model]
    period = 2 * np.pi / row["Omega0"]
    plane = simple.SpiralSource(
        Height="0",
        Fibers="None",
        Size=90 * width,
        Spacing=width / 2,
        Kinetics=model,
        Duration=7 * period,
    )
    frequency = 2 * np.pi / centres(plane)["Period"][-1]
    coarse, fine = (simulated_mobility(model, width, period, cell) for cell in (1, 0.8))
    simulated = fine + (fine - coarse) / (0.8**-4 - 1)
    computed = np.array([row["Q1"], row["Q2"]])
    miss = np.linalg.norm(simulated - computed) / np.linalg.norm(computed)
    record(
        omega=(row["Omega0"], frequency),
        q0=row["Q0"],
        q=computed,
        simulated=(coarse, fine, simulated),
        miss=miss,
    )
    assert frequency == pytest.approx(row["Omega0"], rel=0.001)
    assert miss < (0.05 if model == "Oregonator" else 0.012)


@pytest.mark.long
@pytest.mark.parametrize(
    ("preset", "start", "duration", "tolerance"),
    [
        ("Fig. 4a", [0.9, -0.25, 0], 45, 0.012),
        ("Fig. 5a", [2.5, 2.0, -0.51], 45, 0.09),
        ("Fig. 3", [2.0, 0.1, -0.4], 50, 0.17),
        ("Fig. 4b", [-0.3, 2.8, 0], 60, 0.05),
    ],
)
def test_finite_core_law(preset, start, duration, tolerance, record, log):
    source = simple.SpiralSource(
        Preset=preset, Size=30, Spacing=0.15, StartPoint=start, Duration=duration
    )
    path = centres(source)
    field = drift_field(source, "Finite Core")
    finite = velocity_error(field, path, 3)
    field.Law = "Local"
    local = velocity_error(field, path, 3)
    record(near=path["xyz"][3:, :2].mean(axis=0), local=local, finite=finite, warnings=log.entries)
    if preset in ("Fig. 5a", "Fig. 3"):
        log.one_warning("Finite Core")
    assert finite < tolerance
    assert finite < local / 2


@pytest.mark.parametrize("twist", [0.2, 0.4])
def test_frequency_in_a_wave_of_curvature(twist, record):
    """In a trough of a wave of R the spiral stands still, and slows by q0(k) R."""
    settings = {"Height": "0", "Size": 24, "Spacing": 0.15, "Duration": 40}
    source = simple.SpiralSource(
        FiberAngle=f"{twist}*(x+y) - pi/4", LongitudinalDiffusivity=1 + 0.005 / twist**2, **settings
    )
    curved, flat = (
        2 * np.pi / centres(each)["Period"][3:].mean()
        for each in (source, simple.SpiralSource(Fibers="None", **settings))
    )
    field = read(drift_field(source, "Finite Core"))
    middle, row = len(field["RCS"]) // 2, coefficients("Barkley")
    simulated = (curved - flat) / field["RCS"][middle]
    predicted = (field["Frequency"][middle] - row["Omega0"]) / field["RCS"][middle]
    record(k=8**0.5 * twist, simulated=simulated, predicted=predicted, local=row["Q0"])
    assert predicted == pytest.approx(simulated, rel=0.006)
    assert abs(predicted - simulated) < abs(row["Q0"] - simulated) / 3


def test_the_grid_pushes_high_order_fifty_times_less(record):
    nine, high = (grid_drift(scheme, 0.15, 50) for scheme in ("Nine Point", "High Order"))
    record(nine=nine, high=high)
    assert high < nine / 50
