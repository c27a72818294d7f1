"""Any number of ranks gives the serial answer, in pvbatch and behind a server."""

import re
import shlex
import subprocess
from pathlib import Path

import numpy as np
import pytest

from programs import ROOT, mpirun, run

pytestmark = [pytest.mark.long, pytest.mark.portable]

SCRIPT = Path(__file__).with_name("pipelines.py")
FAULT = "Height is not finite"
EXPECTED = (FAULT, "still drifting")
# Relative to the largest value. Waves are in single precision, and Newton's method stops at 1e-9.
TOLERANCES = {"sweep": 1e-5} | dict.fromkeys(
    ("high", "nine", "pair", "ring", "taken", "ensemble", "ionic", "typed", "found"), 2e-4
)


@pytest.fixture(scope="module")
def serial(tmp_path_factory):
    path = tmp_path_factory.mktemp("serial") / "results.npz"
    run("pvbatch", SCRIPT, path, allowed=EXPECTED)
    return dict(np.load(path))


def compare(path, serial, record):
    results, worst = np.load(path), {}
    assert set(results) == set(serial)
    for name, expected in serial.items():
        label = name.replace("/", " ").split()[0]
        assert results[name].shape == expected.shape, name
        assert expected.size > 0, name
        change = results[name].astype(float) - expected
        assert np.array_equal(np.isnan(results[name]), np.isnan(expected)), name
        change, expected = np.nan_to_num(change), np.nan_to_num(expected)
        if name in ("cut/AtAttractor", "cut/Confidence"):
            # The egg's attractors lie on its points, so rounding picks the triangle that holds one.
            assert np.abs(change).mean() < 0.004, name
            continue
        if name.endswith("Phase"):
            change = np.sin(change / 2) / 20
        scale = 1 if name.startswith("sweep") else np.abs(expected).max() + 1e-300
        worst[label] = max(worst.get(label, 0), np.abs(change).max() / scale)
        assert worst[label] <= TOLERANCES.get(label, 1e-7), name
    record(**{label: f"{error:.1g}" for label, error in worst.items()})


def test_the_tips_cross_the_border(serial):
    for label in ("high", "nine"):
        assert (
            serial[f"{label} 1/xyz"][:, 1].min() < -0.1 < 0.1 < serial[f"{label} 1/xyz"][:, 1].max()
        )


def test_the_rings_hold_pinned_spirals(serial):
    assert serial["ring X 1/Pinned"].all()
    assert serial["ring Y 1/Pinned"].all()


def test_four_ranks(serial, tmp_path, record):
    output = run(*mpirun(4), "pvbatch", SCRIPT, tmp_path / "results.npz", allowed=EXPECTED)
    assert output.count(FAULT) == 1
    compare(tmp_path / "results.npz", serial, record)


def test_a_client_and_a_server_of_two_ranks(serial, tmp_path, record):
    """A server listens on every interface, so both run where there is only loopback."""
    private = ["unshare", "--net", "--map-root-user"]
    if subprocess.run([*private, "true"], check=False).returncode != 0:
        pytest.skip("this machine allows no private network namespace")
    log = tmp_path / "server.log"
    server = shlex.join([*mpirun(2), "pvserver", "--server-port=11111"])
    client = shlex.join(["pvpython", str(SCRIPT), str(tmp_path / "results.npz"), "11111"])
    script = f"""ip link set lo up
        {server} >'{log}' 2>&1 &
        for _ in $(seq 600); do grep -q Accepting '{log}' && break; sleep 0.1; done
        {client} || {{ kill $!; exit 1; }}
        wait"""
    run(*private, "sh", "-c", script, allowed=EXPECTED)
    compare(tmp_path / "results.npz", serial, record)


@pytest.mark.compiled
def test_the_manuals_example_leaves_each_rank_its_part(tmp_path):
    run(*mpirun(2), "pvbatch", ROOT / "docs" / "examples" / "ranks.py", tmp_path / "wave.pvts")
    extents = re.findall(r'<Piece Extent="([^"]*)"', (tmp_path / "wave_1.pvts").read_text())
    assert extents == ["0 120 0 60 0 0", "0 120 60 120 0 0"]
