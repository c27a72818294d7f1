"""Curvature, drift and trajectories on meshes, against closed forms and invariants."""

import numpy as np
import pytest
import sympy as sp
from paraview import simple
from scipy.interpolate import RectBivariateSpline

from meshes import Triangulation, make_mesh, point_areas, relative_rms, sphere
from readout import PAPER, position_at, predict, read
from surfaces import ROTATING, annulus, produce, s, sheet, t, torus

SURFACES = {
    "plane": sheet(0, ROTATING, 12),
    "dome": sheet(-0.05 * (s**2 + t**2), ROTATING, 12),
    "paraboloid": sheet(-0.1 * (s**2 + t**2), None, 12),
    "torus": torus(3, 1.6, sp.S(1) / 2),
}


def claim_seam(name, log):
    if name == "torus":
        log.one_warning("duplicate point")


@pytest.mark.long
@pytest.mark.portable
def test_curvature_and_finite_core_drift_converge(log, record):
    """The drift's reference is the structured grid's, which is tested against closed forms."""
    field = simple.SpiralDriftField(
        Input=SURFACES["plane"].source(), Law="Finite Core", BoundaryDrift=0
    )
    for name, surface in SURFACES.items():
        field.Input = surface.source(0.15)
        field.Fibers = "None" if surface.direction is None else "Fibers"
        x, y = surface.coordinates(0.15)
        reference = read(field)["Drift"].T.reshape(3, *x.shape)
        splines = [RectBivariateSpline(y[:, 0], x[0], part) for part in reference]
        for kind in ("jittered", "scattered"):
            errors = []
            for edge in (0.15, 0.09):
                mesh = Triangulation(surface, edge, kind)
                field.Input = mesh.source()
                result = read(field)
                claim_seam(name, log)
                drift = np.stack([spline.ev(*mesh.at[::-1]) for spline in splines], -1)
                exact = surface.ricci(mesh.at)
                errors.append(
                    [relative_rms(result["RCS"], exact), relative_rms(result["Drift"], drift)]
                )
            record(surface=name, kind=kind, errors=np.round(errors, 4).tolist())
            assert np.all(
                np.less(errors[0], [0.012, 0.006] if kind == "jittered" else [0.03, 0.02])
            )
            assert np.all(np.less(errors[1], errors[0]))


@pytest.mark.parametrize("cells", [False, True])
def test_the_local_law_from_float32(cells):
    surface = SURFACES["dome"]
    mesh = Triangulation(surface, 0.15, jitter=0)
    field = simple.SpiralDriftField(Input=mesh.source(cells=cells, dtype=np.float32), **PAPER)
    exact = surface.drift(0.15, PAPER["Q1"], PAPER["Q2"]).reshape(-1, 3)
    inside = np.abs(mesh.at).max(0) < 5
    assert relative_rms(read(field)["Drift"][inside], exact[inside]) < 0.03


@pytest.mark.parametrize("count", [12, 300, 5000])
@pytest.mark.parametrize("fibers", ["None", "Meridians", "Random"])
def test_gauss_bonnet_on_an_ellipsoid(count, fibers, log):
    """The area in g is that in G over sqrt(dL dT), so fibres scale the integral by that."""
    points, triangles = sphere(1, count)
    points *= [5, 4, 3]
    arrays = {
        "Meridians": np.tile([0.1, 0.2, 1.0], (len(triangles), 1)),
        "Random": np.random.default_rng(4).normal(size=(len(triangles), 3)),
    }
    source = produce(make_mesh(points, triangles, on_cells=arrays))
    result = read(simple.RicciCurvature(Input=source, Fibers=fibers, LongitudinalDiffusivity=9))
    if fibers == "Meridians":
        log.one_warning("all alike")
    if fibers == "None":
        log.one_warning("LongitudinalDiffusivity has no effect")
    areas = point_areas(points, triangles)
    assert result["RCSShape"] @ areas == pytest.approx(8 * np.pi, rel=1e-9)
    assert result["RCS"] @ areas == pytest.approx(
        8 * np.pi * (1 if fibers == "None" else 3), rel=1e-9
    )
    assert result["FiberSingularity"].sum() == (0 if fibers == "None" else 2)


def test_gauss_bonnet_on_a_torus(log):
    mesh = Triangulation(SURFACES["torus"], 0.2)
    ricci = read(simple.RicciCurvature(Input=mesh.source()))["RCS"]
    log.one_warning("duplicate point")
    areas = point_areas(mesh.points, mesh.triangles)
    assert abs(ricci @ areas) < 1e-9 * (np.abs(ricci) @ areas)


