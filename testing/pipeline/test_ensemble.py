"""SpiralEnsemble against single simulations, symmetry and counting."""

import numpy as np
import pytest
from paraview import simple

from meshes import grid_triangles, make_mesh, point_areas, sphere
from programs import ROOT
from readout import centres, read, set_kinetics, steps_taken
from spiraldrift.outputs import fetch
from surfaces import produce
from walls import plate_with_hole, wall

SETTLED, ORBITING, PINNED, GONE, BROKEN_UP, UNDECIDED = range(6)
THICK = {"Thickness": "Thickness"}


def wells(kind="mesh"):
    """The wall is thinnest near (-4, 0) and (4, 0), and spirals go where it is thin."""

    def thickness(x, y):
        return np.exp(-sum(np.exp(-((x - at) ** 2 + y**2) / 12) for at in (-4, 4)))

    return wall((20, 12), 0.25, kind=kind, Thickness=thickness)


def ensemble(surface, seeds=(), **options):
    seeds = [float(x) for seed in seeds for x in (*seed, 0)[:3]]
    return simple.SpiralEnsemble(Input=surface, Seeds=seeds, **options)


def everything(source):
    return {(port, name): a for port in range(4) for name, a in read(source, port).items()}


def assert_same(first, second):
    assert first.keys() == second.keys()
    for key, values in first.items():
        assert np.array_equal(values, second[key]), key


@pytest.mark.parametrize("kind", ["grid", "mesh"])
def test_two_wells_share_the_starts(kind):
    basins = simple.DriftBasins(Input=simple.SpiralDriftField(Input=wells(kind), **THICK))
    spirals = ensemble(basins, [(-5, 1), (3, 1.5), (2.5, -1), (4.5, 0.5), (9.7, 0)], Duration=400)
    surface, _, ends, attractors = (read(spirals, port) for port in range(4))
    assert ends["Fate"].tolist() == [SETTLED] * 4 + [GONE]
    assert ends["Basin"].tolist() == [1, 0, 0, 0, -1]
    assert ends["Time"].max() < 390
    assert attractors["xyz"][:, :2] == pytest.approx(np.array([[4, 0], [-4, 0]]), abs=0.3)
    assert attractors["Share"] == pytest.approx([0.6, 0.2])
    names = fetch(spirals, 2).GetPointData().GetAbstractArray("FateName")
    assert [names.GetValue(k) for k in (0, 4)] == ["Settled", "Gone"]
    x, y = surface["xyz"].T[:2]
    for number, side in enumerate((1, -1)):
        inside = np.hypot(x - 4 * side, y) < 2
        assert set(surface["Basin"][inside]) == {number}
        assert np.array_equal(surface["MatchedBasin"][inside], read(basins)["Basin"][inside])
    assert not surface["Sensitive"][np.hypot(x + 4, y) < 2].any()
    assert surface["Sensitive"][(abs(x + 0.5) < 1.5) & (abs(y) < 1)].any()
    assert ends["Agrees"].all()
    assert spirals.Agreement == "100%"


def test_a_wrong_map_does_not_agree():
    """The map is that of a wall that is thinnest in the middle."""
    surface = simple.Calculator(
        Input=wells(), ResultArrayName="Other", Function="exp(-exp(-mag(coords)^2/40))"
    )
    basins = simple.DriftBasins(Input=simple.SpiralDriftField(Input=surface, Thickness="Other"))
    spirals = ensemble(basins, [(4, 0), (9.7, 0)], Duration=400, **THICK)
    assert read(spirals, 2)["Agrees"].tolist() == [0, 1]
    assert read(spirals, 3)["MatchedBasin"] == read(basins)["Basin"].max() + 1
    assert fetch(spirals).GetFieldData().GetArray("Agreement").GetValue(0) == 0.5


