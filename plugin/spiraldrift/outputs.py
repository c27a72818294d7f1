"""Reading what a source has made."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkObject


def fetch(source: Any, port: int = 0) -> Any:
    """The data of an updated source in this process. Raises the error of one that failed."""
    data = source.GetClientSideObject().GetOutputDataObject(port)
    error = data.GetFieldData().GetAbstractArray("SpiralDriftError")
    if error:
        raise ValueError(error.GetValue(0))
    return data


def suggestion(source: Any, name: str) -> float | None:
    """The value that the warning or the error of an updated source suggests for a property."""
    data = source.GetClientSideObject().GetOutputDataObject(0)
    array = data.GetFieldData().GetArray(f"Suggested{name}")
    return float(array.GetValue(0)) if array else None


def point_values(data: Any, name: str) -> Any:
    """A point array, for NumPy."""
    return vtk_to_numpy(data.GetPointData().GetArray(name))


def bounds_of(source: Any) -> tuple[Any, Any]:
    """The lowest and the highest corner of the bounding box."""
    low, high = np.reshape(source.GetDataInformation().GetBounds(), (3, 2)).T
    return low, high


@contextmanager
def quiet() -> Iterator[None]:
    """Keeps trial runs out of the log; `fetch` still raises their errors."""
    before = vtkObject.GetGlobalWarningDisplay()
    vtkObject.GlobalWarningDisplayOff()
    try:
        yield
    finally:
        vtkObject.SetGlobalWarningDisplay(before)
