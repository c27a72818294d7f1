import numpy as np
import pytest
import sympy as sp
from paraview import simple
from scipy.spatial.transform import Rotation
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkRectilinearGrid

from readout import PAPER, read
from surfaces import (
    ROTATING,
    add_array,
    annulus,
    cylinder,
    make_grid,
    produce,
    s,
    sheet,
    sphere_patch,
    t,
    torus,
)

DOME = sheet(-(s**2 + t**2) / 20, ROTATING, 30)
SURFACES = {
    "dome": DOME,
    "paraboloid": sheet(-(s**2 + t**2) / 10, None, 40),
    "plane": sheet(0, ROTATING, 30),
    "sphere": sphere_patch(6, 12, s / 9 - t / 7),
    "torus": torus(5, 2, sp.sin(t / 2) / 2 + s / 10),
    "thin torus": torus(3, 1),
    "cylinder": cylinder(3, 10, t / 5 + sp.cos(s / 3) / 3),
    "hills": sheet(sp.sin(s / 2) * sp.cos(t / 3), sp.sin(s / 3 + t / 4), 20),
}


def curvature(source, **medium):
    return read(simple.RicciCurvature(Input=source, **medium))


def relative_error(computed, exact):
    error = np.abs(computed.reshape(exact.shape) - exact)
    return error / np.abs(exact).max()


def drift_error(surface, **options):
    field = read(simple.SpiralDriftField(Input=surface.source(**options), **PAPER))
    exact = surface.drift(0.1, PAPER["Q1"], PAPER["Q2"])
    miss = np.linalg.norm(field["Drift"].reshape(exact.shape) - exact, axis=-1)
    return miss.max() / np.linalg.norm(exact, axis=-1).max()


@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize("name", SURFACES)
def test_rcs_is_the_ricci_scalar_of_the_metric(name, cells, record):
    surface = SURFACES[name]
    error = relative_error(
        curvature(surface.source(cells=cells))["RCS"], surface.ricci(surface.coordinates(0.1))
    )
    record(inside=error[3:-3, 3:-3].max(), boundary=error.max())
    assert error[3:-3, 3:-3].max() < 1e-5
    assert error.max() < 3e-4


@pytest.mark.parametrize("name", SURFACES)
@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize(("dtype", "tolerance"), [(np.float64, 0.004), (np.float32, 0.01)])
def test_drift_up_to_the_boundary(name, cells, dtype, tolerance, record):
    error = drift_error(SURFACES[name], dtype=dtype, cells=cells)
    record(error=error)
    assert error < tolerance


def test_drift_from_the_six_digits_of_a_text_file():
    points, fibers = (
        np.char.mod("%.6g", values).astype(float) for values in SURFACES["sphere"].sample(0.1)
    )
    field = read(simple.SpiralDriftField(Input=produce(make_grid(points, fibers)), **PAPER))
    exact = SURFACES["sphere"].drift(0.1, PAPER["Q1"], PAPER["Q2"])
    assert relative_error(field["Drift"], exact).max() < 0.05


def test_closed_forms():
    bowl = curvature(simple.FiberSheet(Height="0.1*(x^2+y^2)"), Fibers="None")
    x, y, _ = bowl["xyz"].T
    assert bowl["RCS"] == pytest.approx(0.08 / (1 + 0.04 * (x * x + y * y)) ** 2, abs=1e-8)
    assert not bowl["RCSAnisotropy"].any()
    plane = curvature(simple.FiberSheet(Height="0"))
    b = np.pi / 40
    assert plane["RCS"] == pytest.approx(12 * b * b * np.sin(2 * b * (x + y)), abs=1e-7)
    assert curvature(sphere_patch(5, 10).source())["RCS"] == pytest.approx(2 / 25, abs=1e-7)
    ring = curvature(torus(5, 2).source())
    radius = np.hypot(*ring["xyz"].T[:2])
    assert ring["RCS"] == pytest.approx((radius - 5) / (2 * radius), abs=1e-7)


@pytest.mark.parametrize("angle", [0, 0.6, np.pi / 2])
def test_fibres_at_a_fixed_angle_to_the_radius_give_no_curvature(angle):
    # The two terms that cancel are each 2 (dL - dT) / r^2.
    assert np.abs(curvature(annulus(2, 8, angle).source())["RCS"]).max() < 1e-4 * 6 / 2**2


def test_reference_table():
    field = read(simple.SpiralDriftField(Input=simple.FiberSheet(Size=10), **PAPER))
    for x, y, *expected in [
        (0, 0, 0.0200000, -0.0303592, -0.0221730),
        (2, 2, 0.0711654, 0.0067415, -0.0063779),
        (-3, 1, -0.0212645, -0.0288327, -0.0115944),
    ]:
        k = np.argmin(np.hypot(field["xyz"][:, 0] - x, field["xyz"][:, 1] - y))
        assert [field["RCS"][k], *field["Drift"][k, :2]] == pytest.approx(expected, abs=1e-7)
    assert field["Frequency"] == pytest.approx(1.2751 + 0.2424 * field["RCS"])
    assert field["DriftPotential"] == pytest.approx(0.643 * field["RCS"])


def test_convergence_is_beyond_second_order(record):
    surface = SURFACES["hills"]
    errors = [
        relative_error(
            curvature(surface.source(h))["RCS"], surface.ricci(surface.coordinates(h))
        ).max()
        for h in (0.4, 0.2, 0.1)
    ]
    orders = -np.diff(np.log2(errors))
    record(orders=orders)
    assert orders.min() > 4.4