def test_radial_fibres_are_a_cone():
    """Its angle is 2 pi sqrt(dL / dT), and everywhere else it is flat."""
    mesh = Triangulation(sheet(0, None, 12), 0.15)
    source = produce(
        make_mesh(mesh.points, mesh.triangles, on_points={"Fibers": mesh.points - [0.3, 0.2, 0]})
    )
    result = read(simple.SpiralDriftField(Input=source, **PAPER))
    distance = np.linalg.norm(mesh.points - [0.3, 0.2, 0], axis=1)
    near = distance < 3
    assert (result["RCS"] * point_areas(mesh.points, mesh.triangles))[near].sum() == pytest.approx(
        -8 * np.pi, rel=0.01
    )
    assert np.abs(result["RCS"][distance > 2]).max() < 0.05
    assert result["FiberSingularity"][distance < 0.3].sum() == 1
    assert not result["FiberSingularity"][distance > 0.3].any()
    # Along the fibres, a reach of 3 covers 6.
    assert np.all(result["Untrusted"][distance < 5.5] & 2)
    assert not np.any(result["Untrusted"][distance > 6.5] & 2)
    assert np.all(result["Untrusted"][distance < 0.5] & 4)


@pytest.mark.parametrize("structured", [False, True])
def test_the_rim_is_untrusted(structured):
    surface = sheet(0, sp.S(0), 20)
    source = surface.source(0.2) if structured else Triangulation(surface, 0.2).source()
    result = read(simple.SpiralDriftField(Input=source, **PAPER))
    margin = ((10 - np.abs(result["xyz"][:, :2])) / [2, 1]).min(1)
    assert np.all(result["Untrusted"][margin < 2.85] == 1)
    assert np.all(result["Untrusted"][margin > 3.15] == 0)


def test_scaling_only_rescales():
    mesh = Triangulation(SURFACES["dome"], 0.2)
    results = []
    for scale in (1, 1000):
        medium = {
            "Input": mesh.source(scale=scale),
            "LengthUnit": scale,
            "FiberSmoothing": 0.5 * scale,
        }
        field = simple.SpiralDriftField(**medium, **PAPER)
        values = read(field)
        wave = simple.SpiralSimulation(**medium, StartPoint=[scale, 0, 0], Duration=2)
        results.append(
            [
                values["RCS"] * scale**2,
                values["Drift"] / scale,
                values["Frequency"],
                values["Untrusted"],
                read(simple.DriftBasins(Input=field))["Basin"],
                predict(field, [scale, scale, 0], 100)["xyz"][-1] / scale,
                read(wave, 0, 2)["u"],
            ]
        )
    for small, large in zip(*results, strict=True):
        assert np.allclose(small, large, rtol=0, atol=1e-4 * np.abs(small).max())


def test_smoothing_acts_on_lines():
    """Noise goes, and the signs that half the fibres have been given do not matter."""
    mesh = Triangulation(sheet(0, None, 10), 0.15)
    random = np.random.default_rng(6)
    angle = 0.4 + random.normal(0, 0.3, len(mesh.triangles))
    fibers = np.stack([np.cos(angle), np.sin(angle), 0 * angle], -1)

    def ricci(vectors, width):
        source = produce(make_mesh(mesh.points, mesh.triangles, on_cells={"Fibers": vectors}))
        return read(simple.RicciCurvature(Input=source, FiberSmoothing=width))["RCS"]

    smooth = ricci(fibers, 1)
    assert np.array_equal(smooth, ricci(fibers * random.choice([-2, 1], (len(fibers), 1)), 1))
    assert np.std(smooth) < 0.01 * np.std(ricci(fibers, 0))


def test_a_trajectory_follows_the_structured_one_to_the_boundary():
    surface = SURFACES["paraboloid"]
    fields = [
        simple.SpiralDriftField(Input=source, **PAPER)
        for source in (surface.source(), Triangulation(surface, 0.15).source())
    ]
    exact, path = (predict(field, [1, 0.5, 0], 1e4) for field in fields)
    assert path["Time"][-1] == pytest.approx(exact["Time"][-1], rel=0.03)
    assert np.abs(path["xyz"][-1, :2]).max() == pytest.approx(6, abs=1e-9)
    assert np.linalg.norm(position_at(exact, path["Time"]) - path["xyz"], axis=1).max() < 0.15


def test_a_flat_ring_with_spiral_fibres_has_no_curvature(log):
    mesh = Triangulation(annulus(3, 6, sp.S(1) / 3), 0.15)
    result = read(simple.RicciCurvature(Input=mesh.source(cells=False)))
    log.one_warning("duplicate point")
    assert np.abs(result["RCS"]).max() < 0.02 * (6 / 3**2)
    assert not result["FiberSingularity"].any()
