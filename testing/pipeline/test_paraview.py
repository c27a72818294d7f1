"""ParaView's own tools on our outputs, and our first colours in its views."""

import numpy as np
import pytest
from paraview import simple, smtrace

from programs import ROOT, run
from readout import delete_sources, read
from spiraldrift.files import open_surface

SMALL = {"Size": 12, "Spacing": 0.25, "Duration": 8, "NumberOfFrames": 5}


@pytest.fixture
def view():
    own = simple.CreateView("RenderView", ViewSize=[120, 120])
    yield own
    delete_sources()
    simple.Delete(own)


def test_a_trace_replays(log):
    smtrace.start_trace()
    source = simple.SpiralSource(Preset="Fig. 4b", **{**SMALL, "Size": 16})
    again = simple.SpiralSimulation(
        Input=source, Initiation="Input Arrays", Duration=2, FiberSmoothing=0.3
    )
    atrium = simple.CARPReader(FileName=str(ROOT / "data" / "atrium.pts"))
    field = simple.SpiralDriftField(
        Input=atrium, Coefficients="Manual", Q2=-1, LengthUnit=3000, FiberSmoothing=2000
    )
    basins = simple.DriftBasins(Input=field)
    script = smtrace.stop_trace()
    expected = [read(again, 0, 2)["u"], read(basins)["Basin"]]
    delete_sources()
    exec(script, {})
    kinds = {each.GetXMLName(): each for each in simple.GetSources().values()}
    assert np.array_equal(read(kinds["SpiralSimulation"], 0, 2)["u"], expected[0])
    assert np.array_equal(read(kinds["DriftBasins"])["Basin"], expected[1])
    log.warnings("speckle", "speckle")


@pytest.mark.parametrize(("port", "suffix", "array"), [(0, "vts", "u"), (1, "vtp", "Time")])
@pytest.mark.appended
def test_save_data_for_all_time_steps(port, suffix, array, tmp_path):
    source = simple.SpiralSource(**SMALL)
    source.UpdatePipeline()
    simple.SaveData(
        str(tmp_path / f"wave.{suffix}"),
        simple.OutputPort(source, port),
        Writetimestepsasfileseries=1,
    )
    for frame, time in enumerate(source.TimestepValues):
        saved = open_surface(tmp_path / f"wave_{frame}.{suffix}", tmp_path)
        assert np.array_equal(read(saved)[array], read(source, port, time)[array])


def test_temporal_filters():
    source = simple.SpiralSource(**SMALL)
    frames = np.array([read(source, 0, time)["u"] for time in source.TimestepValues])

    def values(filtered, name, time=None):
        filtered.UpdatePipeline(time)
        array = filtered.GetClientSideObject().GetOutputDataObject(0).GetPointData().GetArray(name)
        return np.asarray(memoryview(array))

    assert values(simple.TemporalStatistics(Input=source), "u_average") == pytest.approx(
        frames.mean(0), abs=1e-6
    )
    assert values(simple.TemporalInterpolator(Input=source), "u", 3) == pytest.approx(
        frames[1:3].mean(0), abs=1e-6
    )
    assert np.array_equal(
        values(simple.TemporalShiftScale(Input=source, Scale=10), "u", 60), frames[3]
    )
    assert np.array_equal(values(simple.TemporalCache(Input=source), "u", 4), frames[2])


def test_save_animation(view, tmp_path):
    simple.Show(simple.SpiralSource(**SMALL), view)
    simple.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
    simple.SaveAnimation(str(tmp_path / "wave.png"), view, FrameWindow=[0, 4])
    assert len({path.read_bytes() for path in tmp_path.glob("wave.*.png")}) == 5


