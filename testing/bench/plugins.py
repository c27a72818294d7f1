"""The portable plugin's time over the compiled one's."""

import json
from pathlib import Path

import numpy as np

from programs import ROOT, run

PLUGINS = ("lib/SpiralDrift", "portable/spiraldrift/plugin")
# One ratio scatters by more than the tenth that is in question.
ROUNDS = 11


def time_plugin(folder, heart):
    output = run(
        "pvpython",
        Path(__file__).with_name("timed_plugin.py"),
        heart,
        allowed="WARN|",
        PYTHONPATH=str(ROOT / "testing" / "support" / "startup"),
        PV_PLUGIN_PATH=str(folder),
    )
    return json.loads(output.splitlines()[-1])


def report_plugins(report, heart, build):
    """They take turns."""
    rounds = [[time_plugin(build / path, heart) for path in PLUGINS] for _ in range(ROUNDS)]
    rows = []
    for name in rounds[0][0]:
        compiled, portable = np.array([[each[name] for each in pair] for pair in rounds]).T
        low, median, high = np.quantile(portable / compiled, (0.25, 0.5, 0.75))
        rows.append([name, np.median(compiled), median, f"{low:.2f} to {high:.2f}"])
    columns = ["Work", "Compiled, seconds", "Portable over compiled", "Quartiles"]
    report.table("The portable plugin", columns, rows)
