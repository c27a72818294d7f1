"""The command `spiraldrift`, in a Python without ParaView."""

import csv
import json
import os
import signal
import subprocess
from pathlib import Path

import numpy as np
import pytest

import spiraldrift as sd
from spiraldrift._command import main

FLAGS = ["--thickness", "Wall", "--fibers", "None", "--number-of-starts", "8"]


def save_well(path, at):
    surface = sd.sheet(height="0", size=12, spacing=0.3)
    surface["Wall"] = np.exp(-np.exp(-((surface.points - [at, 0, 0]) ** 2).sum(-1) / 12))
    surface.save(path)
    return str(path)


def find_sites(capsys, folder, *arguments):
    status = main(["sites", *map(str, arguments), "--output", str(folder / "out")])
    return status, capsys.readouterr().err


def read_place(folder, name):
    with open(folder / "out" / f"{name}.csv", encoding="utf-8") as file:
        return float(next(csv.DictReader(file))["x"])


def test_a_cohort_goes_on_after_a_bad_file_and_skips_what_is_finished(tmp_path, capsys):
    files = [save_well(tmp_path / "a.1.vts", -1), tmp_path / "b.pts", tmp_path / "missing.vtu"]
    files[1].write_text("no mesh")
    files.append(save_well(tmp_path / "c.vtp", 1))
    status, text = find_sites(capsys, tmp_path, *files, *FLAGS)
    assert (status, text.count("failed:"), "2 of 4 failed" in text) == (1, 3, True)
    written = sorted(path.name for path in (tmp_path / "out").iterdir())
    assert written == [f"{name}.{end}" for name in ("a.1", "c") for end in ("csv", "json", "vtu")]
    assert [read_place(tmp_path, name) for name in ("a.1", "c")] == pytest.approx([-1, 1], abs=0.3)
    assert 0 in sd.read(tmp_path / "out" / "c.vtu")["Site"]
    record = json.loads((tmp_path / "out" / "c.json").read_text())
    assert (record["version"], record["settings"]["number_of_starts"]) == (sd.__version__, 8)

    status, text = find_sites(capsys, tmp_path, files[0], files[3], *FLAGS)
    assert (status, text.count("skipped")) == (0, 2)
    save_well(files[0], 0)
    status, text = find_sites(capsys, tmp_path, files[0], files[3], *FLAGS)
    assert (status, text.count("skipped")) == (0, 1)
    assert read_place(tmp_path, "a.1") == pytest.approx(0, abs=0.1)
    other = ["--chirality", "clockwise", "--parameter", "B", "0.18"]
    status, text = find_sites(capsys, tmp_path, files[3], *FLAGS, *other)
    settings = json.loads((tmp_path / "out" / "c.json").read_text())["settings"]
    assert (status, settings["chirality"], settings["kinetics"]["b"]) == (0, "Clockwise", 0.18)


def test_results_never_replace_each_other_or_an_input(tmp_path, capsys):
    status, text = find_sites(capsys, tmp_path, "first/atrium.vtp", "second/Atrium.vtu")
    assert (status, "would both be written" in text) == (1, True)
    status, text = find_sites(capsys, tmp_path, tmp_path / "out" / "atrium.vtu")
    assert (status, "would be overwritten" in text) == (1, True)


def test_a_failed_write_leaves_nothing(tmp_path, capsys, monkeypatch):
    def fill_disk(*_):
        raise sd.SpiralDriftError("The disk is full.")

    monkeypatch.setattr(sd.Table, "save", fill_disk)
    status, text = find_sites(capsys, tmp_path, save_well(tmp_path / "a.vts", 0), *FLAGS)
    assert (status, "disk is full" in text) == (1, True)
    assert list((tmp_path / "out").iterdir()) == []


def test_ctrl_c_stops_it_and_leaves_nothing(tmp_path):
    file = save_well(tmp_path / "a.vts", 0)
    command = ["/usr/bin/python3", "-m", "spiraldrift", "sites", file, *FLAGS[:-1], "10000"]
    with subprocess.Popen(
        [*command, "--output", tmp_path / "out"],
        stderr=subprocess.PIPE,
        text=True,
        env={**os.environ, "PYTHONPATH": str(Path(sd.plugin_path()).parents[2])},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        assert process.stderr.readline().startswith("[1/1]")
        process.send_signal(signal.SIGINT)
        assert "Interrupted" in process.stderr.read()
    assert process.returncode == 130
    assert list((tmp_path / "out").iterdir()) == []