def test_first_colours(view):
    sheet = simple.FiberSheet(Size=12, Spacing=0.25)
    curvature = simple.RicciCurvature(Input=sheet)
    display = simple.Show(curvature, view)
    for height in ("-0.05*(x^2 + y^2)", "-0.1*(x^2 + y^2)"):
        sheet.Height = height
        simple.Render(view)
        points = display.LookupTable.RGBPoints[:]
        assert display.ColorArrayName[1] == "RCS"
        assert -points[0] == points[-4] == np.abs(read(curvature)["RCS"]).max()
    display.LookupTable.RescaleTransferFunction(0, 5)
    sheet.Height = "0"
    simple.Render(view)
    assert display.LookupTable.RGBPoints[-4] == 5

    simple.Show(simple.SpiralSource(**SMALL), view)
    points = simple.GetColorTransferFunction("Phase").RGBPoints[:]
    assert (points[0], points[-4]) == (-np.pi, np.pi)
    assert points[1:4] == points[-3:]


OVERSIZED = """
import resource
from paraview.simple import *
from spiraldrift.outputs import fetch
wave = SpiralSource(Size=12, Spacing=0.25)
wave.UpdatePipeline(1)
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 10**9, used + 10**9))
def peak():
    return int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
before = peak()
for source in (
    SpiralSource(Size=300),
    FiberSheet(Size=900),
    FiberSheet(Size=1e5),
    SpiralSource(Size=12, NumberOfFrames=10**9),
    SpiralResponse(NumberOfRings=4000, NumberOfSectors=512),
    SpiralResponse(NumberOfRings=1000, NumberOfSectors=256),
):
    source.UpdatePipeline()
    assert source.GetDataInformation().GetNumberOfPoints() == 0
assert peak() - before < 50_000
wave.UpdatePipeline(2)
print("Alive with", fetch(wave).GetNumberOfPoints())
"""


def test_oversized_requests_are_refused_under_a_memory_cap(tmp_path):
    (tmp_path / "script.py").write_text(OVERSIZED)
    output = run("pvpython", tmp_path / "script.py", allowed="ERR|")
    assert output.count("ERR|") == 6
    assert "Out of memory" not in output
    assert "Alive with 2401" in output


def test_a_blow_up_is_one_error_and_can_be_mended(log):
    """These kinetics divide by u + 0.3."""
    sheet = simple.FiberSheet(Size=12, Spacing=0.25)
    start = simple.Calculator(Input=sheet, ResultArrayName="u", Function="-0.3")
    start = simple.Calculator(Input=start, ResultArrayName="v", Function="1")
    wave = simple.SpiralSimulation(
        Input=start, Initiation="Input Arrays", Kinetics="Aliev-Panfilov"
    )
    wave.UpdatePipeline(1)
    log.one_error("blew up")
    start.Input.Function = "1"
    assert np.abs(read(wave, 0, 1)["u"]).max() < 2.5


IN_LOCALE = """
import locale, sys
import numpy as np
from paraview.simple import *
from spiraldrift.outputs import fetch, point_values
locale.setlocale(locale.LC_ALL, "")
mesh = RicciCurvature(Input=CARPReader(FileName=sys.argv[1]), FiberSmoothing=1500.5)
wave = SpiralSource(Preset="Fig. 5a", Size=10.5, Spacing=0.25, FiberAngle="0.125*x")
results = []
for source, name in ((mesh, "RCS"), (wave, "u")):
    source.UpdatePipeline(0.5)
    results.append(float(np.abs(point_values(fetch(source), name)).sum()))
print(locale.localeconv()["decimal_point"], results)
"""


@pytest.mark.long
@pytest.mark.portable
def test_a_decimal_comma_and_accents_in_paths(tmp_path):
    folder = tmp_path / "données de cœur"
    folder.mkdir()
    for path in (ROOT / "data").glob("atrium.*"):
        (folder / f"oreillette é{path.suffix}").write_bytes(path.read_bytes())
    (folder / "script.py").write_text(IN_LOCALE)
    run("localedef", "-i", "de_DE", "-f", "UTF-8", tmp_path / "de_DE.UTF-8")
    plain, german = (
        run(
            "pvpython",
            folder / "script.py",
            folder / "oreillette é.pts",
            LOCPATH=str(tmp_path),
            LC_ALL=name,
        ).splitlines()[-1]
        for name in ("C.UTF-8", "de_DE.UTF-8")
    )
    assert (plain[0], german[0]) == (".", ",")
    assert plain[1:] == german[1:]