@pytest.mark.parametrize(
    ("kind", "model", "scale", "turns"),
    [
        ("grid", "Barkley", 1, 4.93),
        ("mesh", "Barkley", 1, 4.93),
        ("mesh", "FitzHugh-Nagumo", 0.6, 10.8),
        ("mesh", "Oregonator", 1, 3.2),
        pytest.param("mesh", "Aliev-Panfilov", 0.4, 33, marks=pytest.mark.long),
    ],
)
def test_each_path_is_that_of_a_single_simulation(kind, model, scale, turns, log, record):
    surface = wall(18, 0.25, kind=kind, Thickness=lambda x, y: np.exp(x / 20))
    options = {"LengthUnit": scale, "Duration": 7 * turns, "Chirality": "Clockwise", **THICK}
    seeds = [(0, 0), (1, -1)]
    paths = read(set_kinetics(ensemble(surface, seeds, **options), model), 1)
    log.one_warning("still drifting")
    single = simple.SpiralSimulation(Input=surface, StartPoint=[*seeds[1], 0], **options)
    expected = centres(set_kinetics(single, model))
    own = {name: values[paths["SeedId"] == 1][1:6] for name, values in paths.items()}
    gap = np.linalg.norm(own["xyz"] - expected["xyz"][:5], axis=1).max() / scale
    record(gap=gap, period=abs(own["Period"] / expected["Period"][:5] - 1).max())
    assert gap < (0.01 if model == "Aliev-Panfilov" else 0.002)
    assert own["Period"] == pytest.approx(expected["Period"][:5], rel=0.003)


def test_a_hole_pins_and_tips_are_counted():
    plate = plate_with_hole(1, 8, 0.25)
    spirals = ensemble(plate, [(0, 0), (1.4, 0), (4.5, 0), (7.8, 0)], Duration=100)
    surface, ends = read(spirals), read(spirals, 2)
    assert ends["Fate"].tolist() == [PINNED, PINNED, UNDECIDED, GONE]
    assert ends["Basin"].tolist() == [0, 0, -2, -1]
    assert ends["xyz"][:2] == pytest.approx(0, abs=0.02)
    assert ends["Period"][2] == pytest.approx(4.93, rel=0.005)
    triangles = np.asarray(memoryview(fetch(plate).GetPolys().GetConnectivityArray()))
    tips = surface["TipDensity"] * point_areas(surface["xyz"], triangles.reshape(-1, 3))
    assert tips.sum() == pytest.approx(0.75, abs=0.02)
    assert tips[np.linalg.norm(surface["xyz"], axis=1) < 2.8].sum() == pytest.approx(0.5, abs=0.03)


def test_a_spiral_pressed_against_a_rim_orbits():
    dome = wall(12, 0.25, kind="mesh", Thickness=lambda x, y: np.exp(-(x * x + y * y) / 40))
    ends = read(ensemble(dome, [(2, 0), (0, 2.5)], Duration=1000, **THICK), 2)
    assert ends["Fate"].tolist() == [ORBITING] * 2
    assert ends["Basin"].tolist() == [0, 0]


@pytest.mark.long
def test_a_spiral_that_circles_a_vein_in_a_few_rotations_orbits():
    atrium = simple.OpenDataFile(str(ROOT / "data" / "atrium.vtp"))
    spirals = ensemble(atrium, [(-22.5, 6, 7.5)], LengthUnit=3.3, FiberSmoothing=3.3)
    assert read(spirals, 2)["Fate"] == ORBITING
    last = read(spirals, 1)["xyz"][-8:]
    assert np.linalg.norm(np.diff(last, axis=0), axis=1).min() > 1


@pytest.mark.long
def test_a_meandering_spiral_on_a_plane_settles():
    spirals = ensemble(wall(24, 0.2), [(0, 0)], Duration=3000)
    set_kinetics(spirals, "Barkley", A=0.72, B=0.05, Epsilon=0.02)
    assert read(spirals, 2)["Fate"] == SETTLED


def test_a_spiral_that_sheds_another_far_away_is_still_followed():
    """Its first front tears at a vein, and one of the two new tips dies at the valve."""
    atrium = simple.OpenDataFile(str(ROOT / "data" / "atrium.vtp"))
    tissue = {"Tissue": "Atrial Fibrillation", "ScarMask": "Scar", **THICK}
    start = [24.29, -1.5, -4.05]
    ends = read(ensemble(atrium, [start], **tissue), 2)
    assert (ends["Fate"], ends["Basin"]) == (SETTLED, 0)
    wave = simple.SpiralSimulation(
        Input=atrium, StartPoint=start, Duration=ends["Time"][0], **tissue
    )
    tips = read(wave, 1, wave.Duration)
    assert len(set(tips["TipId"][tips["Time"] > wave.Duration - 100])) == 2
    assert centres(wave)["xyz"][-1] == pytest.approx(ends["xyz"][0], abs=0.1)


