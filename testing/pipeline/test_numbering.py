"""The same surface, numbered or stored in another way."""

import numpy as np
import pytest
from paraview import simple

import spiraldrift as sd
from meshes import grid_triangles
from readout import read
from spiraldrift.outputs import fetch


def make_dome(side=41):
    y, x = np.mgrid[-10 : 10 : side * 1j, -10 : 10 : side * 1j]
    return np.stack([x, y, -0.02 * (x**2 + y**2)], -1)


def rough_fibers(shape, random):
    angles = 0.7 * random.standard_normal(shape)
    return np.stack([np.cos(angles), np.sin(angles), 0 * angles], -1)


def assert_alike(found, expected, names, arrange):
    for name in names:
        change = np.linalg.norm(arrange(found[name]) - expected[name])
        assert change <= 1e-8 * np.linalg.norm(expected[name]), name


@pytest.mark.filterwarnings("ignore::spiraldrift.SpiralDriftWarning")
@pytest.mark.parametrize("on_cells", [True, False])
@pytest.mark.parametrize("has_gap", [False, True])
def test_a_mesh_with_rough_fibres(on_cells, has_gap):
    random = np.random.default_rng(0)
    points, faces = make_dome().reshape(-1, 3), grid_triangles(41, 41)
    points[:, :2] += random.uniform(-0.1, 0.1, (len(points), 2))
    places = points[faces].mean(1) if on_cells else points
    fibers = rough_fibers(len(places), random)
    fibers[has_gap & (np.linalg.norm(places, axis=1) < 4)] = 0
    order, cells = random.permutation(len(points)), random.permutation(len(faces))
    back = np.argsort(order)
    other = sd.Surface(
        points[order], np.roll(back[faces[cells]], 1, 1), fibers[cells if on_cells else order]
    )
    expected = sd.drift(sd.Surface(points, faces, fibers))
    assert abs(expected["FiberSingularity"]).sum() > 10
    names = ["RCS", "FiberSingularity", "Drift"]
    assert_alike(sd.drift(other), expected, names, lambda values: values[back])


@pytest.mark.filterwarnings("ignore::spiraldrift.SpiralDriftWarning")
def test_a_grid_with_rough_fibres():
    points, fibers = make_dome(), rough_fibers((41, 41), np.random.default_rng(0))
    expected = sd.drift(sd.Surface(points, fibers=fibers))
    found = sd.drift(sd.Surface(points[::-1, ::-1], fibers=fibers[::-1, ::-1]))
    names = ["RCS", "FiberSingularity", "Drift"]
    assert_alike(found, expected, names, lambda values: values[::-1, ::-1])


def test_the_drift_in_a_corner_of_a_grid_is_that_on_a_mesh(record):
    points = make_dome(61) * [1.2, 1.2, 0]
    grid = sd.drift(sd.Surface(points), law="Finite Core")
    mesh = sd.drift(sd.Surface(points.reshape(-1, 3), grid_triangles(61, 61)), law="Finite Core")
    on_rim = abs(points).max(-1) > 11.9
    on_grid, on_mesh = grid["Drift"][on_rim], mesh["Drift"][on_rim.ravel()]
    assert grid["Capture"][on_rim].all()
    assert (np.sum(on_grid * points[on_rim], 1) > 0).all()
    miss = np.linalg.norm(on_grid - on_mesh, axis=1) / np.linalg.norm(on_mesh, axis=1)
    record(miss=miss.max())
    assert miss.max() < 0.4


def test_a_name_that_is_not_utf8_passes_through(tmp_path):
    text = (
        b"# vtk DataFile Version 3.0\nx\nASCII\nDATASET STRUCTURED_POINTS\n"
        b"FIELD f 1\nh%F6he 1 1 float\n2\nDIMENSIONS 9 9 1\nORIGIN 0 0 0\nSPACING 1 1 1\n"
        b"POINT_DATA 81\nSCALARS %E9paisseur float\nLOOKUP_TABLE default\n" + b"1\n" * 81
    )
    (tmp_path / "latin.vtk").write_bytes(text)
    reader = simple.OpenDataFile(str(tmp_path / "latin.vtk"))
    field = simple.SpiralDriftField(Input=reader, Coefficients="Manual", BoundaryDrift=0)
    assert {"RCS", "Drift", b"\xe9paisseur"} <= set(read(field))
    assert sd.curvature(fetch(reader))["\udce9paisseur"].sum() == 81
