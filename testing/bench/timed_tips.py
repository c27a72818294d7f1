"""Times SpiralTips on an .igb file: timed_tips.py RESULT MESH"""

import json
import sys
import time

from mesh_runs import peak
from paraview import simple

from spiraldrift.outputs import fetch

start = time.perf_counter()
reader = simple.IGBReader(FileName=sys.argv[1], MeshFileName=sys.argv[2])
tips = simple.SpiralTips(Input=reader)
tips.UpdatePipeline(reader.TimestepValues[-1])
seconds = time.perf_counter() - start
for each in reader.TimestepValues[100:200]:
    tips.UpdatePipeline(each)
played = (time.perf_counter() - start - seconds) / 100
assert fetch(tips, 2).GetNumberOfPoints() > 0
print(json.dumps([seconds, 1000 * played, peak()]))
