"""VTK's XML files with appended data. CTest gives this the current libexpat1."""

import os
from pathlib import Path

import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkIOXML import vtkXMLStructuredGridReader, vtkXMLStructuredGridWriter

from programs import VERSION, run
from readout import read
from spiraldrift.files import open_surface, write_inline
from surfaces import ROTATING, make_grid, s, sheet


@pytest.mark.parametrize("encoded", [False, True])
@pytest.mark.parametrize("compressor", ["None", "ZLib", "LZ4"])
@pytest.mark.parametrize("header", [32, 64])
@pytest.mark.appended
def test_appended_data_open_and_survive_inlining(encoded, compressor, header, tmp_path):
    points, fibers = sheet(s**2 / 9, ROTATING, 12).sample(0.2)
    writer = vtkXMLStructuredGridWriter()
    writer.SetInputData(make_grid(points, fibers))
    writer.SetFileName(str(tmp_path / "appended.vts"))
    writer.SetEncodeAppendedData(encoded)
    getattr(writer, f"SetCompressorTypeTo{compressor}")()
    writer.SetHeaderType(header)
    writer.Write()
    write_inline(tmp_path / "appended.vts", tmp_path / "inline.vts")
    assert b"AppendedData" not in (tmp_path / "inline.vts").read_bytes()
    for reader in (
        simple.OpenDataFile(str(tmp_path / "inline.vts")),
        simple.OpenDataFile(str(tmp_path / "appended.vts")),
        open_surface(tmp_path / "appended.vts", tmp_path),
    ):
        assert np.array_equal(read(reader)["xyz"], points.reshape(-1, 3))
        assert np.array_equal(read(reader)["Fibers"], fibers.reshape(-1, 3))


def test_paraviews_own_reader_has_the_fault_here(tmp_path, log):
    """Or else the other tests would prove nothing."""
    if VERSION >= (5, 12, 1):
        pytest.skip("this ParaView is mended")
    if not Path(os.environ.get("SPIRALDRIFT_CURRENT_EXPAT", "")).joinpath("libexpat.so.1").exists():
        pytest.skip("./run test fetches the current libexpat1")
    simple.SaveData(str(tmp_path / "sheet.vts"), simple.FiberSheet(Size=8))
    reader = vtkXMLStructuredGridReader()
    reader.SetFileName(str(tmp_path / "sheet.vts"))
    reader.Update()
    assert "Error parsing XML" in log.entries[0][1]
    log.entries.clear()


@pytest.mark.parametrize("suffix", ["vts", "vtp", "vtu", "vti", "pvts", "pvtp", "pvtu", "pvti"])
@pytest.mark.appended
def test_what_paraview_saves_it_opens(suffix, tmp_path):
    source = simple.FiberSheet(Size=8)
    if suffix.endswith("i"):
        source = simple.Wavelet(WholeExtent=[0, 80, 0, 80, 0, 0])
    elif not suffix.endswith("s"):
        source = (simple.ExtractSurface if suffix.endswith("p") else simple.AppendDatasets)(
            Input=source
        )
    simple.SaveData(str(tmp_path / f"surface.{suffix}"), source)
    assert any(b"<AppendedData" in path.read_bytes() for path in tmp_path.rglob("*.vt?"))
    reader = simple.OpenDataFile(str(tmp_path / f"surface.{suffix}"))
    expected = read(simple.RicciCurvature(Input=source))["RCS"]
    assert np.array_equal(read(simple.RicciCurvature(Input=reader))["RCS"], expected)


LATE = """
import sys
from paraview.simple import *
OpenDataFile(sys.argv[2] + ".vtp").UpdatePipeline()
LoadPlugin(sys.argv[1] + "/SpiralDrift.so")
for _ in range(2):
    reader = OpenDataFile(sys.argv[2] + "-appended.vtp")
    reader.UpdatePipeline()
    print("Points:", reader.GetDataInformation().GetNumberOfPoints())
    ResetSession()
"""


@pytest.mark.compiled
def test_a_plugin_that_is_loaded_late_mends_this_session_and_the_next(tmp_path):
    surface = simple.ExtractSurface(Input=simple.FiberSheet(Size=8))
    simple.SaveData(str(tmp_path / "a.vtp"), surface, DataMode="Binary")
    simple.SaveData(str(tmp_path / "a-appended.vtp"), surface)
    (tmp_path / "script.py").write_text(LATE)
    folder = os.environ["PV_PLUGIN_PATH"]
    output = run(
        "pvpython", "--dr", tmp_path / "script.py", folder, tmp_path / "a", PV_PLUGIN_PATH=""
    )
    assert output.count("Points: 6561") == 2
