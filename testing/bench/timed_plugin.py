"""Times pipelines with whichever plugin is loaded: timed_plugin.py MESH FOLDER 0|1

Two of these take turns, through the named pipes 0 and 1 in the folder. Number 0 begins.
"""

import json
import os
import sys
import time

from mesh_runs import load_heart
from paraview import simple

from spiraldrift.outputs import fetch

results, number = {}, int(sys.argv[3])
own, other = (os.open(f"{sys.argv[2]}/{k}", os.O_RDWR) for k in (number, 1 - number))


def clock(name, create, times=(0,)):
    os.read(own, 1)
    start = time.perf_counter()
    source = create()
    for each in times:
        source.UpdatePipeline(each)
    results[name] = time.perf_counter() - start
    fetch(source)
    os.write(other, b".")
    return source


heart = {**load_heart(sys.argv[1], 0), "FiberSmoothing": 2500}
frames = [k / 2 for k in range(101)]
if number == 1:
    os.write(other, b".")
field = clock("Drift field", lambda: simple.SpiralDriftField(**heart))
clock("Basins", lambda: simple.DriftBasins(Input=field))
clock("Eight starts", lambda: simple.SpiralEnsemble(**heart, NumberOfStarts=8, Duration=50))
wave = clock(
    "100 frames on the mesh",
    lambda: simple.SpiralSimulation(**heart, Duration=50, NumberOfFrames=101),
    frames,
)
clock("Its tips", lambda: simple.SpiralTips(Input=wave))
clock("100 frames of the default source", simple.SpiralSource, frames)
if number == 0:
    os.read(own, 1)  # to exit takes time too
print(json.dumps(results))
