"""The faults of real recordings, laid on a simulation whose centres are known."""

import numpy as np
import pytest
from paraview import simple
from scipy.ndimage import gaussian_filter, gaussian_filter1d

from igb import square
from meshes import make_mesh
from movies import Movie, differences, find_tips, image, record_movie, split, with_noise
from readout import centres

PERIOD, SIDE, STEP = 4.93, 106, 4.93 / 30.3


@pytest.fixture(scope="module")
def dome():
    source = simple.SpiralSource(Size=21, Spacing=0.2, Duration=50, StartPoint=[1, 0, 0])
    times = np.arange(0, 50, STEP)
    surface, frames = record_movie(source, times)
    return surface, times, frames.reshape(-1, SIDE, SIDE), centres(source)


def background(times, frames):
    """Noise outside a disc. Then all is smoothed, and each pixel scaled from 0 to 1."""
    y, x = np.mgrid[-10.5 : 10.5 : SIDE * 1j, -10.5 : 10.5 : SIDE * 1j]
    noisy = with_noise(frames * (np.hypot(x, y) < 8), 0.05)
    smooth = gaussian_filter1d(gaussian_filter(noisy, (0, 1, 1)), 0.7, axis=0)
    return times, (smooth - smooth.min(0)) / np.ptp(smooth, axis=0)


def bleaching(times, frames):
    """A falling signal of 5% of the light, of which 10 to 20% fades."""
    rates = np.linspace(0.002, 0.004, SIDE)
    return times, 3000 * (1 - 0.05 * frames) * np.exp(-times[:, None, None] * rates)


def uneven_times(times, frames):
    is_kept = np.random.default_rng(2).random(len(times)) > np.where(times < 25, 0.1, 0.4)
    return times[is_kept], frames[is_kept]


def dark_frames(times, frames):
    frames = frames.copy()
    frames[[0, 1, 120]] = frames.min() - 5 * np.ptp(frames)
    return times, frames


def flashes(times, frames):
    frames = frames.copy()
    frames[60:63] += 2 * np.ptp(frames[60])
    return times, frames


def lost_frame(times, frames):
    return times, np.where(np.arange(len(times))[:, None, None] == 170, np.nan, frames)


@pytest.mark.parametrize(
    ("faults", "warnings", "tolerance"),
    [
        ([background], [], 0.07),
        ([bleaching], ["baseline drifts"], 0.07),
        ([uneven_times], [], 0.05),
        ([dark_frames], ["they are: 0 to 1, 120."], 0.05),
        ([flashes], ["they are: 60 to 62."], 0.05),
        ([lost_frame], ["they are: 170."], 0.05),
        (
            [background, bleaching, uneven_times, flashes, dark_frames, lost_frame],
            ["they are: 0 to 1, 60 to 62, 120, 170.", "baseline drifts"],
            0.07,
        ),
    ],
    ids=["background", "bleaching", "uneven", "dark", "flashes", "lost", "all"],
)
def test_the_spiral_is_that_of_the_clean_movie(dome, faults, warnings, tolerance, log, record):
    surface, times, frames, true = dome
    for fault in faults:
        times, frames = fault(times, frames)
    chosen, tips, found = find_tips(Movie(surface, times, frames.reshape(len(times), -1)))
    distance, period = differences(found, true)
    lives = sorted(np.ptp(path["Time"]) / PERIOD for path in split(tips))
    record(distance=distance, period=period, false_life=max(lives[:-1], default=0))
    texts, log.entries = [text for _, text in log.entries], []
    assert distance < tolerance
    assert max(lives[:-1], default=0) < 1
    assert chosen["CycleLength"] == pytest.approx(PERIOD, rel=0.03)
    assert len(texts) == len(warnings)
    assert all(words in text for words, text in zip(warnings, texts, strict=True))


def test_nothing_is_followed_across_a_pause(dome, log):
    surface, times, frames, true = dome
    is_kept = (times < 21) | (times > 28.3)
    movie = Movie(surface, times[is_kept], frames[is_kept].reshape(-1, SIDE**2))
    _, tips, found = find_tips(movie)
    log.one_warning("1 pause(s)")
    assert len(split(tips)) == 2
    periods = np.interp(found["Time"], true["Time"], true["Period"])
    assert found["Period"][1:] == pytest.approx(periods[1:], rel=0.02)


