"""The ensemble and the single simulation on meshes, against the simulation of release 0.1."""

import json
import subprocess
from pathlib import Path

from programs import ROOT, run

RELEASE = "69ca401"
MEDIA = {"raw": {}, "smoothed": {"FiberSmoothing": 2500}, "none": {"Fibers": "None"}}


def build_release(folder):
    """Returns the folder of its plugin."""
    if not (folder / "run").exists():
        folder.mkdir(parents=True, exist_ok=True)
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", RELEASE])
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
    plugin = build_release(folder / RELEASE)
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
