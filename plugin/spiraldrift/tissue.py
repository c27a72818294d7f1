"""Settings under which a spiral fits on a user's surface."""

from __future__ import annotations

from typing import Any

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

from spiraldrift.outputs import fetch, point_values, quiet, suggestion

# In model lengths: about the coarsest cell of a grid and edge of a mesh that resolve the default
# front, and the sides of the smallest and the largest square of tissue that show a spiral well.
CELL_SIZE, EDGE, NARROWEST, WIDEST = 0.2, 0.3, 22, 45
MOST_POINTS = 150_000


def _round(value: float) -> float:
    return float(f"{value:.2g}")


def fit_grid(data: Any) -> tuple[float, list[float]]:
    """A length unit for a structured surface, and its middle."""
    low, high = np.reshape(data.GetExtent(), (3, 2)).T
    points = np.array([data.GetPoint(k) for k in range(data.GetNumberOfPoints())])
    points = points.reshape(*(high - low + 1)[::-1], 3).squeeze()
    row, column = points.shape[0] // 2, points.shape[1] // 2
    steps = [np.linalg.norm(np.diff(points, axis=axis), axis=2) for axis in (0, 1)]
    cell = max(max(np.median(step), step[row, column]) for step in steps)
    return _round(cell / CELL_SIZE), points[row, column].tolist()


def _measure(triangulated: Any) -> tuple[float, float]:
    """The edge that half the area has none longer than, and the side of a square of that area."""
    triangulated.UpdatePipeline()
    data = fetch(triangulated)
    triangles = vtk_to_numpy(data.GetPolys().GetConnectivityArray()).reshape(-1, 3)
    corners = vtk_to_numpy(data.GetPoints().GetData()).astype(float)[triangles]
    sides = corners - np.roll(corners, 1, axis=1)
    edges = np.linalg.norm(sides, axis=2).mean(1)
    order = np.argsort(edges)
    areas = np.cumsum(np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1)[order]) / 2
    return float(edges[order][np.searchsorted(areas, areas[-1] / 2)]), float(np.sqrt(areas[-1]))


def fit_mesh(surface: Any) -> tuple[Any, float]:
    """The surface, subdivided if it is too coarse for any length unit, and a length unit for it."""
    skin = simple.ExtractSurface(registrationName="Surface", Input=surface)
    finer = [skin, simple.Triangulate(registrationName="Triangles", Input=skin)]
    finer[-1].GetClientSideObject().SetPassLines(False)
    edge, width = _measure(finer[-1])
    points, levels = surface.GetDataInformation().GetNumberOfPoints(), 0
    while width * EDGE < NARROWEST * edge and points * 4 < MOST_POINTS:
        edge, points, levels = edge / 2, points * 4, levels + 1
    if levels:
        print(f"Subdividing the mesh {levels} time(s) for the simulation, which needs finer cells.")
        surface = simple.Subdivide(
            registrationName="Finer", Input=finer[-1], NumberofSubdivisions=levels
        )
        surface.GetClientSideObject().SetCheckForTriangles(False)
    else:
        for source in reversed(finer):
            simple.Delete(source)
    return surface, _round(max(edge / EDGE, width / WIDEST))


def subdivide_fibers(subdivided: Any, choice: list[str]) -> list[str]:
    """The choice of fibres on a subdivided mesh. Vectors of either sign must not be averaged."""
    association, name = choice
    array = subdivided.Input.PointData[name] if association == "POINTS" else None
    if array is None or array.GetNumberOfComponents() not in (2, 3):
        return choice
    count = array.GetNumberOfComponents()
    vectors = f"inputs[0].PointData[{name!r}] @ numpy.eye({count}, 3)"
    subdivided.Input = simple.PythonCalculator(
        registrationName="Fibre tensor",
        Input=subdivided.Input,
        ArrayName="FiberTensor",
        Expression=f"({vectors})[:, [0, 1, 2, 0, 1, 0]] * ({vectors})[:, [0, 1, 2, 1, 2, 2]]",
    )
    return ["POINTS", "FiberTensor"]


def choose_start(basins: Any) -> list[float]:
    """A point that drifts fast, among those whose start and end are best trusted.

    Where nothing drifts, it is the one of them nearest to the middle.
    """
    basins.UpdatePipeline()
    data = fetch(basins)
    doubts, basin = point_values(data, "Untrusted").astype(int), point_values(data, "Basin")
    # A boundary is the worst of the doubts. The largest basins lie on the largest pieces.
    faults = 16 * (doubts & 9) + (doubts & 6) + (doubts & 16) // 4
    at_end = np.full(max(basin.max(), 0) + 3, 200)  # the last two serve -2 and -1
    fixed = fetch(basins, 1)
    for index in range(fixed.GetNumberOfPoints()):
        if (number := point_values(fixed, "Basin")[index]) in range(basin.max() + 1):
            at_end[number] = faults[data.FindPoint(fixed.GetPoint(index))] + number // 8
    faults = faults + at_end[basin]
    speed = np.linalg.norm(point_values(data, "Drift"), axis=1)
    best = np.flatnonzero(faults == faults.min())
    if np.all(basin[best] == -2):
        points = vtk_to_numpy(data.GetPoints().GetData())
        return list(
            data.GetPoint(best[np.linalg.norm(points[best] - data.GetCenter(), axis=1).argmin()])
        )
    return list(data.GetPoint(best[np.argsort(speed[best])[int(0.9 * len(best))]]))


def suggested_unit(simulation: Any) -> float | None:
    """The length unit that a simulation asks for, if it is too coarse to start."""
    with quiet():
        simulation.UpdatePipeline(0)
    try:
        fetch(simulation)
    except ValueError:
        if (unit := suggestion(simulation, "LengthUnit")) and unit > simulation.LengthUnit:
            return _round(unit)
        raise
    return None
