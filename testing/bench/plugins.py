"""The portable plugin's time over the compiled one's."""

import json
import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from programs import ROOT, run

PLUGINS = ("lib/SpiralDrift", "portable/spiraldrift/plugin")
# One ratio scatters by more than the tenth that is in question.
ROUNDS = 16


def time_plugins(build, heart, leader):
    """The machine's speed wanders, so each piece of work follows at once in the other plugin."""

    def time_one(index):
        output = run(
            "pvpython",
            Path(__file__).with_name("timed_plugin.py"),
            heart,
            pipes,
            int(index != leader),
            allowed="WARN|",
            PYTHONPATH=str(ROOT / "testing" / "support" / "startup"),
            PV_PLUGIN_PATH=str(build / PLUGINS[index]),
        )
        return json.loads(output.splitlines()[-1])

    with TemporaryDirectory() as pipes, ExitStack() as stack, ThreadPoolExecutor(2) as pool:
        for path in (Path(pipes, "0"), Path(pipes, "1")):
            os.mkfifo(path)
            stack.callback(os.close, os.open(path, os.O_RDWR))  # or an early turn would be lost
        return list(pool.map(time_one, (0, 1)))


def report_plugins(report, heart, build):
    rounds = [time_plugins(build, heart, k % 2) for k in range(ROUNDS)]
    rows = []
    for name in rounds[0][0]:
        compiled, portable = np.array([[each[name] for each in pair] for pair in rounds]).T
        low, median, high = np.quantile(portable / compiled, (0.25, 0.5, 0.75))
        rows.append([name, np.median(compiled), median, f"{low:.2f} to {high:.2f}"])
    columns = ["Work", "Compiled, seconds", "Portable over compiled", "Quartiles"]
    report.table("The portable plugin", columns, rows)
