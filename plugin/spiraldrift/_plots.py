"""Pictures of results, by PyVista or by Matplotlib."""

from __future__ import annotations

import importlib
import os
from collections.abc import Sequence
from typing import Any, Union

import numpy as np

from spiraldrift._colours import find_colours
from spiraldrift._core import MissingArray, SpiralDriftError, find_package, require_package
from spiraldrift._surface import Surface
from spiraldrift._table import Table

_File = Union[str, os.PathLike[str], None]
# The tables of a result that are drawn on it.
_OVERLAYS = ("centres", "orbits", "paths", "ends")
_ATTRACTOR = 0  # of the fixed points, only those of this Type are drawn
_DRIFT_COEFFICIENTS = ("Q0", "Q1", "Q2")


def _choose_colours(surface: Surface, name: str, values: Any) -> dict[str, Any]:
    """The colours that ParaView shows too."""
    colours = find_colours(name, surface.info.get("typical_rcs") or np.nanmax(values))
    if not colours:
        return {}
    maps = importlib.import_module("matplotlib.colors")
    shades, ends = (
        [each.rgb[:] for each in colours],
        np.array([colours[0].value, colours[-1].value]),
    )
    if values.dtype.kind in "iu":
        return {"cmap": maps.ListedColormap(shades), "clim": tuple(ends + np.array([-0.5, 0.5]))}
    return {"cmap": maps.LinearSegmentedColormap.from_list(name, shades), "clim": tuple(ends)}


def _draw_by_pyvista(
    surface: Surface | None, tables: list[Table], screenshot: _File, hides: bool, **options: Any
) -> None:
    plotter = require_package("pyvista").Plotter(off_screen=hides or None)
    if surface:
        # Between two basins, or across the jump of the phase, lie values that belong to neither.
        name = options.get("scalars")
        is_smooth = not name or (name != "Phase" and surface[name].dtype.kind == "f")
        plotter.add_mesh(surface.to_pyvista(), **{"interpolate_before_map": is_smooth, **options})
    for table in tables:
        look = {"line_width": 3, "point_size": 11, "render_points_as_spheres": True}
        plotter.add_mesh(table.to_pyvista(), color="black", **look)
    plotter.show(screenshot=os.fspath(screenshot) if screenshot else False)


def _finish(figure: Any, screenshot: _File, hides: bool) -> None:
    pyplot = importlib.import_module("matplotlib.pyplot")
    if screenshot:
        figure.savefig(screenshot)
    if hides:
        pyplot.close(figure)
    else:
        pyplot.show()


def _add_faces(axes: Any, surface: Surface, scalars: str | None = None, **options: Any) -> None:
    if unknown := set(options) - {"cmap", "clim"}:
        raise SpiralDriftError(f"{min(unknown)} needs PyVista. Install it, or leave that out.")
    faces, owners = surface._geometry.list_faces()
    corners = surface._geometry.points[faces]
    drawn = importlib.import_module("mpl_toolkits.mplot3d.art3d").Poly3DCollection(
        corners, facecolor="lightgrey", linewidth=0, antialiased=False, **options
    )
    if scalars:
        on_cells = scalars not in surface.point_data
        values = surface._list_columns(on_cells)[scalars]
        values = np.linalg.norm(values, axis=1) if values.ndim > 1 else values
        drawn.set_array(values[owners if on_cells else faces[:, 0]].astype(float))
        axes.figure.colorbar(drawn, ax=axes, label=scalars, shrink=0.7, pad=0.1)
    axes.add_collection3d(drawn)


def _draw_by_matplotlib(
    surface: Surface | None, tables: list[Table], screenshot: _File, hides: bool, **options: Any
) -> None:
    """It cannot hide a line behind a face, so those on the far side show too."""
    figure = importlib.import_module("matplotlib.pyplot").figure()
    axes = figure.add_subplot(projection="3d", computed_zorder=False)
    if surface:
        _add_faces(axes, surface, **options)
    for geometry in (table._as_surface()._geometry for table in tables):
        cells = geometry.list_cells()
        for path in np.split(geometry.points[cells.corners], cells.offsets[1:-1]):
            axes.plot(*path.T, color="black", marker="o" if len(path) == 1 else "")
    points = surface._geometry.points if surface else tables[0]["Points"]
    axes.auto_scale_xyz(*points.T)
    sides = np.ptp(points, axis=0)
    axes.set_box_aspect(np.maximum(sides, sides.max() / 10 or 1))
    _finish(figure, screenshot, hides)


def _draw(*arguments: Any, **options: Any) -> None:
    if not find_package("pyvista") and not find_package("matplotlib"):
        require_package("pyvista")
    (_draw_by_pyvista if find_package("pyvista") else _draw_by_matplotlib)(*arguments, **options)


def _hides(screenshot: _File, off_screen: bool | None) -> bool:
    return screenshot is not None if off_screen is None else off_screen


def plot_surface(
    surface: Surface,
    scalars: str | None,
    screenshot: _File,
    off_screen: bool | None,
    options: dict[str, Any],
) -> None:
    scalars = scalars or next(
        (each for each in surface._first_arrays[::-1] if each in surface), None
    )
    if scalars:
        if scalars not in surface.point_data and scalars not in surface.cell_data:
            raise MissingArray(f"There is no point or cell array {scalars!r} in {surface!r}.")
        values = surface._require_numbers(scalars, scalars not in surface.point_data)
        colours = _choose_colours(surface, scalars, values) if find_package("matplotlib") else {}
        options = {"scalars": scalars, **colours, **options}
    # The paths of hundreds of starts would hide their sites.
    overlays = ("sites",) if "sites" in vars(surface) else _OVERLAYS
    tables = [vars(surface)[name] for name in overlays if name in vars(surface)]
    if fixed := vars(surface).get("fixed_points"):
        tables.append(Table(Points=fixed["Points"][fixed["Type"] == _ATTRACTOR]))
    tables = [each for each in tables if len(each.get("Points", ()))]
    _draw(surface, tables, screenshot, _hides(screenshot, off_screen), **options)


def plot_table(
    table: Table, names: Sequence[str], screenshot: _File, off_screen: bool | None
) -> None:
    columns = table._list_columns()
    if not columns or len(next(iter(columns.values()))) == 0:
        raise SpiralDriftError("The table has no rows, so there is nothing to draw.")
    if "Points" in table and not names:
        _draw(None, [table], screenshot, _hides(screenshot, off_screen))
        return
    if missing := set(names) - set(columns):
        raise MissingArray(f"There is no column {min(missing)!r}, only: {', '.join(columns)}.")
    across = "Time" if "Time" in columns else next(iter(columns))
    others = [name for name in columns if name != across and columns[name].dtype.kind == "f"]
    require_package("matplotlib")
    figure, axes = importlib.import_module("matplotlib.pyplot").subplots()
    for name in names or [name for name in _DRIFT_COEFFICIENTS if name in others] or others:
        axes.plot(columns[across], columns[name], ".-", label=name)
    axes.set_xlabel(across)
    axes.legend()
    _finish(figure, screenshot, _hides(screenshot, off_screen))
