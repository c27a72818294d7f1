"""Times one task of the NumPy interface at the atrial preset: timed_sites.py MESH TASK

All tasks but "sites" also run with release 0.2.
"""

import json
import re
import sys
import time
import warnings
from pathlib import Path

import spiraldrift as sd

PRESET = {"Tissue": "Atrial Fibrillation"}
TASKS = {
    "sites": lambda surface: sd.sites(surface, **PRESET),
    "ensemble": lambda surface: sd.ensemble(surface, **PRESET),
    "basins": lambda surface: sd.basins(sd.drift(surface, **PRESET)),
    "plain basins": lambda surface: sd.basins(sd.drift(surface, **PRESET), ConfidenceSamples=0),
}

warnings.simplefilter("ignore")
mesh = sd.read(sys.argv[1])
start = time.perf_counter()
result = TASKS[sys.argv[2]](mesh)
seconds = time.perf_counter() - start
peak = int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) * 1.024e-3
starts = len(result.ends["Fate"]) if hasattr(result, "ends") else 0
print(json.dumps({"seconds": seconds, "peak": peak, "starts": starts}))
