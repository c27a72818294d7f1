"""A surface with its arrays."""

from __future__ import annotations

import copy
import importlib
import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from spiraldrift._arrays import copy_array, copy_indices, copy_points, is_numeric, require_numbers
from spiraldrift._core import TISSUE_RECORD, MissingArray, SpiralDriftError
from spiraldrift._geometry import POLYGON, Cells, Geometry

Arrays = dict[str, NDArray[Any]]


def _read_faces(faces: Any) -> Cells:
    is_list = isinstance(faces, (list, tuple)) or getattr(faces, "dtype", None) == np.dtype(object)
    if is_list and len(faces) and all(np.ndim(face) == 1 for face in faces):
        sizes, corners = [len(face) for face in faces], np.concatenate(list(faces))
    elif (corners := copy_indices("faces", faces)).ndim == 2:
        sizes = [corners.shape[1]] * len(corners)
    else:
        raise SpiralDriftError(
            f"The faces have the shape {corners.shape}. Give a row of corners for each."
        )
    return Cells.of(POLYGON, np.cumsum([0, *sizes]), copy_indices("faces", corners))


class Surface:
    """A mesh or a grid with named arrays. All that it is given is copied.

    `surface[name]` is one of its arrays, with the shape of its points or its cells. Masked entries
    become NaN.

    Parameters
    ----------
    points : array
        Of the shape (n, 3) for a mesh, or (rows, columns, 3) for a grid. Points in a plane may
        have two coordinates.
    faces : array, optional
        For a mesh: a row of indices of points for each face.
    fibers : array, optional
        A direction for each point or each face, or one for all. It becomes the array Fibers.
    point_data, cell_data : dict, optional
        Other arrays, by name.

    Attributes
    ----------
    point_data, cell_data, field_data : dict
        The arrays on the points, on the cells and on the whole.
    settings, info : dict
        Of a result: the keywords that it was made with, defaults and inherited ones included, and
        what the filter says of its run.

    Examples
    --------
    >>> import numpy as np
    >>> import spiraldrift as sd
    >>> y, x = np.mgrid[0:4, 0:5]
    >>> plane = sd.Surface(np.stack([x, y], axis=-1), fibers=[1, 0, 0])
    >>> plane["Scar"] = x > 3
    >>> plane
    <Surface of 20 points: Fibers, Scar>
    >>> plane.faces.shape
    (12, 4)
    """

    def __init__(
        self,
        points: ArrayLike,
        faces: ArrayLike | None = None,
        fibers: ArrayLike | None = None,
        *,
        point_data: Mapping[str, ArrayLike] | None = None,
        cell_data: Mapping[str, ArrayLike] | None = None,
    ) -> None:
        given, is_single = copy_points("points", points)
        if given.ndim != (3 if faces is None else 2):
            raise SpiralDriftError(
                f"The points have the shape {np.shape(points)}. Give (n, 3) with faces, or (rows, "
                "columns, 3) without."
            )
        if faces is None:
            rows, columns = given.shape[:2]
            count = max(rows - 1, 0) * max(columns - 1, 0)
            grid = Geometry(given.reshape(-1, 3), count, is_single, (columns, rows, 1))
            self._start(grid, (rows, columns))
        else:
            cells = _read_faces(faces)
            self._start(Geometry(given, len(cells.types), is_single, cells=cells))
        for on_cells, arrays in ((False, point_data), (True, cell_data)):
            for name, values in () if arrays is None else arrays.items():
                array = copy_array(f'The array "{name}"', values)
                self._arrays(on_cells)[name] = self._require_fit(name, array, on_cells)
        if fibers is not None:
            self["Fibers"] = fibers

    def _start(self, geometry: Geometry, shape: tuple[int, ...] | None = None) -> None:
        self._geometry = geometry
        self._shapes = (
            ((len(geometry.points),), (geometry.cell_count,))
            if shape is None
            else (shape, tuple(side - 1 for side in shape))
        )
        self._first_arrays: list[str] = []  # the last of them that it has is plotted
        self.point_data: Arrays = {}
        self.cell_data: Arrays = {}
        self.field_data: Arrays = {}
        self.settings: dict[str, Any] = {}
        self.info: dict[str, Any] = {}

    @property
    def points(self) -> NDArray[Any]:
        """With three coordinates each."""
        return self._geometry.points.reshape(*self._shapes[0], 3)

    @property
    def faces(self) -> NDArray[np.int64]:
        """A row of corners for each cell, if all are faces of one size; else the triangles that
        the faces are cut into. A grid's corners count through `points.reshape(-1, 3)`."""
        return self._geometry.list_faces()[0]

    def __getitem__(self, name: str) -> NDArray[Any]:
        arrays = {**self.field_data, **self.cell_data, **self.point_data}
        if name not in arrays:
            raise MissingArray(f"There is no array {name!r}, only: {', '.join(map(str, arrays))}.")
        return arrays[name]

    def __setitem__(self, name: str, values: ArrayLike) -> None:
        """On the points or the cells, whichever it has as many entries as. One number or one vector
        goes to every point."""
        array = copy_array(f'The array "{name}"', values)
        fits = [self._fit(array, on_cells) is not None for on_cells in (False, True)]
        if not any(fits) and array.shape in ((), (2,), (3,)):
            array = np.tile(array, (*self._shapes[0], *[1] * array.ndim))
        on_cells = fits == [False, True]
        self._arrays(on_cells)[name] = self._require_fit(name, array, on_cells)
        self._arrays(not on_cells).pop(name, None)

    def __contains__(self, name: str) -> bool:
        return name in self.point_data or name in self.cell_data or name in self.field_data

    def __repr__(self) -> str:
        names = ", ".join(map(str, [*self.point_data, *self.cell_data]))
        return f"<{type(self).__name__} of {len(self._geometry.points)} points: {names}>"

    def to_pyvista(self) -> Any:
        """A copy as a data set of PyVista, with its arrays. It can go into any function here."""
        return importlib.import_module("spiraldrift._meshes").to_pyvista(self)

    def save(self, path: str | os.PathLike[str]) -> None:
        """As .vtu, .vtp or, for a grid, .vts; or in any other format that meshio or PyVista writes.
        `spiraldrift.read` and ParaView open these."""
        importlib.import_module("spiraldrift._files").save(self, path)

    def plot(
        self,
        scalars: str | None = None,
        *,
        screenshot: str | os.PathLike[str] | None = None,
        off_screen: bool | None = None,
        **options: Any,
    ) -> None:
        """Draws it with PyVista or else Matplotlib. A result shows its paths and attractors.

        Parameters
        ----------
        scalars : str, optional
            The array that gives the colours. By default it is the result's main one.
        screenshot : path, optional
            An image file to write.
        off_screen : bool, optional
            Whether to open no window. By default a screenshot opens none.
        **options
            `cmap`, `clim`, and with PyVista any other option of its `add_mesh`.
        """
        plots = importlib.import_module("spiraldrift._plots")
        plots.plot_surface(self, scalars, screenshot, off_screen, options)

    def _arrays(self, on_cells: bool) -> Arrays:
        return self.cell_data if on_cells else self.point_data

    def _record(self) -> list[str]:
        """The settings of the drift field that it comes from, if any: names and values in turn."""
        return list(self.field_data.get(TISSUE_RECORD, ()))

    def _fit(self, array: NDArray[Any], on_cells: bool) -> NDArray[Any] | None:
        """In the shape of the points or the cells; None if it has another number of entries."""
        shape = self._shapes[on_cells]
        for leading in (shape, (int(np.prod(shape)),)):
            if array.shape[: len(leading)] == leading:
                return array.reshape(shape + array.shape[len(leading) :])
        return None

    def _require_fit(self, name: str, array: NDArray[Any], on_cells: bool) -> NDArray[Any]:
        if (fitted := self._fit(array, on_cells)) is None:
            raise SpiralDriftError(
                f'The array "{name}" has the shape {array.shape}, but the points have '
                f"{self._shapes[0]} and the cells {self._shapes[1]}. Give an entry for each."
            )
        return fitted

    def _require_numbers(self, name: str, on_cells: bool) -> NDArray[Any]:
        """An array is judged only when it is used."""
        array = self._require_fit(name, self._arrays(on_cells)[name], on_cells)
        return require_numbers(f'The array "{name}"', array)

    def _list_shapes(self) -> dict[tuple[str, bool], int]:
        """The components of each array, by its name and by whether it lies on cells."""
        axes = len(self._shapes[0])
        return {
            (name, on_cells): int(np.prod(values.shape[axes:]))
            for on_cells in (False, True)
            for name, values in self._arrays(on_cells).items()
        }

    def _list_columns(self, on_cells: bool) -> Arrays:
        """The arrays of numbers or text that fit, with a row for each point or cell."""
        columns, count = {}, int(np.prod(self._shapes[on_cells]))
        for name, given in self._arrays(on_cells).items():
            values = self._fit(copy_array(f'The array "{name}"', given), on_cells)
            if values is not None and (is_numeric(values) or values.dtype.kind == "U"):
                is_scalar = values.size == count
                columns[str(name)] = (
                    values.reshape(count) if is_scalar else values.reshape(count, -1)
                )
        return columns

    def _copy(self) -> Surface:
        """Its points and arrays are its own, and plain."""
        other = from_geometry(replace(self._geometry, points=self._geometry.points.copy()))
        other._shapes = self._shapes
        for on_cells in (False, True):
            for name, values in self._arrays(on_cells).items():
                array = copy_array(f'The array "{name}"', values)
                fitted = self._fit(array, on_cells)
                other._arrays(on_cells)[str(name)] = array if fitted is None else fitted
        other.field_data = copy.deepcopy(self.field_data)
        return other


def from_geometry(geometry: Geometry) -> Surface:
    surface = Surface.__new__(Surface)
    surface._start(geometry)
    return surface
