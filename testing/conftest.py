"""Fails any test during which ParaView logs an error or a warning that the test did not claim."""

import os
import sys
from pathlib import Path

import paraview.simple  # (which lets Python find the modules inside the plugin)
import pytest
from vtkmodules.util.misc import calldata_type
from vtkmodules.vtkCommonCore import VTK_STRING, vtkLogger, vtkOutputWindow, vtkStringOutputWindow

from programs import PORTABLE, VERSION
from readout import delete_sources


def pytest_addoption(parser):
    parser.addoption(
        "--share", default="1/1", help="such as 2/3, for every third file from the second"
    )


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    number, count = map(int, config.getoption("share").split("/"))
    files = sorted({item.path for item in items})[number - 1 :: count]
    items[:] = [item for item in items if item.path in files]


def pytest_configure(config):
    config.addinivalue_line("markers", "long: runs only with ./run test --long")
    config.addinivalue_line("markers", "portable: runs with both plugins although it is long")
    config.addinivalue_line("markers", "compiled: of what the portable plugin lacks")
    config.addinivalue_line("markers", "appended: reads XML files that an old ParaView fails on")


def pytest_runtest_setup(item):
    if PORTABLE and item.get_closest_marker("appended") and VERSION < (5, 12, 1):
        pytest.skip("only the compiled plugin mends this ParaView's readers")


class Log:
    def __init__(self):
        self.entries = []
        self.window = vtkStringOutputWindow()
        for kind in ("ErrorEvent", "WarningEvent"):
            self.window.AddObserver(kind, self.listener())

    def listener(self):
        @calldata_type(VTK_STRING)
        def keep(_window, kind, text):
            self.entries.append((kind, text))

        return keep

    def claim(self, kind, words):
        entries, self.entries = self.entries, []
        assert [entry[0] for entry in entries] == [kind], entries
        for word in words:
            assert word in entries[0][1]

    def warnings(self, *phrases):
        """One for each phrase, in any order."""
        entries, self.entries = self.entries, []
        assert [kind for kind, _ in entries] == ["WarningEvent"] * len(phrases), entries
        for phrase in phrases:
            assert any(phrase in text for _, text in entries), entries

    def one_error(self, *words):
        self.claim("ErrorEvent", words)

    def one_warning(self, *words):
        self.claim("WarningEvent", words)


@pytest.fixture(autouse=True, scope="module")
def session():
    """The files share a process, and none is to find another's views or colour maps."""
    yield
    paraview.simple.ResetSession()


@pytest.fixture(autouse=True)
def log():
    own, previous = Log(), vtkOutputWindow.GetInstance()
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    vtkOutputWindow.SetInstance(own.window)
    yield own
    delete_sources()
    vtkOutputWindow.SetInstance(previous)
    assert own.entries == []


@pytest.fixture
def real_data():
    folder = Path(os.environ.get("SPIRALDRIFT_REAL_DATA", ""))
    if not (folder / "vtk-data").is_dir():
        pytest.skip("SPIRALDRIFT_REAL_DATA does not name the folder of real surfaces")
    return folder


@pytest.fixture
def record(request, capsys):
    """Prints a measured figure, for ctest --verbose."""

    def show(**figures):
        with capsys.disabled():
            print(f"\n{request.node.name}: {figures}", file=sys.__stdout__, flush=True)

    return show
