"""Surfaces with fibres given as formulas, sampled for VTK and differentiated exactly by SymPy."""

import functools

import numpy as np
import sympy as sp
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkStructuredGrid

s, t = sp.symbols("s t", real=True)


@functools.cache
def compiled(expressions):
    return sp.lambdify((s, t), list(expressions), cse=True)


def add_array(attributes, name, values):
    array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
    array.SetName(name)
    attributes.AddArray(array)


def produce(data):
    """A pipeline source for a data set."""
    source = simple.PVTrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    if hasattr(data, "GetExtent"):
        source.WholeExtent = data.GetExtent()
    source.UpdatePipeline()
    return source


def make_grid(points, fibers=None, dtype=np.float64, flat_axis=2, name="Fibers"):
    """From arrays indexed [j, i]. Fibres with one row fewer go on the cells."""
    dimensions = [points.shape[1], points.shape[0]]
    dimensions.insert(flat_axis, 1)
    grid = vtkStructuredGrid()
    grid.SetDimensions(*dimensions)
    grid.SetPoints(vtkPoints())
    grid.GetPoints().SetData(numpy_to_vtk(points.reshape(-1, 3).astype(dtype), deep=True))
    if fibers is not None:
        attributes = grid.GetPointData() if len(fibers) == len(points) else grid.GetCellData()
        add_array(attributes, name, fibers.reshape(-1, 3).astype(dtype))
    return grid


def brioschi(e, f, g, es, et, fs, ft, gs, gt, h):
    def determinant(rows):
        return np.linalg.det(np.moveaxis(np.array(rows), (0, 1), (-2, -1)))

    first = determinant([[h, es / 2, fs - et / 2], [ft - gs / 2, e, f], [gt / 2, f, g]])
    last = determinant([[0 * h, et / 2, gs / 2], [et / 2, e, f], [gs / 2, f, g]])
    return 2 * (first - last) / (e * g - f * f) ** 2


def ricci_of(metric, at, step=1e-3):
    """By Brioschi's formula and central differences, of a function that gives g at any points."""
    g = {
        (i, j): np.moveaxis(
            metric(np.array([at[0] + i * step, at[1] + j * step])), (-2, -1), (0, 1)
        )
        for i in (-1, 0, 1)
        for j in (-1, 0, 1)
    }
    slopes = (g[1, 0] - g[-1, 0]) / (2 * step), (g[0, 1] - g[0, -1]) / (2 * step)
    mixed = (g[1, 1] - g[1, -1] - g[-1, 1] + g[-1, -1])[0, 1] / 4
    bends = (g[0, 1] - 2 * g[0, 0] + g[0, -1])[0, 0] + (g[1, 0] - 2 * g[0, 0] + g[-1, 0])[1, 1]
    parts = [(0, 0), (0, 1), (1, 1)]
    terms = [g[0, 0][part] for part in parts] + [slope[part] for part in parts for slope in slopes]
    return brioschi(*terms, (mixed - bends / 2) / step**2)


