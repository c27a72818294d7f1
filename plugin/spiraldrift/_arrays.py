"""The user's arrays, copied into plain ones."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from spiraldrift._core import SpiralDriftError


def is_numeric(array: NDArray[Any]) -> bool:
    return array.dtype.kind in "biuf"


def _as_real(array: NDArray[Any]) -> NDArray[Any]:
    """As it was, unless all its entries are real numbers."""
    if array.dtype.kind == "O" and not any(isinstance(each, str) for each in array.flat):
        try:
            array = array.astype(complex)
        except (TypeError, ValueError):
            return array
    return (
        array.real.copy() if array.dtype.kind == "c" and not np.any(abs(array.imag) > 0) else array
    )


def copy_array(label: str, values: Any) -> NDArray[Any]:
    """In the machine's byte order, with NaN for what is masked. `label` names it in an error."""
    try:
        masked = np.ma.asarray(values) if isinstance(values, (list, tuple)) else values
        array = np.array(masked, order="C")
    except (TypeError, ValueError) as error:
        raise SpiralDriftError(f"{label} is no array. Give rows of equal length.") from error
    if np.ma.is_masked(masked):
        array = np.where(np.ma.getmaskarray(masked), np.nan, array)
    return _as_real(array.astype(array.dtype.newbyteorder("="), copy=False))


def require_numbers(label: str, array: NDArray[Any]) -> NDArray[Any]:
    if not is_numeric(array):
        held = {"c": "complex numbers", "U": "text", "S": "text"}.get(array.dtype.kind)
        raise SpiralDriftError(
            f"{label} holds {held or 'other objects, or missing values'}. Give real numbers."
        )
    return array


def copy_numbers(label: str, values: Any) -> NDArray[Any]:
    return require_numbers(label, copy_array(label, values))


def copy_indices(label: str, values: Any) -> NDArray[np.int64]:
    array = copy_numbers(label, values)
    if array.dtype.kind == "b" or (array.dtype.kind == "f" and np.any(~(array % 1 == 0))):
        raise SpiralDriftError(f"{label} is not made of whole numbers. Give the indices of points.")
    return array.astype(np.int64)


def copy_points(label: str, values: Any) -> tuple[NDArray[np.float64], bool]:
    """With three coordinates each, and whether they came in single precision."""
    given = copy_numbers(label, values)
    if given.ndim < 2 or given.shape[-1] not in (2, 3):
        raise SpiralDriftError(
            f"{label} has the shape {given.shape}. Give 2 or 3 coordinates each."
        )
    points = np.zeros((*given.shape[:-1], 3))
    points[..., : given.shape[-1]] = given
    return points, given.dtype.kind == "f" and given.dtype.itemsize <= 4


def split_texts(codes: NDArray[Any]) -> list[str]:
    """From bytes with a null after each text, as our .vtu files hold a drift field's record."""
    return bytes(codes.astype(np.uint8)).decode("utf-8", "replace").split("\0")[:-1]
