"""Saves the results of pipelines on however many ranks there are: pipelines.py OUT [PORT]"""

import sys
from pathlib import Path

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

if len(sys.argv) > 2:
    simple.Connect("localhost", int(sys.argv[2]))
ATRIUM = Path(__file__).resolve().parents[2] / "data" / "atrium.pts"
MANUAL = {"Coefficients": "Manual"}
results = {}


def keep(label, source, port=0, time=None):
    """Surfaces are sorted by position, with each point once, since pieces share their edges."""
    output = simple.OutputPort(source, port)
    output.UpdatePipeline(time)
    is_table = output.GetDataInformation().GetNumberOfRows() > 0
    is_surface = not is_table and port == 0 and label != "trajectory"
    if is_surface:
        output = simple.ExtractSurface(Input=simple.MergeBlocks(Input=output, MergePoints=0))
        output.UpdatePipeline(time)
    data = servermanager.Fetch(output, idx=0 if is_surface else port)
    attributes = data.GetRowData() if is_table else data.GetPointData()
    order = slice(None)
    if not is_table:
        points = vtk_to_numpy(data.GetPoints().GetData())
        if is_surface:
            order = np.unique(points.round(5) + 0.0, axis=0, return_index=True)[1]
        results[f"{label}/xyz"] = points[order]
    for array in map(attributes.GetArray, range(attributes.GetNumberOfArrays())):
        if array and not array.GetName().startswith("vtk"):
            results[f"{label}/{array.GetName()}"] = vtk_to_numpy(array)[order]


def keep_wave(label, source, times):
    for time in times:
        source.UpdatePipeline(time)
    for port in range(3 if label in ("high", "nine") else 2):
        keep(f"{label} {port}", source, port, times[-1])


sheet = simple.FiberSheet(Size=16, Spacing=0.2)
field = simple.SpiralDriftField(Input=sheet, **MANUAL)
keep("local", field)
keep("trajectory", simple.DriftTrajectory(Input=field, Seeds=[1, -3, 0, 0, 5, 0], Duration=300))
basins = simple.DriftBasins(Input=field)
keep("basins", basins)
keep("fixed", basins, 1)
cells = simple.PointDatatoCellData(Input=sheet)
keep("finite", simple.SpiralDriftField(Input=cells, Law="Finite Core", FiberSmoothing=0.5))

images = simple.Wavelet(WholeExtent=[0, 20, 0, 30, 0, 5])
keep("movie", simple.ImageMovie(Input=images, PixelSize=0.5), time=3)

# A wall with every map, in physical units, which a simulation takes over.
wall = simple.Calculator(Input=cells, AttributeType="Cell Data", ResultArrayName="C")
wall.Function = "1 + Fibers_Y/5"
wall = simple.Calculator(Input=wall, ResultArrayName="P", Function="1.3 + sin(coordsY)/50")
maps = {"Thickness": "P", "Conductivity": "C", "ParameterMaps": ["A", "P"]}
mapped = simple.SpiralDriftField(
    Input=wall, Units="Physical", DataUnit="mm", CycleLength=50, **maps
)
keep("wall", mapped)
keep_wave("taken", simple.SpiralSimulation(Input=mapped, StartPoint=[1, 0, 0]), [20])

# The tips circle on the border between two ranks, and go back in time.
keep_wave("high", simple.SpiralSimulation(Input=sheet, StartPoint=[1, 0, 0]), [9, 3, 7.5])
nine = simple.SpiralSource(Size=16, Spacing=0.2, StartPoint=[1, 0.1, 0], Scheme="Nine Point")
nine.Kinetics.InhibitorDiffusivity = 0.2
keep_wave("nine", nine, [7.5])

# A split simulation as a movie, which the first rank analyses.
movie = simple.SpiralSimulation(Input=sheet, StartPoint=[1, 0, 0], Duration=28, NumberOfFrames=57)
found = simple.SpiralTips(Input=movie)
for port in range(3):
    keep(f"found {port}", found, port, 27)
compared = simple.DriftComparison(
    Input=field, Paths=simple.OutputPort(found, 2), SkippedRotations=0
)
keep("found misses", compared, 1)

