"""Predicts and simulates the drift of spiral waves on curved surfaces with fibres.

The names here are the NumPy interface, which needs no ParaView. `outputs`, `files` and `filters`
are helpers for ParaView's Python.
"""

from spiraldrift._api import (
    Basins,
    Comparison,
    Ensemble,
    Simulation,
    Waves,
    basins,
    compare,
    curvature,
    drift,
    ensemble,
    read,
    tips,
    trajectories,
)
from spiraldrift._array_host import Kinetics
from spiraldrift._core import SpiralDriftError
from spiraldrift._host import SpiralDriftWarning
from spiraldrift._location import plugin_path
from spiraldrift._surface import Surface

__all__ = [
    "Basins",
    "Comparison",
    "Ensemble",
    "Kinetics",
    "Simulation",
    "SpiralDriftError",
    "SpiralDriftWarning",
    "Surface",
    "Waves",
    "basins",
    "compare",
    "curvature",
    "drift",
    "ensemble",
    "plugin_path",
    "read",
    "tips",
    "trajectories",
]
