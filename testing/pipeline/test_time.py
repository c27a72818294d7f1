"""The simulation as a source that depends on time."""

import numpy as np
import pytest
from paraview import simple

from readout import read, steps_taken


def small(**options):
    settings = {"Size": 16, "Spacing": 0.2, "Duration": 24, "NumberOfFrames": 9, **options}
    return simple.SpiralSource(**settings)


def snapshot(source, time):
    return [read(source, port, time) for port in range(3)]


def assert_same(first, second):
    for a, b in zip(first, second, strict=True):
        assert a.keys() == b.keys()
        for name in a:
            assert np.array_equal(a[name], b[name]), name


def test_advertises_its_time_steps():
    source = small()
    assert source.TimestepValues[:] == np.linspace(0, 24, 9).tolist()
    source.NumberOfFrames, source.Duration = 4, 0.7
    source.UpdatePipelineInformation()
    assert source.TimestepValues[:] == pytest.approx([0, 0.7 / 3, 1.4 / 3, 0.7])
    assert source.TimestepValues[-1] == 0.7


@pytest.mark.parametrize("scheme", ["High Order", "Nine Point"])
@pytest.mark.parametrize("memory", [0, 0.2, 256])
def test_the_order_of_frames_changes_no_bit(scheme, memory):
    played, shuffled = small(Scheme=scheme), small(Scheme=scheme, CheckpointMemory=memory)
    frames = {time: snapshot(played, time) for time in played.TimestepValues}
    for time in np.random.default_rng(3).permutation(2 * list(frames)):
        assert_same(snapshot(shuffled, time), frames[time])
    assert not np.array_equal(frames[21][0]["u"], frames[24][0]["u"])


def test_frames_and_duration_change_no_bit():
    few, many = small(NumberOfFrames=2), small(NumberOfFrames=98, Duration=97 / 3)
    for time in many.TimestepValues[:72]:
        many.UpdatePipeline(time)
    assert_same(snapshot(few, 24), snapshot(many, 24))
    times = read(few, 1, 24)["Time"]
    assert np.diff(times) == pytest.approx(times[1])
    assert 48 < 4.9 / times[1] < 130


def test_plays_on_and_goes_back_through_checkpoints():
    direct = small()
    direct.UpdatePipeline(24)
    once = steps_taken(direct)
    source = simple.SpiralSimulation(
        Input=simple.FiberSheet(Size=16, Spacing=0.2),
        StartPoint=[0, 0, 0],
        Duration=24,
        NumberOfFrames=9,
    )
    for time in source.TimestepValues:
        snapshot(source, time)
    played = steps_taken(source)
    assert once <= played < 1.1 * once
    source.Duration = 30
    source.UpdatePipeline(21)
    assert played < steps_taken(source) < played + 0.1 * once


def test_each_port_can_lead():
    source = small()
    source.UpdatePipeline(3)
    assert 20.8 < read(source, 1, 21)["Time"].max() <= 21
    assert len(read(source, 2, 12)["Time"]) == 2


def test_a_change_starts_a_new_run():
    sheet = simple.FiberSheet(Size=16, Spacing=0.2)
    source = simple.SpiralSimulation(Input=sheet, StartPoint=[0, 0, 0], Duration=24)
    source.UpdatePipeline(3)
    source.Kinetics.A = 1.25
    source.UpdatePipeline(3)
    sheet.FiberAngle = "x/10"
    fresh = small(FiberAngle="x/10")
    fresh.Kinetics.A = 1.25
    assert_same(snapshot(source, 3), snapshot(fresh, 3))


@pytest.mark.parametrize("when", [0.03, 0.6])
def test_shows_progress_and_resumes_after_an_abort(when):
    source, whole = small(), small()
    algorithm, shown = source.GetClientSideObject(), []

    def watch(caller, _event):
        shown.append(caller.GetProgress())
        if shown[-1] > when:
            caller.SetAbortExecute(1)
            caller.RemoveObserver(observer)

    observer = algorithm.AddObserver("ProgressEvent", watch)
    source.UpdatePipeline(24)
    assert source.GetDataInformation().GetNumberOfPoints() == 0
    assert len(shown) > 5
    assert shown == sorted(shown)
    source.UpdatePipeline(24)
    assert source.GetDataInformation().GetNumberOfPoints() == 81 * 81
    assert_same(snapshot(source, 24), snapshot(whole, 24))
    assert steps_taken(source) == steps_taken(whole)
