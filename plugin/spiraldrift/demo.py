"""What ./run demo and ./run gui do."""

from __future__ import annotations

import argparse
import os
import sys
from pathlib import Path
from typing import Any

from paraview import simple

from spiraldrift import comparison, scene

PICTURE_SIZE = (1280, 640)
# Without a graphics card, drawing and encoding a frame takes far longer than simulating it.
MOVIE_SIZE, MOVIE_FRAMES, FRAME_RATE = (800, 400), 49, 10
BAR_WIDTH = 30
STARTS = 32


def _parse(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./run demo")
    parser.add_argument(
        "file", nargs="?", type=Path, help="a surface, such as an .elem, .vtk, .ply or .vts"
    )
    parser.add_argument("--dome", action="store_true", help="the dome of the paper's Fig. 5a")
    parser.add_argument("--fibers", help="the fibre array, or None; by default one named so")
    parser.add_argument("--output", type=Path, required=True, help="the folder for the results")
    parser.add_argument("--frames", type=int, help="how many frames the animation has")
    parser.add_argument(
        "--starts",
        type=int,
        help=f"how many spirals check a mesh's basins; by default {STARTS}, and none in the GUI",
    )
    return parser.parse_args(arguments)


def _build(options: argparse.Namespace, sample: Path | None) -> scene.Scene:
    options.output.mkdir(parents=True, exist_ok=True)
    path = options.file or (None if options.dome else sample)
    print(f"Predicting the drift on {path.name if path else 'a dome'}.", flush=True)
    built = scene.file_scene(path, options.fibers, options.output) if path else scene.sample_scene()
    if options.frames:
        built.simulation.NumberOfFrames = options.frames
    scene.show(built)
    return built


def _compare(built: scene.Scene, starts: int) -> comparison.Comparison:
    print(f"Checking the basins with {starts} spirals.", flush=True)
    compared = comparison.compare(built, starts)
    print(f"Agreement with the prediction: {compared.ensemble.Agreement}.")
    return compared


def open_in_gui(arguments: list[str], sample: Path | None = None) -> None:
    """Leaves the scene at time 0, ready to play. `sample` is the file to take if none is given."""
    options = _parse(arguments)
    built = _build(options, sample)
    if built.basins and options.starts:
        _compare(built, options.starts)
    simple.RenderAllViews()


def _show_progress(done: int, count: int) -> None:
    """One line that is redrawn on a terminal; in a log, a line for each tenth."""
    filled = BAR_WIDTH * done // count
    line = f"[{'#' * filled}{'.' * (BAR_WIDTH - filled)}] frame {done} of {count}"
    if os.isatty(1):
        print(f"\r{line}", end="\n" if done == count else "", flush=True)
    elif 10 * done // count > 10 * (done - 1) // count:
        print(line, flush=True)


def _save_movie(built: scene.Scene, path: Path) -> None:
    count, done = built.simulation.NumberOfFrames, 0

    def count_frame(*_: Any) -> None:
        nonlocal done
        if done < count:
            done += 1
            _show_progress(done, count)

    print("Simulating and drawing.", flush=True)
    player = simple.GetAnimationScene().GetClientSideObject()
    observer = player.AddObserver("AnimationCueTickEvent", count_frame)
    built.layout.SetSize(*MOVIE_SIZE)
    simple.SaveAnimation(str(path), built.layout, FrameRate=FRAME_RATE, SeparatorWidth=0)
    player.RemoveObserver(observer)


def render(arguments: list[str], sample: Path | None = None) -> None:
    """Writes the animation, pictures of its last frame, a state file, and both basin maps."""
    options = _parse(arguments)
    options.frames = options.frames or MOVIE_FRAMES
    try:
        built, folder = _build(options, sample), options.output
    except (OSError, ValueError) as error:
        sys.exit(f"The demo cannot run. {error}")
    built.layout.SetSize(*PICTURE_SIZE)
    simple.SaveState(str(folder / "drift.pvsm"))
    _save_movie(built, folder / "drift.ogv")
    built.layout.SetSize(*PICTURE_SIZE)
    simple.GetAnimationScene().AnimationTime = built.simulation.Duration
    simple.SaveScreenshot(str(folder / "drift.png"), built.layout, SeparatorWidth=0)
    simple.SaveScreenshot(str(folder / "map.png"), built.map_view, ImageResolution=[1280, 1280])
    print(f"Wrote drift.png, map.png, drift.ogv and drift.pvsm in {folder}")
    if built.basins and options.starts != 0:
        try:
            layout = _compare(built, options.starts or STARTS).layout
        except ValueError as error:
            sys.exit(f"The basins cannot be checked. {error}")
        layout.SetSize(*PICTURE_SIZE)
        simple.SaveScreenshot(str(folder / "basins.png"), layout, SeparatorWidth=0)
        print(f"Wrote basins.png in {folder}")
