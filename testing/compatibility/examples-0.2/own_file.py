"""Adds curvature and drift to a surface in a file: own_file.py [INPUT.vts [OUTPUT.vts]]"""

import sys
from pathlib import Path

from paraview.simple import OpenDataFile, SaveData, SpiralDriftField

sample = Path(__file__).resolve().parents[2] / "data" / "states" / "frame-0.1.vts"
surface = OpenDataFile(sys.argv[1] if sys.argv[1:] else str(sample))
output = sys.argv[2] if sys.argv[2:] else "drift.vts"
field = SpiralDriftField(Input=surface, LengthUnit=1, FiberSmoothing=0.3, Law="Finite Core")
SaveData(output, field)
print(f"Wrote {output}.")
