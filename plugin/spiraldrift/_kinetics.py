"""A reaction model with its parameters."""

from __future__ import annotations

import os
from typing import Any

from spiraldrift._core import SpiralDriftError, require_path


class Kinetics:
    """A reaction model, and the parameters that differ from its defaults.

    Parameters
    ----------
    model : str
        Barkley, FitzHugh-Nagumo, Oregonator, Aliev-Panfilov, Mitchell-Schaeffer, Courtemanche, or
        Custom for `equations` of your own.
    **parameters
        By the names in docs/kinetics.md, which may be in snake case.

    Examples
    --------
    >>> import spiraldrift as sd
    >>> sd.Kinetics("Mitchell-Schaeffer", tau_close=120)
    Kinetics('Mitchell-Schaeffer', tau_close=120)
    """

    def __init__(self, model: str, **parameters: float | str | os.PathLike[str]) -> None:
        self.model, self.parameters = model, parameters

    @classmethod
    def from_file(cls, path: str | os.PathLike[str], **parameters: float) -> Kinetics:
        """Custom kinetics, from a file of typed equations."""
        return cls("Custom", equations=read_equations(path), **parameters)

    def __repr__(self) -> str:
        given = "".join(f", {name}={value!r}" for name, value in self.parameters.items())
        return f"Kinetics({self.model!r}{given})"

    def __eq__(self, other: Any) -> bool:
        return isinstance(other, Kinetics) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(self.model)


def read_equations(path: str | os.PathLike[str]) -> str:
    try:
        return require_path(path).read_text("utf-8-sig", "replace")
    except OSError as error:
        raise SpiralDriftError(
            f'The file of equations "{path}" cannot be read: {error.strerror}. Check its name.'
        ) from error
