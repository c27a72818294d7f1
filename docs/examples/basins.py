"""From a mesh file to a basin map: basins.py MESH.elem PICTURE.png"""

import sys

from paraview.simple import (
    DriftBasins,
    GetActiveViewOrCreate,
    OpenDataFile,
    OutputPort,
    SaveScreenshot,
    Show,
    SpiralDriftField,
    SpiralSimulation,
)

from spiraldrift.outputs import fetch, point_values

mesh = OpenDataFile(sys.argv[1])
medium = {"Input": mesh, "LengthUnit": 3000, "FiberSmoothing": 3000}
basins = DriftBasins(Input=SpiralDriftField(**medium, Law="Finite Core"))
view = GetActiveViewOrCreate("RenderView")
Show(basins, view)
Show(OutputPort(basins, 1), view)
SaveScreenshot(sys.argv[2], view, ImageResolution=[800, 600])

attractor = fetch(basins, 1).GetPoint(0)
print(f"The largest basin covers {point_values(fetch(basins, 1), 'BasinArea')[0] / 1e8:.1f} cm2.")
wave = SpiralSimulation(**medium, StartPoint=attractor, Duration=25)
wave.UpdatePipeline(wave.Duration)
centres = fetch(wave, 2)
last = centres.GetPoint(centres.GetNumberOfPoints() - 1)
distance = sum((a - b) ** 2 for a, b in zip(last, attractor, strict=True)) ** 0.5
print(f"A spiral started on its attractor ends {distance / 1000:.1f} mm from it.")
