"""The real GUI loads the plugin, builds a pipeline from its menus and panels, and plays it."""

import os
from pathlib import Path

import numpy as np
import pytest
from paraview import simple

from igb import igb, square, write_mesh
from programs import ROOT, run


def folder_for(name):
    folder = Path(os.environ["SPIRALDRIFT_TEST_OUTPUT"]) / f"gui-{name}"
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def play(name, *options):
    folder = folder_for(name)
    run(
        "paraview",
        "--dr",
        *options,
        f"--test-directory={folder}",
        f"--test-script={Path(__file__).with_name(name + '.xml')}",
        "--exit",
        SPIRALDRIFT_SOURCE=str(ROOT),
        SPIRALDRIFT_GUI_ARGUMENTS=f"--output\n{folder}\n--frames\n3",
    )


@pytest.mark.parametrize(
    "name",
    [
        pytest.param("drift", marks=[pytest.mark.long, pytest.mark.portable]),
        "preset",
        pytest.param("play", marks=pytest.mark.long),
    ],
)
def test_playback(name):
    """The last plays the scene that ./run gui opens."""
    scene = [f"--script={ROOT / 'plugin' / 'launch.py'}"] if name == "play" else []
    play(name, *scene, f"--test-baseline={ROOT / 'data' / 'baselines' / f'gui-{name}.png'}")


@pytest.mark.long
@pytest.mark.portable
@pytest.mark.appended
def test_file_open_reads_appended_data_and_offers_to_pick_the_start():
    simple.SaveData(str(folder_for("open") / "sheet.vts"), simple.FiberSheet(Size=20, Spacing=0.2))
    play("open")


@pytest.mark.long
@pytest.mark.portable
def test_file_open_reads_a_result_whose_spirals_are_shown():
    folder, (points, triangles) = folder_for("tips"), square(61)
    times = np.arange(120)[:, None]
    place = points[:, 0] + 1j * points[:, 1] - 18 - 30j - times / 5 - 3 * np.exp(0.4j * times)
    wave = np.tanh(abs(place)) * np.cos(0.4 * times - np.angle(place) - abs(place) / 6)
    write_mesh(folder / "sheet", points, triangles)
    (folder / "vm.igb").write_bytes(igb(50 * wave - 30, inc_t=5))
    play("tips", f"--test-baseline={ROOT / 'data' / 'baselines' / 'gui-tips.png'}")


def test_the_tutorial():
    baseline = ROOT / "data" / "baselines" / "gui-tissue.png"
    play("tissue", f"--data={ROOT / 'data' / 'atrium.vtp'}", f"--test-baseline={baseline}")


@pytest.mark.long
@pytest.mark.portable
def test_the_panel_offers_pacing_remodelling_and_equations():
    play("kinetics", f"--data={ROOT / 'data' / 'atrium.vtp'}")


@pytest.mark.long
def test_the_panel_shows_the_agreement():
    play("ensemble", f"--data={ROOT / 'data' / 'atrium.vtp'}")


@pytest.mark.long
@pytest.mark.portable
def test_one_filter_shows_the_sites():
    baseline = ROOT / "data" / "baselines" / "gui-sites.png"
    play("sites", f"--data={ROOT / 'data' / 'atrium.vtp'}", f"--test-baseline={baseline}")


@pytest.mark.long
@pytest.mark.portable
def test_the_panel_shows_the_values_in_use_and_notes_what_is_given():
    play("given", f"--data={ROOT / 'data' / 'atrium.vtp'}")
