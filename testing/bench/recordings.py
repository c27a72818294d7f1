"""SpiralTips against Finitewave's tracker, and its time and memory on long recordings."""

import gzip
import json
from pathlib import Path

import numpy as np
from mesh_runs import load_heart
from paraview import simple
from release import ROUNDS, SECOND_RELEASE, build_release
from vtkmodules.vtkCommonDataModel import vtkImageData

from igb import header
from movies import Movie, find_tips, record_movie, with_noise
from programs import run
from readout import delete_sources


def report_tracker(report, run_peer, folder):
    """Each of one tracker's tips against the nearest of the other's, once the stimulus is over."""
    rows = []
    for model in ("AlievPanfilov", "Barkley"):
        run_peer("tips_peer.py", model, folder / "movie.npz").check_returncode()
        movie = dict(np.load(folder / "movie.npz"))
        (folder / "movie.npz").unlink()
        image, times = vtkImageData(), movie["times"]
        image.SetDimensions(*movie["frames"].shape[1:], 1)
        found = find_tips(Movie(image, times, movie["frames"].reshape(len(times), -1)))[1]
        own = np.column_stack([found["xyz"][:, :2], found["Time"]])
        row = [model]
        for first, second in ((movie["tips"], own), (own, movie["tips"])):
            # Finitewave leaves out a margin. A frame apart counts as far.
            is_inside = (np.abs(first[:, :2] - 99.5) < 93).all(1) & (first[:, 2] > movie["settled"])
            gaps = np.linalg.norm((first[is_inside, None] - second) * [1, 1, 1e6], axis=-1).min(1)
            row += [str(len(gaps)), np.median(gaps), gaps.max(), f"{100 * np.mean(gaps < 1):.1f}%"]
        rows.append(row)
    figures = ["median, cells", "largest", "within a cell"]
    report.table(
        "Tips in Finitewave's movies", ["Model", "Its tips", *figures, "Ours", *figures], rows
    )


def time_tips(file, heart, plugin=None):
    """The seconds to the paths, the ms to play a frame, and the peak MB."""
    environment = {"PV_PLUGIN_PATH": str(plugin)} if plugin else {}
    script = Path(__file__).with_name("timed_tips.py")
    output = run("pvpython", script, file, heart, allowed="WARN|", **environment)
    return json.loads(output.splitlines()[-1])


def report_long_recordings(report, heart, folder):
    """Ten rotations on a heart, played over and over, each file in a process of its own.
    Release 0.2 and the present build take turns."""
    release = build_release(folder / SECOND_RELEASE)
    wave = simple.SpiralSimulation(**load_heart(str(heart), 0), FiberSmoothing=2500, Duration=50)
    frames = record_movie(wave, np.arange(250) / 5)[1]
    delete_sources()
    rows = []
    for count, noise, name in (
        (1000, 0, "vm.igb"),
        (4000, 0, "vm.igb"),
        (1000, 0.05, "vm.igb"),
        (1000, 0, "vm.igb.gz"),
    ):
        with (
            gzip.open(folder / name, "wb", 1)
            if "gz" in name
            else (folder / name).open("wb") as file
        ):
            file.write(header(x=frames.shape[1], t=count, type="float", systeme="little_endian"))
            for _ in range(count // len(frames)):
                file.write(with_noise(frames, noise).astype("<f4").tobytes())
        turns = [
            [time_tips(folder / name, heart, each) for each in (release, None)]
            for _ in range(ROUNDS)
        ]
        (folder / name).unlink()
        old, new = np.median(turns, axis=0)
        rows.append([name, str(count), f"{noise:.0%}", new[0], new[0] / old[0], *new[1:]])
    columns = [
        "File",
        "Frames",
        "Noise",
        "Seconds",
        "Times 0.2's",
        "ms to play a frame",
        "Peak MB of pvpython",
    ]
    report.table(f"SpiralTips on {frames.shape[1]} points", columns, rows)
