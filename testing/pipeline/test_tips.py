"""Spirals from the voltage alone, against the simulation's own, which knows both variables."""

import numpy as np
import pytest
from paraview import simple

from igb import igb, square, write_mesh
from meshes import make_mesh, point_areas, sphere
from movies import Movie, arrays_of, differences, find_tips, image, record_movie, split, with_noise
from readout import centres, read, set_kinetics
from spiraldrift import filters
from surfaces import produce
from walls import plate_with_hole

PERIOD = 4.93


@pytest.fixture(scope="module")
def dome():
    """The surface, times and frames at 20 a rotation, and the true centres."""
    source = simple.SpiralSource(Size=21, Spacing=0.15, Duration=40, StartPoint=[1, 0, 0])
    times = np.arange(0, 40, PERIOD / 20.3)
    surface, frames = record_movie(source, times)
    return surface, times, frames, centres(source)


def test_a_simulation_with_default_settings(record):
    source = simple.SpiralSource(
        Size=21, Spacing=0.15, Duration=40, NumberOfFrames=81, Chirality=-1
    )
    distance, period = differences(read(simple.SpiralTips(Input=source), 2, 40), centres(source))
    record(distance=distance, period=period)
    assert distance < 0.03
    assert period < 0.004


@pytest.mark.parametrize(
    ("noise", "distance", "period"), [(0, 0.03, 0.003), (0.05, 0.1, 0.02), (0.15, 0.25, 0.03)]
)
@pytest.mark.parametrize("unit", [1, -3e4])
def test_noise_in_any_unit(dome, noise, distance, period, unit, record):
    surface, times, frames, true = dome
    chosen, tips, found = find_tips(Movie(surface, times, unit * (with_noise(frames, noise) - 0.8)))
    errors = differences(found, true)
    record(distance=errors[0], period=errors[1])
    assert errors[0] < distance
    assert errors[1] < period
    assert set(tips["TipId"]) == {0}
    assert chosen["VoltageLevel"] / unit == pytest.approx(-0.3, abs=0.03)
    assert chosen["CycleLength"] == pytest.approx(PERIOD, rel=0.03)
    assert chosen["Noise"] == pytest.approx(noise / (1 + 4 * noise), abs=0.02)


@pytest.mark.parametrize("background", ["nan", "zero", "noise"])
def test_an_optical_recording(dome, background, record):
    """A round field of view, uneven light, a falling signal, and dead or lost pixels."""
    surface, times, frames, true = dome
    x, y, _ = np.array([surface.GetPoint(k) for k in range(frames.shape[1])]).T
    random = np.random.default_rng(3)
    light = np.exp(-((x - 3) ** 2 + y**2) / 150) * random.uniform(0.9, 1.1, len(x))
    is_outside = np.hypot(x, y) > 9
    counts = 3000 * light * (1 - 0.08 * frames * ~is_outside) + random.normal(0, 7, frames.shape)
    if background != "noise":
        counts[:, is_outside | (random.random(len(x)) < 0.03)] = (
            np.nan if background == "nan" else 0
        )
    counts[random.random(counts.shape) < 0.01] = np.nan
    on_surface, tips, found = find_tips(Movie(surface, times, counts))
    errors = differences(found, true)
    record(distance=errors[0], period=errors[1])
    assert errors[0] < 0.15
    assert errors[1] < 0.015
    assert set(tips["TipId"]) == {0}
    assert not on_surface["Phase"][np.hypot(x, y) > 9.5].any()


def test_values_on_cells(dome):
    surface, times, frames, true = dome
    grid = frames.reshape(-1, 141, 141)
    cells = (grid[:, 1:, 1:] + grid[:, :-1, :-1]).reshape(len(times), -1)
    assert differences(find_tips(Movie(surface, times, cells, on_cells=True))[2], true)[0] < 0.03


def test_a_pair_is_born_and_dies_on_a_sphere():
    """The zeros of x + i (y^2 - s), turned in time, meet where s = 0."""
    points, triangles = sphere(1, 6000)
    times = np.arange(400) / 20
    gap = 0.3 * np.sin(np.pi * times[:, None] / 10 - 1)
    x, y, z = points.T
    field = x + 1j * (y**2 - gap + np.maximum(-z, 0))
    frames = np.real(field / np.hypot(abs(field), 0.05) * np.exp(-2j * np.pi * times[:, None]))
    for noise in (0, 0.05):
        on_surface, tips, _ = find_tips(
            Movie(make_mesh(points, triangles), times, with_noise(frames, noise))
        )
        paths = split(tips)
        assert sorted(path["Chirality"][0] for path in paths) == [-1, 1]
        for path in paths:
            assert path["Time"][[0, -1]] == pytest.approx([10 / np.pi, 10 / np.pi + 10], abs=0.3)
            assert len(set(np.sign(path["xyz"][30:-30, 1]))) == 1
        mean_count = on_surface["TipDensity"] @ point_areas(points, triangles)
        assert mean_count == pytest.approx(len(tips["Time"]) / 400, rel=0.01)


