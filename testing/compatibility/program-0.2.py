"""A program written against the NumPy interface of release 0.2. It prints "name value" lines."""

import sys

import numpy as np

import spiraldrift as sd


def show(name, values):
    print(name, f"{np.abs(np.asarray(values, float)).mean():.12g}")


y, x = np.mgrid[-8:8:65j, -8:8:65j]
angle = np.pi / 40 * (x + y)
dome = sd.Surface(
    np.stack([x, y, -0.03 * (x**2 + y**2)], -1),
    None,
    np.stack([np.cos(angle), np.sin(angle), 0 * x], -1),
    point_data={"wall": np.exp(x / 20), "a": 1.3 + x / 200},
)
show("curvature", sd.curvature(dome, LongitudinalDiffusivity=3, progress=False)["RCS"])
show("isotropic", sd.curvature(dome, Fibers=None, Conductivity=np.exp(y / 30))["RCS"])
show("manual", sd.drift(dome, Coefficients="Manual", Q2=-1, Chirality=-1).point_data["Drift"])
field = sd.drift(dome, Thickness="wall", BoundaryDrift=0)
show("drift", field["Drift"])
show("trajectories", sd.trajectories(field, [[1, 2, 0], [-2, 0, 0]], Duration=20)["Points"][-1])
basins = sd.basins(field, ConfidenceSamples=0)
show(
    "basins", [basins["Basin"].max() + 3, len(basins.fixed_points["Points"]), *basins.points.shape]
)
simulation, times = sd.Simulation(field, StartPoint=[1, 0, 0]), np.arange(0, 30, 0.5)
found = sd.tips(dome, [simulation.at(time)["u"] for time in times], times, Level=0.5)
show("simulation", simulation.at(30).centres["Points"])
show("tips", found.centres["Period"])
compared = sd.compare(field, found.centres, SkippedRotations=1)
show("compare", [compared.misses["Distance"][0], compared.fit["Omega0"]])
kinetics = sd.Kinetics("Barkley", A=1.2)
show("kinetics", sd.Simulation(dome, Kinetics=kinetics).at(3)["u"] * kinetics.parameters["A"])
show("maps", sd.Simulation(dome, ParameterMaps=["A", "a"]).at(3)["u"])
show("ensemble", sd.ensemble(basins, Seeds=[1, 0, 0], Duration=12).ends["Points"])

atrium = sd.read(sys.argv[1] + ".pts")
field = sd.drift(atrium, Tissue="Atrial Fibrillation", CycleLength=200)
show("atrium", field["Drift"])
show("units", [field["LengthUnit"][0], field.field_data["TimeUnit"][0]])
show("duration", sd.trajectories(field, [-4000, 4000, 18000])["Time"][-1])
show("paced", sd.Simulation(field, Initiation="Paced", S1Point=[0, 0, 18000]).at(30)["u"])
show("unfibred", len(sd.read(sys.argv[1] + ".elem", LonFileName="None").cell_data))
try:
    sd.drift(dome, Misspelt=1)
except TypeError:
    show("refused", 1)
