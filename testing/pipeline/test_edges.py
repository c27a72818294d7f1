"""Edges and scar in the prediction."""

import numpy as np
import pytest
from paraview import simple

from meshes import Triangulation
from readout import predict, read
from surfaces import s, sheet, t
from walls import lap, on_cells, wall

ATTRACTOR, REPELLER, SADDLE, ORBIT = range(4)


@pytest.mark.parametrize(("kind", "spacing"), [("grid", 0.1), ("mesh", 0.25)])
def test_beside_a_straight_edge(kind, spacing, log):
    """Against an independent run of a spiral on its way out, which lags and so is faster."""
    field = simple.SpiralDriftField(Input=wall(16, spacing, kind=kind), Law="Finite Core")
    for chirality, sense in (("Counterclockwise", 1), ("Clockwise", -1)):
        field.Chirality = chirality
        result = read(field)
        row = (abs(result["xyz"][:, 1]) < 0.01) & (result["xyz"][:, 0] < 0)
        distance, (away, along, _) = result["xyz"][row, 0] + 8, result["Drift"][row].T
        tail = (distance > 2.6) & (distance < 3.9)
        logarithm = np.log(sense * along[tail] + 1j * away[tail])
        found = np.exp(np.interp([3.1, 3.5], distance[tail], logarithm))
        assert found.real == pytest.approx([0.0147, 0.0032], rel=0.15)
        assert found.imag == pytest.approx([0.0025, 0], abs=1.3e-3)
        assert np.all(away[distance < 0.8] < 0)
    for field.Law, field.BoundaryDrift in (("Local", 1), ("Finite Core", 0)):
        assert np.abs(read(field)["Drift"]).max() < 1e-9
    log.one_warning("BoundaryDrift has no effect")


@pytest.mark.parametrize("structured", [True, False])
def test_a_dome_has_one_orbit_and_without_edges_no_attractor(structured):
    dome = sheet(-0.06 * (s**2 + t**2), None, 12)
    source = dome.source(0.15) if structured else Triangulation(dome, 0.15).source()
    field = simple.SpiralDriftField(Input=source, Law="Finite Core")
    basins = simple.DriftBasins(Input=field)
    result, fixed, orbit = (read(basins, port) for port in range(3))
    assert fixed["Type"].tolist() == [ORBIT, REPELLER]
    inside = np.abs(result["xyz"][:, :2]).max(1)
    assert set(result["Basin"][inside < 4.7]) == {0} == set(orbit["Basin"])
    assert set(result["Basin"][inside > 5.4]) == {-1}
    assert np.array_equal(orbit["xyz"][0], orbit["xyz"][-1])
    turning = lap(predict(field, [1.5, 0.5, 0], 3000 + fixed["Period"][0]), 3000)[1]
    assert turning == pytest.approx(-2 * np.pi / fixed["Period"][0], rel=0.12)
    field.BoundaryDrift = 0
    assert read(basins, 1)["Type"].tolist() == [REPELLER]
    assert set(read(basins)["Basin"]) == {-1}


@pytest.mark.parametrize(
    ("place", "name", "array"), [("POINTS", "ScarMask", "S"), ("CELLS", "Conductivity", "C")]
)
def test_a_scar_anchors_what_meets_it(place, name, array):
    def scar(x, y):
        return np.hypot(x - 1, y) < 1.2

    surface = wall(16, 0.2, lambda x, y: x * y / 30, "mesh", S=scar)
    surface = on_cells(surface, C=lambda x, y: ~scar(x, y))
    field = simple.SpiralDriftField(Input=surface, **{name: [place, array]})
    basins = simple.DriftBasins(Input=field)
    result, fixed = read(basins), read(basins, 1)
    (anchor,) = np.flatnonzero(fixed["Pinned"])
    assert fixed["Type"][anchor] == ATTRACTOR
    assert fixed["xyz"][anchor] == pytest.approx([1, 0, 0], abs=0.1)
    radius = np.hypot(result["xyz"][:, 0] - 1, result["xyz"][:, 1])
    pinned = result["Basin"] == fixed["Basin"][anchor]
    assert pinned[abs(radius - 1.6) < 0.2].all()
    assert not pinned[(radius > 2.7) | (radius < 0.8)].any()
    assert np.all(abs(radius[result["Capture"] == 2] - 1.2) < 0.35)
    end = predict(field, [2.8, 0, 0], 100)["xyz"][-1]
    assert np.hypot(end[0] - 1, end[1]) == pytest.approx(1.2, abs=0.3)
    again = simple.SpiralDriftField(Input=field, Coefficients="Manual")
    again.UpdatePipeline()
    assert "Nonconducting" not in [*again.PointData.keys(), *again.CellData.keys()]
