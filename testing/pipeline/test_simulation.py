import numpy as np
import pytest
import sympy as sp
from paraview import simple
from scipy.spatial.transform import Rotation

from readout import PAPER, centres, length, miss, position_at, predict, read, set_kinetics
from surfaces import ROTATING, annulus, cylinder, make_grid, produce, sheet, sphere_patch, torus

SCHEMES = ["High Order", "Nine Point"]
PERIOD = 2 * np.pi / PAPER["Omega0"]


def simulate(source, start, duration, **options):
    return simple.SpiralSimulation(
        Input=source, StartPoint=list(start), Duration=duration, **options
    )


@pytest.mark.long
@pytest.mark.portable
@pytest.mark.parametrize(("scheme", "spacing"), [("High Order", 0.2), ("Nine Point", 0.1)])
def test_fig_4a(scheme, spacing, record):
    surface = simple.FiberSheet(Height="0", Spacing=spacing)
    field = simple.SpiralDriftField(Input=surface, **PAPER)
    path = centres(simulate(surface, (2, 2, 0), 200, Scheme=scheme))
    predicted = position_at(predict(field, (2, 2, 0), 200), path["Time"])
    from_start = np.linalg.norm(path["xyz"] - predicted, axis=1).max() / length(predicted)
    record(from_start=from_start, from_third_centre=miss(field, path, 2))
    assert len(path["Time"]) == 40
    assert from_start < 0.1
    assert miss(field, path, 2) < 0.1

    # R falls from 0.043 to -0.03 on the way.
    ricci = 12 * (np.pi / 40) ** 2 * np.sin(np.pi / 20 * path["xyz"][1:, :2].sum(axis=1))
    slope, frequency = np.polyfit(ricci, 2 * np.pi / path["Period"][1:], 1)
    record(q0=slope, omega0=frequency)
    assert frequency == pytest.approx(PAPER["Omega0"], rel=5e-4)
    assert slope == pytest.approx(PAPER["Q0"], rel=0.1)


def test_reversing_chirality_mirrors_the_q2_part():
    surface = simple.FiberSheet(Height="0", Spacing=0.2)
    velocities = []
    for chirality, sign in (("Counterclockwise", 1), ("Clockwise", -1)):
        simulation = simulate(surface, (0.5, 0.5, 0), 50, Chirality=chirality)
        path = centres(simulation)
        velocities.append(np.polyfit(path["Time"][2:], path["xyz"][2:, :2], 1)[0])
        x, y, _ = read(simulation, 1, 50)["xyz"].T
        assert (
            np.sign(np.sum(np.diff(x)[:-1] * np.diff(y, 2) - np.diff(y)[:-1] * np.diff(x, 2)))
            == sign
        )
        assert set(path["Chirality"]) == {sign}
    slope = 24 * (np.pi / 40) ** 3
    descent, circulation = (
        -PAPER["Q1"] * slope * np.array([4, 1]),
        2 * PAPER["Q2"] * slope * np.array([1, -1]),
    )
    size = np.linalg.norm(descent)
    assert np.linalg.norm((velocities[0] + velocities[1]) / 2 - descent) < 0.1 * size
    assert np.linalg.norm((velocities[0] - velocities[1]) / 2 - circulation) < 0.04 * size


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_small_core_in_strong_anisotropy_stays_where_it_starts(scheme):
    source = simple.SpiralSource(
        Height="0",
        FiberAngle="0.2",
        Size=36,
        Spacing=0.18,
        LongitudinalDiffusivity=9,
        StartPoint=[1.04, -0.77, 0],
        Duration=22,
        Scheme=scheme,
    )
    source.Kinetics.A = 1.35
    path, tips = centres(source), read(source, 1, 22)
    assert np.ptp(tips["xyz"][:, 1]) < 3 * 0.18
    assert path["xyz"] == pytest.approx(np.tile([1.04, -0.77, 0], (4, 1)), abs=0.06)
    assert np.ptp(path["Period"][1:]) < 1e-3 * path["Period"][-1]
    assert set(tips["TipId"]) == {0}


def test_tips_lie_on_a_circle_far_below_the_grid_spacing():
    source = simple.SpiralSource(Height="0", Fibers="None", Spacing=0.2, Duration=30)
    source.Kinetics.A = 1.1
    tips = read(source, 1, 30)
    radius = np.linalg.norm(tips["xyz"][tips["Time"] > 15] - centres(source)["xyz"][-1], axis=1)
    assert np.std(radius) < 0.02 * 0.2


def test_period_on_a_sphere(record):
    path = centres(simulate(sphere_patch(9, 22).source(0.2), (9, 0, 0), 30))
    flat = centres(simulate(sheet(0, None, 22).source(0.2), (0, 0, 0), 30))
    q0 = (2 * np.pi / path["Period"][-1] - 2 * np.pi / flat["Period"][-1]) / (2 / 81)
    record(q0=q0)
    assert q0 == pytest.approx(PAPER["Q0"], rel=0.015)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_spiral_on_the_seam_of_a_cylinder_is_planar(scheme):
    simulation = simulate(cylinder(5, 24, sp.S(1) / 2).source(0.15), (5, 0, 1), 25, Scheme=scheme)
    path, frame = centres(simulation), read(simulation, 0, 25)
    assert path["xyz"] == pytest.approx(np.tile([5, 0, 1], (4, 1)), abs=0.05)
    assert path["Period"] == pytest.approx(PERIOD, rel=0.005)
    assert len(read(simulation, 1, 0)["Time"]) == 1
    u = frame["u"].reshape(161, -1)
    assert np.array_equal(u[:, 0], u[:, -1])


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_torus_gets_the_one_opposite_spiral_that_it_needs(scheme):
    simulation = simulate(torus(9, 4).source(0.2), (13, 0, 0), 12, Scheme=scheme)
    first, last = read(simulation, 1, 0), read(simulation, 1, 12)
    assert sorted(first["Chirality"]) == [-1, 1]
    assert last["Chirality"][last["Time"] == last["Time"].max()].sum() == 0
    own = first["TipId"][first["Chirality"] == 1][0]
    assert centres(simulation, own)["xyz"][0] == pytest.approx([13, 0, 0], abs=0.15)


