"""The cardiac models, typed equations and averaged kernels."""

import json
import os
import tempfile
import time
from unittest import mock

import numpy as np
from paraview import simple
from release import measure

from cables import crossings, pace
from readout import read, set_kinetics
from surfaces import make_grid, produce

# A plane wave over a sheet, in mm and ms at a diffusivity of 0.1.
SIDE, SPACING, DURATION, MARKS = 200, 0.25, 100, (60, 140)
# From testing/pipeline/test_cardiac.py.
TRUE_VELOCITY = 0.505
FINITEWAVE_STEPS = (0.01, 0.02, 0.05, 0.1)


def timed(source, when=None):
    start = time.perf_counter()
    source.UpdatePipeline(when)
    return time.perf_counter() - start


def our_plane_wave():
    """Seconds after the start, and the velocity."""
    x, y = np.meshgrid(*2 * [SPACING * np.arange(SIDE)])
    sheet = make_grid(np.stack([x, y, 0 * x], -1))
    rest = read(pace(produce(sheet), "Courtemanche", {}), 0, 0)
    start = produce(sheet)
    for name, values in rest.items():
        if name not in ("xyz", "Phase"):
            start = simple.Calculator(Input=start, ResultArrayName=name, Function=f"{values[-1]}")
    start = simple.Calculator(Input=start, ResultArrayName="V", Function="if(coordsX < 2, 10, V)")
    wave = pace(start, "Courtemanche", {})
    wave.Initiation = "Input Arrays"
    wave.UpdatePipeline(0)
    seconds, times = timed(wave, DURATION), np.arange(20, 90, 0.5)
    traces = np.transpose([read(wave, 0, t)["V"][list(MARKS)] for t in times])
    first, last = (crossings(times, trace, -40)[0] for trace in traces)
    return seconds, SPACING * (MARKS[1] - MARKS[0]) / (last - first)


def report_finitewave(report, run_peer):
    """Finitewave's error falls with its step, so each step that it is stable with gets a row."""
    seconds, velocity = our_plane_wave()
    rows = [["SpiralDrift", "", 100 * (velocity / TRUE_VELOCITY - 1), seconds, 1]]
    for step in FINITEWAVE_STEPS:
        result = run_peer("ionic_peer.py", SIDE, SPACING, step, DURATION, *MARKS)
        if result.returncode:
            rows.append(["Finitewave", step, result.stderr.strip().rpartition("\n")[2], "", ""])
            continue
        theirs, velocity = json.loads(result.stdout.splitlines()[-1])
        error = 100 * (velocity / TRUE_VELOCITY - 1)
        rows.append(["Finitewave", step, error, theirs, theirs / seconds])
    report.table(
        f"Courtemanche for {DURATION} ms on {SIDE}² points {SPACING} mm apart",
        ["Program", "Step, ms", "Error of the velocity, %", "Seconds", "Times ours"],
        rows,
    )


def report_atria(report, meshes):
    medium = {"LengthUnit": 1000, "LongitudinalDiffusivity": 0.29, "TransverseDiffusivity": 0.08}
    rows = []
    for mesh in meshes:
        for model, parameters in (("Mitchell-Schaeffer", {}), ("Courtemanche", {"Remodelling": 1})):
            options = {"Kinetics": model, "parameters": parameters, "Duration": 1000, **medium}
            result = measure(mesh, "SpiralSimulation", cache="", **options)
            start = result["start"]
            rows.append([mesh.stem, model, start, result["seconds"] - start, result["peak"]])
    columns = ["Mesh", "Kinetics", "Start", "One second", "Peak MB"]
    report.table("Seconds on an atrium, with nothing in the cache", columns, rows)


def report_typed(report):
    rows = []
    for scheme in ("High Order", "Nine Point"):
        waves = [
            simple.SpiralSource(Preset="Fig. 4a", Scheme=scheme, Kinetics=model)
            for model in ("Barkley", "Custom")
        ]
        seconds = np.array([[timed(wave, 4 * k) for wave in waves] for k in range(6)])[1:]
        rows.append([scheme, np.median(seconds[:, 0] / seconds[:, 1])])
    report.table("Barkley typed as Custom", ["Scheme", "Speed over the built-in model's"], rows)


def report_kernels(report, folder):
    rows = []
    for model, parameters in (
        ("Barkley", {"A": 0.72, "B": 0.05, "Epsilon": 0.02}),
        ("Mitchell-Schaeffer", {}),
    ):
        with (
            tempfile.TemporaryDirectory(dir=folder) as cache,
            mock.patch.dict(os.environ, SPIRALDRIFT_CACHE=cache),
        ):
            sources = [set_kinetics(simple.SpiralResponse(), model, **parameters) for _ in "12"]
            rows.append([model, *map(timed, sources)])
    report.table("Seconds for averaged kernels", ["Kinetics", "First", "From the cache"], rows)
