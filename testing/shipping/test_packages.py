"""What is installed works away from the checkout, wherever it is put."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from programs import ROOT, run

BUILD = Path(os.environ["SPIRALDRIFT_TEST_OUTPUT"]).parents[1]
PIPELINE = """
import sys
from paraview.simple import *
from spiraldrift.outputs import fetch
from spiraldrift.filters import vtkRicciCurvature
curvature = RicciCurvature(Input=OpenDataFile(sys.argv[1] + "/share/spiraldrift/atrium.pts"))
curvature.UpdatePipeline()
assert isinstance(curvature.GetClientSideObject(), vtkRicciCurvature)
print("Points:", fetch(curvature).GetPointData().GetArray("RCS").GetNumberOfTuples())
assert sys.argv[2] not in open("/proc/self/maps").read()
"""
CONSUMER = """
cmake_minimum_required(VERSION 3.21)
project(Consumer C)
find_package(SpiralDrift 0.1 REQUIRED)
add_executable(sphere sphere.c)
target_link_libraries(sphere PRIVATE SpiralDrift::spiraldrift)
add_executable(dome dome.c)
target_link_libraries(dome PRIVATE SpiralDrift::shared)
"""


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("packages")
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", folder)
    return folder


def in_installation(prefix, *command):
    script = '. "$0/share/spiraldrift/environment.sh" && exec "$@"'
    return run(
        "bash", "-c", script, prefix, *command, cwd=prefix.parent, PV_PLUGIN_PATH="", PYTHONPATH=""
    )


@pytest.mark.long
@pytest.mark.parametrize("kind", ["deb", "tar.gz"])
def test_a_pipeline_runs_from_the_package(kind, packages, tmp_path):
    (package,) = packages.glob(f"*.{kind}")
    folder = tmp_path / "où ça va"
    folder.mkdir()
    run(
        *(
            ["dpkg-deb", "-x", package, folder]
            if kind == "deb"
            else ["tar", "xf", package, "-C", folder]
        )
    )
    (prefix,) = folder.iterdir()
    (folder / "pipeline.py").write_text(PIPELINE)
    output = in_installation(prefix, "pvpython", "pipeline.py", prefix, BUILD / "lib")
    assert f"Points: {(ROOT / 'data' / 'atrium.pts').read_text().split()[0]}" in output


def test_the_classes_import_in_plain_python(tmp_path):
    output = run(
        "cmake", "--install", BUILD, "--prefix", tmp_path / "p", "--component", "spiraldrift"
    )
    assert f"{tmp_path}/p/share/spiraldrift/environment.sh" in output
    output = in_installation(
        tmp_path / "p", "/usr/bin/python3", ROOT / "docs" / "examples" / "classes.py"
    )
    assert float(re.search(r"apex: (\S+)", output)[1]) == pytest.approx(0.02, rel=1e-5)


def test_a_c_program_links_to_the_core_alone(tmp_path):
    run("cmake", "--install", BUILD, "--prefix", tmp_path / "p", "--component", "core")
    (tmp_path / "CMakeLists.txt").write_text(CONSUMER)
    for name in ("sphere.c", "dome.c"):
        shutil.copy(ROOT / "docs" / "examples" / name, tmp_path)
    run(
        "cmake",
        "-S",
        tmp_path,
        "-B",
        tmp_path / "b",
        "-GNinja",
        f"-DCMAKE_PREFIX_PATH={tmp_path / 'p'}",
    )
    run("cmake", "--build", tmp_path / "b")
    assert float(run(tmp_path / "b" / "sphere").split()[-1]) == pytest.approx(8 * 3.14159, rel=1e-5)
    assert "vtk" not in subprocess.check_output(["ldd", tmp_path / "b" / "sphere"], text=True)
    assert "libspiraldrift.so.0" in run("ldd", tmp_path / "b" / "dome")
    predicted, simulated = map(float, re.findall(r"ed ([\d.]+)", run(tmp_path / "b" / "dome")))
    assert predicted == pytest.approx(simulated, rel=2e-3)


@pytest.mark.long
def test_the_core_configures_without_paraview_or_cxx(tmp_path):
    options = [
        "-DSPIRALDRIFT_PLUGIN=OFF",
        "-DCMAKE_DISABLE_FIND_PACKAGE_ParaView=ON",
        "--no-warn-unused-cli",
    ]
    run("cmake", "-S", ROOT, "-B", tmp_path, "-GNinja", *options, CXX="false")
    assert "libspiraldrift.a" in run("ninja", "-C", tmp_path, "-t", "commands", "spiraldrift")