def test_a_polar_grid_gives_what_a_square_one_does():
    simulation = simulate(annulus(6, 26, 0).source(0.2), (0, 16, 0), 20, Fibers="None")
    path = centres(simulation)
    assert path["xyz"] == pytest.approx(np.tile([0, 16, 0], (3, 1)), abs=0.05)
    assert path["Period"][1:] == pytest.approx(PERIOD, rel=0.002)


def test_rigid_motion_fibre_signs_and_length_unit_only_move_the_result():
    points, fibers = sheet(0, ROTATING, 20).sample(0.2)
    turn, shift = Rotation.random(random_state=5).as_matrix(), np.array([3e4, -200, 10])
    signs = np.random.default_rng(5).choice([-1, 1], (*fibers.shape[:2], 1))
    moved = produce(make_grid(1000 * points @ turn.T + shift, signs * fibers @ turn.T))
    before = simulate(produce(make_grid(points, fibers)), (1, 0, 0), 12)
    after = simulate(moved, 1000 * turn[:, 0] + shift, 12, LengthUnit=1000)
    assert read(after, 0, 12)["u"] == pytest.approx(read(before, 0, 12)["u"], abs=2e-3)
    assert (centres(after)["xyz"] - shift) @ turn / 1000 == pytest.approx(
        centres(before)["xyz"], abs=1e-3
    )


def test_the_source_is_the_sheet_and_the_simulation():
    surface = {"Size": 16, "Spacing": 0.2}
    source = simple.SpiralSource(StartPoint=[1, 1, 0], Duration=3, **surface)
    chain = simulate(simple.FiberSheet(**surface), (1, 1, 0), 3)
    frame = read(source, 0, 3)
    for name, values in read(chain, 0, 3).items():
        assert np.array_equal(frame[name], values)
    assert set(frame) == {"xyz", "Fibers", "u", "v", "Phase"}
    assert -np.pi <= frame["Phase"].min() < -3.1
    assert 3.1 < frame["Phase"].max() <= np.pi


def test_a_meandering_spiral_simulates():
    source = simple.SpiralSource(Height="0", Fibers="None", Size=36, Spacing=0.18, Duration=40)
    set_kinetics(source, "Barkley", A=0.65, B=0.05, Epsilon=0.02, InhibitorDiffusivity=0.01)
    path = centres(source)
    assert len(path["Time"]) >= 8
    assert np.linalg.norm(np.diff(path["xyz"], axis=0), axis=1).min() > 0.2


def test_says_when_the_spiral_is_lost(log):
    source = simple.SpiralSource(
        Height="0", Size=10, Spacing=0.2, StartPoint=[4.9, 4.9, 0], Duration=20
    )
    source.Kinetics.A = 1.1
    assert read(source, 0, 20)["u"].max() < 0.01
    log.warnings("too small", "No spiral is left")


def test_a_preset_fills_in_properties_that_stay_free(tmp_path):
    source = simple.SpiralSource()
    source.Preset = "Fig. 3"
    assert (source.Kinetics.A, source.Kinetics.B, source.Size) == (0.7, 0.01, 40)
    source.Size, source.Spacing, source.Duration = 16, 0.2, 2
    source.Kinetics.B = 0.02
    frame = read(source, 0, 2)
    simple.SaveState(str(tmp_path / "state.pvsm"))
    simple.ResetSession()
    simple.LoadState(str(tmp_path / "state.pvsm"))
    (loaded,) = simple.GetSources().values()
    assert (loaded.Preset, loaded.Size, loaded.Kinetics.B) == ("Fig. 3", 16, 0.02)
    assert np.array_equal(read(loaded, 0, 2)["u"], frame["u"])


@pytest.mark.parametrize(
    ("model", "spacing", "duration"),
    [("FitzHugh-Nagumo", 0.3, 45), ("Oregonator", 0.16, 15), ("Aliev-Panfilov", 0.4, 130)],
)
def test_both_schemes_agree_on_every_model(model, spacing, duration):
    surface = {"Height": "0", "FiberAngle": "0.4", "Size": 120 * spacing, "Spacing": spacing}
    high, nine = (
        centres(simple.SpiralSource(Kinetics=model, Duration=duration, Scheme=scheme, **surface))
        for scheme in SCHEMES
    )
    assert nine["Period"][-1] == pytest.approx(high["Period"][-1], rel=0.01)


def test_a_very_excitable_medium_gets_its_spiral():
    source = simple.SpiralSource(Height="0", Fibers="None", Size=36, Spacing=0.2, Duration=40)
    set_kinetics(source, "FitzHugh-Nagumo", Beta=0.8, Epsilon=0.1)
    assert read(source, 1, 40)["Time"].max() > 39
