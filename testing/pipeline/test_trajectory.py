import numpy as np
import pytest
import sympy as sp
from paraview import simple
from scipy.integrate import quad

from readout import PAPER, length, predict, read
from surfaces import cylinder, t

B, DL, DT = np.pi / 40, 4, 1


def planar_field(**options):
    return simple.SpiralDriftField(Input=simple.FiberSheet(Height="0"), **{**PAPER, **options})


@pytest.mark.parametrize(("chirality", "sign"), [("Counterclockwise", 1), ("Clockwise", -1)])
def test_planar_closed_form(chirality, sign, record):
    path = predict(planar_field(Chirality=chirality), (2, 2, 0), 400)
    x, y, _ = path["xyz"].T
    angle, ratio = B * (x + y), sign * PAPER["Q2"] / PAPER["Q1"]
    w = np.log((DL - DT) * np.sin(2 * angle) + DL + DT) / (2 * B) - ratio / B * np.arctan(
        ((DL + DT) * np.tan(angle) + DL - DT) / (2 * np.sqrt(DL * DT))
    )
    error = np.abs(x - y - (w - w[0])).max()
    record(error=error)
    assert error < 2e-6
    assert length(path["xyz"]) > 5

    def slowness(z):
        speed = 8 * (DL - DT) * B**3 * np.cos(2 * B * z) * (DL + DT + (DL - DT) * np.sin(2 * B * z))
        return -1 / (PAPER["Q1"] * speed)

    assert path["Time"][[0, -1]].tolist() == [0, 400]
    assert quad(slowness, 4, x[-1] + y[-1])[0] == pytest.approx(400, rel=1e-4)


def test_paraboloid_closed_form(record):
    a, q1, q2 = 0.1, 0.855, -0.386
    sheet = simple.FiberSheet(Height=f"-{a}*(x^2+y^2)", Size=20)
    field = simple.SpiralDriftField(Input=sheet, Fibers="None", **{**PAPER, "Q1": q1, "Q2": q2})
    x, y, z = predict(field, (0.5, 0, -0.025), 3000)["xyz"].T
    radius = np.hypot(x, y)
    root = np.sqrt(1 + 4 * a * a * radius**2)
    phi = q2 / q1 * (root - np.arctanh(1 / root))
    error = np.abs(radius * (np.unwrap(np.arctan2(y, x)) - (phi - phi[0]))).max()
    record(error=error)
    assert error < 2e-6
    assert radius[-1] > 6
    assert z == pytest.approx(-a * radius**2, abs=1e-3)


def test_stops_on_the_boundary():
    path = predict(planar_field(Q1=0, Q2=2), (0, 0, 0), 1e4)
    # The drift is constant along x + y = 0: 2 sqrt(dL dT) 8 (dL - dT) B^3 in x.
    assert path["xyz"][-1] == pytest.approx([15, -15, 0], abs=1e-4)
    assert path["Time"][-1] == pytest.approx(15 / (2 * 2 * 24 * B**3), rel=1e-4)


def test_crosses_a_seam():
    source = cylinder(2, 12, t / 8 + sp.S(1) / 5).source(0.1)
    field = simple.SpiralDriftField(Input=source, **{**PAPER, "Q1": 0, "Q2": 3})
    path = predict(field, (2, 0, 1), 1500)
    angle = np.unwrap(np.arctan2(path["xyz"][:, 1], path["xyz"][:, 0]))
    assert abs(angle[-1]) > 4 * np.pi
    assert angle == pytest.approx(angle[-1] * path["Time"] / 1500, abs=1e-3)
    assert path["xyz"][:, 2] == pytest.approx(1, abs=1e-4)


def test_seeds_are_snapped_and_each_gives_a_line():
    seeds = [1.03, 2.07, 5, -40, 0.55, 0, 3, -3, 0]
    trajectory = simple.DriftTrajectory(Input=planar_field(), Seeds=seeds, Duration=10)
    path = read(trajectory)
    assert path["xyz"][path["Time"] == 0].ravel() == pytest.approx(
        [1.03, 2.07, 0, -15, 0.55, 0, 3, -3, 0]
    )
    assert set(path["SeedId"]) == {0, 1, 2}
    assert trajectory.GetDataInformation().GetNumberOfCells() == 3


def test_settles_on_the_minimum_however_long_it_runs():
    sheet = simple.FiberSheet(Height="0.1*(x^2-y^2)", Size=10)
    path = predict(simple.SpiralDriftField(Input=sheet, Fibers="None", **PAPER), (2, 1, 0.3), 1e12)
    assert path["xyz"][-1] == pytest.approx([0, 0, 0], abs=1e-3)
    assert path["Time"][-1] == 1e12
    assert len(path["Time"]) < 2000
