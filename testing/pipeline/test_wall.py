"""Thickness, conductivity, maps of parameters and a second layer: closed forms and bad input."""

import numpy as np
import pytest
import sympy as sp
from paraview import simple

from meshes import Triangulation, relative_rms
from readout import PAPER, centres, read
from surfaces import ROTATING, add_array, make_grid, produce, ricci_of, s, sheet, t
from walls import bilayer, on_cells, wall

SHARES = ("DriftByCurvature", "DriftByThickness", "DriftByParameters", "DriftByBoundary")
# Simulated on a plane at dx = 0.125 by an independent program: gamma1, gamma2, and c1, c2 for A.
KERNELS = {
    0: (0.287, 1.381, -0.202, 1.657),
    0.5: (0.531, 1.386, -0.065, 1.603),
    1: (1.080, 1.301, 0.254, 1.424),
    2: (1.678, 0.454, 0.713, 0.724),
}
# The same program's response functions, on 240 x 128 points.
COMPUTED = {
    0: (0.283, 1.366, -0.190, 1.643),
    0.5: (0.523, 1.372, -0.058, 1.589),
    1: (1.056, 1.282, 0.253, 1.410),
    2: (1.545, 0.439, 0.706, 0.720),
}


@pytest.mark.parametrize("kind", ["grid", "mesh"])
def test_the_kernels_of_a_wave(kind, record):
    field, worst = None, {"computed": 0, "simulated": 0}
    for wavenumber, expected in COMPUTED.items():
        k = wavenumber or 0.25  # under the local law
        surface = wall(
            (8 * np.pi, 3),
            0.1,
            kind=kind,
            H=lambda x, y, k=k: np.exp(0.01 * np.cos(k * x)),
            P=lambda x, y, k=k: 1.3 + 0.01 * np.cos(k * x),
        )
        field = field or simple.SpiralDriftField(Input=surface, BoundaryDrift=0)
        field.Input, field.Law = surface, "Finite Core" if wavenumber else "Local"
        field.Thickness, field.ParameterMaps = "H", ["A", "P"]
        result = read(field)
        slope = 0.01 * k * np.sin(k * result["xyz"][:, 0])
        found = np.array([slope @ result[name][:, :2] / (slope @ slope) for name in SHARES[1:3]])
        for name, values in (("computed", expected), ("simulated", KERNELS[wavenumber])):
            pairs = np.reshape(values, (2, 2))
            errors = np.linalg.norm(found - pairs, axis=1) / np.linalg.norm(pairs, axis=1)
            worst[name] = max(worst[name], errors.max())
    record(**worst)
    assert worst["computed"] < 0.02
    assert worst["simulated"] < 0.07  # gamma at k = 2, where that program's two differ by 8%


@pytest.mark.parametrize("structured", [True, False])
def test_the_curvature_of_two_layers_with_a_conductivity(structured, record):
    height, angles = -(s**2 + t**2) / 30 + s * t / 40, (ROTATING * 2, 1 + sp.sin(s / 4) - t / 7)
    layers = [sheet(height, angle, 12) for angle in angles]
    factor = sp.exp(sp.sin(s / 3) * sp.cos(t / 4) / 3)
    exact = layers[0]

    def metric(at):
        tangents = exact.evaluate(exact.tangents, at).reshape(*at[0].shape, 3, 2)
        induced = np.einsum("...ka,...kb->...ab", tangents, tangents)
        inverse = np.linalg.inv(induced)
        for layer in layers:
            e = exact.evaluate(layer.direction, at)[..., None]
            inverse += 1.5 * e @ e.swapaxes(-1, -2) / (e.swapaxes(-1, -2) @ induced @ e)
        return np.linalg.inv(inverse * exact.evaluate([factor], at)[..., None])

    mesh = Triangulation(layers[0], 0.15)
    at = np.array(exact.coordinates(0.15)) if structured else mesh.at
    data = make_grid(*layers[0].sample(0.15)) if structured else mesh.mesh(cells=False)
    second = exact.evaluate(layers[1].tangents * layers[1].direction, at)
    add_array(data.GetPointData(), "Epi", second.reshape(-1, 3))
    add_array(data.GetPointData(), "C", exact.evaluate([factor], at).ravel())
    curvature = simple.RicciCurvature(Input=produce(data), SecondFibers="Epi", Conductivity="C")
    error = relative_rms(read(curvature)["RCS"], ricci_of(metric, at).ravel())
    record(error=error)
    assert error < (2e-5 if structured else 0.007)


