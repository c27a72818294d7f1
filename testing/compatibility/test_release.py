"""Scripts, programs and states of the releases 0.1 and 0.2 give what they gave then.

The files named for a release are as its users have them, and are never brought up to date.
"""

import json
import os
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from names import list_names
from paraview import simple

from programs import ROOT, run
from readout import read

HERE = Path(__file__).parent
STORED = ROOT / "data" / "states"
BUILD = Path(os.environ["SPIRALDRIFT_TEST_OUTPUT"]).parents[1]
# Relative to the largest value. Waves are in single precision, and their rounding depends on the
# processor; it reaches the coefficients through the first guess. The estimate of an error is a
# small difference of two of those.
TOLERANCES = {"field": 1e-6, "path": 1e-5, "wave": 1e-3, "mended": 1e-3, "estimate": 1e-4}
# Release 0.1 left a node's curvature behind when the node lent mass to a sliver.
MENDED = "mesh finite"


def without_rim_attractors(stored):
    """Release 0.1 found two false attractors on the rim of this grid. What they drew leaves."""
    stored, points = dict(stored), "path grid finite fixed points/"
    is_attractor = stored[points + "Type"] == 0
    assert np.abs(stored[points + "xyz"][is_attractor, :2]).max(1).min() > 7.9
    stored |= {name: stored[name][~is_attractor] for name in stored if name.startswith(points)}
    drawn = stored["field grid finite basins/Basin"] >= 0
    stored["field grid finite basins/Basin"][drawn] = -1
    stored["field grid finite basins/ExitBoundary"][drawn] = 0
    return stored


def without_numbering(stored):
    """Both releases put a fibre singularity on the first corner of its triangle, and lent mass to
    slivers in the order of the points. The arrays that this changed have corrected values, which
    stay close to the released ones but at the few points next to a singularity."""
    corrected = np.load(STORED / "corrected-for-numbering.npz")
    stored = dict(stored)
    for name in set(corrected) & set(stored):
        change = corrected[name].astype(float) - stored[name]
        change = np.sin(change / 2) if name.endswith("Phase") else change
        is_near = np.abs(change) <= 0.015 * np.abs(stored[name]).max()
        assert is_near.mean() >= (0.95 if re.search("RCS|Untrusted", name) else 1), name
        stored[name] = corrected[name]
    return stored


def compare(results, stored):
    """The largest error of each kind."""
    assert set(results) >= set(stored)
    worst = dict.fromkeys(TOLERANCES, 0.0)
    for name, expected in stored.items():
        assert results[name].shape == expected.shape, name
        change = results[name].astype(float) - expected
        change = np.sin(change / 2) if name.endswith("Phase") else change
        assert np.array_equal(np.isnan(change), np.isnan(expected)), name
        kind = "mended" if MENDED in name else name.split()[0]
        kind = "estimate" if kind == "field" and name.endswith("Error") else kind
        error = np.abs(np.nan_to_num(change)).max(initial=0)
        error /= np.abs(np.nan_to_num(expected)).max(initial=0) or 1
        assert error <= TOLERANCES[kind], name
        worst[kind] = max(worst[kind], error)
    return {kind: f"{error:.1g}" for kind, error in worst.items()}


def test_the_fields_paths_and_states_of_0_1(tmp_path, record):
    run("pvpython", HERE / "results.py", tmp_path / "results.npz", allowed="WARN|")
    stored = without_rim_attractors(np.load(STORED / "results-0.1.npz"))
    record(**compare(np.load(tmp_path / "results.npz"), without_numbering(stored)))


@pytest.mark.parametrize("state", [[], ["every-proxy-0.2.pvsm"]], ids=["script", "state"])
def test_the_pipelines_of_0_2(state, tmp_path, record):
    """That release itself loaded the state with other fibres than it had saved."""
    assert all((STORED / name).exists() for name in state)
    target = tmp_path / "results.npz"
    run("pvpython", HERE / "pipelines-0.2.py", target, *state, cwd=STORED, allowed="WARN|")
    record(**compare(np.load(target), without_numbering(np.load(STORED / "results-0.2.npz"))))


def test_the_classes_and_proxies_keep_their_members():
    present = list_names()
    present["RicciCurvature"].append("Units")  # hidden, never saved, and it set nothing
    for owner, members in json.loads((STORED / "names-0.2.json").read_text()).items():
        assert set(members) <= set(present[owner]), owner


def values_in(text):
    return {name: float(value) for name, value in map(str.split, text.splitlines())}


@pytest.mark.parametrize("library", ["static", "shared"])
def test_a_c_program(library):
    output = run(BUILD / "testing" / f"program_{library}", ROOT / "data" / "atrium")
    expected = values_in((STORED / "program-0.1.txt").read_text())
    assert values_in(output) == pytest.approx(expected, rel=1e-4, abs=1e-9)


def test_a_numpy_program():
    command = [
        "/usr/bin/python3",
        "-W",
        "ignore",
        HERE / "program-0.2.py",
        ROOT / "data" / "atrium",
    ]
    output = run(*command, PYTHONPATH=str(BUILD / "portable"))
    expected = values_in((STORED / "program-0.2.txt").read_text())
    assert values_in(output) == pytest.approx(expected, rel=1e-4)


def example(name, *arguments):
    script = HERE / "examples-0.1" / name
    return run(ROOT / "run", "python", script, *arguments, SPIRALDRIFT_BUILT=str(BUILD))


@pytest.mark.long
@pytest.mark.parametrize(
    ("name", "pattern", "expected"),
    [
        ("predict.py", r"Miss: (\S+)", pytest.approx(0.12, abs=0.01)),
        ("classes.py", r"apex: (\S+)", pytest.approx(0.02, rel=1e-5)),
        ("coefficients.py", r"Q1 = (\S+)", pytest.approx(3.6214, abs=0.001)),
    ],
)
def test_an_example_prints_the_same(name, pattern, expected):
    assert float(re.search(pattern, example(name))[1]) == expected


@pytest.mark.long
def test_the_examples_that_write_files(tmp_path):
    example("ranks.py", tmp_path / "wave.pvts")
    assert read(simple.OpenDataFile(str(tmp_path / "wave_1.pvts")))["u"].max() > 0.9
    example("own_file.py", STORED / "frame-0.1.vts", tmp_path / "drift.vts")
    assert read(simple.OpenDataFile(str(tmp_path / "drift.vts")))["Drift"].any()
    output = example("basins.py", ROOT / "data" / "atrium.elem", tmp_path / "basins.png")
    moved, missed = map(float, re.findall(r"(\S+) mm", output))
    assert missed < 0.5 * moved


def is_as_the_manual_has_it(example):
    present = ROOT / "docs" / "examples" / example.name
    return present.exists() and present.read_bytes() == example.read_bytes()


@pytest.mark.long
@pytest.mark.parametrize(
    "name",
    [each.name for each in (HERE / "examples-0.2").iterdir() if not is_as_the_manual_has_it(each)],
)
def test_an_example_of_0_2_prints_what_its_successor_does(name, tmp_path):
    """Those that have not changed run as the manual's."""
    (tmp_path / "data").symlink_to(ROOT / "data")
    old = shutil.copytree(HERE / "examples-0.2", tmp_path / "docs" / "examples")
    outputs = [
        run(ROOT / "run", "python", folder / name, cwd=tmp_path, SPIRALDRIFT_BUILT=str(BUILD))
        for folder in (old, ROOT / "docs" / "examples")
    ]
    said = [re.findall(r"^[A-Z].*\d.*", each, re.M) for each in outputs]
    assert said[0] == said[1] != []
