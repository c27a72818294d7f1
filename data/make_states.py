"""Stores a state file and a saved frame under a release's name: make_states.py VERSION

Those of earlier releases are never made again: the tests load them as users stored them.
"""

import sys
from pathlib import Path

from paraview import simple

DATA = Path(__file__).resolve().parent
version = sys.argv[1]

wave = simple.SpiralSource(Height="x*y/40", Size=10, Spacing=0.25, StartPoint=[1, 0, 0], Duration=3)
wave.UpdatePipeline(3)
frame = DATA / "states" / f"frame-{version}.vts"
writer = simple.CreateWriter(str(frame), wave, DataMode="Binary", CompressorType="ZLib")
writer.UpdatePipeline(3)
simple.Delete(wave)

atrium = simple.CARPReader(registrationName="Atrium", FileName=str(DATA / "atrium.pts"))
medium = {"Input": atrium, "LengthUnit": 4000, "FiberSmoothing": 3000}
field = simple.SpiralDriftField(registrationName="Field", **medium, Coefficients="Manual")
simple.DriftBasins(registrationName="Basins", Input=field)
simple.SpiralSimulation(
    registrationName="Stimulated",
    **medium,
    Initiation="S1-S2",
    S1Point=[0, -20000, 0],
    StartPoint=[0, 20000, 0],
    S2Time=1.5,
    S2Radius=9000,
    ScarMask=["CELLS", "Scar"],
).Input = simple.Calculator(
    registrationName="Scarred",
    Input=atrium,
    AttributeType="Cell Data",
    ResultArrayName="Scar",
    Function="Region == 6",
)
saved = simple.XMLStructuredGridReader(registrationName="Frame", FileName=[str(frame)])
simple.SpiralSimulation(registrationName="Restarted", Input=saved, Initiation="Input Arrays")
state = DATA / "states" / f"meshes-{version}.pvsm"
simple.SaveState(str(state))
state.write_text(state.read_text().replace(f"{DATA}/states/", "").replace(f"{DATA}/", "../"))
