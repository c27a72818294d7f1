"""What the functions return, where that is more than a Surface or a Table."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from spiraldrift._arrays import copy_array, is_numeric
from spiraldrift._call import Call
from spiraldrift._core import SpiralDriftError
from spiraldrift._surface import Surface
from spiraldrift._table import Table

_Result = TypeVar("_Result", bound=Surface)


class Basins(Surface):
    """The surface with Basin and Confidence.

    Attributes
    ----------
    fixed_points : Table
        The attractors, repellers, saddles and a point on each orbit.
    orbits : Table
        The closed orbits.
    """

    fixed_points: Table
    orbits: Table


class Waves(Surface):
    """The surface with the waves at one time.

    Attributes
    ----------
    tips : Table
        The paths of the phase singularities up to that time.
    centres : Table
        The paths of the spirals' centres, with a row for each whole rotation.
    """

    tips: Table
    centres: Table


class Ensemble(Surface):
    """The surface with the simulated Basin.

    Attributes
    ----------
    paths : Table
        The centres of each start's spiral.
    ends : Table
        Where each start ends, with its Fate.
    attractors : Table
        Where the starts gather, with the Share of each.
    """

    paths: Table
    ends: Table
    attractors: Table


class Sites(Surface):
    """The surface with the likeliest Site from each point, its Probability, and the TipDensity.

    Attributes
    ----------
    sites : Table
        Where rotors anchor, the largest Share first.
    paths : Table
        The centres of each start's spiral.
    ends : Table
        Where each start ends, with its Site and its Fate.
    """

    sites: Table
    paths: Table
    ends: Table


class Response(Surface):
    """A disc with the planar spiral and its response functions.

    Attributes
    ----------
    coefficients : Table
        One row of Omega0, Q0, Q1, Q2, Gamma1 and Gamma2, with their errors.
    kernel : Table
        Q0, Q1 and Q2 against the wavenumber of the curvature.
    """

    coefficients: Table
    kernel: Table


@dataclass
class Comparison:
    """Observed paths against the prediction.

    Attributes
    ----------
    predicted : Table
        The predicted path from the start of each.
    misses : Table
        How far each is missed.
    fit : dict
        The manual coefficients that fit best, and their errors.
    """

    predicted: Table
    misses: Table
    fit: dict[str, float]


class Recording(Surface):
    """A result of openCARP or a movie of images, at its first frame. Give it to `tips`.

    Attributes
    ----------
    times : array
        Of its frames, which are read only when they are asked for.
    """

    times: NDArray[np.float64]
    _call: Call
    _array: str

    def at(self, time: float) -> Surface:
        """The last frame that is not later."""
        frame: Surface = self._call.execute(False, time=require_time(time))[0]
        frame._first_arrays = [self._array]
        return frame


def require_time(time: Any) -> float:
    value = copy_array("The time", time)
    if not is_numeric(value) or value.size != 1 or not np.isfinite(value).all():
        raise SpiralDriftError(f"The time is {time!r}. Give one finite number.")
    return float(value.item())


def with_tables(kind: type[_Result], outputs: list[Any]) -> _Result:
    """The later outputs become its attributes, in the order of those."""
    result = kind.__new__(kind)
    vars(result).update(vars(outputs[0]))
    vars(result).update(zip(kind.__annotations__, outputs[1:]))
    return result
