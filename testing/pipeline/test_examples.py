"""The manual's examples, and the state files of earlier versions."""

import contextlib
import os
import re
from pathlib import Path

import numpy as np
import pytest
from paraview import simple

from programs import PORTABLE, ROOT, run
from readout import read

EXAMPLES = ROOT / "docs" / "examples"
BUILD = str(Path(os.environ["SPIRALDRIFT_TEST_OUTPUT"]).parents[1])


def example(name, folder, *arguments, allowed=()):
    """As the manual says to run it, with nothing of the tests' on the path."""
    if PORTABLE:
        return run("pvpython", EXAMPLES / name, *arguments, cwd=folder, allowed=allowed)
    return run(
        ROOT / "run",
        "python",
        EXAMPLES / name,
        *arguments,
        cwd=folder,
        allowed=allowed,
        PYTHONPATH="",
        SPIRALDRIFT_BUILT=BUILD,
    )


def test_every_example_has_a_test():
    assert {f"test_{path.stem}" for path in EXAMPLES.glob("*.py")} <= set(globals())


@pytest.mark.long
@pytest.mark.portable
def test_predict(tmp_path):
    assert float(re.search(r"Miss: (.*)", example("predict.py", tmp_path))[1]) < 0.3


@pytest.mark.long
@pytest.mark.portable
def test_arrays(tmp_path):
    moved, missed = map(
        float,
        re.search(r"moves (.*), and is missed by (.*)\.", example("arrays.py", tmp_path)).groups(),
    )
    assert missed < 0.15 * moved


def test_classes(tmp_path):
    assert float(example("classes.py", tmp_path).split()[-1]) == pytest.approx(0.02, rel=1e-5)


@pytest.mark.long
@pytest.mark.portable
@pytest.mark.appended
def test_ranks(tmp_path):
    example("ranks.py", tmp_path)
    assert read(simple.OpenDataFile(str(tmp_path / "wave_1.pvts")))["u"].max() > 0.9


@pytest.mark.long
@pytest.mark.portable
def test_coefficients(tmp_path):
    rows = re.findall(r"(\w+) = (\S+) \+- (\S+)", example("coefficients.py", tmp_path))
    assert [row[0] for row in rows] == ["Omega0", "Q0", "Q1", "Q2"]
    assert all(float(error) < 0.1 * abs(float(value)) for _, value, error in rows)


@pytest.mark.long
@pytest.mark.portable
def test_own_kinetics(tmp_path):
    output = example("own_kinetics.py", tmp_path)
    assert 120 < float(re.search(r"ms: (.*)", output)[1]) < 150
    assert np.linalg.norm(np.array(re.search(r"centre: (.*)", output)[1].split(), float)) < 1
    assert (EXAMPLES / "fenton_karma.txt").read_text() in (
        ROOT / "docs" / "kinetics.md"
    ).read_text()


