"""The core's first colours of an array."""

from __future__ import annotations

from typing import Any

from spiraldrift import _core


def find_colours(array: str, largest: float) -> list[Any]:
    """Each is an sd_colour; see sd_colours_find."""
    colours = (_core.Colour * _core.MOST_COLOURS)()
    return list(colours[: _core.library().sd_colours_find(_core.encode(array), largest, colours)])
