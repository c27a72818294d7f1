"""The NumPy interface, without ParaView: from a surface to basins, a simulation and its tips."""

import numpy as np

import spiraldrift as sd

# A dome as a grid, with fibres that turn along its diagonal.
y, x = np.mgrid[-12:12:121j, -12:12:121j]
angle = np.pi / 40 * (x + y)
dome = sd.Surface(
    np.stack([x, y, -0.03 * (x**2 + y**2)], axis=-1),
    fibers=np.stack([np.cos(angle), np.sin(angle), 0 * x], axis=-1),
)

field = sd.drift(dome, law="Finite Core")
basins = sd.basins(field)
print(f"RCS at the apex: {field['RCS'][60, 60]:.4f}. Basins: {basins['Basin'].max() + 1}.")

# The tips come from the voltage alone here, as they would from another program's result.
simulation = sd.Simulation(dome, start_point=[1, 0, 0])
times = np.arange(0, 60, 0.4)
found = sd.tips(dome, [simulation.at(time)["u"] for time in times], times)
misses = sd.compare(field, found.centres).misses
print(
    f"The spiral moves {misses['Distance'][0]:.2f}, and is missed by {misses['FinalMiss'][0]:.2f}."
)

# So short a run leaves the fates open, and a warning says so.
ends = sd.ensemble(basins, number_of_starts=4, duration=20).ends
print("Fates:", ", ".join(ends["FateName"]))