@pytest.mark.long
@pytest.mark.portable
@pytest.mark.appended
def test_own_file(tmp_path):
    simple.SaveData(str(tmp_path / "in.vts"), simple.FiberSheet(Height="0", Size=20, Spacing=0.2))
    assert "Wrote drift.vts" in example("own_file.py", tmp_path)
    example("own_file.py", tmp_path, "in.vts", "out.vts")
    drift = read(simple.OpenDataFile(str(tmp_path / "out.vts")))["Drift"]
    local = 24 * (np.pi / 40) ** 3 * np.array([-4 * 0.654 + 2 * 0.361, -0.654 - 2 * 0.361, 0])
    assert drift[len(drift) // 2] == pytest.approx(local, abs=0.002)


def test_a_stored_state_opens_whole():
    simple.LoadState(str(ROOT / "data" / "states" / "every-proxy-0.1.pvsm"))
    source = {name: proxy for (name, _), proxy in simple.GetSources().items()}
    assert source["Sheet"].Height == "x*y/30"
    assert source["Curvature"].LongitudinalDiffusivity == 3
    assert (source["Field"].Coefficients, source["Field"].Q2) == ("Manual", -0.5)
    assert source["Field"].Law == "Local"
    assert read(source["Trajectory"])["Time"].max() == 30
    assert source["Simulation"].Kinetics.Beta == 0.7
    assert set(read(source["Simulation"], 1, 2)["Chirality"]) == {-1}
    assert (source["Source"].Preset, source["Source"].Spacing) == ("Fig. 4b", 0.25)
    assert source["Response"].Kinetics.Mu1 == 0.21
    assert (source["Sweep"].Parameter, source["Sweep"].Kinetics.F) == ("Epsilon", 1.5)


@pytest.mark.parametrize("release", ["0.1", "0.2"])
def test_the_stored_mesh_state_and_frame_open_whole(release, log):
    folder = ROOT / "data" / "states"
    with contextlib.chdir(folder):
        simple.LoadState(f"meshes-{release}.pvsm")
        source = {name: proxy for (name, _), proxy in simple.GetSources().items()}
        assert read(source["Basins"])["Basin"].max() > 2
        log.one_warning("speckle")
        stimulated = source["Stimulated"]
        assert (stimulated.Initiation, stimulated.S2Time, stimulated.S2Radius) == (
            "S1-S2",
            1.5,
            9000,
        )
        assert stimulated.ScarMask[:] == ["CELLS", "Scar"]
        assert read(stimulated, 0, 1.6)["u"].max() > 0.9
        later = read(source["Restarted"], 0, 2)["u"]
    whole = simple.SpiralSource(Height="x*y/40", Size=10, Spacing=0.25, StartPoint=[1, 0, 0])
    assert later == pytest.approx(read(whole, 0, 5)["u"], abs=0.05)


@pytest.mark.long
@pytest.mark.portable
def test_basins(tmp_path):
    output = example("basins.py", tmp_path)
    moved, missed = map(float, re.findall(r"([\d.]+) mm", output))
    assert missed < 0.5 * moved
    assert (tmp_path / "basins.png").stat().st_size > 20_000


@pytest.mark.long
@pytest.mark.portable
def test_recording(tmp_path):
    output = example("recording.py", tmp_path, allowed="explains only")
    moved, missed = map(float, re.findall(r"(\d+) um", output))
    assert missed < 0.5 * moved
    assert (tmp_path / "recording.png").stat().st_size > 20_000


@pytest.mark.long
def test_ends(tmp_path):
    output = example("ends.py", tmp_path, 8)
    assert 50 <= sum(map(int, re.findall(r"(\d+)% of the starts", output))) <= 102
    assert int(re.search(r"prediction: (\d+)%", output)[1]) >= 50


def test_the_manuals_worked_example():
    code = re.search(r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text(), re.S)[1]
    names = {}
    with contextlib.chdir(ROOT):
        exec(code, names)
    assert names["missed"] < 0.5 * names["moved"]


def test_the_manuals_links_lead_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        for name, anchor in re.findall(r"\]\((?!http)([^#)]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / name if name else page
            assert target.exists(), f"{page.name}: {name}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
                slugs = [
                    re.sub(r"[^\w -]", "", text).replace(" ", "-").lower() for text in headings
                ]
                assert anchor in slugs, f"{page.name}: {name}#{anchor}"


@pytest.mark.long
@pytest.mark.portable
def test_the_readme():
    code = re.search(r"```python\n(.*?)```", (ROOT / "README.md").read_text(), re.S)[1]
    names = {}
    with contextlib.chdir(ROOT):
        exec(code, names)
    assert read(names["path"])["Time"].max() == 2000
    assert read(names["wave"], 2, 2000)["Time"].max() > 1700
    assert len(read(names["ends"], 2)["Fate"]) == names["ends"].NumberOfStarts
    assert int(re.match(r"\d+", names["ends"].Agreement)[0]) >= 50


@pytest.mark.compiled
def test_the_page_of_settings_is_that_of_the_declarations():
    made = Path(BUILD) / "generated" / "settings.md"
    assert (ROOT / "docs" / "settings.md").read_text() == made.read_text(), "Run ./run manual."
