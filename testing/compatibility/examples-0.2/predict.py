"""Where will a spiral drift on a dome with fibres, and does the simulation agree?"""

import numpy as np
from paraview.simple import DriftTrajectory, FiberSheet, SpiralDriftField, SpiralSimulation

from spiraldrift.outputs import fetch, point_values

dome = FiberSheet(Height="-0.05*(x^2 + y^2)", FiberAngle="pi/40*(x + y)", Size=24, Spacing=0.2)
start = [1.0, 0.0, -0.05]

simulation = SpiralSimulation(Input=dome, StartPoint=start, Duration=100)
simulation.UpdatePipeline(100)
centres = fetch(simulation, port=2)
time = point_values(centres, "Time")[-1]
simulated = centres.GetPoint(centres.GetNumberOfPoints() - 1)

field = SpiralDriftField(Input=dome, Law="Finite Core")
trajectory = DriftTrajectory(Input=field, Seeds=start, Duration=time)
trajectory.UpdatePipeline()
path = fetch(trajectory)
predicted = path.GetPoint(path.GetNumberOfPoints() - 1)

print(f"At time {time:.0f}: predicted {np.round(predicted, 2)}, simulated {np.round(simulated, 2)}")
print(f"Miss: {np.linalg.norm(np.subtract(predicted, simulated)):.2f}")
