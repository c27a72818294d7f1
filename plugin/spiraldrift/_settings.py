"""The core's settings, and the values that it makes of them."""

from __future__ import annotations

import weakref
from collections.abc import Mapping, Sequence
from ctypes import byref, c_char_p, c_double, c_void_p, sizeof
from typing import Any

import numpy as np

from spiraldrift import _core
from spiraldrift._core import address, decode, encode, library


def as_lines(entries: Any) -> str:
    """A table of text, as the core takes it."""
    return "".join(f"{entry}\n" for entry in entries)


def read_setting(handle: Any, name: str) -> str | tuple[float, ...]:
    """Of an sd_settings. A list, or a name that it lacks, gives no numbers."""
    if (text := library().sd_settings_get_text(handle, encode(name))) is not None:
        return decode(text, "surrogateescape")
    numbers = (c_double * 3)()
    return tuple(numbers[: library().sd_settings_get(handle, encode(name), numbers)])


def describe_upstream(
    record: Sequence[str],
    shapes: dict[tuple[str, bool], int],
    time_unit: float,
    bounds: Sequence[float] | None,
) -> Any:
    """An sd_upstream. `shapes` are as for _core.describe_arrays."""
    return _core.Upstream(
        size=sizeof(_core.Upstream),
        record_count=len(record),
        record=(c_char_p * len(record))(*map(encode, record)),
        array_count=len(shapes),
        arrays=_core.describe_arrays(shapes),
        time_unit=time_unit,
        bounds=None if bounds is None else (c_double * 6)(*bounds),
    )


class Settings:
    """An sd_settings, from text, numbers or lists of numbers."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        core, self.handle = library(), c_void_p()
        _core.call(core.sd_settings_create, outputs=(byref(self.handle),))
        weakref.finalize(self, core.sd_settings_destroy, self.handle).atexit = False
        for name, value in sorted(values.items()):  # the kinetics come before their parameters
            if isinstance(value, str):
                _core.call(core.sd_settings_set_text, self.handle, encode(name), encode(value))
            else:
                numbers = np.ascontiguousarray(value, np.float64).ravel()
                _core.call(
                    core.sd_settings_set, self.handle, encode(name), len(numbers), address(numbers)
                )

    def resolve(self, algorithm: str, upstream: Any = None) -> Settings:
        """The values that the algorithm would use."""
        core, in_use = library(), Settings.__new__(Settings)
        in_use.handle = c_void_p()
        arguments = (self.handle, encode(algorithm), upstream and byref(upstream))
        _core.call(core.sd_settings_resolve, *arguments, outputs=(byref(in_use.handle),))
        weakref.finalize(in_use, core.sd_settings_destroy, in_use.handle).atexit = False
        return in_use

    def __getitem__(self, name: str) -> str | tuple[float, ...]:
        return read_setting(self.handle, name)
