"""What a call is given is checked and copied, whatever its form."""

import meshio
import numpy as np
import pandas as pd
import pytest
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkIdList, vtkPoints
from vtkmodules.vtkCommonDataModel import vtkGenericCell, vtkUnstructuredGrid

import spiraldrift as sd
from meshes import make_mesh, sphere

pytestmark = pytest.mark.filterwarnings("error")

Y, X = np.mgrid[-6:6:49j, -6:6:49j]
FIBERS = np.stack([np.cos((X + Y) / 10), np.sin((X + Y) / 10), 0 * X], -1)


def plane(**arrays):
    return sd.Surface(np.stack([X, Y], -1), point_data=arrays)


def rcs(surface, **keywords):
    return sd.curvature(surface, **keywords)["RCS"]


@pytest.mark.parametrize(
    "convert",
    [
        lambda a: a.astype(">f8"),
        lambda a: a.astype(object),
        lambda a: a.astype(complex),
        lambda a: a.astype(np.longdouble),
        lambda a: a[..., :2],
        lambda a: np.ma.masked_array(a),
        lambda a: np.asfortranarray(a),
        lambda a: a.tolist(),
        lambda a: pd.DataFrame(a.reshape(-1, 3)),
    ],
)
def test_fibres_in_any_form_give_the_same(convert):
    expected = rcs(plane(Fibers=FIBERS))
    assert abs(expected).max() > 0.1
    assert np.array_equal(rcs(plane(), fibers=convert(FIBERS)), expected)
    assert np.array_equal(rcs(plane(Fibers=convert(FIBERS))), expected)


def test_points_and_faces_in_any_form_give_the_same():
    points, faces = sphere(2, 600)
    expected = rcs(sd.Surface(points, faces))
    for kind in (">u2", float, object):
        assert np.array_equal(rcs(sd.Surface(points.astype(">f8"), faces.astype(kind))), expected)
    for kind in ("<f4", ">f4"):
        with pytest.raises(sd.SpiralDriftError, match="rounded"):
            rcs(sd.Surface((points + 1e6).astype(kind), faces))
    corners = [[0, 0], [1, 0], [1.5, 1], [1, 2], [0, 2], [-0.5, 1], [2.5, 0], [3, 1], [2.5, 2]]
    polygons = [[0, 1, 2, 3, 4, 5], [1, 6, 7, 8, 2]]
    for mesh in (
        sd.Surface(corners, polygons),
        meshio.Mesh(corners, [("polygon", [each]) for each in polygons]),
    ):
        result = sd.curvature(mesh)
        assert abs(result["RCS"]).max() < 1e-9
        assert result.faces.shape == (7, 3)


def test_what_is_masked_is_never_used():
    for keyword, values in (("conductivity", 1 + 0 * X), ("fibers", FIBERS)):
        mask = np.broadcast_to((X > 4).reshape(X.shape + (1,) * (values.ndim - 2)), values.shape)
        with pytest.raises(sd.SpiralDriftError, match=r"nan|NaN"):
            rcs(plane(), **{keyword: np.ma.masked_where(mask, values)})
    with pytest.raises(sd.SpiralDriftError, match="non-finite"):
        sd.Simulation(plane(), scar_mask=np.ma.masked_where(X > 4, X > 5)).at(0)


def test_an_array_is_judged_only_when_it_is_used():
    surface = plane(Note=np.full(X.shape, "text"), Mode=X + 1j)
    surface.point_data["Short"] = np.ones(7)
    assert not rcs(surface).any()
    for name, words in (
        ("Note", "holds text"),
        ("Mode", "complex"),
        ("Short", "an entry for each"),
    ):
        with pytest.raises(sd.SpiralDriftError, match=words):
            rcs(surface, conductivity=name)
    with pytest.raises(sd.SpiralDriftError, match="complex"):
        rcs(plane(Fibers=FIBERS * 1j))
    mesh, short = make_mesh(*sphere(2, 600)), numpy_to_vtk(np.ones(7), deep=True)
    short.SetName("Short")
    mesh.GetPointData().AddArray(short)
    assert rcs(mesh).mean() == pytest.approx(0.5, rel=0.03)
    with pytest.raises(sd.SpiralDriftError, match='"Short"'):
        rcs(mesh, conductivity="Short")


def test_nothing_is_shared_with_the_caller():
    factor, start, surface = np.ones_like(X), np.array([1.0, 0, 0]), plane(Fibers=FIBERS)
    expected = sd.Simulation(surface, start_point=[1, 0]).at(2)["u"]
    simulation = sd.Simulation(surface, conductivity=factor, start_point=start)
    factor[:], start[:], surface["Fibers"][:], surface.points[:] = 2, 3, 1, 0
    first = simulation.at(1)
    first["Fibers"][:], first.points[:] = 1, 0
    assert simulation.at(2)["u"] == pytest.approx(expected, abs=1e-4)


def test_a_name_stands_for_one_array():
    surface = plane(c=np.exp(X * X / 50))
    bent = rcs(surface, conductivity="c")
    surface["c"] = np.ones((48, 48))
    assert abs(rcs(surface, conductivity="c")).max() < 1e-9 < abs(bent).max()
    both = rcs(plane(f0=FIBERS), fibers="f0", second_fibers=[1, 0, 0])
    assert np.array_equal(rcs(plane(f0=FIBERS), second_fibers=[1, 0, 0]), both)
    clash = plane(Fibers=np.broadcast_to([1.0, 0, 0], FIBERS.shape))
    assert np.array_equal(rcs(clash, fibers=FIBERS, second_fibers="Fibers"), both)


