"""Predicts and simulates the drift of spiral waves on curved surfaces with fibres.

The names here are the NumPy interface, which needs no ParaView. `outputs`, `files` and `filters`
are helpers for ParaView's Python.

Examples
--------
>>> import spiraldrift as sd
>>> field = sd.drift(sd.read("data/atrium.pts"), tissue="Atrial Fibrillation")
>>> sd.basins(field).plot()  # doctest: +SKIP
"""

from spiraldrift._api import (
    Simulation,
    basins,
    compare,
    curvature,
    drift,
    ensemble,
    movie,
    read,
    response,
    sheet,
    sites,
    source,
    sweep,
    tips,
    trajectories,
)
from spiraldrift._core import SpiralDriftError, library
from spiraldrift._host import SpiralDriftWarning
from spiraldrift._kinetics import Kinetics
from spiraldrift._location import plugin_path
from spiraldrift._results import Basins, Comparison, Ensemble, Recording, Response, Sites, Waves
from spiraldrift._surface import Surface
from spiraldrift._table import Table

__all__ = [
    "Basins",
    "Comparison",
    "Ensemble",
    "Kinetics",
    "Recording",
    "Response",
    "Simulation",
    "Sites",
    "SpiralDriftError",
    "SpiralDriftWarning",
    "Surface",
    "Table",
    "Waves",
    "basins",
    "compare",
    "curvature",
    "drift",
    "ensemble",
    "movie",
    "plugin_path",
    "read",
    "response",
    "sheet",
    "sites",
    "source",
    "sweep",
    "tips",
    "trajectories",
]


def __getattr__(name: str) -> str:
    """The core is loaded only when it is needed."""
    if name != "__version__":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return str(library().sd_version().decode())
