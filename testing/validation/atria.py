"""Prediction against simulation on two human atria, from random starts away from the boundaries.

The prediction starts from a spiral's first centre, and is compared with its centre three rotations
later. Simulations are kept in the output folder; delete it to redo them.
"""

import argparse
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonCore import vtkLogger

from readout import centres, position_at, predict, read
from report import Report

UNIT = 2500
MEDIA = {
    "none": {"Fibers": "None"},
    "smoothed-5mm": {"FiberSmoothing": 2 * UNIT},
    "smoothed-2.5mm": {"FiberSmoothing": UNIT},
    "raw": {},
}
STARTS = {"none": 50}  # these cost least; the other media get 20
NEAR_BOUNDARY = 1


def choose_starts(reader, count):
    """Clear of the boundaries even for the spiral of the fibres' long axis."""
    field = simple.SpiralDriftField(
        Input=reader, LengthUnit=1.5 * UNIT, Fibers="None", Law="Finite Core", BoundaryDrift=0
    )
    values = read(field)
    simple.Delete(field)
    inland = values["xyz"][values["Untrusted"] & (NEAR_BOUNDARY | 8) == 0]
    return np.random.default_rng(5).permutation(inland)[:count]


def simulate(reader, medium, start):
    """Time and place of the first and the fourth centre; NaN if the spiral is lost before."""
    simulation = simple.SpiralSimulation(
        Input=reader,
        LengthUnit=UNIT,
        StartPoint=list(start),
        Duration=21,
        Coarsening="Never",
        **medium,
    )
    while len((path := centres(simulation))["Time"]) < 4 and simulation.Duration < 50:
        simulation.Duration += 1
    simple.Delete(simulation)
    if len(path["Time"]) < 4:
        return np.full((2, 4), np.nan)
    return np.column_stack([path["Time"], path["xyz"]])[[0, 3]]


def compare(field, runs):
    """For each run: the miss, the distance moved, and whether its start is marked untrusted."""
    values, rows = read(field), []
    for first, last in runs:
        predicted = position_at(predict(field, first[1:], last[0] - first[0]), last[0] - first[0])
        nearest = np.linalg.norm(values["xyz"] - first[1:], axis=1).argmin()
        distances = [np.linalg.norm(last[1:] - point) / UNIT for point in (predicted, first[1:])]
        rows.append([*distances, values["Untrusted"][nearest] > 0])
    return np.transpose(rows)


def study(path, name, count, folder):
    reader = simple.CARPReader(FileName=str(path))
    kept = folder / f"{path.stem}-{name}-{count}.npy"
    if not kept.exists():
        starts = choose_starts(reader, count)
        np.save(kept, [simulate(reader, MEDIA[name], start) for start in starts])
    runs = np.load(kept)
    runs = runs[np.isfinite(runs[:, 0, 0])]
    field = simple.SpiralDriftField(Input=reader, LengthUnit=UNIT, Law="Local", **MEDIA[name])
    local = compare(field, runs)[0]
    field.Law = "Finite Core"
    finite, moved, marked = compare(field, runs)
    trusted = marked == 0
    return [
        path.stem,
        name,
        f"{len(runs)} of {count}",
        np.median(moved),
        np.median(local) / np.median(moved),
        np.median(finite) / np.median(moved),
        f"{marked.mean():.0%}",
        np.median(finite[trusted]) / np.median(moved[trusted]) if trusted.sum() > 2 else "",
    ]


def begin(command, description, meshes="+"):
    """The options of a study of real meshes, and its report."""
    parser = argparse.ArgumentParser(prog=f"./run {command}", description=description)
    parser.add_argument("meshes", nargs=meshes, type=Path, help="openCARP meshes in micrometres")
    parser.add_argument("--output", type=Path, required=True)
    options = parser.parse_args()
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_ERROR)
    return options, Report(options.output / f"{command}.md")


def main():
    options, report = begin("atria", __doc__)
    columns = ["mesh", "fibres", "spirals followed", "median move", "local law", "finite-core law"]
    report.table(
        "Median miss over median move, in three rotations",
        [*columns, "marked untrusted", "finite-core law, trusted starts"],
        [
            study(path, name, STARTS.get(name, 20), options.output)
            for path in options.meshes
            for name in MEDIA
        ],
    )


if __name__ == "__main__":
    main()
