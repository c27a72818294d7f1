"""What ./run demo and ./run gui do."""

import argparse
import sys
from pathlib import Path

from paraview import simple

from spiraldrift import scene


def _build(arguments: list[str]) -> tuple[scene.Scene, Path]:
    parser = argparse.ArgumentParser(prog="./run demo")
    parser.add_argument(
        "file", nargs="?", type=Path, help="a surface, such as a .pts, .vtk, .ply or .vts"
    )
    parser.add_argument("--fibers", help="the fibre array, or None; by default one named so")
    parser.add_argument("--output", type=Path, required=True, help="the folder for the results")
    parser.add_argument("--frames", type=int, help="how many frames the animation has")
    options = parser.parse_args(arguments)
    options.output.mkdir(parents=True, exist_ok=True)
    if options.file:
        built = scene.file_scene(options.file, options.fibers, options.output)
    else:
        built = scene.sample_scene()
    if options.frames:
        built.simulation.NumberOfFrames = options.frames
    scene.show(built)
    return built, options.output


def open_in_gui(arguments: list[str]) -> None:
    """Leaves the scene at time 0, ready to play."""
    _build(arguments)
    simple.RenderAllViews()


def render(arguments: list[str]) -> None:
    """Writes the animation, pictures of its last frame, and a state file."""
    try:
        built, folder = _build(arguments)
    except (OSError, ValueError) as error:
        sys.exit(f"The demo cannot run. {error}")
    built.layout.SetSize(1280, 640)
    simple.SaveState(str(folder / "drift.pvsm"))
    print(f"Simulating and drawing {built.simulation.NumberOfFrames} frames.", flush=True)
    simple.SaveAnimation(str(folder / "drift.ogv"), built.layout, FrameRate=20, SeparatorWidth=0)
    simple.GetAnimationScene().AnimationTime = built.simulation.Duration
    simple.SaveScreenshot(str(folder / "drift.png"), built.layout, SeparatorWidth=0)
    simple.SaveScreenshot(str(folder / "map.png"), built.map_view, ImageResolution=[1280, 1280])
    print(f"Wrote drift.png, map.png, drift.ogv and drift.pvsm in {folder}")
