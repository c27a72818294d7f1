"""Mitchell-Schaeffer waves by TorchCor: torchcor_peer.py FOLDER

The folder holds one openCARP mesh in micrometres, and task.npz. That has the first state u and h,
the diffusivities in square mm per ms, the step, the duration and the interval between frames. The
frames and the seconds that their steps took go into result.npz.
"""

import sys
import time
from pathlib import Path

import numpy as np
import torch

# PyTorch has dropped TorchScript. Without it, TorchCor's models use torch.compile.
torch.jit.script = getattr(torch.jit, "script", lambda model: model)

from torchcor.ionic import ModifiedMS2v  # noqa: E402
from torchcor.simulator import Monodomain  # noqa: E402

PARAMETERS = {"tau_in": 0.3, "tau_out": 5.0, "tau_open": 120.0, "tau_close": 150.0}
TOLERANCE, MOST_ITERATIONS = 1e-5, 200  # of its linear solver; its examples have this tolerance

folder = Path(sys.argv[1])
task = np.load(folder / "task.npz")
step, duration, interval = (float(task[name]) for name in ("step", "duration", "interval"))
device = torch.device("cpu")
cell = ModifiedMS2v(step, device=device, dtype=torch.float64)
for name, value in PARAMETERS.items():
    setattr(cell, name, value)
solver = Monodomain([cell], duration, step, device=device, mass_lumping=bool(task["lumps"]))
solver.load_mesh(folder)
solver.add_conductivity(None, *(solver.Chi * solver.Cm * task["diffusivities"]).tolist())
solver.assemble()
voltage = cell.vmin + cell.DV * torch.from_numpy(task["u"].astype(float))
cell.H = torch.from_numpy(task["h"].astype(float))[cell.node_indices]
solver.cg.initialize(x=voltage, linear_guess=True)
frames, seconds = [task["u"]], []
for count in range(1, round(duration / step) + 1):
    start = time.perf_counter()
    voltage, iterations, *_ = solver.step(
        voltage, count * step, TOLERANCE, TOLERANCE, MOST_ITERATIONS
    )
    seconds.append(time.perf_counter() - start)
    assert iterations < MOST_ITERATIONS
    if count % round(interval / step) == 0:
        frames.append(((voltage - cell.vmin) / cell.DV).numpy().astype(np.float32))
# Its first steps compile the model, so the later half stands for all.
np.savez(folder / "result.npz", frames=frames, seconds=2 * sum(seconds[len(seconds) // 2 :]))