@pytest.mark.parametrize(("longitudinal", "transverse"), [(9, 2), (0.5, 3)])
def test_shape_and_anisotropy_add_up_for_any_diffusivities(longitudinal, transverse):
    surface, at = SURFACES["hills"], SURFACES["hills"].coordinates(0.1)
    result = curvature(
        surface.source(), LongitudinalDiffusivity=longitudinal, TransverseDiffusivity=transverse
    )
    total = transverse * result["RCSShape"] + (longitudinal - transverse) * result["RCSAnisotropy"]
    assert relative_error(total, surface.ricci(at, longitudinal, transverse)).max() < 1e-3
    assert relative_error(result["RCSShape"], surface.ricci(at, 1, 1)).max() < 1e-3
    assert result["RCS"] == pytest.approx(total)


@pytest.mark.parametrize("seed", range(4))
def test_rigid_motion_and_the_length_sign_and_tilt_of_fibres_change_nothing(seed):
    random = np.random.default_rng(seed)
    surface, cells = SURFACES[["dome", "torus"][seed % 2]], seed >= 2
    points, fibers = surface.sample(0.2, cells)
    tangents = surface.evaluate(surface.tangents, surface.coordinates(0.2, cells))
    normals = np.cross(tangents[..., 0::2], tangents[..., 1::2])
    changed = (fibers + (0 if cells else 0.7) * normals) * random.lognormal(
        0, 3, (*fibers.shape[:2], 1)
    )
    changed *= random.choice([-1, 1], (*fibers.shape[:2], 1))
    turn = Rotation.random(random_state=seed).as_matrix()
    moved = make_grid(
        points @ turn.T + random.normal(0, 50, 3), changed @ turn.T, flat_axis=seed % 3
    )
    before, after = (
        read(simple.SpiralDriftField(Input=produce(grid), **PAPER))
        for grid in (make_grid(points, fibers), moved)
    )
    assert relative_error(after["RCS"], before["RCS"]).max() < 1e-5
    assert relative_error(after["Drift"] @ turn, before["Drift"]).max() < 1e-4


def test_length_unit_only_rescales():
    points, fibers = DOME.sample(0.3)
    small, large = (
        read(
            simple.SpiralDriftField(
                Input=produce(make_grid(k * points, fibers)), LengthUnit=k, **PAPER
            )
        )
        for k in (1, 1000)
    )
    for name, factor in {"RCS": 1e-6, "Drift": 1e3, "Frequency": 1, "DriftPotential": 1e-6}.items():
        assert relative_error(large[name] / factor, small[name]).max() < 1e-6


@pytest.mark.parametrize("kind", ["image", "rectilinear"])
def test_flat_images_and_rectilinear_grids(kind):
    """In the x-z plane, with uneven spacing where the type allows it."""
    x = z = np.linspace(-6, 6, 101)
    if kind == "image":
        data = vtkImageData()
        data.SetOrigin(-6.6, 2, -6)
        data.SetSpacing(0.12, 1, 0.12)
    else:
        x = x + 0.8 * np.sin(x / 3)
        data = vtkRectilinearGrid()
        data.SetXCoordinates(numpy_to_vtk(x, deep=True))
        data.SetYCoordinates(numpy_to_vtk(np.array([2.0]), deep=True))
        data.SetZCoordinates(numpy_to_vtk(z, deep=True))
    data.SetExtent(5, 105, 0, 0, 0, 100)
    angle = 0.1 * np.add(*np.meshgrid(x, z)).ravel()
    add_array(data.GetPointData(), "fibre", np.stack([np.cos(angle), 0 * angle, np.sin(angle)], 1))
    result = simple.RicciCurvature(Input=produce(data))
    assert read(result)["RCS"] == pytest.approx(0.12 * np.sin(2 * angle), abs=1e-5)
    assert result.GetDataInformation().GetDataClassName() == data.GetClassName()


def test_zero_fibres_are_filled_and_counted(log):
    surface = sheet(0, ROTATING, 10)
    points, fibers = surface.sample(0.1)
    fibers[20, 30] = fibers[60:63, 50:54] = 0
    fibers[70, 10] = [0, 0, 1]
    result = curvature(produce(make_grid(points, fibers)))
    log.one_warning("14 of 10201 fibres")
    assert relative_error(result["RCS"], surface.ricci(surface.coordinates(0.1))).max() < 0.03


def test_fiber_smoothing_is_a_gaussian_on_the_line_field():
    """A small wiggle of wavenumber k shrinks by exp(-(k width)^2 / 2), whatever the signs."""
    points, fibers = sheet(0, sp.sin(2 * s + t) / 100, 12).sample(0.1)
    signs = np.random.default_rng(1).choice([-1, 1], (*fibers.shape[:2], 1))
    source = produce(make_grid(points, fibers * signs))
    rough, smooth = (
        np.std(curvature(source, FiberSmoothing=width)["RCS"].reshape(121, 121)[30:-30, 30:-30])
        for width in (0, 0.5)
    )
    assert smooth / rough == pytest.approx(np.exp(-5 * 0.25 / 2), rel=0.01)


def test_the_default_fibres_are_those_named_so_on_the_input():
    points, fibers = DOME.sample(1)
    grid = make_grid(points, fibers, name="Velocity")
    assert simple.RicciCurvature(Input=produce(grid)).Fibers[1] == "None"
    add_array(grid.GetPointData(), "Longitude", fibers.reshape(-1, 3))
    add_array(grid.GetCellData(), "atrium.lon", fibers[1:, 1:].reshape(-1, 3))
    source = produce(grid)
    simple.Sphere()  # the active source, which pvpython connects first
    assert simple.RicciCurvature(Input=source).Fibers[:] == ["CELLS", "atrium.lon"]
    assert simple.RicciCurvature(Input=simple.FiberSheet()).Fibers[1] == "Fibers"
    assert not curvature(source, Fibers=None)["RCSAnisotropy"].any()
