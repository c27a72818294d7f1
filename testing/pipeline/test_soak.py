"""A long working day: a thousand changes, jumps, aborts and mistakes in one pipeline."""

import ctypes
import gc

import numpy as np
import pytest
from paraview import simple

from readout import read

NAN, INFINITY = float("nan"), float("inf")
MEDIUM = {
    "LengthUnit": ([1, 0.9], [0, -1, NAN, 1e-300, 1e300]),
    "LongitudinalDiffusivity": ([4, 2, 1], [0, INFINITY]),
    "FiberSmoothing": ([0, 0.4], [-1, 1e12]),
    "Fibers": (["Fibers", "None"], ["Missing"]),
    "Chirality": ([1, -1], []),
}
# For each source, its properties with good values and bad ones.
CHOICES = {
    "sheet": {
        "Height": (["0", "x*y/30", "-0.05*(x^2 + y^2)"], ["(", "log(x)"]),
        "Spacing": ([0.25, 0.27], [0, 1e-9, 100]),
    },
    "field": {**MEDIUM, "Q1": ([0.6, -0.1], [NAN]), "Law": (["Local"], ["Finite Core"])},
    "trajectory": {
        "Duration": ([10, 500], [-1]),
        "Seeds": ([[1, 1, 0], [0, 2, 9, 99, 0, 0]], [[NAN, 0, 0]]),
    },
    "wave": {
        **MEDIUM,
        "Duration": ([3, 4], [0, NAN]),
        "NumberOfFrames": ([2, 50], [0, 2**31 - 1]),
        "Scheme": ([0, 1], []),
        "StartPoint": ([[0, 0, 0], [1, -1, 5]], [[0, NAN, 0]]),
        "Initiation": (["Spiral"], ["Input Arrays"]),
        "CheckpointMemory": ([0, 1], [-1, 1e8]),
    },
}


class HeapState(ctypes.Structure):
    _fields_ = tuple((f"field{k}", ctypes.c_size_t) for k in range(10))


def bytes_in_use():
    """Of the C heap: its mapped blocks and its arenas' used chunks."""
    gc.collect()
    mallinfo = ctypes.CDLL(None).mallinfo2
    mallinfo.restype = HeapState
    state = mallinfo()
    return state.field4 + state.field7


def build():
    sheet = simple.FiberSheet(Size=9, Spacing=0.25)
    surfaces = [sheet, simple.AppendDatasets(Input=sheet)]
    field = simple.SpiralDriftField(Input=sheet, Coefficients="Manual")
    return surfaces, {
        "sheet": sheet,
        "field": field,
        "trajectory": simple.DriftTrajectory(Input=field),
        "basins": simple.DriftBasins(Input=field),
        "wave": simple.SpiralSimulation(Input=sheet, Duration=3),
    }


def update(source, time, abort_at=None):
    """Returns whether it was aborted."""
    algorithm, aborted = source.GetClientSideObject(), []

    def watch(caller, _event):
        if not aborted and abort_at is not None and abort_at < caller.GetProgress() < 1:
            aborted.append(True)
            caller.SetAbortExecute(1)

    observer = algorithm.AddObserver("ProgressEvent", watch)
    source.UpdatePipeline(time)
    algorithm.RemoveObserver(observer)
    return bool(aborted)


@pytest.mark.long
@pytest.mark.portable
def test_a_thousand_actions(log, record):
    random = np.random.default_rng(2024)
    surfaces, sources = build()
    errors, aborts, memory = 0, 0, []

    def pick(options):
        return options[random.integers(len(options))]

    def settle(surfaces, sources):
        sources["field"].Input, sources["wave"].Input = surfaces[1], surfaces[0]
        for name, properties in CHOICES.items():
            for key, (good, _) in properties.items():
                setattr(sources[name], key, good[-1])
        return [read(sources[name], 0, 2.5) for name in ("trajectory", "basins", "wave")]

    for action in range(1, 1001):
        name = pick(["sheet", "field", "field", "field", "trajectory", "trajectory", "wave"])
        key = pick(list(CHOICES[name]))
        good, bad = CHOICES[name][key]
        draw, target = (
            random.random(),
            sources[pick(["trajectory", "basins"]) if name != "wave" else name],
        )
        if draw < 0.3:
            setattr(sources[name], key, pick(good))
        elif draw < 0.35 and name in ("field", "wave"):
            sources[name].Input = pick(surfaces)
        elif draw < 0.55 and bad:
            setattr(sources[name], key, pick(bad))
            update(target, 1)
            setattr(sources[name], key, pick(good))
            target = None
        elif draw < 0.7:
            setattr(sources[name], key, pick(good))
            aborts += update(sources[name], 3 * random.random(), random.random() / 2)
            target = None
        elif draw < 0.74:
            target = sources["wave"]
        if target:
            update(target, 4 * random.random())
        errors += sum(kind == "ErrorEvent" for kind, _ in log.entries)
        assert sum(kind == "ErrorEvent" for kind, _ in log.entries) <= (target is None), log.entries
        log.entries.clear()
        if action % 250 == 0:
            final = settle(surfaces, sources)
            memory.append(bytes_in_use())
    fresh = settle(*build())
    log.entries.clear()
    record(errors=errors, aborts=aborts, growth=np.diff(memory))
    assert errors > 100
    assert aborts > 20
    assert memory[-1] - memory[0] < 500_000
    for ours, theirs in zip(final, fresh, strict=True):
        for array, values in theirs.items():
            assert np.array_equal(ours[array], values), array
