import numpy as np
import pytest
from paraview import simple

import spiraldrift as sd
from readout import PAPER, centres, predict, read
from spiraldrift.files import open_surface
from spiraldrift.tissue import choose_start


@pytest.mark.parametrize(
    ("name", "fibers", "unit", "warning"),
    [("derived_comb_k1", "Momentum", 1.5, "32 of 1881"), ("derived_sthelens", "None", 450, None)],
)
@pytest.mark.parametrize("scheme", ["High Order", "Nine Point"])
@pytest.mark.appended
def test_the_pipeline_runs(name, fibers, unit, warning, scheme, real_data, tmp_path, log):
    reader = open_surface(real_data / "vtk-data" / f"{name}.vts", tmp_path)
    given = read(reader)
    medium = {"Input": reader, "Fibers": fibers, "LengthUnit": unit}
    field = simple.SpiralDriftField(**medium, **PAPER)
    result = read(field)
    if warning:
        log.one_warning(warning)
    for array, values in given.items():
        assert np.array_equal(result[array], values)
    assert all(np.isfinite(values).all() for values in result.values())

    start = given["xyz"][len(given["xyz"]) // 2 + (0 if warning else 54)]
    path = predict(field, start, 20)
    assert path["xyz"][0] == pytest.approx(start, abs=1e-3 * unit)
    assert np.linalg.norm(path["xyz"][-1] - start) > 0

    simulation = simple.SpiralSimulation(
        **medium, StartPoint=start.tolist(), Duration=10, Scheme=scheme
    )
    tips = read(simulation, 1, 0)
    if warning:
        log.warnings(warning, "too small")
    assert np.linalg.norm(tips["xyz"] - start, axis=1).min() < unit
    u = read(simulation, 0, 2)["u"]
    assert -0.1 < u.min() < 0.1
    assert 0.9 < u.max() < 1.1
    if not warning:
        assert read(simulation, 2, 10)["Period"][0] == pytest.approx(4.93, rel=0.05)


@pytest.mark.appended
def test_terrain_in_metres_is_too_coarse(real_data, tmp_path, log):
    reader = open_surface(real_data / "vtk-data" / "derived_sthelens.vts", tmp_path)
    simple.SpiralSimulation(Input=reader).UpdatePipeline()
    log.one_error("too coarse", "LengthUnit")


@pytest.mark.appended
def test_a_volume_is_refused(real_data, tmp_path, log):
    simple.RicciCurvature(
        Input=open_surface(real_data / "vtk-data" / "StructuredGrid.vts", tmp_path)
    ).UpdatePipeline()
    log.one_error("volume")


@pytest.mark.long
@pytest.mark.portable
@pytest.mark.parametrize(
    ("name", "unit", "mended"),
    [
        ("atrialmtk/la_endo_1.pts", 2500, ["rewound"]),
        ("atrialmtk/ra_endo_1.elem", 2500, ["1 non-manifold"]),
        ("atrialmtk/ra_labarthe.pts", 4000, ["4 non-manifold"]),
        ("atrialmtk/biatrial_bilayer.pts", 4000, ["21541 line", "166 non-manifold"]),
        ("fibernet/LA_model.vtk", 4, []),
        ("cobiveco/heart_epi.ply", 10, []),
        ("vtk-data/42400-IDGH.stl", None, []),
        ("vtk-data/Torso.vtp", None, []),
    ],
)
def test_every_filter_on_a_mesh(name, unit, mended, real_data, tmp_path, log):
    reader = open_surface(real_data / name, tmp_path)
    given = read(reader)
    field = simple.SpiralDriftField(Input=reader, LengthUnit=unit or 1, **PAPER)
    basins = simple.DriftBasins(Input=field)
    result = read(basins)
    for array, values in given.items():
        assert np.array_equal(result[array], values)
    assert all(np.isfinite(values).all() for values in result.values())
    assert np.mean(result["Basin"] == -2) < 0.05
    start = result["xyz"][np.argmin(result["Untrusted"] & 9)]
    assert np.linalg.norm(predict(field, start, 20)["xyz"][-1] - start) > 0
    if unit:
        simulation = simple.SpiralSimulation(
            Input=reader, LengthUnit=unit, StartPoint=start.tolist()
        )
        tips = read(simulation, 1, 0)["xyz"]
        assert len(tips) == 1 or "bilayer" in name
        assert np.linalg.norm(tips - start, axis=1).min() < 2 * unit
        u = read(simulation, 0, 1)["u"]
        assert -0.1 < u.min() < 0.9 < u.max() < 1.1
    entries, log.entries = log.entries, []
    assert {kind for kind, _ in entries} <= {"WarningEvent"}
    assert all(any(words in text for _, text in entries) for words in mended)


@pytest.mark.long
@pytest.mark.portable
@pytest.mark.parametrize(
    ("name", "unit", "tissue", "warnings"),
    [
        ("la_flattening/mesh_clipped.vtk", "mm", {"ScarMask": "scar"}, ["rewound"]),
        ("atrialmtk/biatrial_bilayer.pts", "um", {}, ["rewound", "21541 line elements"]),
    ],
)
def test_from_a_file_to_the_map_and_its_check(name, unit, tissue, warnings, real_data, log, record):
    reader = open_surface(real_data / name)
    field = simple.SpiralDriftField(Input=reader, Tissue="Atrial Fibrillation", **tissue)
    basins = simple.DriftBasins(Input=field)
    result, fixed = read(basins), read(basins, 1)
    log.warnings(*warnings)
    assert field.UnitsInUse == f"{unit} (guessed), ms"
    settles = np.mean(result["Basin"][result["Untrusted"] != 8] >= 0)
    wave = simple.SpiralSimulation(Input=basins, StartPoint=choose_start(basins), Duration=900)
    period = np.median(centres(wave)["Period"])
    activated = np.max([read(wave, 0, time)["u"] for time in range(600, 900, 25)], axis=0) > 0.5
    record(
        settles=settles, anchors=fixed["Pinned"].sum(), period=period, activated=activated.mean()
    )
    assert settles > 0.8
    assert period == pytest.approx(169, rel=0.05)
    assert activated[result["Untrusted"] != 8].mean() > 0.95
    assert {kind for kind, _ in log.entries} == {"WarningEvent"}
    log.entries.clear()


def test_gauss_bonnet_at_genus_ten(real_data, log):
    curvature = simple.RicciCurvature(Input=open_surface(real_data / "vtk-data" / "42400-IDGH.stl"))
    total = simple.IntegrateVariables(Input=curvature)
    assert read(total)["RCS"][0] == pytest.approx(4 * np.pi * (2 - 2 * 10), rel=1e-4)


@pytest.mark.long
def test_the_numbering_does_not_choose_the_valve_of_a_right_atrium(real_data):
    """Its two longest rims differ by 0.7%, and a wave round the other makes other sites."""
    atrium = sd.read(real_data / "atrialmtk" / "ra_endo_1.pts")
    random = np.random.default_rng(2027)
    order, cells = random.permutation(len(atrium.points)), random.permutation(len(atrium.faces))
    renumbered = sd.Surface(atrium.points[order], np.argsort(order)[atrium.faces[cells]])
    renumbered.cell_data["Fibers"] = atrium["Fibers"][cells]
    with pytest.warns(sd.SpiralDriftWarning, match="mended"):
        first, second = (
            sd.sites(each, tissue="Atrial Fibrillation", number_of_starts=64).ends["Points"]
            for each in (atrium, renumbered)
        )
    assert (np.linalg.norm(first - second, axis=1) < 3250).mean() > 0.85
