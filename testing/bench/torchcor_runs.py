"""TorchCor, a finite-element code, as a judge and a peer: the same mesh, cells and first state."""

import time
import warnings

import numpy as np

import spiraldrift as sd
from meshes import grid_triangles

ALONG, ACROSS = 0.6, 0.3  # m/s
TISSUE = {
    "kinetics": "Mitchell-Schaeffer",
    "units": "Physical",
    "data_unit": "um",
    "longitudinal_velocity": ALONG,
    "transverse_velocity": ACROSS,
}
SPIRALS, SPIRAL_TIME, SEED = 3, 1500, 2027
# Its step in ms, and whether it lumps the masses.
PEER_SETTINGS = [(0.2, False), (0.1, False), (0.05, False), (0.025, False), (0.05, True)]
USUAL_PEER = (0.1, False)


def write_mesh(surface, folder):
    folder.mkdir(parents=True, exist_ok=True)
    plain = {"comments": "", "header": str(len(surface.points))}
    np.savetxt(folder / "mesh.pts", surface.points, **plain)
    plain["header"] = str(len(surface.faces))
    np.savetxt(folder / "mesh.elem", surface.faces, "Tr %d %d %d 1", **plain)
    fibers = surface["Fibers"] / np.linalg.norm(surface["Fibers"], axis=1, keepdims=True)
    np.savetxt(folder / "mesh.lon", fibers, comments="", header="1")


class Pair:
    """Both programs on one surface. They give frames of u, and the peer also its seconds."""

    def __init__(self, surface, run_peer, folder):
        self.surface, self.run_peer, self.folder = surface, run_peer, folder
        write_mesh(surface, folder)

    def simulate(self, state):
        self.surface["u"], self.surface["h"] = state
        return sd.Simulation(self.surface, initiation="Input Arrays", **TISSUE)

    def ours(self, state, duration, interval):
        simulation = self.simulate(state)
        frames = [simulation.at(each)["u"] for each in np.arange(0, duration + 1e-9, interval)]
        return np.array(frames)

    def time_ours(self, state, duration):
        simulation = self.simulate(state)
        simulation.at(0)
        start = time.perf_counter()
        simulation.at(duration)
        return time.perf_counter() - start

    def theirs(self, state, duration, interval, settings=USUAL_PEER):
        across = (1e-3 * self.simulate(state).at(0).field_data["LengthUnit"][0]) ** 2
        task = {"u": state[0], "h": state[1], "duration": duration, "interval": interval}
        task["diffusivities"] = across * np.array([(ALONG / ACROSS) ** 2, 1])
        np.savez(self.folder / "task.npz", step=settings[0], lumps=settings[1], **task)
        peer = self.run_peer("torchcor_peer.py", self.folder)
        assert peer.returncode == 0, peer.stderr
        result = np.load(self.folder / "result.npz")
        return result["frames"], float(result["seconds"])


def excite(is_excited):
    return is_excited.astype(float), np.ones(len(is_excited))


def find_activation(frames, interval):
    """When u first passes one half. NaN where it is excited at first, or never."""
    after, points = (frames > 0.5).argmax(axis=0), np.arange(frames.shape[1])
    low, high = frames[after - 1, points], frames[after, points]
    with np.errstate(all="ignore"):
        return np.where(after > 0, interval * (after - (high - 0.5) / (high - low)), np.nan)


def make_strip(edge):
    """Of equilateral triangles, 30 mm long, with its fibres across it."""
    columns, rows = round(30000 / edge), 24
    x, y = np.meshgrid(np.arange(columns, dtype=float), np.arange(rows))
    points = edge * np.stack([x - y / 2, y * np.sqrt(3) / 2, 0 * x], -1).reshape(-1, 3)
    strip = sd.Surface(points, grid_triangles(rows, columns))
    strip.cell_data["Fibers"] = np.tile([0.0, 1, 0], (len(strip.faces), 1))
    return strip