class Surface:
    """position(s, t), and fibres along direction[0] d/ds + direction[1] d/dt."""

    def __init__(self, position, direction, s_range, t_range):
        self.position = sp.Matrix(position)
        self.tangents = self.position.jacobian([s, t])
        self.direction = None if direction is None else sp.Matrix(direction)
        self.ranges = (s_range, t_range)
        self.brioschi_terms = functools.cache(self.brioschi_terms)
        self.drift = functools.cache(self.drift)

    def coordinates(self, spacing, cells=False):
        axes = [np.linspace(a, b, round((b - a) / spacing) + 1) for a, b in self.ranges]
        return np.meshgrid(*[(x[1:] + x[:-1]) / 2 if cells else x for x in axes])

    @staticmethod
    def evaluate(expressions, at):
        values = compiled(tuple(expressions))(*at)
        return np.stack([np.broadcast_to(value, at[0].shape) for value in values], -1).astype(float)

    def sample(self, spacing, cells=False):
        points = self.evaluate(self.position, self.coordinates(spacing))
        if self.direction is None:
            return points, None
        return points, self.evaluate(
            self.tangents * self.direction, self.coordinates(spacing, cells)
        )

    def source(self, spacing=0.1, cells=False, **options):
        return produce(make_grid(*self.sample(spacing, cells), **options))

    def metric(self, longitudinal, transverse):
        """g_AB: lengths along the fibre shrink by sqrt(dL), and across it by sqrt(dT)."""
        induced = self.tangents.T * self.tangents
        if self.direction is None:
            return induced / transverse
        lowered = induced * self.direction
        along = lowered * lowered.T / lowered.dot(self.direction)
        return induced / transverse + along * (1 / sp.S(longitudinal) - 1 / sp.S(transverse))

    def brioschi_terms(self, longitudinal, transverse):
        g = self.metric(longitudinal, transverse)
        parts = [g[0, 0], g[0, 1], g[1, 1]]
        second = -parts[0].diff(t, 2) / 2 + parts[1].diff(s, t) - parts[2].diff(s, 2) / 2
        return [*parts, *[part.diff(x) for part in parts for x in (s, t)], second]

    def ricci(self, at, longitudinal=4, transverse=1):
        """The Ricci scalar of g by Brioschi's formula, which knows nothing of fibres or shape."""
        terms = self.brioschi_terms(longitudinal, transverse)
        return brioschi(*np.moveaxis(self.evaluate(terms, at), -1, 0))

    def drift(self, spacing, q1, q2, longitudinal=4, transverse=1):
        """The paper's law in index form, with the exact R differenced over a tiny step."""
        at, step = np.array(self.coordinates(spacing)), 1e-4
        shifts = step * np.array([[1, 0], [-1, 0], [0, 1], [0, -1]]).T[:, :, None, None]
        ricci = self.ricci(at[:, None] + shifts, longitudinal, transverse)
        slope = np.stack([ricci[0] - ricci[1], ricci[2] - ricci[3]], -1) / (2 * step)
        g = self.evaluate(self.metric(longitudinal, transverse), at).reshape(*at[0].shape, 2, 2)
        turned = (
            np.stack([-slope[..., 1], slope[..., 0]], -1) / np.sqrt(np.linalg.det(g))[..., None]
        )
        velocity = -q1 * np.linalg.solve(g, slope[..., None])[..., 0] - q2 * turned
        tangents = self.evaluate(self.tangents, at).reshape(*at[0].shape, 3, 2)
        return np.einsum("...ka,...a->...k", tangents, velocity)


def at_angle(angle):
    return [sp.cos(angle), sp.sin(angle)]


def sheet(height, angle, size):
    direction = None if angle is None else at_angle(angle)
    return Surface([s, t, height], direction, (-size / 2, size / 2), (-size / 2, size / 2))


def torus(major, minor, angle=None):
    """Parametrised so that the spacing is about that asked for."""
    ring = major + minor * sp.cos(t / minor)
    position = [ring * sp.cos(s / major), ring * sp.sin(s / major), minor * sp.sin(t / minor)]
    direction = None if angle is None else at_angle(angle)
    return Surface(position, direction, (0, 2 * np.pi * major), (0, 2 * np.pi * minor))


def cylinder(radius, length, angle=None):
    position = [radius * sp.cos(s / radius), radius * sp.sin(s / radius), t]
    direction = None if angle is None else at_angle(angle)
    return Surface(position, direction, (0, 2 * np.pi * radius), (-length / 2, length / 2))


def sphere_patch(radius, width, angle=None):
    longitude, latitude = s / radius, t / radius
    position = [sp.cos(latitude) * x for x in at_angle(longitude)] + [sp.sin(latitude)]
    direction = None if angle is None else at_angle(angle)
    extent = (-width / 2, width / 2)
    return Surface([radius * x for x in position], direction, extent, extent)


def annulus(inner, outer, angle):
    """A flat ring whose fibres keep a fixed angle to the radius."""
    position = [s * sp.cos(t / outer), s * sp.sin(t / outer), 0]
    direction = [sp.cos(angle), sp.sin(angle) * outer / s]
    return Surface(position, direction, (inner, outer), (0, 2 * np.pi * outer))


def warped_plane(size, angle, amplitude=0.6):
    """A plane with uniform fibres, on which only the grid can make a spiral drift."""
    k = 2 * sp.pi / size
    x = s + amplitude * sp.sin(k * s) * sp.cos(k * t + sp.S(1) / 2) + amplitude * sp.cos(k * s)
    y = t + amplitude * sp.sin(k * t + 1) * sp.cos(k * s - 1)
    direction = sp.Matrix([x, y]).jacobian([s, t]).adjugate() * sp.Matrix(at_angle(angle))
    return Surface([x, y, 0], direction, (-size / 2, size / 2), (-size / 2, size / 2))


ROTATING = sp.pi / 40 * (s + t)
