"""Plane waves of cardiac models on a strip, in mm and ms with a diffusivity of 0.1."""

import numpy as np
from paraview import simple

from meshes import grid_triangles, make_mesh
from readout import read, set_kinetics
from surfaces import make_grid, produce

ROWS = 16


def strip(length, spacing, kind="grid"):
    """The first points are those of its lower edge. A mesh's triangles are equilateral."""
    i, j = np.meshgrid(np.arange(round(length / spacing) + 1), np.arange(ROWS))
    if kind == "grid":
        return produce(make_grid(spacing * np.stack([i, j, 0 * i], -1)))
    points = spacing * np.stack([i + j % 2 / 2, j * 0.75**0.5, 0 * i], -1)
    return produce(make_mesh(points.reshape(-1, 3), grid_triangles(*i.shape, j[1:, 1:] % 2 == 1)))


def pace(surface, model, parameters, **options):
    wave = simple.SpiralSimulation(
        Input=surface,
        Fibers="None",
        TransverseDiffusivity=0.1,
        Initiation="Paced",
        Duration=5000,
        **options,
    )
    return set_kinetics(wave, model, **parameters)


def traces(wave, name, places, times):
    """Of the points nearest to those x on the lower edge."""
    xyz = read(wave, 0, times[0])["xyz"]
    points = [np.linalg.norm(xyz - [x, 0, 0], axis=1).argmin() for x in places]
    return np.transpose([read(wave, 0, time)[name][points] for time in times])


def crossings(times, values, level, sense=1):
    above = sense * (values - level)
    k = np.flatnonzero((above[:-1] <= 0) & (above[1:] > 0))
    return times[k] + (times[k + 1] - times[k]) * above[k] / (above[k] - above[k + 1])


def measure_beat(spacing, remodelling, kind="grid", with_duration=True):
    """Courtemanche's rest, velocity and duration, where the front from a corner has become flat."""
    length = max(24, 150 * spacing)
    wave = pace(strip(length, spacing, kind), "Courtemanche", {"Remodelling": remodelling})
    places = length * np.array([0.4, 0.5, 0.8])
    times, duration = np.arange(0, 2.2 * length, 0.5), np.nan
    early = traces(wave, "V", places, times)
    first, middle, last = (crossings(times, trace, -40)[0] for trace in early)
    if with_duration:
        times = middle + np.arange(-30, 30, 2) + (305 if remodelling == "None" else 160)
        duration = crossings(times, traces(wave, "V", places[1:2], times)[0], -70, -1)[0] - middle
    simple.Delete(wave)
    return early[1, 0], (places[2] - places[0]) / (last - first), duration