@pytest.mark.parametrize("lifetime", [0, 0.5, 2])
def test_chiralities_cancel_on_a_closed_surface_in_any_turmoil(lifetime, record):
    points, triangles = sphere(1, 4000)
    random, times = np.random.default_rng(5), np.arange(160) / 16
    waves = points @ random.normal(0, 4, (3, 12)) + random.uniform(0, 7, 12)
    frames = np.cos(waves - times[:, None, None] * random.normal(2 * np.pi, 1, 12)).sum(-1)
    tips = find_tips(
        Movie(make_mesh(points, triangles), times, with_noise(frames, 0.03)),
        MinimumLifetime=lifetime,
    )[1]
    frame = np.round(16 * tips["Time"]).astype(int)
    record(paths=len(split(tips)), tips=len(frame))
    assert np.bincount(frame)[8:].min() >= 4
    assert not np.bincount(frame, tips["Chirality"]).any()
    for path in split(tips):
        assert np.allclose(np.diff(path["Time"]), 1 / 16)
        assert len(set(path["Chirality"])) == 1
        assert len(path["Time"]) > 14 * lifetime


def test_a_simulation_on_a_sphere():
    ball = produce(make_mesh(*sphere(5, 10000)))
    wave = simple.SpiralSimulation(Input=ball, Duration=30, NumberOfFrames=91, StartPoint=[0, 0, 5])
    tips = simple.SpiralTips(Input=wave, Voltage="u")
    paths = read(tips, 1, 30)
    assert not np.bincount(np.round(3 * paths["Time"]).astype(int), paths["Chirality"]).any()
    for tip in (0, 1):
        assert differences(read(tips, 2, 30), centres(wave, tip))[0] < 0.02


def test_a_spiral_round_a_hole_is_pinned(log):
    wave = simple.SpiralSimulation(Input=plate_with_hole(2, 8), Duration=40, NumberOfFrames=81)
    wave.StartPoint = [0, 0, 0]
    found = read(simple.SpiralTips(Input=wave), 2, 40)
    assert found["Pinned"].all()
    assert max(differences(found, centres(wave))) < 0.003
    assert all("pinned" in text for _, text in log.entries)
    log.entries.clear()


def test_the_order_of_times_changes_nothing(dome):
    surface, times, frames, _ = dome
    results = []
    for order in (range(len(times)), [150, 3, 77, 0, 1, 164, 76]):
        movie = Movie(surface, times, with_noise(frames, 0.05))
        tips = filters.vtkSpiralTips()
        tips.SetInputConnection(movie.GetOutputPort())
        seen = {}
        for frame in order:
            tips.UpdateTimeStep(times[frame] + 0.01)
            seen[frame] = [arrays_of(tips.GetOutputDataObject(port)) for port in range(3)]
            assert seen[frame][1]["Time"].max(initial=0) <= times[frame]
        results.append(seen)
        # Two passes, and then a frame for each that is played.
        assert movie.requests < 2 * len(times) + 4 * 7 + len(order) + 10
    for frame, outputs in results[1].items():
        np.testing.assert_equal(outputs, results[0][frame])


def test_the_phase_rises_once_round_in_a_cycle(dome):
    surface, times, frames, _ = dome
    movie, tips, phases = Movie(surface, times[:70], frames), filters.vtkSpiralTips(), []
    tips.SetInputConnection(movie.GetOutputPort())
    for time in times[20:62]:
        tips.UpdateTimeStep(time)
        phases.append(arrays_of(tips.GetOutput())["Phase"][[3000, 9000, 15000]])
    assert np.ptp(np.unwrap(phases, axis=0), axis=0) == pytest.approx(4 * np.pi, abs=1.5)
    assert (np.diff(np.unwrap(phases, axis=0)[[0, -1]], axis=0) > 0).all()


def test_frames_too_far_apart_and_a_long_delay_are_warned_of(dome, log):
    surface, times, frames, _ = dome
    for step in (4, 7, 11):
        find_tips(Movie(surface, times[::step], frames[::step]))
        log.one_warning("too far apart", "ten frames a rotation")
    find_tips(Movie(surface, times, frames), Delay=3.0)
    log.one_warning("Delay is longer")


