"""Outputs as NumPy arrays, and the distance between a simulated and a predicted path."""

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

from spiraldrift.outputs import fetch

PAPER = {"Coefficients": "Manual", "Omega0": 1.2751, "Q0": 0.2424, "Q1": 0.643, "Q2": 0.357}


def read(source, port=0, time=None):
    """Copies of the point or table arrays by name, and the points as "xyz"."""
    simple.OutputPort(source, port).UpdatePipeline(time)
    data = fetch(source, port)
    attributes = data.GetRowData() if data.IsA("vtkTable") else data.GetPointData()
    arrays = [attributes.GetArray(k) for k in range(attributes.GetNumberOfArrays())]
    values = {array.GetName(): vtk_to_numpy(array).copy() for array in arrays if array}
    if data.IsA("vtkPointSet"):
        values["xyz"] = vtk_to_numpy(data.GetPoints().GetData()).copy()
    return values


def centres(simulation, tip=0):
    """The centre path of one tip over the whole duration."""
    path = read(simulation, 2, simulation.Duration)
    return {name: values[path["TipId"] == tip] for name, values in path.items()}


def position_at(path, times):
    return np.stack([np.interp(times, path["Time"], x) for x in path["xyz"].T], -1)


def length(points):
    return np.linalg.norm(np.diff(points, axis=0), axis=1).sum()


def predict(field, seed, duration):
    trajectory = simple.DriftTrajectory(Input=field, Seeds=list(seed), Duration=duration)
    path = read(trajectory)
    simple.Delete(trajectory)
    return path


def miss(field, path, skip=0):
    """The largest distance at equal times over the distance travelled.

    The prediction starts from the centre after `skip` rotations, when the seed has settled.
    """
    times, points = path["Time"][skip:] - path["Time"][skip], path["xyz"][skip:]
    predicted = position_at(predict(field, points[0], times[-1]), times)
    return np.linalg.norm(points - predicted, axis=1).max() / length(points)


def steps_taken(source):
    source.UpdatePropertyInformation()
    return source.GetPropertyValue("NumberOfStepsTaken")


def delete_sources():
    """ParaView 5.11 would keep those that it ignores the times of, and crash on the next state."""
    simple.GetTimeKeeper().SuppressedTimeSources = []
    for source in sorted(simple.GetSources().values(), key=lambda each: -each.GetGlobalID()):
        simple.Delete(source)


def set_kinetics(source, model, **parameters):
    source.Kinetics = model
    for name, value in parameters.items():
        setattr(source.Kinetics, name, value)
    return source