def test_waves_round_distant_scar_are_no_break_up(log):
    def patches(x, y):
        is_patch = (np.sin(1.9 * x + y / 3) * np.sin(2.3 * y) > 0.45) & (np.hypot(x, y) > 6)
        return is_patch & (np.maximum(abs(x), abs(y)) < 13)

    surface = wall(30, 0.28, kind="mesh", Scar=patches)
    ends = read(ensemble(surface, [(0, 0)], ScarMask="Scar"), 2)
    tips = read(simple.SpiralSimulation(Input=surface, ScarMask="Scar", Duration=40), 1, 40)
    assert len(set(tips["TipId"][tips["Time"] > 35])) > 2
    assert ends["Fate"] == SETTLED
    assert np.linalg.norm(ends["xyz"]) < 0.5
    log.entries = [entry for entry in log.entries if "which it circles" not in entry[1]]


def test_a_spiral_is_driven_by_a_faster_one(log):
    """A sphere has a second spiral at the far pole. The tissue is more excitable in the north."""
    points, triangles = sphere(6, 7000)
    epsilon = 0.025 - 0.007 * np.clip(points[:, 2] / 2, 0, 1)
    ball = produce(make_mesh(points, triangles, on_points={"E": epsilon}))
    spirals = ensemble(ball, [(0, 0, 6), (0, 0, -6)], ParameterMaps=["Epsilon", "E"], Duration=60)
    north, south = read(spirals, 2)["Period"]
    assert south == pytest.approx(north, rel=0.01)
    assert north < 0.85 * 4.93
    assert read(spirals, 2)["Driven"].tolist() == [0, 1]
    log.entries = [entry for entry in log.entries if "still drifting" not in entry[1]]


@pytest.mark.parametrize("kind", ["grid", "mesh"])
@pytest.mark.parametrize("chirality", ["Counterclockwise", "Clockwise"])
def test_the_phase_of_a_start_is_a_share_of_its_period(kind, chirality):
    plane, period = wall(16, 0.2, kind=kind), 4.93
    ahead, plain = (
        simple.SpiralSimulation(Input=plane, Chirality=chirality, StartPhase=phase, Duration=5)
        for phase in (90, 0)
    )
    first, later = read(ahead, 0, 0), read(plain, 0, period / 4)
    inside = np.linalg.norm(first["xyz"], axis=1) < 5
    assert abs(first["u"] - later["u"])[inside].mean() < 0.01


def test_even_starts_cover_the_surface(log):
    spirals = ensemble(wells(), NumberOfStarts=15, Duration=1)
    starts = read(spirals, 2)["Start"]
    log.one_warning("15 of 15", "Raise Duration")
    gaps = np.linalg.norm(starts[:, None] - starts, axis=2) + 99 * np.eye(15)
    farthest = np.linalg.norm(read(spirals)["xyz"][:, None] - starts, axis=2).min(1).max()
    assert gaps.min() > 0.7 * np.sqrt(20 * 12 / 15) > 0.5 * farthest


def test_extending_and_aborting_keep_the_work_and_change_no_bit(log):
    surface, options = wells(), {"NumberOfStarts": 11, "Duration": 14, **THICK}
    direct = ensemble(surface, **options)
    expected = everything(direct)
    stepwise = ensemble(surface, NumberOfStarts=3, Duration=6, **THICK)
    read(stepwise)
    stepwise.NumberOfStarts, stepwise.Duration = 11, 14
    algorithm = stepwise.GetClientSideObject()
    observer = algorithm.AddObserver(
        "ProgressEvent", lambda caller, _: caller.SetAbortExecute(0.4 < caller.GetProgress() < 1)
    )
    stepwise.UpdatePipeline()
    assert algorithm.GetOutputDataObject(2).GetNumberOfPoints() == 0
    algorithm.RemoveObserver(observer)
    assert 0.3 < steps_taken(stepwise) / steps_taken(direct) < 0.9
    assert_same(everything(stepwise), expected)
    assert steps_taken(stepwise) == steps_taken(direct)
    stepwise.Duration = direct.Duration = 9
    fresh = ensemble(surface, **options | {"Duration": 9})
    assert_same(everything(stepwise), everything(fresh))
    log.entries = [entry for entry in log.entries if "still drifting" not in entry[1]]