def test_a_movie_shorter_than_a_rotation_has_its_tip_and_says_what_it_lacks(dome, log):
    surface, times, frames, _ = dome
    frames = frames.reshape(len(times), -1)
    whole = find_tips(Movie(surface, times[:213], frames))[1]
    _, tips, found = find_tips(Movie(surface, times[200:213], frames[200:213]))
    log.one_warning("too short", "two rotations")
    assert len(found["Time"]) == 0
    assert set(tips["TipId"]) == {0}
    assert np.linalg.norm(tips["xyz"][-1] - whole["xyz"][-1]) < 0.1


def pulses(phase):
    """They pass one half at the phases 0 and 0.4, and rise faster than they fall."""
    phase = (phase + 0.3) % 1 - 0.3
    return np.clip(np.minimum(0.5 + phase / 0.06, 0.5 + (0.4 - phase) / 0.3), 0, 1)


@pytest.mark.parametrize(("sign", "noise"), [(1, 0), (-700, 0), (1, 0.03)])
def test_the_maps_of_the_last_beat_against_a_closed_form(sign, noise, record):
    """The cycle grows from 20 to 26 frames across the image."""
    y, x = np.divmod(np.arange(1600), 40)
    cycle, delay, times = 20 + 0.15 * y, 0.4 * x, np.arange(150.0)
    frames = sign * with_noise(pulses((times[:, None] - delay) / cycle), noise)
    maps = find_tips(Movie(image(40), times, frames))[0]
    beat = np.round((maps["ActivationTime"] - delay) / cycle)
    errors = {
        "activation": abs(maps["ActivationTime"] - delay - beat * cycle).max(),
        "duration": abs(maps["PulseDuration"] - 0.4 * cycle).max(),
        "cycle": abs(maps["LocalCycleLength"] - cycle).max(),
    }
    record(**errors)
    assert max(errors.values()) < (1 if noise else 0.15)
    # The last beat that has fallen well below the level.
    assert (abs(times[-1] - delay - (beat + 0.4) * cycle - 0.55 * cycle) < 0.6 * cycle).all()


def test_polarity_can_be_set():
    frames = pulses(np.arange(100.0)[:, None] / 25 - np.arange(400) % 20 / 50)
    maps = find_tips(Movie(image(20), np.arange(100), frames), Polarity=-1)[0]
    assert maps["PulseDuration"] == pytest.approx(15, abs=0.3)


def rotor(points, times):
    z = points[:, 0] + 1j * points[:, 1] - (11.3 + 12.6j)
    return 0.5 + np.tanh(abs(z) / 2) * (
        pulses((times[:, None] / 20) - np.angle(z) / (2 * np.pi) - abs(z) / 30) - 0.5
    )


@pytest.mark.parametrize(
    ("others", "name", "is_guess"),
    [
        (["v", "w"], "u", False),
        (["u", "v"], "V", False),
        (["V", "w"], "U", False),
        (["Cai", "potential_extracellular"], "Membrane_potential", False),
        (["u", "Voltage"], "Vm (mV)", False),
        (["a", "b"], "signal", True),
    ],
)
def test_the_voltage_is_chosen_by_name_and_looks(others, name, is_guess, log):
    points, triangles = square(24)
    times = np.arange(80.0)
    wave = rotor(points, times)
    slow = gaussian_filter1d(wave, 5, axis=0, mode="wrap")
    arrays = {others[0]: slow, "Vm": 0 * wave + points[:, 0], name: wave, others[1]: slow**2}
    for order in (1, -1):
        movie = Movie(make_mesh(points, triangles), times, dict(list(arrays.items())[::order]))
        assert find_tips(movie)[0]["VoltageArray"] == name
        if is_guess:
            log.one_warning(f'"{name}"', "looks alone")


@pytest.mark.parametrize("changed", [range(40, 80), range(33, 34), range(1, 79, 2)])
@pytest.mark.parametrize("kind", ["shuffled", "reversed", "moved too"])
def test_frames_that_are_numbered_anew_are_refused(changed, kind, log):
    points, triangles = square(24)
    times, count = np.arange(80.0), len(points)
    order = (
        np.arange(count)[::-1]
        if kind == "reversed"
        else np.random.default_rng(1).permutation(count)
    )
    other = make_mesh(points[order] + (kind == "moved too"), np.argsort(order)[triangles])
    surfaces, frames = [make_mesh(points, triangles)] * 80, rotor(points, times)
    for frame in changed:
        surfaces[frame], frames[frame] = other, frames[frame][order]
    assert find_tips(Movie(surfaces, times, frames))[0]["Noise"] is None
    log.one_error(f"At time {changed[0]} ", "numbered otherwise")
