"""Times a simulation at 801 x 801 points on however many ranks run it: split.py SCHEME DURATION"""

import json
import sys
import time

from paraview import simple

wave = simple.SpiralSource(Preset="Fig. 4a", Size=80, Scheme=sys.argv[1])
times = [time.perf_counter()]
for when in (0, float(sys.argv[2])):
    wave.UpdatePipeline(when)
    assert wave.GetDataInformation().GetNumberOfPoints() >= 801 * 801
    times.append(time.perf_counter())
print(json.dumps([times[1] - times[0], times[2] - times[1]]))
