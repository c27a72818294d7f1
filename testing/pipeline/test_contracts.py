"""What VTK's pipeline, and Python, expect of any filter."""

import gc

import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonCore import vtkWeakReference
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter, vtkXMLStructuredGridWriter

from meshes import Triangulation
from programs import run
from readout import read
from spiraldrift import filters
from spiraldrift.outputs import suggestion
from surfaces import ROTATING, s, sheet


def small(source):
    source.SetSize(10)
    source.SetSpacing(0.25)
    return source


def abort_once(algorithm):
    def watch(caller, _event):
        if 0 < caller.GetProgress() < 1:
            caller.SetAbortExecute(1)
            caller.RemoveObserver(observer)

    observer = algorithm.AddObserver("ProgressEvent", watch)


@pytest.mark.parametrize(("first", "second"), [(0, 1), (0, 2), (1, 0), (1, 1)])
def test_after_an_abort_any_port_runs(first, second):
    wave = small(filters.vtkSpiralSource())
    abort_once(wave)
    wave.Update(first)
    assert wave.GetOutputDataObject(0).GetNumberOfPoints() == 0
    wave.Update(second)
    assert [wave.GetOutputDataObject(port).GetNumberOfPoints() for port in (0, 1)] == [41 * 41, 1]


@pytest.mark.parametrize("kind", ["DriftBasins", "DriftTrajectory"])
def test_filters_after_an_aborted_one_are_quiet_and_run_next_time(kind):
    field = simple.SpiralDriftField(
        Input=simple.FiberSheet(Size=10, Spacing=0.25), Coefficients="Manual"
    )
    last = getattr(simple, kind)(Input=simple.Transform(Input=field))
    field.Q1 = 0.5
    abort_once(field.GetClientSideObject())
    last.UpdatePipeline()
    assert last.GetClientSideObject().GetOutputDataObject(0).GetNumberOfPoints() == 0
    assert len(read(last)["xyz"]) > 100


@pytest.mark.appended
def test_pieces_asked_of_one_process_add_up_to_the_whole(tmp_path):
    mesh = Triangulation(sheet(s**2 / 20, ROTATING, 10), 0.25).mesh()
    curvature = filters.vtkRicciCurvature()
    curvature.SetInputDataObject(mesh)
    for source in (curvature, small(filters.vtkSpiralSource())):
        counts = []
        for piece in (0, 1, 2, 0):
            source.UpdatePiece(piece, 3, 0)
            counts.append(source.GetOutputDataObject(0).GetNumberOfPoints())
        assert counts == [41 * 41, 0, 0, 41 * 41]
    grid, on_grid = small(filters.vtkFiberSheet()), filters.vtkRicciCurvature()
    on_grid.SetInputConnection(grid.GetOutputPort())
    for source, writer, name in (
        (curvature, vtkXMLPolyDataWriter(), "pieces.vtp"),
        (on_grid, vtkXMLStructuredGridWriter(), "pieces.vts"),
    ):
        writer.SetInputConnection(source.GetOutputPort())
        writer.SetNumberOfPieces(3)
        writer.SetFileName(str(tmp_path / name))
        writer.Write()
        source.UpdatePiece(0, 1, 0)
        whole = np.asarray(memoryview(source.GetOutput().GetPointData().GetArray("RCS")))
        assert np.array_equal(read(simple.OpenDataFile(str(tmp_path / name)))["RCS"], whole)


@pytest.mark.parametrize("with_proxies", [False, True])
def test_a_pipeline_that_is_dropped_frees_its_data(with_proxies):
    if with_proxies:
        wave = simple.SpiralSource(Size=16, Spacing=0.25, Duration=20, NumberOfFrames=41)
        tips = simple.SpiralTips(Input=wave)
        tips.UpdatePipeline(10)
        algorithms = [each.GetClientSideObject() for each in (wave, tips)]
    else:
        algorithms = wave, tips = filters.vtkSpiralSource(), filters.vtkSpiralTips()
        wave.SetSize(16)
        wave.SetDuration(20)
        tips.SetInputConnection(wave.GetOutputPort())
        tips.UpdateTimeStep(10)
    references = [vtkWeakReference(), vtkWeakReference()]
    for k, reference in enumerate(references):
        reference.Set(algorithms[k].GetOutputDataObject(0))
        assert reference.Get().GetNumberOfPoints() > 0
    if with_proxies:
        simple.Delete(tips)
        simple.Delete(wave)
    del wave, tips, algorithms
    gc.collect()
    assert [reference.Get() for reference in references] == [None, None]


FORKED = """
import multiprocessing
import paraview.simple
from spiraldrift import filters
def excited(_):
    wave = filters.vtkSpiralSource()
    wave.SetSize(16)
    wave.SetSpacing(0.2)
    wave.UpdateTimeStep(0.5)
    return sum(memoryview(wave.GetOutput().GetPointData().GetArray("u")))
own = excited(0)
with multiprocessing.get_context("fork").Pool(1) as pool:
    print("Same:", pool.map_async(excited, [0]).get(timeout=120) == [own] == [excited(0)])
"""


def test_a_forked_worker_has_threads_of_its_own(tmp_path):
    (tmp_path / "script.py").write_text(FORKED)
    assert "Same: True" in run("pvpython", tmp_path / "script.py", OMP_NUM_THREADS="2")


def test_a_suggested_value_comes_back_as_data(log):
    plane = simple.FiberSheet(Height="0", Size=40, Spacing=1)
    wave = simple.SpiralSimulation(Input=plane, Fibers="None")
    wave.UpdatePipeline(0)
    unit = suggestion(wave, "LengthUnit")
    assert unit == pytest.approx(1 / np.sqrt(0.05))  # a cell is then a front wide
    log.one_error(f"raise LengthUnit to about {unit:.3g}")
    wave.LengthUnit = unit / 2
    for time in (0, 1):
        wave.UpdatePipeline(time)
        assert suggestion(wave, "LengthUnit") == pytest.approx(unit)
    log.one_warning("coarse")
    curvature = simple.RicciCurvature(Input=wave)
    curvature.UpdatePipeline(1)
    assert suggestion(curvature, "LengthUnit") is None
