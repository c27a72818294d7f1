"""Comparisons of simulation with theory that the tests, the benchmark and the figures share."""

import numpy as np
import sympy as sp
from paraview import simple

from readout import centres, position_at, predict, read
from surfaces import warped_plane

SURFACE = ("Height", "FiberAngle", "Size", "Spacing")


def drift_field(source, law, **options):
    """The prediction for a SpiralSource's surface, medium and kinetics."""
    sheet = simple.FiberSheet(**{name: getattr(source, name) for name in SURFACE})
    field = simple.SpiralDriftField(
        Input=sheet, Law=law, LongitudinalDiffusivity=source.LongitudinalDiffusivity, **options
    )
    if field.Coefficients == "Manual":
        return field
    field.Kinetics = source.Kinetics.GetXMLLabel()
    field.Kinetics.Copy(source.Kinetics)
    field.Kinetics.UpdateVTKObjects()
    return field


def velocity_error(field, path, skip):
    """Over the rotations after the first `skip`, relative to the simulated velocity."""
    duration, start, end = path["Time"][-1] - path["Time"][skip], path["xyz"][skip], path["xyz"][-1]
    predicted = position_at(predict(field, start, duration), duration)
    return np.linalg.norm(predicted - end) / np.linalg.norm(end - start)


def simulated_mobility(model, width, period, cell):
    """q1 and q2 from the drift on a plane whose fibres turn slowly; `cell` is in front widths."""
    twist = 0.006 / width
    source = simple.SpiralSource(
        Height="0",
        FiberAngle=f"{twist}*(x+y)",
        Size=190 * width,
        Spacing=cell * width,
        Kinetics=model,
        Duration=16 * period,
    )
    path = centres(source)
    velocity, start = np.polyfit(path["Time"][8:] - path["Time"][8], path["xyz"][8:, :2], 1)
    simple.Delete(source)
    angle = twist * (start + 3 * period * velocity).sum()
    fiber = np.array([np.cos(angle), np.sin(angle)])
    slope = 24 * twist**3 * np.cos(2 * angle) * np.ones(2)
    directions = [-slope - 3 * fiber * (fiber @ slope), 2 * slope * [1, -1]]
    return np.linalg.solve(np.transpose(directions), velocity)


def grid_drift(scheme, spacing, duration, start=(1, 2, 0)):
    """The speed of a spiral that ought to stand still, on a warped grid."""
    surface = warped_plane(24, sp.S(1) / 2).source(spacing)
    simulation = simple.SpiralSimulation(
        Input=surface, StartPoint=list(start), Duration=duration, Scheme=scheme
    )
    path = centres(simulation)
    simple.Delete(simulation)
    return float(np.linalg.norm(np.polyfit(path["Time"][4:], path["xyz"][4:], 1)[0]))


def coefficients(model, **parameters):
    source = simple.SpiralResponse(Kinetics=model)
    for name, value in parameters.items():
        setattr(
            source.Kinetics if name in source.Kinetics.ListProperties() else source, name, value
        )
    return {name: values[0] for name, values in read(source, 1).items()}