@pytest.mark.parametrize("kind", ["grid", "mesh"])
def test_uniform_maps_are_settings(kind):
    surface = wall(
        14,
        0.25,
        lambda x, y: -(x * x + y * y) / 30,
        kind,
        Fibers=lambda x, y: (x + y) / 12,
        H=lambda x, y: 2500,
        C=lambda x, y: 1.5,
        P=lambda x, y: 1.25,
    )
    mapped = {"Thickness": "H", "Conductivity": "C", "ParameterMaps": ["A", "P"]}
    plain = {"LongitudinalDiffusivity": 6, "TransverseDiffusivity": 1.5}
    results = []
    for tissue in ({**mapped, "SecondFibers": "Fibers"}, plain):
        field = simple.SpiralDriftField(Input=surface, Law="Finite Core", **tissue)
        wave = simple.SpiralSimulation(Input=surface, StartPoint=[0, 0, 0], **tissue)
        if tissue is plain:
            field.Kinetics.A = wave.Kinetics.A = 1.25
        results.append(read(field) | read(wave, 0, 3))
    for name in ("Drift", "Frequency", "u"):
        assert relative_rms(results[0][name], results[1][name]) < 1e-3, name


@pytest.mark.parametrize("kind", ["grid", "mesh"])
def test_the_shares_add_up_and_cells_give_what_points_do(kind):
    maps = {
        "H": lambda x, y: np.exp(y / 30),
        "C": lambda x, y: 1 + x / 50,
        "P": lambda x, y: 0.19 + 0.002 * np.sin(x / 3),
    }
    shape = (20, 0.2, lambda x, y: x * y / 40, kind)
    tissue = {"Thickness": "H", "Conductivity": "C", "ParameterMaps": ["B", "P"]}
    field = simple.SpiralDriftField(Input=wall(*shape, **maps), **tissue)
    points = read(field)
    assert sum(points[name] for name in SHARES) == pytest.approx(points["Drift"], abs=1e-12)
    field.Input = on_cells(wall(*shape), **maps)
    cells, inner = read(field), points["Untrusted"] == 0
    for name in SHARES:
        assert cells[name][inner] == pytest.approx(points[name][inner], abs=1e-3), name
    field.Chirality = "Clockwise"
    mirrored, middle = read(field), len(inner) // 2
    assert mirrored[SHARES[2]][middle] == pytest.approx(
        cells[SHARES[2]][middle] * [1, -1, 1], abs=2e-5
    )


def test_a_table_by_region_is_its_arrays(log):
    surface = on_cells(
        wall(16, 0.2, kind="mesh"),
        Region=lambda x, y: 1 + (x > 0) + 5 * (np.hypot(x - 4, y - 4) < 1),
        H=lambda x, y: np.where(x > 0, 2.1, 2),
        C=lambda x, y: np.hypot(x - 4, y - 4) >= 1,
        P=lambda x, y: np.where(x > 0, 1.31, 1.3),
    )
    arrays = {"Thickness": "H", "Conductivity": "C", "ParameterMaps": ["A", "P"]}
    rows = [
        "1",
        "Thickness",
        "2",
        "*",
        "Thickness",
        "2.1",
        "7",
        "Conductivity",
        "0",
        "2",
        "A",
        "1.31",
    ]
    for kind, name in ((simple.SpiralDriftField, "Drift"), (simple.SpiralSimulation, "u")):
        tabled = kind(Input=surface, RegionValues=rows)
        assert np.array_equal(
            read(tabled, 0, 1)[name], read(kind(Input=surface, **arrays), 0, 1)[name]
        )
    tabled.RegionValues = ["9", "A", "1.2"]
    tabled.UpdatePipeline(0)
    log.one_warning("tag 9", '"Region"')


def test_scar_may_hold_any_value():
    def scar(x, y):
        return np.hypot(x, y - 4) < 1

    surface = wall(14, 0.25, kind="mesh", S=scar, H=lambda x, y: np.where(scar(x, y), np.nan, 1))
    assert (
        read(simple.SpiralSimulation(Input=surface, ScarMask="S", Thickness="H"))["u"].max() > 0.9
    )


