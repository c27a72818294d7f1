"""Simulations, ensembles, sites and basins on meshes, against the releases."""

import json
import subprocess
from pathlib import Path

import numpy as np

from programs import ROOT, run

FIRST_RELEASE, SECOND_RELEASE = "69ca401", "8d64d7c"
ROUNDS = 3
MEDIA = {"raw": {}, "smoothed": {"FiberSmoothing": 2500}, "none": {"Fibers": "None"}}


def build_release(folder):
    """Of the commit that the folder is named after. Returns the folder of its plugin."""
    if not (folder / "run").exists():
        folder.mkdir(parents=True, exist_ok=True)
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", folder.name])
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    subprocess.run([folder / "run", "build"], check=True, stdout=subprocess.DEVNULL)
    return folder / "build" / "lib" / "SpiralDrift"


def measure(mesh, kind, plugin=None, cache=None, **properties):
    """In a process of its own, so that the peak memory is its own."""
    environment = {"PV_PLUGIN_PATH": str(plugin)} if plugin else {}
    environment |= {} if cache is None else {"SPIRALDRIFT_CACHE": cache}
    script = Path(__file__).with_name("timed_filter.py")
    output = run(
        "pvpython", script, mesh, kind, json.dumps(properties), allowed="WARN|", **environment
    )
    return json.loads(output[output.rindex("{") :])


def compare(mesh, medium, plugin):
    """A simulation costs the same from any start, so one of the release stands for 64."""
    properties = {"Duration": 100, **MEDIA[medium]}
    old = measure(mesh, "SpiralSimulation", plugin, **properties)["seconds"]
    new = measure(mesh, "SpiralSimulation", **properties)["seconds"]
    many = measure(mesh, "SpiralEnsemble", **properties)
    seconds = many["seconds"]
    return [mesh.stem, medium, old, new, old / new, seconds, 64 * old / seconds, many["peak"]]


def report_ensembles(report, meshes, folder):
    plugin = build_release(folder / FIRST_RELEASE)
    columns = ["Mesh", "Fibres", "One spiral, 0.1", "Now", "Times faster"]
    report.table(
        "Seconds for 100 time units",
        [*columns, "64 starts", "Times faster", "Peak MB"],
        [compare(mesh, medium, plugin) for mesh in meshes for medium in MEDIA],
    )
    rows = []
    for starts, levels in ((16, 0), (160, 0), (16, 2)):
        properties = {"NumberOfStarts": starts, "levels": levels, "Duration": 20}
        result = measure(meshes[0], "SpiralEnsemble", Coarsening="Always", **properties)
        rows.append([str(starts), str(4**levels), result["seconds"], f"{result['peak']:.0f}"])
    columns = ["Starts", "Times the points", "Seconds", "Peak MB"]
    report.table("Growth of an ensemble of 20 time units", columns, rows)


def time_task(build, mesh, task, cache):
    script = Path(__file__).with_name("timed_sites.py")
    environment = {"PYTHONPATH": str(build / "portable"), "SPIRALDRIFT_CACHE": str(cache)}
    return json.loads(run("/usr/bin/python3", script, mesh, task, **environment))


def report_sites(report, mesh, folder):
    """The two take turns. Each has a cache of its own, which a first run has filled."""
    builds = {"old": build_release(folder / SECOND_RELEASE).parents[1], "new": folder.parent}
    tasks = [("old", "ensemble"), ("new", "sites"), ("new", "ensemble")]
    tasks += [("old", "basins"), ("new", "basins"), ("new", "plain basins")]
    for age in builds:
        time_task(builds[age], mesh, "basins", folder / f"cache-{age}")
    rounds = [
        [time_task(builds[age], mesh, task, folder / f"cache-{age}") for age, task in tasks]
        for _ in range(ROUNDS)
    ]
    seconds = np.array([[each["seconds"] for each in results] for results in rounds])
    rates = np.array([max(each["starts"], 1) for each in rounds[0]]) / seconds
    rows = []
    for k, (age, task) in enumerate(tasks):
        released = max(j for j in range(k + 1) if tasks[j][0] == "old")
        gains = rates[:, k] / rates[:, released]
        rows.append(
            [
                f"{task}, {'0.2' if age == 'old' else 'now'}",
                str(rounds[0][k]["starts"] or ""),
                np.median(seconds[:, k]),
                np.median(gains),
                f"{gains.min():.2f} to {gains.max():.2f}",
                f"{max(results[k]['peak'] for results in rounds):.0f}",
            ]
        )
    columns = ["Task", "Starts", "Seconds", "Times the pace of 0.2", "Range", "Peak MB"]
    report.table(f"Sites and basins of {mesh.stem} at the atrial preset", columns, rows)
