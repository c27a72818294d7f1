"""A table of results."""

from __future__ import annotations

import csv
import importlib
import os
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spiraldrift._arrays import copy_points
from spiraldrift._core import SpiralDriftError, require_package, require_path
from spiraldrift._geometry import VERTEX, Cells, Geometry
from spiraldrift._surface import Surface, from_geometry


class Table(dict[str, NDArray[Any]]):
    """A dictionary of columns. Any positions are under "Points".

    Attributes
    ----------
    settings, info : dict
        As for a Surface, if the table is what a function returns.

    Examples
    --------
    >>> import spiraldrift as sd
    >>> field = sd.drift(sd.sheet(size=10, spacing=0.25), coefficients="Manual")
    >>> path = sd.trajectories(field, [1, 2, 0], duration=10)
    >>> sorted(path.to_pandas())
    ['SeedId', 'Time', 'x', 'y', 'z']
    """

    def __init__(self, *columns: Any, **named: Any) -> None:
        super().__init__(*columns, **named)
        self._cells: Cells | None = None  # the lines that join its points
        self.settings: dict[str, Any] = {}
        self.info: dict[str, Any] = {}

    def _list_columns(self) -> dict[str, NDArray[Any]]:
        """Each of one component. What is said of the whole is repeated in each row."""
        count, columns = len(self.get("Points", next(iter(self.values()), ()))), {}
        for name, given in self.items():
            values = np.asarray(given)
            if values.ndim == 2:
                suffixes = "xyz" if values.shape[1] <= 3 else map(str, range(values.shape[1]))
                prefix = "" if name == "Points" else f"{name}_"
                columns.update({prefix + end: each for end, each in zip(suffixes, values.T)})
            elif values.size in (1, count):
                columns[name] = np.resize(values, count)
        return columns

    def _as_surface(self) -> Surface:
        if "Points" not in self:
            raise SpiralDriftError('The table has no "Points". Use to_pandas, or save it as .csv.')
        points, cells = copy_points("Points", self["Points"])[0], self._cells
        if cells is None or cells.corners.max(initial=-1) != len(points) - 1:
            cells = Cells.of(VERTEX, np.arange(len(points) + 1), np.arange(len(points)))
        surface = from_geometry(Geometry(points, len(cells.types), False, cells=cells))
        for name, values in self.items():
            if name != "Points":
                is_column = np.shape(values)[:1] == (len(points),)
                (surface.point_data if is_column else surface.field_data)[name] = values
        return surface._copy()

    def to_pandas(self) -> Any:
        """A DataFrame, with the points as x, y and z."""
        return require_package("pandas").DataFrame(self._list_columns())

    def to_pyvista(self) -> Any:
        """Its points, joined into their paths; or PyVista's Table, if it has none."""
        if "Points" in self:
            return self._as_surface().to_pyvista()
        return require_package("pyvista").Table(self._list_columns())

    def save(self, path: str | os.PathLike[str]) -> None:
        """As .csv; or, if it has points, in any format that a Surface is saved in."""
        path = require_path(path)
        if path.suffix.lower() != ".csv":
            self._as_surface().save(path)
            return
        columns = self._list_columns()
        try:
            with open(path, "w", encoding="utf-8", newline="") as file:
                rows = zip(*(values.tolist() for values in columns.values()))
                csv.writer(file).writerows([list(columns), *rows])
        except OSError as error:
            raise SpiralDriftError(f'"{path}" cannot be written: {error.strerror}.') from error

    def plot(
        self,
        *columns: str,
        screenshot: str | os.PathLike[str] | None = None,
        off_screen: bool | None = None,
    ) -> None:
        """Draws its paths. If it has no points, or if `columns` are named, it charts those with
        Matplotlib against Time or the first column. The keywords are as for a Surface."""
        plots = importlib.import_module("spiraldrift._plots")
        plots.plot_table(self, columns, screenshot, off_screen)