def test_a_plane_wave_has_no_tips():
    times = np.arange(60.0)
    frames = np.sin(np.arange(900) % 30 / 3 - times[:, None] / 3)
    assert len(find_tips(Movie(image(30), times, with_noise(frames, 0.05)))[1]["Time"]) == 0


def test_bad_input(dome, log):
    surface, times, frames, _ = dome
    short = Movie(surface, times[:30], frames)
    lost = np.where(np.arange(30)[:, None] % 3 > 0, np.nan, frames[:30])
    for movie, properties, words in (
        (Movie(surface, times[:2], frames), {}, "2 time step(s)"),
        (Movie(surface, times[:9], 0 * frames), {}, "does not change"),
        (Movie(surface, times[:30], lost), {}, "Extract Time Steps"),
        (Movie(surface, times[:3], np.ones((3, 141**2, 3)), "u"), {}, "Set Voltage"),
        (short, {"Level": -40}, "Level is -40"),
        (short, {"Delay": 99}, "Delay is 99"),
        (short, {"MinimumLifetime": np.nan}, "MinimumLifetime"),
    ):
        assert find_tips(movie, **properties)[0]["Noise"] is None
        log.one_error(words)
    simple.SpiralTips(Input=simple.Wavelet(WholeExtent=[0, 9, 0, 9, 0, 0])).UpdatePipeline()
    log.one_error("0 time step(s)")


def test_from_a_file_through_an_abort_a_wrong_name_and_a_change_upstream(dome, tmp_path, log):
    _, times, frames, _ = dome
    write_mesh(tmp_path / "plane", *square(141, 150))
    for name, values in (("vm", frames), ("back", frames[::-1])):
        content = igb(1e4 * values, "short", facteur=0.01, zero=-80, inc_t=5)
        (tmp_path / f"{name}.igb").write_bytes(content)
    reader = simple.OpenDataFile(str(tmp_path / "vm.igb"))
    tips = simple.SpiralTips(Input=reader, Voltage="phie")
    tips.UpdatePipeline(0)
    log.one_error('"phie" is missing')
    tips.Voltage = "None"
    algorithm = tips.GetClientSideObject()
    observer = algorithm.AddObserver(
        "ProgressEvent", lambda *_: algorithm.SetAbortExecute(0.6 < algorithm.GetProgress() < 1)
    )
    tips.UpdatePipeline(0)
    assert algorithm.GetOutputDataObject(0).GetNumberOfPoints() == 0
    algorithm.RemoveObserver(observer)
    last = 5 * (len(times) - 1)
    assert read(tips, 2, last)["Period"] == pytest.approx(5 * 20.3, rel=0.03)
    assert set(read(tips, 2, last)["Chirality"]) == {1}
    assert read(tips, 0, 50)["vm"] == pytest.approx(100 * frames[10] - 80, abs=0.011)
    reader.FileName = str(tmp_path / "back.igb")
    assert set(read(tips, 2, last)["Chirality"]) == {-1}


@pytest.mark.long
@pytest.mark.parametrize(
    ("model", "parameters", "medium", "duration", "spacing", "tolerance"),
    [
        ("FitzHugh-Nagumo", {}, (50, 0.25, 4, 1), 120, 0.54, 0.06),
        ("Barkley", {"A": 0.72, "B": 0.05, "Epsilon": 0.02}, (36, 0.18, 4, 1), 100, 0.18, 0.1),
        ("Courtemanche", {"Remodelling": "AF"}, (50, 0.3, 0.24, 0.12), 1100, 5, 0.3),
    ],
)
def test_other_models_with_noise(
    model, parameters, medium, duration, spacing, tolerance, log, record
):
    """With meander, only the mean period is the same whatever direction ends a rotation."""
    names = ("Size", "Spacing", "LongitudinalDiffusivity", "TransverseDiffusivity")
    source = simple.SpiralSource(
        Height="0",
        FiberAngle="(x + y)/40",
        Duration=duration,
        **dict(zip(names, medium, strict=True)),
    )
    times = np.arange(0, duration, spacing)
    surface, frames = record_movie(
        set_kinetics(source, model, **parameters), times, "V" if model == "Courtemanche" else "u"
    )
    true = centres(source)
    log.entries = [entry for entry in log.entries if "coarse" not in entry[1]]
    for noise in (0, 0.05):
        _, tips, found = find_tips(Movie(surface, times, with_noise(frames, noise)))
        distance, period = (
            differences(found, true)[0],
            found["Period"][1:].mean() / true["Period"][1:].mean() - 1,
        )
        record(noise=noise, distance=distance, period=period)
        assert set(tips["TipId"]) == {0}
        assert distance < tolerance
        assert abs(period) < 0.01
