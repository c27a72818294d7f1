"""The manual's steps for a new filter and its setting, followed in a copy of the project."""

import re
import shutil
import textwrap

import pytest

from programs import ROOT, run

SCRIPT = """
from paraview.simple import *
from readout import read
made = ScaledHeight(Input=Sphere(Radius=3))
print("Heights:", *(read(made)["Height"].max() for made.Gain in (made.Gain, 5)))
"""


@pytest.mark.long
def test_a_new_filter_needs_only_its_two_files(tmp_path):
    """The portable plugin shows it, and the compiled one's classes are compiled."""
    for name in ("src", "xml", "plugin", "filters"):
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "CMakeLists.txt", tmp_path)
    page = (ROOT / "docs" / "development.md").read_text().split("## Adding a filter")[1]
    steps = re.findall(r"in `(\S+/\S+)`.*\n\n +```\w+\n((?s:.*?)) +```", page)
    assert len(steps) == 2
    for name, text in steps:
        (tmp_path / name).write_text(textwrap.dedent(text))
    build, options = tmp_path / "build", ["-DSPIRALDRIFT_TESTS=OFF", "-DSPIRALDRIFT_HELP=OFF"]
    run("cmake", "-S", tmp_path, "-B", build, "-GNinja", "-DCMAKE_BUILD_TYPE=None", *options)
    classes = re.search(r"(\S+/Classes.cxx.o):", run("ninja", "-C", build, "-t", "targets", "all"))[
        1
    ]
    run("ninja", "-C", build, "portable", classes)
    (tmp_path / "script.py").write_text(SCRIPT)
    plugin = build / "portable" / "spiraldrift" / "plugin"
    output = run("pvpython", tmp_path / "script.py", PV_PLUGIN_PATH=str(plugin))
    assert "Heights: 6.0 15.0" in output