def report_pace(report, atrium, beat, run_peer, folder):
    corners = atrium.surface.points[atrium.surface.faces]
    edge = np.linalg.norm(corners[:, 0] - corners[:, 1], axis=1).mean()
    strip = Pair(make_strip(edge), run_peer, folder / "strip")
    x = 1e-3 * strip.surface.points[:, 0]
    state, middle = excite(x < 2), (x > 12) & (x < 20)

    def error(frames):
        slowness = np.polyfit(x[middle], find_activation(frames, 1)[middle], 1)[0]
        return f"{1 / slowness / ACROSS - 1:+.1%}"

    sample = 60  # ms on the atrium
    own_seconds = atrium.time_ours(beat, sample)
    rows = [["SpiralDrift", error(strip.ours(state, 90, 1)), 1000 * own_seconds / sample, 1]]
    for step, lumps in PEER_SETTINGS:
        frames = strip.theirs(state, 90, 1, (step, lumps))[0]
        seconds = atrium.theirs(beat, sample, sample, (step, lumps))[1]
        name = f"TorchCor, {step} ms{', lumped masses' * lumps}"
        rows.append([name, error(frames), 1000 * seconds / sample, seconds / own_seconds])
    columns = ["Program", "Error in velocity", "Seconds for a simulated second", "Times ours"]
    report.table(f"Across fibres on edges of {edge:.0f} um, and time on the atrium", columns, rows)


def report_activation(report, atrium, beat):
    duration = 220
    ours = find_activation(atrium.ours(beat, duration, 1), 1)
    theirs = find_activation(atrium.theirs(beat, duration, 1)[0], 1)
    both = np.isfinite(ours + theirs)
    ratio = ours[both] @ theirs[both] / (theirs[both] @ theirs[both])
    row = [
        f"{both.mean():.1%}",
        theirs[both].max(),
        f"{ratio - 1:+.1%}",
        np.sqrt(np.mean((ours - theirs)[both] ** 2)),
        abs(ours - theirs)[both].max(),
    ]
    columns = ["Points", "Last, ms", "Ours are later by", "RMS difference, ms", "Largest, ms"]
    report.table("Activation times of one beat", columns, [row])


def follow(surface, frames, interval, start):
    """The centres of the spiral that begins nearest to the start."""
    centres = sd.tips(surface, frames, interval * np.arange(len(frames))).centres
    early = np.flatnonzero(centres["Time"] < SPIRAL_TIME / 2)
    if len(early) == 0:
        return np.empty((0, 3))
    nearest = early[np.linalg.norm(centres["Points"][early] - start, axis=1).argmin()]
    return 1e-3 * centres["Points"][centres["TipId"] == centres["TipId"][nearest]]


def report_spirals(report, atrium):
    surface, interval, rows = atrium.surface, 5, []
    for start in np.random.default_rng(SEED).choice(surface.points, SPIRALS):
        spiral = sd.Simulation(surface, start_point=start, **TISSUE).at(0)
        state = spiral["u"], spiral["h"]
        ours = follow(surface, atrium.ours(state, SPIRAL_TIME, interval), interval, start)
        theirs = follow(surface, atrium.theirs(state, SPIRAL_TIME, interval)[0], interval, start)
        if min(len(ours), len(theirs)) == 0:
            rows.append([len(ours), len(theirs), "", ""])
            continue
        travel, gap = (np.linalg.norm(theirs[-1] - other) for other in (1e-3 * start, ours[-1]))
        rows.append([len(ours), len(theirs), travel, gap])
    columns = ["Our rotations", "Its rotations", "From the start, mm", "Between the ends, mm"]
    report.table(f"Spirals from the same state, after {SPIRAL_TIME} ms", columns, rows)


def report_torchcor(report, run_peer, mesh, folder):
    warnings.simplefilter("ignore", sd.SpiralDriftWarning)
    atrium = Pair(sd.read(mesh), run_peer, folder / "atrium")
    points = atrium.surface.points
    beat = excite(np.linalg.norm(points - points[points[:, 2].argmax()], axis=1) < 3000)
    report_pace(report, atrium, beat, run_peer, folder)
    report_activation(report, atrium, beat)
    report_spirals(report, atrium)
