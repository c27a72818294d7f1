"""Seconds and velocity of Finitewave's Courtemanche model for a plane wave on a sheet.

Runs in the scratch environment that holds the peers:
ionic_peer.py SIDE SPACING STEP DURATION FIRST_MARK LAST_MARK
"""

import json
import sys
import time

import finitewave as fw
import numpy as np

side, spacing, step, duration, *marks = map(json.loads, sys.argv[1:])
model = fw.Courtemanche()
model.cardiac_tissue = fw.CardiacTissue([side, side])
model.dt, model.dr, model.D_model, model.prog_bar = step, spacing, 0.1, False
model.initialize()
model.u[: round(2 / spacing)] = 10


def advance(until):
    model.t_max = until
    model.run(initialize=False)
    return [model.t, *model.u[marks, side // 2]]


advance(step)  # compiles
start = time.perf_counter()
times, *traces = np.transpose([advance(until) for until in np.arange(1, duration + 0.1, 0.5)])
seconds = time.perf_counter() - start
if not np.isfinite(model.u).all() or min(map(max, traces)) < -40:
    sys.exit("lost the wave")
arrivals = []
for trace in traces:
    k = np.argmax(trace > -40)
    arrivals.append(np.interp(-40, trace[k - 1 : k + 1], times[k - 1 : k + 1]))
print(json.dumps([seconds, spacing * (marks[1] - marks[0]) / (arrivals[1] - arrivals[0])]))
