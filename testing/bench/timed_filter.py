"""Times one filter on an openCARP mesh in micrometres: timed_filter.py MESH FILTER PROPERTIES

PROPERTIES is JSON; its "levels" subdivides the mesh, and its "parameters" are the kinetics'.
SpiralSimulation also runs with release 0.1.
"""

import json
import sys
import time

from mesh_runs import load_heart, peak
from paraview import simple

properties = json.loads(sys.argv[3])
medium = load_heart(sys.argv[1], properties.pop("levels", 0))
parameters = properties.pop("parameters", {})
start = time.perf_counter()
source = getattr(simple, sys.argv[2])(**{**medium, **properties})
for name, value in parameters.items():
    setattr(source.Kinetics, name, value)
source.UpdatePipeline(0)
started = time.perf_counter() - start
source.UpdatePipeline(source.Duration)
seconds = time.perf_counter() - start
assert source.GetDataInformation().GetNumberOfPoints() > 0
print(json.dumps({"seconds": seconds, "start": started, "peak": peak()}))