def test_points_may_have_two_coordinates_on_a_level_surface():
    field = sd.drift(sd.Surface(np.stack([X, Y, 7 + 0 * X], -1)), coefficients="Manual")
    seeds = [[1, 2], [3, 4], [-5, -4]]
    paths = sd.trajectories(field, seeds, duration=1)
    starts = paths["Points"][paths["Time"] == 0]
    assert starts == pytest.approx(np.insert(seeds, 2, 7, axis=1))
    with pytest.raises(sd.SpiralDriftError, match="two coordinates"):
        sd.Simulation(sd.sheet(size=5), start_point=[1, 2])


def test_tables_and_kinetics_in_any_form(tmp_path):
    ramp = 1.3 + X / 100
    runs = [
        sd.Simulation(plane(a=ramp), parameter_maps=maps, region_values=None, kinetics=None).at(1)[
            "u"
        ]
        for maps in (["A", "a"], [("A", "a")], {"A": ramp}, ["A", ramp])
    ]
    assert all(np.array_equal(runs[0], each) for each in runs)
    assert not np.array_equal(runs[0], sd.Simulation(plane()).at(1)["u"])
    file = tmp_path / "model.txt"
    file.write_text("du/dt = u*(1 - u)*(u - (v + 0.19)/a)/0.025\ndv/dt = u - v\na = 1")
    expected = sd.Simulation(plane(), kinetics=sd.Kinetics("Barkley", a=1.2)).at(1)["u"]
    for kinetics in (
        sd.Kinetics.from_file(file, a=1.2),
        sd.Kinetics("Custom", equations=file, a=1.2),
    ):
        assert sd.Simulation(plane(), kinetics=kinetics).at(1)["u"] == pytest.approx(
            expected, abs=2e-3
        )


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: sd.drift(plane(), cycle_length=1, CycleLength=2), "both spellings"),
        (lambda: sd.drift(plane(), cycle_length="fast"), "Give a number"),
        (lambda: sd.drift(plane(), cycle_length=[1, 2]), "given 2 values"),
        (lambda: sd.drift(plane(), tissue=7), "does not exist"),
        (lambda: sd.drift(plane(), kinetics=3), "model's name"),
        (lambda: sd.drift(plane(), kinetics=sd.Kinetics("Barkley", A=X)), "parameter_maps"),
        (lambda: sd.drift(plane(), region_values=3), "Give rows"),
        (lambda: sd.ensemble(plane(), number_of_starts=2.5), "whole number"),
        (lambda: sd.Kinetics.from_file("missing.txt"), "cannot be read"),
        (lambda: sd.Surface([[0, 0], [1]], [[0, 1, 2]]), "equal length|other objects"),
        (lambda: sd.Surface(np.eye(3), [[0, 1, 1.5]]), "whole numbers"),
        (lambda: sd.Simulation(plane()).at("now"), "finite number"),
        (lambda: sd.sheet(height="x +"), "cannot be read"),
        (lambda: sd.sheet(height="__import__('os')"), "cannot be read"),
        (lambda: sd.source(fibers=FIBERS), "Give text"),
        (lambda: sd.tips(plane()), "list of frames"),
        (lambda: sd.tips(plane(), np.arange(50)), "Frame 0 is one"),
        (lambda: sd.Simulation(plane(), duration=-2).at(1), "Duration"),
        (lambda: sd.drift(plane(), kinetics=sd.Kinetics("Barkley", a=1, A=2)), "both spellings"),
        (lambda: sd.curvature(plane(), progress="no"), "progress"),
        (lambda: plane().save(3), "no path"),
        (lambda: sd.compare(plane(), {"Time": [0]}), '"Points"'),
        (lambda: sd.read("missing.vtp"), "cannot be opened"),
        (lambda: sd.read(__file__), "cannot be read"),
        (lambda: plane()["RCS"], "no array"),
    ],
)
def test_a_refusal_names_its_cause(call, words):
    with pytest.raises(sd.SpiralDriftError, match=words):
        call()


@pytest.mark.parametrize(
    ("kind", "count"), [(22, 6), (23, 8), (28, 9), (30, 6), (34, 7), (69, 10), (69, 15), (70, 16)]
)
def test_a_curved_cell_is_cut_as_vtk_cuts_it(kind, count):
    """The triangles have the same nodes, cover the cell once, and are wound as it is."""
    cell, grid, points = vtkGenericCell(), vtkUnstructuredGrid(), vtkPoints()
    points.SetNumberOfPoints(count)
    grid.SetPoints(points)
    grid.InsertNextCell(kind, count, range(count))
    for k in range(count):
        points.SetPoint(k, 0, 0, 0)
    nodes = np.reshape(grid.GetCell(0).GetParametricCoords()[: 3 * count], (-1, 3))
    points.SetData(numpy_to_vtk(nodes, deep=True))
    grid.GetCell(0, cell)
    cut = vtkIdList()
    cell.Triangulate(0, cut, vtkPoints())
    faces = sd.curvature(grid).faces
    areas = np.cross(*(nodes[faces[:, k]] - nodes[faces[:, 0]] for k in (1, 2)))[:, 2] / 2
    assert len(faces) == cut.GetNumberOfIds() // 3
    assert set(faces.ravel()) == set(range(count))
    assert areas.min() > 0
    assert areas.sum() == pytest.approx(0.5 if kind in (22, 34, 69) else 1)
