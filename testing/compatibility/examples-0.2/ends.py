"""Where spirals end on the sample atrium, by prediction and by simulation: ends.py [STARTS]"""

import sys
from pathlib import Path

from paraview.simple import DriftBasins, OpenDataFile, SpiralDriftField, SpiralEnsemble

from spiraldrift.outputs import fetch, point_values

atrium = OpenDataFile(str(Path(__file__).resolve().parents[2] / "data" / "atrium.vtp"))
field = SpiralDriftField(
    Input=atrium, Tissue="Atrial Fibrillation", ScarMask="Scar", Thickness="Thickness"
)
# After the basins, the ensemble takes their tissue over and checks their map.
starts = int(sys.argv[1]) if sys.argv[1:] else 32
ensemble = SpiralEnsemble(Input=DriftBasins(Input=field), NumberOfStarts=starts)
ensemble.UpdatePipeline()

attractors = fetch(ensemble, 3)
fates = attractors.GetPointData().GetAbstractArray("FateName")
for number, share in enumerate(point_values(attractors, "Share")):
    place = ", ".join(f"{x:.0f}" for x in attractors.GetPoint(number))
    print(f"{share:4.0%} of the starts end at ({place}) mm: {fates.GetValue(number)}")
print(f"Agreement with the prediction: {ensemble.Agreement}")