# An ionic model with a map, paced twice across the border; and typed equations.
beats = simple.SpiralSimulation(
    Input=simple.Calculator(Input=sheet, ResultArrayName="G", Function="1 + coordsY/20"),
    Kinetics="Courtemanche",
    ParameterMaps=["GK1", "G"],
    LongitudinalDiffusivity=0.8,
    TransverseDiffusivity=0.4,
    Initiation="Paced",
    S1Point=[0, -6, 0],
    NumberOfBeats=2,
    PacingInterval=5,
)
keep("ionic", beats, 0, 7)
keep_wave("typed", simple.SpiralSource(Size=16, Spacing=0.2, Kinetics="Custom"), [2])

# A torus, whose seam joins the last rank to the first.
bent = simple.Calculator(
    Input=simple.FiberSheet(Height="0", Size=20, Spacing=0.2), CoordinateResults=1
)
X, Y = (f"coords{axis}*acos(-1)/10" for axis in "XY")
bent.Function = f"(4 + 2*cos({Y}))*(cos({X})*iHat + sin({X})*jHat) + 2*sin({Y})*kHat"
keep("torus", simple.RicciCurvature(Input=bent, Fibers="None"))
pair = simple.SpiralSimulation(
    Input=bent,
    Fibers="None",
    LengthUnit=1.2,
    Initiation="S1-S2",
    S1Point=[-6, 0, 0],
    StartPoint=[0, 6, 0],
)
keep_wave("pair", pair, [7])

# Rings whose rim lies on one rank, and on all, with a pinned spiral and fibres as an angle.
for around, out in ("XY", "YX"):
    ring = simple.Calculator(Input=bent.Input, CoordinateResults=1)
    turn = f"coords{around}*acos(-1)/10"
    ring.Function = f"(4 + coords{out}/5)*(cos({turn})*iHat + sin({turn})*jHat)"
    ring = simple.Calculator(Input=ring, ResultArrayName="fiber_angle", Function="coordsX/9")
    pinned = simple.SpiralSimulation(Input=ring, Fibers="fiber_angle", LengthUnit=0.9)
    keep_wave(f"ring {around}", pinned, [0.5])

# Meshes: one that arrives in pieces, and one that the first rank reads.
ball = simple.Sphere(Radius=4, ThetaResolution=100, PhiResolution=50)
egg = simple.Transform(Input=ball)
egg.Transform.Scale = [1.2, 1, 0.9]
keep("egg", simple.SpiralDriftField(Input=egg, **MANUAL))
cut = simple.Calculator(Input=egg, ResultArrayName="S", Function="coordsZ > 3")
keep("cut", simple.DriftBasins(Input=simple.SpiralDriftField(Input=cut, ScarMask="S", **MANUAL)))
atrium = simple.CARPReader(FileName=str(ATRIUM))
keep_wave(
    "atrium", simple.SpiralSimulation(Input=atrium, LengthUnit=4000, StartPoint=[0, 0, 18000]), [1]
)

# Starts are dealt out to the ranks, each of which gets the whole grid or mesh.
seeds = [1, 2, 3, -4, 1, 1, 2, -3, -1]
for label, spirals in (
    ("grid", simple.SpiralEnsemble(Input=basins, NumberOfStarts=5, Duration=8)),
    ("mesh", simple.SpiralEnsemble(Input=egg, Seeds=seeds, Duration=8)),
):
    for port in range(3):
        keep(f"ensemble {label} {port}", spirals, port)

# Enough starts for some to join paths that another rank has run.
bowl = simple.Calculator(
    Input=simple.FiberSheet(Height="0", Size=12, Spacing=0.3),
    ResultArrayName="Wall",
    Function="exp(-2*exp(-mag(coords)^2/12))",
)
sites = simple.AnchoringSites(
    Input=bowl, Fibers="None", Thickness="Wall", NumberOfStarts=40, TissueUncertainty=0.1
)
for port in range(4):
    keep(f"ensemble sites {port}", sites, port)

sweep = simple.SpiralMobilitySweep(
    Range=[1.3, 1.35], NumberOfValues=2, DiscRadius=10, NumberOfRings=120, NumberOfSectors=64
)
keep("sweep", sweep)

# One rank meets a fault; all must stop, say so once, and then go on.
sheet.Height = "sqrt(15 - x - y)"
field.UpdatePipeline()
sheet.Height = "x*y/20"
keep("recovered", field)
np.savez(sys.argv[1], **results)
