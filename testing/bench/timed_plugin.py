"""Times pipelines with whichever plugin is loaded: timed_plugin.py MESH"""

import json
import sys
import time

from mesh_runs import load_heart
from paraview import simple

from spiraldrift.outputs import fetch

results = {}


def clock(name, create, times=(0,)):
    start = time.perf_counter()
    source = create()
    for each in times:
        source.UpdatePipeline(each)
    results[name] = time.perf_counter() - start
    fetch(source)
    return source


heart = {**load_heart(sys.argv[1], 0), "FiberSmoothing": 2500}
frames = [k / 2 for k in range(101)]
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
print(json.dumps(results))