def test_the_check_takes_the_predictions_medium_and_chirality(log):
    surface = wall(36, 0.5, kind="mesh", Fibers=lambda x, y: x / 10)
    medium = {"LengthUnit": 2, "Chirality": "Clockwise", "LongitudinalDiffusivity": 2}
    basins = simple.DriftBasins(Input=simple.SpiralDriftField(Input=surface, **medium))
    taken, own = (
        read(ensemble(source, [(1, 1)], Duration=12, **options), 1)["xyz"]
        for source, options in ((basins, {}), (surface, medium))
    )
    log.warnings("still drifting", "still drifting")
    assert np.array_equal(taken, own)


def test_a_preset_gives_times_in_ms(log):
    atrium = simple.OpenDataFile(str(ROOT / "data" / "atrium.vtp"))
    spirals = ensemble(atrium, [(-4, 4, 18)], Tissue="Atrial Fibrillation")
    assert spirals.Duration == 10000
    spirals.Duration = 800
    assert read(spirals, 2)["Period"] == pytest.approx(169, rel=0.1)
    log.one_warning("still drifting")


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("NumberOfStarts", 0, "from 1 to"),
        ("NumberOfStarts", 9000, "room for only"),
        ("Duration", -1, "Duration"),
        ("Duration", 1e30, "Lower it"),
        ("Seeds", [0, float("nan"), 0], "Seed 0"),
        ("LengthUnit", 100, "LengthUnit"),
    ],
)
def test_bad_input_is_named_and_can_be_corrected(name, value, words, log):
    spirals = ensemble(plate_with_hole(1, 6, 0.3), NumberOfStarts=1, Duration=2)
    usual = spirals.GetPropertyValue(name)
    usual = usual[:] if name == "Seeds" else usual
    setattr(spirals, name, value)
    spirals.UpdatePipeline()
    log.entries = [each for each in log.entries if "NumberOfStarts has no effect" not in each[1]]
    log.one_error(words)
    setattr(spirals, name, usual)
    assert len(read(spirals, 2)["Fate"]) == 1
    log.one_warning("still drifting")


def rough_sheet():
    """Twice as fine as the wave needs, with fibres that turn on the scale of the core."""
    x, y = np.meshgrid(*[np.linspace(-8, 8, 161)] * 2)
    angle = (np.sin(0.9 * x + 1) * np.cos(0.7 * y) + x / 5).ravel()
    points = np.stack([x, y, 0.3 * np.cos(x / 2 + y / 3)], -1).reshape(-1, 3)
    fibers = np.stack([np.cos(angle), np.sin(angle), 0 * angle], -1)
    return produce(make_mesh(points, grid_triangles(161, 161), on_points={"Fibers": fibers}))


def nodes_of(source):
    source.UpdatePropertyInformation()
    return source.GetPropertyValue("NumberOfNodes")


def test_a_coarsened_wave_is_the_plain_one_on_the_users_points(record):
    surface = rough_sheet()
    coarse, plain = (
        simple.SpiralSimulation(Input=surface, Duration=22, Coarsening=mode)
        for mode in ("Automatic", "Never")
    )
    paths = [centres(each) for each in (coarse, plain)]
    assert nodes_of(plain) == 161**2 > 4 * nodes_of(coarse)
    gap = np.linalg.norm(paths[0]["xyz"] - paths[1]["xyz"], axis=1).max()
    change = abs(read(coarse, 0, 22)["u"] - read(plain, 0, 22)["u"]).mean()
    record(gap=gap, change=change, nodes=nodes_of(coarse))
    assert gap < 0.04
    assert change < 0.004
    assert paths[0]["Period"][1:] == pytest.approx(paths[1]["Period"][1:], rel=0.01)


def test_a_smooth_surface_is_coarsened_only_on_request():
    wave = simple.SpiralSimulation(Input=wall(14, 0.08, kind="mesh"), Duration=1)
    wave.UpdatePipeline(0)
    assert nodes_of(wave) == 176**2
    wave.Coarsening = "Always"
    wave.UpdatePipeline(0)
    assert nodes_of(wave) < 176**2 / 4
