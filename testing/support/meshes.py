"""Triangle meshes for VTK: irregular ones of the exact surfaces, and measures over them."""

import numpy as np
from scipy.spatial import ConvexHull, Delaunay
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData

from surfaces import add_array, produce


def make_mesh(points, cells, dtype=np.float64, on_points=None, on_cells=None):
    """From cells with equally many corners, and arrays by name."""
    mesh, polygons, cells = vtkPolyData(), vtkCellArray(), np.asarray(cells, np.int64)
    mesh.SetPoints(vtkPoints())
    mesh.GetPoints().SetData(numpy_to_vtk(np.asarray(points).astype(dtype), deep=True))
    polygons.SetData(cells.shape[1], numpy_to_vtkIdTypeArray(cells.ravel().copy(), deep=True))
    mesh.SetPolys(polygons)
    for attributes, arrays in ((mesh.GetPointData(), on_points), (mesh.GetCellData(), on_cells)):
        for name, values in (arrays or {}).items():
            add_array(attributes, name, np.asarray(values).astype(dtype))
    return mesh


def grid_triangles(rows, columns, turned=False):
    """Two for each cell of a grid; `turned` says, for all or for each, which diagonal is cut."""
    index = np.arange(rows * columns).reshape(rows, columns)
    quads = np.stack([index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]], -1)
    quads = np.where(np.asarray(turned)[..., None], np.roll(quads, 1, -1), quads)
    return quads[..., [0, 1, 2, 0, 2, 3]].reshape(-1, 3)


class Triangulation:
    """Of a Surface. Its ends meet in duplicate points where the surface is closed.

    "jittered" moves the points of a grid by up to `jitter` cells and cuts the cells at random;
    "scattered" joins random points, which gives needles and edges of every length.
    """

    def __init__(self, surface, edge, kind="jittered", jitter=0.24, seed=1):
        random = np.random.default_rng(seed)
        at = np.array(surface.coordinates(edge))
        rows, columns = at[0].shape
        inner = at[:, 1:-1, 1:-1]
        if kind == "jittered":
            inner += random.uniform(-jitter, jitter, inner.shape) * edge
            self.triangles = grid_triangles(
                rows, columns, random.random((rows - 1, columns - 1)) < 0.5
            )
        else:
            for axis, (low, high) in enumerate(surface.ranges):
                inner[axis] = random.uniform(low + edge / 4, high - edge / 4, inner[axis].shape)
            self.triangles = Delaunay(at.reshape(2, -1).T).simplices
        self.surface, self.at = surface, at.reshape(2, -1)
        self.points = surface.evaluate(surface.position, self.at)

    def fibers(self, cells):
        at = self.at[:, self.triangles].mean(-1) if cells else self.at
        vectors = self.surface.evaluate(self.surface.tangents * self.surface.direction, at)
        return vectors * np.random.default_rng(2).choice([-1, 1], (len(vectors), 1))

    def mesh(self, cells=True, scale=1, dtype=np.float64):
        arrays = {} if self.surface.direction is None else {"Fibers": self.fibers(cells)}
        place = "on_cells" if cells else "on_points"
        return make_mesh(scale * self.points, self.triangles, dtype, **{place: arrays})

    def source(self, **options):
        return produce(self.mesh(**options))


def sphere(radius, count, seed=1):
    """Points and outward triangles, from a golden spiral with some jitter."""
    k = np.arange(count) + 0.5
    z, turn = 1 - 2 * k / count, np.pi * (1 + 5**0.5) * k
    points = np.stack([np.sqrt(1 - z * z) * np.cos(turn), np.sqrt(1 - z * z) * np.sin(turn), z], -1)
    points += np.random.default_rng(seed).uniform(-1, 1, points.shape) / np.sqrt(count)
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    triangles = ConvexHull(points).simplices
    inward = np.linalg.det(points[triangles]) < 0
    triangles[inward] = triangles[inward, ::-1]
    return radius * points, triangles


def point_areas(points, triangles):
    a, b, c = np.moveaxis(points[triangles].astype(float), 1, 0)
    thirds = np.linalg.norm(np.cross(b - a, c - a), axis=1) / 6
    return np.bincount(triangles.ravel(), np.repeat(thirds, 3), len(points))


def relative_rms(values, exact):
    return float(np.linalg.norm(values - exact) / np.linalg.norm(exact))
