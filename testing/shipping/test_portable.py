"""The two plugins together, and the wheel away from the checkout."""

import os
import re
import zipfile
from pathlib import Path

import numpy as np
import pytest

from programs import ROOT, run

BUILD = Path(os.environ["SPIRALDRIFT_TEST_OUTPUT"]).parents[1]
PLUGINS = {
    "compiled": BUILD / "lib" / "SpiralDrift" / "SpiralDrift.so",
    "portable": BUILD / "portable" / "spiraldrift" / "plugin" / "SpiralDriftPortable.py",
}
# Its arguments are a state to save or to load, the file for the results, and the plugins.
EVERY_FILTER = """
import sys
from pathlib import Path
import numpy as np
from paraview.simple import *
state, target, *plugins = sys.argv[1:]
for plugin in plugins:
    LoadPlugin(plugin, ns=globals())
from readout import read
if Path(state).exists():
    LoadState(state)
else:
    sheet = FiberSheet(Size=16, Spacing=0.2, Height="-0.04*(x**2 + y**2) + atan2(x, 9)")
    field = SpiralDriftField(Input=sheet, Law="Finite Core")
    field.Kinetics.A = 1.25
    basins = DriftBasins(Input=field)
    DriftTrajectory(Input=field, Seeds=[1, 2, 0])
    SpiralEnsemble(Input=basins, NumberOfStarts=2, Duration=12)
    source = SpiralSource(Preset="Fig. 5a", Size=16, Spacing=0.2, Duration=30, NumberOfFrames=61)
    DriftComparison(Input=field, Paths=OutputPort(SpiralTips(Input=source), 2))
    atrium = CARPReader(FileName="ATRIUM")
    RicciCurvature(Input=atrium)
    SpiralSimulation(Input=atrium, Tissue="Atrial Fibrillation")
    SpiralResponse(DiscRadius=10, NumberOfRings=60, NumberOfSectors=48)
    SaveState(state)
results = {}
for (name, _), proxy in GetSources().items():
    for port in range(proxy.SMProxy.GetNumberOfOutputPorts()):
        results |= {f"{name} {port} {key}": each for key, each in read(proxy, port, 25).items()}
np.savez(target, **results)
print("Class:", proxy.GetClientSideObject().GetClassName())
""".replace("ATRIUM", str(ROOT / "data" / "atrium.pts"))


def every_filter(folder, state, *plugins):
    (folder / "script.py").write_text(EVERY_FILTER)
    files = [PLUGINS.get(each, each) for each in plugins]
    command, doubts = (
        ["pvpython", "script.py", state, "out.npz"],
        ("still drifting", "uncertain by"),
    )
    output = run(*command, *files, cwd=folder, allowed=doubts, PV_PLUGIN_PATH="")
    return dict(np.load(folder / "out.npz")), "vtkPythonAlgorithm" in output


def assert_alike(results, expected):
    assert set(results) == set(expected)
    assert len(expected) > 150
    for name, values in expected.items():
        np.testing.assert_array_equal(results[name], values, name)


@pytest.mark.long
def test_scripts_and_states_of_either_give_the_same_bits_with_the_other_and_with_both(tmp_path):
    expected, _ = every_filter(tmp_path, "compiled.pvsm", "compiled")
    for state, plugins, is_portable in (
        ("portable.pvsm", ["portable"], True),
        ("compiled.pvsm", ["portable"], True),
        ("portable.pvsm", ["compiled", "portable"], False),
        ("both.pvsm", ["portable", "compiled"], False),
    ):
        results, in_python = every_filter(tmp_path, state, *plugins)
        assert in_python == is_portable
        assert_alike(results, expected)


PYVISTA = """
import pyvista, spiraldrift
ball = pyvista.Sphere(radius=2, theta_resolution=60, phi_resolution=60)
ball["RCS"] = spiraldrift.curvature(ball)["RCS"]
field = spiraldrift.drift(spiraldrift.sheet(size=16, spacing=0.25), chirality="Clockwise")
waves, found = spiraldrift.Simulation(field).at(20), spiraldrift.basins(field)
again = spiraldrift.Simulation(field.to_pyvista()).at(20)
assert (again["u"] == waves["u"].ravel()).all()
assert (waves.tips.to_pyvista().n_lines, found.fixed_points.to_pyvista().n_lines) == (1, 0)
assert spiraldrift.Surface(ball.points, ball.regular_faces).to_pyvista().volume == ball.volume
for name in ("field.vtk", "field.vtu", "field.vts"):
    field.save(name)
    assert (pyvista.read(name)["RCS"] == field["RCS"].ravel()).all()
    assert spiraldrift.Simulation(spiraldrift.read(name)).settings["chirality"] == "Clockwise"
ball.save("ball.ply")
assert spiraldrift.read("ball.ply").faces.shape == (ball.n_cells, 3)
for name, result in {"waves": waves, "basins": found, "tips": waves.tips}.items():
    result.plot(screenshot=f"{name}.png")
print(ball["RCS"].mean())
"""


@pytest.mark.long
def test_the_wheel_and_the_zip(tmp_path):
    plain = {"PYTHONPATH": "", "PYTHONHOME": "", "PV_PLUGIN_PATH": ""}
    run(ROOT / "plugin" / "make_wheel", BUILD, **plain)
    (wheel,), (archive,) = (list((BUILD / "wheels").glob(kind)) for kind in ("*.whl", "*.zip"))
    assert "py3-none-manylinux" in wheel.name
    run("/usr/bin/python3", "-m", "venv", tmp_path / "own", **plain)
    python = tmp_path / "own" / "bin" / "python"
    run(python, "-m", "pip", "install", "-q", wheel, **plain)
    present = set(
        re.findall(r"(\S+)==", run(python, "-m", "pip", "list", "--format=freeze", **plain))
    )
    assert present - {"pip", "setuptools"} == {"numpy", "spiraldrift"}
    assert "Fates:" in run(python, ROOT / "docs" / "examples" / "arrays.py", cwd=tmp_path, **plain)
    run(python, "-m", "pip", "install", "-q", "pyvista", **plain)
    output = run(python, "-c", PYVISTA, cwd=tmp_path, **plain)
    assert float(output.split()[-1]) == pytest.approx(0.5, rel=0.01)
    assert (tmp_path / "waves.png").stat().st_size > 20_000
    # ParaView must not take that environment's VTK for its own.
    zipfile.ZipFile(archive).extractall(tmp_path / "où ça va")
    (unpacked,) = tmp_path.glob("où ça va/*/SpiralDriftPortable.py")
    installed = run(python, "-m", "spiraldrift", "--plugin", cwd=tmp_path, **plain).strip()
    first, second = (
        every_filter(tmp_path, "state.pvsm", each)[0] for each in (unpacked, installed)
    )
    assert_alike(first, second)
