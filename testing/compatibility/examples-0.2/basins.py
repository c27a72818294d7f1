"""From an atrium with a scar and a thickness to its basin map: basins.py [PICTURE.png]"""

import sys
from math import dist
from pathlib import Path

from paraview.simple import (
    DriftBasins,
    DriftTrajectory,
    GetActiveViewOrCreate,
    OpenDataFile,
    OutputPort,
    Render,
    SaveScreenshot,
    Show,
    SpiralDriftField,
    SpiralSimulation,
)

from spiraldrift.outputs import fetch, point_values

atrium = OpenDataFile(str(Path(__file__).resolve().parents[2] / "data" / "atrium.vtp"))
picture = sys.argv[1] if sys.argv[1:] else "basins.png"
field = SpiralDriftField(
    Input=atrium, Tissue="Atrial Fibrillation", ScarMask="Scar", Thickness="Thickness"
)
basins = DriftBasins(Input=field)
view = GetActiveViewOrCreate("RenderView")
for port in range(3):
    Show(OutputPort(basins, port), view)
Render(view)
view.ResetCamera()
SaveScreenshot(picture, view, ImageResolution=[800, 600])
print(f"Wrote {picture}.")

print(f"The largest basin covers {point_values(fetch(basins, 1), 'BasinArea')[0] / 100:.1f} cm2.")

# The simulation takes its tissue over from the field.
wave = SpiralSimulation(Input=field, StartPoint=[-4, 4, 18], Duration=1200)
wave.UpdatePipeline(wave.Duration)
centres = fetch(wave, 2)
first, last = centres.GetPoint(0), centres.GetPoint(centres.GetNumberOfPoints() - 1)
times = point_values(centres, "Time")
path = DriftTrajectory(Input=field, Seeds=first, Duration=times[-1] - times[0])
path.UpdatePipeline()
predicted = fetch(path).GetPoint(fetch(path).GetNumberOfPoints() - 1)
print(f"A spiral on the roof moves {dist(first, last):.1f} mm.")
print(f"The prediction misses it by {dist(predicted, last):.1f} mm.")
