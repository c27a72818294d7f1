"""Every source and filter, as a script for release 0.2: pipelines-0.2.py OUT.npz [STATE.pvsm]

A state that exists is loaded in place of the script, and one that does not is saved. That release
made data/states/results-0.2.npz and every-proxy-0.2.pvsm so, in that folder.
"""

import sys
from pathlib import Path

import numpy as np
from paraview import simple

from readout import read

SAMPLES = 60
FIBRILLATION = "Atrial Fibrillation"


def make(kind, name, **properties):
    return getattr(simple, kind)(registrationName=name, **properties)


def in_model_units():
    sheet = make("FiberSheet", "Sheet", Size=16, Spacing=0.25, Height="-0.03*(x^2 + y^2)")
    make("RicciCurvature", "Curvature", Input=sheet, LongitudinalDiffusivity=3)
    field = make("SpiralDriftField", "Field", Input=sheet, LongitudinalDiffusivity=3)
    field.Chirality = "Clockwise"
    make("DriftTrajectory", "Trajectory", Input=field, Seeds=[1, 2, 0])
    make("SpiralSimulation", "Wave of its own", Input=field, StartPoint=[1, 0, 0])
    wave = make("SpiralSimulation", "Wave", Input=field, TissueFromInput="Always", Duration=30)
    wave.NumberOfFrames = 61
    tips = make("SpiralTips", "Wave tips", Input=wave)
    make("DriftComparison", "Wave comparison", Input=field, Paths=simple.OutputPort(tips, 2))
    source = make("SpiralSource", "Wave of a preset", Preset="Fig. 3", Size=12, Spacing=0.2)
    source.LongitudinalDiffusivity, source.Kinetics.InhibitorDiffusivity = 4, 0
    disc = {"DiscRadius": 10, "NumberOfRings": 60, "NumberOfSectors": 48}
    make("SpiralResponse", "Response", **disc)
    make("SpiralMobilitySweep", "Sweep", Range=[1.25, 1.3], NumberOfValues=2, **disc)


def in_physical_units():
    sheet = make("FiberSheet", "Large sheet", Size=50, Spacing=0.7, Height="0", FiberAngle="x/30")
    scarred = make("Calculator", "Scarred", Input=sheet, ResultArrayName="Scar")
    scarred.Function = "(coordsX - 15)^2 + coordsY^2 < 16"
    field = make("SpiralDriftField", "Tissue", Input=scarred, Tissue=FIBRILLATION, CycleLength=200)
    field.ScarMask, field.BoundaryDrift, field.Fibers = "Scar", 0, "None"
    make("DriftTrajectory", "Trajectory in ms", Input=field, Seeds=[-5, 3, 0])
    make("SpiralSimulation", "Wave in ms", Input=field, TransverseVelocity=0.35)
    make("SpiralSimulation", "Wave in ms with a preset", Input=sheet, Tissue=FIBRILLATION)
    basins = make("DriftBasins", "Basins", Input=field, ConfidenceSamples=2)
    make("SpiralEnsemble", "Wave ensemble in ms", Input=basins, NumberOfStarts=2, Duration=500)


def from_files():
    atrium = make("CARPReader", "Atrium", FileName="../atrium.pts")
    regions = ["6", "Thickness", "1.5", "*", "Thickness", "1"]
    make(
        "SpiralDriftField", "Atrial field", Input=atrium, Tissue=FIBRILLATION, RegionValues=regions
    )
    make("IGBReader", "Result", FileName="result-0.2.dat.gz", MeshFileName="../atrium.pts")


target, state = sys.argv[1], Path(sys.argv[2]) if sys.argv[2:] else None
if state and state.exists():
    simple.LoadState(str(state))
else:
    in_model_units()
    in_physical_units()
    from_files()
    if state:
        simple.SaveState(str(state))
results = {}
for (label, _), proxy in simple.GetSources().items():
    kind = "wave" if label.startswith("Wave") else "path" if "Traj" in label else "field"
    for port in range(proxy.SMProxy.GetNumberOfOutputPorts()):
        for name, values in read(proxy, port, 200 if "in ms" in label else 8).items():
            results[f"{kind} {label} {port}/{name}"] = values[:: len(values) // SAMPLES + 1]
np.savez_compressed(target, **results)
