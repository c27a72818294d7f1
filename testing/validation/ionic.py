"""How fast shape and fibres move a spiral of atrial fibrillation, predicted and simulated.

The cells are Courtemanche's with the AF remodelling, and the diffusivity across the fibres is 0.08
square mm per ms. The paper's surfaces are taken at 2.5 mm to a length, round their middle.
"""

import numpy as np
from atria import UNIT, begin, choose_starts
from paraview import simple

from experiments import coefficients
from readout import centres, delete_sources, position_at, predict, read, set_kinetics

SCALE, SIZE, ACROSS = UNIT / 1000, 60, 0.08
# Bend of the dome, lengths in which the fibres turn by pi, dL / dT, and the start; in lengths.
SURFACES = {
    "Straight fibres on a plane": (0, 1e9, 4, (0, 0)),
    "Fig. 3": (0.1, 1e9, 1, (2, 0)),
    "Fig. 4a": (0, 40, 4, (2, 2)),
    "Fig. 5a": (0.05, 40, 4, (2, 2)),
    "Fig. 5b": (0.025, 80, 4, (4, 0)),
}
SPACINGS = (0.3, 0.2)
# In ms. The seed has settled by the first, and the centres near the end are less sure.
FIRST, LAST, DURATION = 600, 2200, 2500
STARTS = 8


def fibrillating(kind, surface, along, **options):
    source = kind(
        Input=surface, LongitudinalDiffusivity=along, TransverseDiffusivity=ACROSS, **options
    )
    return set_kinetics(source, "Courtemanche", Remodelling="AF")


def compare(field, wave, millimetre=1):
    """Simulated and predicted mean speed in mm/s, and the angle between the two moves."""
    path = centres(wave)
    free = path["Time"][: np.append(path["Pinned"], 1).argmax()]
    if len(free) == 0 or free[-1] < LAST:
        return ["pinned" if path["Pinned"].any() else "lost", "", ""]
    start, end = position_at(path, [FIRST, LAST])
    moves = np.array([end, position_at(predict(field, start, LAST - FIRST), LAST - FIRST)]) - start
    lengths = np.linalg.norm(moves, axis=1)
    speeds = lengths / millimetre / (LAST - FIRST) * 1000
    angle = np.degrees(np.arccos(moves[0] @ moves[1] / lengths.prod())) if speeds[1] > 1e-3 else ""
    return [*speeds, angle]


def study_surface(name, spacing):
    bend, turn, ratio, start = SURFACES[name]
    sheet = simple.FiberSheet(
        Height=f"-{bend / SCALE}*(x^2 + y^2)",
        FiberAngle=f"pi/{turn * SCALE}*(x + y)",
        Size=SIZE,
        Spacing=spacing,
    )
    point = [SCALE * start[0], SCALE * start[1], -bend * SCALE * np.dot(start, start)]
    along = ratio * ACROSS
    wave = fibrillating(simple.SpiralSimulation, sheet, along, StartPoint=point, Duration=DURATION)
    row = [name, spacing, *compare(fibrillating(simple.SpiralDriftField, sheet, along), wave)]
    delete_sources()
    return row


def study_atrium(path):
    reader = simple.CARPReader(FileName=str(path))
    medium = {"along": 0.29, "LengthUnit": 1000}
    field = fibrillating(simple.SpiralDriftField, reader, **medium)
    wave = fibrillating(simple.SpiralSimulation, reader, Duration=DURATION, **medium)
    values, rows = read(field), []
    for number, start in enumerate(choose_starts(reader, STARTS)):
        wave.StartPoint = list(start)
        rows.append([path.stem, str(number), *compare(field, wave, 1000)])
    # Micrometres a millisecond are millimetres a second.
    speeds = np.linalg.norm(values["Drift"][values["Untrusted"] & 9 == 0], axis=1)
    delete_sources()
    return [*rows, [path.stem, "median away from the edges", "", np.median(speeds), ""]]


def main():
    options, report = begin("ionic", __doc__, meshes="*")
    row = coefficients("Courtemanche", Remodelling="AF")
    names = ("Omega0", "Q0", "Q1", "Q2", "Gamma1", "Gamma2")
    report.table(
        "Coefficients at unit diffusivity",
        ["", *names],
        [[kind or "Value", *(row[name + kind] for name in names)] for kind in ("", "Error")],
    )
    columns = ["Simulated, mm/s", "Predicted, mm/s", "Degrees between them"]
    report.table(
        "The paper's surfaces",
        ["Surface", "Spacing, mm", *columns],
        [study_surface(name, spacing) for name in SURFACES for spacing in SPACINGS],
    )
    for path in options.meshes:
        report.table("A real atrium", ["Mesh", "Start", *columns], study_atrium(path))


if __name__ == "__main__":
    main()
