"""Speed, accuracy and memory, as ratios within one run. Writes report.md and a chart."""

import argparse
import json
import os
import re
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from paraview import simple

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "support"))
from cardiac import report_atria, report_finitewave, report_kernels, report_typed
from plugins import report_plugins
from recordings import report_long_recordings, report_tracker
from release import report_ensembles, report_sites
from torchcor_runs import report_torchcor

from experiments import grid_drift
from programs import ROOT, mpirun, run
from readout import centres, length, position_at
from report import Report

BASELINE_STEP = 0.9 * 0.1**2 / 16


class Bench:
    def __init__(self, build, hearts):
        self.hearts = hearts
        self.program = build / "testing" / "measure"
        self.folder = build / "bench"
        self.report = Report(self.folder / "report.md")
        self.speeds = {}

    def measure(self, *arguments, **environment):
        command = [self.program, *map(str, arguments)]
        return json.loads(subprocess.check_output(command, env={**os.environ, **environment}))

    def speed_of(self, *arguments):
        if arguments not in self.speeds:
            self.speeds[arguments] = self.measure(*arguments)
        return self.speeds[arguments]

    def fig_4a_speed(self, size):
        return self.speed_of("speed", size, 9)

    def speed(self):
        """Simulated time a second over the baseline's, and the share of the machine's limits."""
        limits = self.measure("limits")
        rows, shares = [], []
        for size in (30, 80):
            result = self.fig_4a_speed(size)
            rounds, side = np.array(result["rounds"]), f"{10 * size + 1}²"
            updates = (
                np.median(rounds, axis=0) / result["steps"] * result["stages"] * result["points"]
            )
            for k, name in enumerate(("Baseline", "Nine Point", "High Order")):
                ratios = rounds[:, k] / rounds[:, 0]
                spread = f"{ratios.min():.1f} to {ratios.max():.1f}"
                rows.append(
                    [
                        side,
                        name,
                        result["steps"][k],
                        result["stages"][k],
                        1e9 / updates[k],
                        np.median(ratios),
                        spread,
                    ]
                )
            # Operations and bytes of cache traffic in one point update, counted from the loops.
            for k, name, operations, traffic in (
                (1, "Nine Point", 27, 52),
                (2, "High Order", 71, 68),
            ):
                arithmetic, cache = (
                    updates[k] * operations / limits["operations"],
                    updates[k] * traffic / limits["bytes"],
                )
                shares.append([side, name, f"{arithmetic:.0%}", f"{cache:.0%}"])
        self.report.table(
            "Speed on the medium of Fig. 4a at dx = 0.1",
            [
                "Points",
                "Scheme",
                "Time step",
                "Stages",
                "ns a point and stage",
                "Times the baseline",
                "Range",
            ],
            rows,
        )
        title = f"Share of {limits['operations'] / 1e9:.0f} G operations/s"
        title += f" and {limits['bytes'] / 1e9:.0f} GB/s of L2 cache"
        self.report.table(title, ["Points", "Scheme", "Arithmetic", "Cache"], shares)

    def busy(self):
        """Two threads beside a process that spins, against one thread beside it."""
        spinner = subprocess.Popen(["sh", "-c", "while :; do :; done"])
        try:
            one, two = (
                np.median(self.measure("speed", 15, 5, OMP_NUM_THREADS=n)["rounds"], axis=0)
                for n in "12"
            )
        finally:
            spinner.kill()
            spinner.wait()
        rows = [[name, two[k] / one[k]] for k, name in ((1, "Nine Point"), (2, "High Order"))]
        self.report.table(
            "With one core busy, 151² points", ["Scheme", "Two threads over one"], rows
        )

    def run_peer(self, *arguments):
        """Python in the scratch environment that holds the peers."""
        plain = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
        python = self.folder / "peers" / "bin" / "python"
        if not python.exists():
            command = ["/usr/bin/python3", "-m", "venv", python.parents[1]]
            subprocess.run(command, check=True, env=plain)
        return subprocess.run(
            [python, *map(str, arguments)],
            cwd=Path(__file__).parent,
            capture_output=True,
            text=True,
            check=False,
            env=plain,
        )

    def cardiac(self):
        self.run_peer("-m", "pip", "install", "-q", "finitewave")
        report_finitewave(self.report, self.run_peer)
        report_atria(self.report, self.hearts)
        report_typed(self.report)
        report_kernels(self.report, self.folder)

    def tips(self):
        self.run_peer("-m", "pip", "install", "-q", "finitewave")
        report_tracker(self.report, self.run_peer, self.folder)
        report_long_recordings(self.report, self.hearts[0], self.folder)

    def portable(self):
        report_plugins(self.report, self.hearts[0], self.folder.parent)

    def peers(self):
        rows = []
        for name in ("finitewave", "pigreads"):
            self.run_peer("-m", "pip", "install", "-q", name)
            shown = self.run_peer("-m", "pip", "show", name)
            row = [" ".join([name, *shown.stdout.split()[3:4]])]
            for size in (30, 80):
                result = self.fig_4a_speed(size)
                baseline = np.median(result["rounds"], axis=0)[0] / BASELINE_STEP * result["points"]
                peer = self.run_peer("peers.py", name, 10 * size + 1)
                failure = "did not run: " + peer.stderr.strip().rpartition("\n")[2]
                row.append(
                    failure if peer.returncode else float(peer.stdout.split()[-1]) / baseline
                )
            rows.append(row)
        self.report.table(
            "Peers: point updates over the baseline's", ["Peer", "301²", "801²"], rows
        )

    @staticmethod
    def timed_path(preset, duration, scheme, spacing, scale=1):
        source = simple.SpiralSource(
            Preset=preset, Duration=duration, Scheme=scheme, Spacing=spacing, TimeStepScale=scale
        )
        source.UpdatePipeline(0)
        start = time.perf_counter()
        path = centres(source)
        seconds = time.perf_counter() - start
        simple.Delete(source)
        return path, seconds

    def accuracy_of(self, preset, duration, speed, axes):
        """The baseline's path is Nine Point's at its step, and its time follows from its pace."""
        reference, _ = self.timed_path(preset, duration, "High Order", 0.125)
        times, points = reference["Time"][:-1], reference["xyz"][:-1]
        baseline = duration / np.median(speed["rounds"], axis=0)[0]
        runs = [("Baseline", "Nine Point", 0.1, 2 * BASELINE_STEP / speed["steps"][1])]
        runs += [("Nine Point", "Nine Point", spacing, 1) for spacing in (0.2, 0.16, 0.125)]
        runs += [("High Order", "High Order", spacing, 1) for spacing in (1 / 3, 0.25, 0.2)]
        rows = []
        for name, scheme, spacing, scale in runs:
            path, seconds = self.timed_path(preset, duration, scheme, spacing, scale)
            seconds = baseline if name == "Baseline" else seconds
            error = np.linalg.norm(position_at(path, times) - points, axis=1).max()
            rows.append([name, spacing, 100 * error / length(points), seconds, baseline / seconds])
        columns = ["Scheme", "dx", "Error, % of the path", "Seconds", "Times faster"]
        self.report.table(f"Time to a centre path: {preset}, {duration} time units", columns, rows)
        for name, marker in (("Baseline", "ks"), ("Nine Point", "C1o-"), ("High Order", "C0o-")):
            own = [row for row in rows if row[0] == name]
            axes.loglog([row[3] for row in own], [row[2] for row in own], marker, label=name)
            for _, spacing, error, seconds, _ in own:
                axes.annotate(f"  {spacing:.3g}", (seconds, error), fontsize=8)
        axes.set(
            title=f"{preset}; the labels give dx", xlabel="seconds", ylabel="error, % of the path"
        )
        axes.margins(0.12)
        axes.legend()

    def accuracy(self):
        figure = Figure(figsize=(10, 4), layout="tight")
        left, right = figure.subplots(1, 2)
        self.accuracy_of("Fig. 4a", 200, self.fig_4a_speed(30), left)
        self.accuracy_of("Fig. 5b", 80, self.speed_of("speed-5b", 5), right)
        figure.savefig(self.folder / "error-against-time.png", dpi=90)

    def warp(self):
        nine, high = (grid_drift(scheme, 0.1, 60) for scheme in ("Nine Point", "High Order"))
        columns = ["Nine Point", "High Order", "Ratio"]
        self.report.table(
            "Drift speed that a warped grid causes at dx = 0.1",
            columns,
            [[nine, high, nine / high]],
        )

    def size(self):
        rows = []
        for scheme, name in ((1, "Nine Point"), (0, "High Order")):
            for size in (30, 95, 300):
                result = self.measure("size", size, scheme)
                points = result["points"]
                rows.append(
                    [name, str(points), 1e9 * result["seconds"] / points, result["bytes"] / points]
                )
        columns = ["Scheme", "Points", "ns a point and stage", "Peak bytes a point"]
        self.report.table("Growth with the number of points", columns, rows)

    def response(self):
        rows = []
        for name, arguments in (
            ("a = 1.3", ("response", 1.3, 0.19, 0)),
            ("a = 1.1", ("response", 1.1, 0.19, 0)),
            ("a = 0.7, b = 0.01, Dv = 1", ("response", 0.7, 0.01, 1)),
            ("13 values of a", ("sweep",)),
        ):
            result = self.measure(*arguments)
            single = (
                [result["factorisations"], result["factorising"]]
                if len(arguments) > 1
                else ["", ""]
            )
            rows.append([name, result["seconds"], result["bytes"] / 1e6, *single])
        columns = [
            "Barkley kinetics",
            "Seconds",
            "Peak MB",
            "Factorisations at full size",
            "Their seconds",
        ]
        self.report.table("Response functions on 240 x 128 points", columns, rows)

    def meshes(self):
        """Each in a process of its own, so that the peak memory is its own."""
        names = [
            "points",
            "first field",
            "next field",
            "basins",
            "start",
            "rotation",
            "before",
            "after",
        ]
        rows = []
        for path, levels in [*((path, 0) for path in self.hearts), (self.hearts[0], 2)]:
            output = run(
                "pvpython", Path(__file__).with_name("heart.py"), path, levels, allowed="WARN|"
            )
            result = json.loads(output[output.rindex("{") :])
            rows.append([path.stem, str(result["points"]), *(result[name] for name in names[1:])])
        columns = ["Mesh", *names[:-2], "MB of pvpython with the mesh", "Peak MB"]
        self.report.table("Seconds on meshes with raw fibres", columns, rows)

    def ensembles(self):
        report_ensembles(self.report, self.hearts, self.folder)

    def sites(self):
        report_sites(self.report, self.hearts[0], self.folder)

    def torchcor(self):
        self.run_peer("-m", "pip", "install", "-q", "torchcor==1.0.6")
        report_torchcor(self.report, self.run_peer, self.hearts[0], self.folder / "torchcor")

    def causes(self):
        """The three take turns. Their first fields, which solve for the spiral, are set apart."""
        script = Path(__file__).with_name("causes.py")
        output = run("pvpython", script, self.hearts[0], allowed="WARN|")
        rows = []
        for name, rounds in json.loads(output[output.rindex("{") :]).items():
            for label, times in (("first", rounds[:1]), ("next", rounds[1:])):
                ratios = np.median(np.divide(times, np.array(times)[:, :1]), axis=0)
                rows.append([name, label, np.median(times, axis=0)[0], *ratios[1:]])
        columns = ["Surface", "Field", "Curvature alone, seconds", "With edges", "With all causes"]
        self.report.table("The cost of more causes, over that of curvature alone", columns, rows)

    def ranks(self):
        """One and two take turns, three times."""
        rows = []
        for scheme, duration in (("High Order", 4), ("Nine Point", 15)):
            command = ["pvbatch", Path(__file__).with_name("split.py"), scheme, duration]
            rounds = [
                [
                    json.loads(run(*mpirun(count), *command, OMP_NUM_THREADS="1").splitlines()[-1])
                    for count in (1, 2)
                ]
                for _ in range(3)
            ]
            gains = [one[1] / two[1] for one, two in rounds]
            one, two = np.median(rounds, axis=0)
            rows.append(
                [
                    scheme,
                    one[0],
                    two[0],
                    one[1],
                    two[1],
                    np.median(gains),
                    f"{min(gains):.2f} to {max(gains):.2f}",
                ]
            )
        columns = ["Scheme", "Start, 1 rank", "2 ranks", "Run, 1 rank", "2 ranks", "Gain", "Range"]
        self.report.table("Seconds at 801² points, one thread a rank", columns, rows)


PARTS = (
    "speed",
    "busy",
    "peers",
    "accuracy",
    "warp",
    "size",
    "response",
    "meshes",
    "ensembles",
    "sites",
    "torchcor",
    "causes",
    "cardiac",
    "tips",
    "portable",
    "ranks",
)
parser = argparse.ArgumentParser(prog="./run bench")
parser.add_argument("--build", type=Path, required=True)
parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; by default all")
parser.add_argument("--mesh", type=Path, action="append", help="an openCARP mesh in micrometres")
options = parser.parse_args()
if set(options.parts) - set(PARTS):
    parser.error(f"the parts are {', '.join(PARTS)}")
cache = (options.build / "CMakeCache.txt").read_text()
real_data = Path(re.search(r"SPIRALDRIFT_REAL_DATA:PATH=(.*)", cache)[1])
found = sorted(real_data.glob("atrialmtk/*_endo_1.pts")) or [ROOT / "data" / "atrium.pts"]
bench = Bench(options.build, options.mesh or found)
for part in options.parts or PARTS:
    getattr(bench, part)()
print(f"Wrote {bench.report.path}")
