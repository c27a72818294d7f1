"""From an .igb file to its spirals over the basin map: recording.py [RESULT.igb MESH.pts]

Without arguments it first makes such a file, of a spiral on the sample atrium.
"""

import sys
from pathlib import Path

from paraview import simple

from spiraldrift.outputs import fetch, point_values

if sys.argv[1:]:
    result, mesh_file = sys.argv[1:]
else:
    result, mesh_file = "vm.igb", str(Path(__file__).resolve().parents[2] / "data" / "atrium.pts")
mesh = simple.CARPReader(FileName=mesh_file)
field = simple.SpiralDriftField(Input=mesh, Tissue="Atrial Fibrillation")
if not sys.argv[1:]:
    wave = simple.SpiralSimulation(Input=field, StartPoint=[-4000, 4000, 18000], Duration=1800)
    count = mesh.GetDataInformation().GetNumberOfPoints()
    with Path(result).open("wb") as file:
        header = f"x:{count} t:361 type:float systeme:little_endian inc_t:5 unites:mV unites_t:ms"
        file.write(header.encode().ljust(1023) + b"\f")
        for time in range(0, 1801, 5):
            wave.UpdatePipeline(time)
            file.write((100 * point_values(fetch(wave), "u") - 80).astype("<f4").tobytes())

tips = simple.SpiralTips(Input=simple.IGBReader(FileName=result, MeshFileName=mesh_file))
centres = simple.OutputPort(tips, 2)
comparison = simple.DriftComparison(Input=field, Paths=centres)
comparison.UpdatePipeline()
misses = fetch(comparison, 1)
for row in range(misses.GetNumberOfRows()):
    number, moved, missed = (
        misses.GetValueByName(row, name).ToDouble() for name in ("TipId", "Distance", "FinalMiss")
    )
    print(f"Spiral {number:.0f} moves {moved:.0f} um, and the prediction ends {missed:.0f} um off.")

view = simple.GetActiveViewOrCreate("RenderView")
view.ViewTime = tips.Input.TimestepValues[-1]
simple.Show(simple.DriftBasins(Input=field), view)
for paths, colour in ((centres, [1, 0.9, 0]), (comparison, [0, 0, 0])):
    display = simple.Show(simple.Tube(Input=paths, Radius=300), view)
    display.ColorArrayName, display.DiffuseColor = ["POINTS", ""], colour
simple.Render(view)
view.GetActiveCamera().Dolly(1.6)
simple.SaveScreenshot("recording.png", view, ImageResolution=[800, 600])
print("Wrote recording.png.")