@pytest.mark.parametrize(
    ("tissue", "value", "words"),
    [
        ({"Thickness": "X"}, 0, ['"X" holds 0', "point 1650, near (2.25, 2.25, 0)", "Thickness"]),
        ({"Thickness": "X"}, np.nan, ['"X" holds nan', "point 1650"]),
        ({"Conductivity": "X"}, -1, ['"X" holds -1', "point 1650", "0 for scar"]),
        ({"Conductivity": "X"}, np.inf, ['"X" holds inf', "point 1650"]),
        ({"ParameterMaps": ["A", "X"]}, -2, ['"X" holds -2', "point 1650", "A must be positive"]),
        ({"ParameterMaps": ["B", "X"]}, np.nan, ["point 1650", "B must be finite"]),
        ({"Thickness": ["CELLS", "Y"]}, -1, ['"Y" holds -1', "cell 1488, near (-6, 1.75,"]),
        ({"Thickness": "Z"}, 1, ['"Z" is missing', "Thickness"]),
        ({"Thickness": "Second"}, 1, ['"Second" has 3 component']),
        ({"SecondFibers": "Second"}, 1, ["first layer has none"]),
        ({"ParameterMaps": ["A"]}, 1, ['no array for "A"']),
        ({"ParameterMaps": ["Q", "X"]}, 1, ['no parameter "Q"', "Epsilon"]),
        ({"ParameterMaps": ["A", "X", "A", "X"]}, 1, ["A twice"]),
        ({"ParameterMaps": ["InhibitorDiffusivity", "X"]}, 1, ["Use Conductivity"]),
        ({"RegionValues": ["1", "A", "1"]}, 1, ["RegionTags"]),
        ({"RegionTags": "Y", "RegionValues": ["1", "A"]}, 1, ['row "1", "A", ""']),
        ({"RegionTags": "Y", "RegionValues": ["1", "Width", "1"]}, 1, ['"Width"', "Epsilon"]),
        ({"RegionTags": "Y", "RegionValues": ["1", "Thickness", "1"]}, 2, ["tag 2", "cell 1488"]),
        (
            {"RegionTags": "Y", "RegionValues": ["2", "A", "-1"]},
            2,
            ["-1 for the tag 2", "positive"],
        ),
        ({"RegionTags": "Y", "RegionValues": ["1", "A", "1"] * 2}, 1, ["twice"]),
        (
            {"Thickness": "X", "RegionTags": "Y", "RegionValues": ["*", "Thickness", "1"]},
            1,
            ['"X"'],
        ),
        ({"LineConductivity": -1}, 1, ["LineConductivity"]),
    ],
)
@pytest.mark.parametrize("kind", ["SpiralDriftField", "SpiralSimulation"])
def test_bad_maps_are_refused_by_name_and_place(kind, tissue, value, words, log):
    data = wall(12, 0.25).GetClientSideObject().GetOutputDataObject(0)
    add_array(data.GetPointData(), "X", np.where(np.arange(49 * 49) == 1650, value, 1.0))
    add_array(data.GetPointData(), "Second", np.full((49 * 49, 3), 2.0))
    add_array(data.GetCellData(), "Y", np.where(np.arange(48 * 48) == 1488, value, 1.0))
    getattr(simple, kind)(Input=produce(data), **tissue).UpdatePipeline()
    log.one_error(*words)


def test_manual_coefficients_know_no_thickness(log):
    surface = wall(12, 0.25, H=lambda x, y: 9 + x)
    field = simple.SpiralDriftField(Input=surface, Thickness="H", **PAPER)
    field.UpdatePipeline()
    log.one_error("Manual", "Computed")
    field.Thickness = "None"
    assert not read(field)["DriftByThickness"].any()


def test_large_changes_are_marked():
    surface = wall(
        (40, 6),
        0.2,
        H=lambda x, y: np.exp(0.02 * np.sign(x + 10) + 0.3 * np.sign(x + 3)),
        P=lambda x, y: np.where(x > 10, 1.1, 1.3),
    )
    result = read(simple.SpiralDriftField(Input=surface, Thickness="H", ParameterMaps=["A", "P"]))
    x, marked = result["xyz"][:, 0], (result["Untrusted"] & 16) > 0
    assert marked[(abs(x + 3) < 1) | (x > 10)].all()
    assert not marked[(x < -7) | (abs(x - 3) < 2)].any()


@pytest.mark.parametrize("kind", ["grid", "mesh"])
@pytest.mark.parametrize("scheme", ["High Order", "Nine Point"])
def test_a_wave_survives_sharp_changes(kind, scheme):
    surface = wall(
        16,
        0.2,
        kind=kind,
        H=lambda x, y: np.where(x > 4, 10, 1),
        C=lambda x, y: np.where(y > 4, 0.2, 1),
        P=lambda x, y: np.where(x < -4, 0.01, 0.025),
    )
    tissue = {"Thickness": "H", "Conductivity": "C", "ParameterMaps": ["Epsilon", "P"]}
    wave = simple.SpiralSimulation(Input=surface, Scheme=scheme, Duration=15, **tissue)
    assert centres(wave)["Period"][-1] == pytest.approx(4.93, rel=0.05)
    u = read(wave, 0, 15)["u"]
    assert -0.2 < u.min() < 0.9 < u.max() < 1.2


def test_lines_carry_a_wave_to_the_other_layer(log):
    layers = bilayer(14, 0.25, lambda x, y: 0, lambda x, y: 0)
    wave = simple.SpiralSimulation(Input=layers, Initiation="S1-S2", S1Point=[-6, 0, 0], S2Time=50)
    lower, upper = read(wave, 0, 1)["u"].reshape(2, -1)
    assert 0.1 < lower.mean() < 0.95
    assert upper == pytest.approx(lower, abs=0.05)
    wave.LineConductivity = 0
    lower, upper = read(wave, 0, 1)["u"].reshape(2, -1)
    assert lower.max() > 0.9 > 0.01 > upper.max()
    simple.SpiralDriftField(Input=layers, **PAPER).UpdatePipeline()
    log.one_warning("3249 line elements", "SecondFibers")
