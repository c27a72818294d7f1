"""The C library through ctypes, which releases the GIL during each call.

The structs are those of spiraldrift_algorithms.h and the headers that it includes.
"""

from __future__ import annotations

import ctypes
import importlib
import os
import sys
from ctypes import (
    CFUNCTYPE,
    POINTER,
    Structure,
    c_bool,
    c_char,
    c_char_p,
    c_double,
    c_int,
    c_size_t,
    c_uint64,
    c_void_p,
    py_object,
)
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from spiraldrift._location import folder

OK, ABORTED, ERROR_MEMORY = 0, 1, 3
COPY, TABLE, GRID, POLYGONS, CELLS = range(5)
ON_POINTS, ON_CELLS, ON_WHOLE = range(3)
NUMBER_TYPES, TEXT, ABSENT = (np.float64, np.float32, np.uint8, np.int32), 4, 5
OWN_SURFACE = -1
TISSUE_RECORD, RECORD_SEPARATOR = "SpiralDriftTissue", "\x7f"
MOST_COLOURS = 2003


class SpiralDriftError(ValueError):
    """Names the cause and the remedy. `suggestions` has any values that it proposes, by
    property."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.suggestions: dict[str, float] = {}


class WrongKind(SpiralDriftError, TypeError):
    """An unknown keyword, or a value of a type that cannot be used."""


class MissingArray(SpiralDriftError, KeyError):
    """A name that a surface or a table lacks."""

    __str__ = SpiralDriftError.__str__


class OutOfMemory(SpiralDriftError, MemoryError):
    """A size that the machine cannot hold."""


class MissingPackage(SpiralDriftError, ImportError):
    """An optional package that a method needs."""


def find_package(name: str) -> Any:
    """None if it is not installed."""
    try:
        return importlib.import_module(name)
    except ImportError:
        return None


def require_package(name: str) -> Any:
    if (package := find_package(name)) is None:
        raise MissingPackage(f"This needs {name}. Install it with: pip install {name}")
    return package


def require_path(path: object) -> Path:
    if not isinstance(path, (str, os.PathLike)):
        raise WrongKind(f"A {type(path).__name__} is no path. Give the name of a file.")
    return Path(os.path.expanduser(path))


class Aborted(Exception):
    """A callback asked the core to stop."""


def _struct(name: str, *groups: tuple[str, Any]) -> Any:
    fields = [(field, kind) for names, kind in groups for field in names.split()]
    return type(name, (Structure,), {"_fields_": fields})


Warn, Progress = CFUNCTYPE(None, py_object, c_char_p), CFUNCTYPE(c_bool, py_object, c_double)
Suggest = CFUNCTYPE(None, py_object, c_char_p, c_double)
Report = _struct(
    "sd_report",
    ("warn", Warn),
    ("progress", Progress),
    ("user", py_object),
    ("error", c_char * 512),
    ("suggest", Suggest),
    ("reserved", c_void_p * 4),
)
Array = _struct("sd_array", ("name", c_char_p), ("components", c_int), ("on_cells", c_bool))
Cells = _struct(
    "sd_cells",
    ("size point_count count", c_size_t),
    ("points types offsets corners numbers", c_void_p),
)
CutCells = _struct(
    "sd_cut_cells",
    ("triangle_count segment_count vertex_count", c_size_t),
    ("corners owners segment_ends segment_owners", c_void_p),
)
Dataset = _struct(
    "sd_dataset",
    ("size", c_size_t),
    ("is_idle", c_bool),
    ("point_count cell_count", c_size_t),
    ("points", c_void_p),
    ("precision", c_double),
    ("blanked", c_void_p),
    ("grid_size", c_int * 2),
    ("partners", c_void_p),
    ("triangle_count line_count", c_size_t),
    ("corners owners blocks", c_void_p),
    ("expects_gaps", c_bool),
    ("array_count", c_int),
    ("arrays values blanked_points", c_void_p),
    ("segment_count", c_size_t),
    ("segment_ends segment_owners", c_void_p),
)
Shape = _struct(
    "sd_shape",
    ("kind", c_int),
    ("extent", c_int * 4),
    ("point_count", c_size_t),
    ("points", c_void_p),
    ("cell_counts", c_size_t * 3),
    ("types offsets corners", c_void_p),
)
Column = _struct(
    "sd_column",
    ("name", c_char_p),
    ("association type components", c_int),
    ("is_primary", c_bool),
    ("count", c_size_t),
    ("values", c_void_p),
    ("twin", c_char_p),
    ("component_names", POINTER(c_char_p)),
)
REPORT_CALLBACKS = {"warn": Warn, "progress": Progress, "suggest": Suggest}
HOST_CALLBACKS = {
    "open": CFUNCTYPE(c_bool, py_object, c_int, c_int, POINTER(Dataset)),
    "close": CFUNCTYPE(None, py_object),
    "list": CFUNCTYPE(c_bool, py_object, c_int, POINTER(c_int), POINTER(POINTER(Array))),
    "read": CFUNCTYPE(c_bool, py_object, c_int, POINTER(Array), c_void_p),
    "seek": CFUNCTYPE(c_bool, py_object, c_size_t),
    "evaluate": CFUNCTYPE(c_bool, py_object, c_char_p, c_char_p, c_size_t, c_void_p, c_void_p),
    "shape": CFUNCTYPE(c_bool, py_object, c_int, POINTER(Shape)),
    "column": CFUNCTYPE(c_bool, py_object, c_int, POINTER(Column)),
    "note": Warn,
    "read_page": CFUNCTYPE(c_bool, py_object, POINTER(Array), POINTER(c_int), c_size_t, c_void_p),
}
Host = _struct(
    "sd_host",
    ("size", c_size_t),
    ("user", py_object),
    ("partners", c_void_p),
    *HOST_CALLBACKS.items(),
)
Update = _struct(
    "sd_update",
    ("size", c_size_t),
    ("time", c_double),
    ("extent", c_void_p),
    ("is_empty", c_bool * 2),
    ("version", c_uint64),
    ("time_count", c_size_t),
    ("times", c_void_p),
    ("record_count", c_int),
    ("record", POINTER(c_char_p)),
)
Ports = _struct(
    "sd_ports",
    ("input_count output_count", c_int),
    ("outputs", c_int * 4),
    ("is_collective takes_images", c_bool),
)
Offer = _struct(
    "sd_offer",
    ("has_own_times", c_bool),
    ("time_count", c_size_t),
    ("times", c_void_p),
    ("grid_side", c_int),
)
Summary = _struct(
    "sd_algorithm_summary",
    ("time typical_rcs steps node_count", c_double),
    ("solve_count", c_int),
    ("units agreement", c_char * 32),
)
Upstream = _struct(
    "sd_upstream",
    ("size", c_size_t),
    ("record_count", c_int),
    ("record", POINTER(c_char_p)),
    ("array_count", c_int),
    ("arrays", POINTER(Array)),
    ("time_unit", c_double),
    ("bounds", POINTER(c_double)),
)
Colour = _struct("sd_colour", ("value", c_double), ("rgb", c_double * 3), ("name", c_char_p))

# One type for blocks of all sizes: to make a type takes longer than to copy a small block.
_AnyBytes: Any = c_char * (sys.maxsize // 2)

# The result, and then the parameters.
_P = c_void_p
_FUNCTIONS: dict[str, tuple[Any, ...]] = {
    "sd_version": (c_char_p,),
    "sd_setting_name": (c_char_p, c_int),
    "sd_settings_create": (c_int, _P, _P),
    "sd_settings_destroy": (None, _P),
    "sd_settings_set": (c_int, _P, c_char_p, c_int, _P, _P),
    "sd_settings_set_text": (c_int, _P, c_char_p, c_char_p, _P),
    "sd_settings_get": (c_int, _P, c_char_p, _P),
    "sd_settings_get_text": (c_char_p, _P, c_char_p),
    "sd_settings_resolve": (c_int, _P, c_char_p, _P, _P, _P),
    "sd_panel_create": (c_int, c_char_p, _P, _P),
    "sd_panel_destroy": (None, _P),
    "sd_panel_follow": (c_int, _P, c_char_p, _P, _P, _P, _P),
    "sd_panel_read": (_P, _P, c_bool),
    "sd_colours_find": (c_int, c_char_p, c_double, _P),
    "sd_cells_cut": (c_int, _P, _P, _P),
    "sd_cut_cells_destroy": (None, _P),
    "sd_algorithm_ports": (POINTER(Ports), c_char_p),
    "sd_algorithm_create": (c_int, c_char_p, _P, _P),
    "sd_algorithm_destroy": (None, _P),
    "sd_algorithm_describe_images": (None, _P, _P, c_size_t),
    "sd_algorithm_inform": (c_int, _P, _P, _P, _P),
    "sd_algorithm_input_time": (c_double, _P, c_size_t, _P, c_double),
    "sd_algorithm_execute": (c_int, _P, _P, _P, _P, _P),
    "sd_algorithm_summarise": (POINTER(Summary), _P),
    "sd_fibers_find_beside": (c_char_p, c_char_p),
    "sd_grid_find_sides": (c_int, _P, _P, _P),
    "sd_dataset_require_room": (c_int, c_double, c_double, c_bool, _P),
    "sd_carp_recognise": (c_bool, c_char_p),
    "sd_igb_recognise": (c_bool, c_char_p),
}


@cache
def library() -> ctypes.CDLL:
    """Loaded at the first call."""
    found = sorted(folder().glob("libspiraldrift.*"))
    if not found:
        raise ImportError(f"The C core is not in {folder()}. Install the package with pip.")
    loaded = ctypes.CDLL(str(found[0]))
    for name, (result, *parameters) in _FUNCTIONS.items():
        function = getattr(loaded, name)
        function.restype, function.argtypes = result, parameters
    return loaded


def encode(text: str) -> bytes:
    """Names of files need not be valid UTF-8."""
    return text.encode("utf-8", "surrogateescape")


def decode(text: bytes, errors: str = "replace") -> str:
    """A message may be cut within a character."""
    return text.decode("utf-8", errors)


def decode_name(name: str | bytes) -> str:
    """Of an array, in any encoding, so that `encode` gives its bytes back."""
    return name if isinstance(name, str) else decode(name, "surrogateescape")


def check(status: int, report: Any) -> None:
    """Raises unless the call succeeded."""
    if status == ABORTED:
        raise Aborted
    if status != OK:
        raise (OutOfMemory if status == ERROR_MEMORY else SpiralDriftError)(decode(report.error))


def call(function: Any, *arguments: Any, outputs: tuple[Any, ...] = ()) -> None:
    """For a quick function, whose report stands between its arguments and its outputs."""
    report = Report()
    check(function(*arguments, ctypes.byref(report), *outputs), report)


def address(values: NDArray[Any] | None) -> int | None:
    """Of a contiguous array, which the caller must keep."""
    return None if values is None else int(values.ctypes.data)


def view(pointer: int | None, count: int, dtype: DTypeLike) -> NDArray[Any]:
    """The core's memory, which lasts only as long as the callback."""
    if not pointer or count == 0:
        return np.empty(0, dtype)
    return np.frombuffer(_AnyBytes.from_address(pointer), dtype, count)


def describe_arrays(shapes: dict[tuple[str, bool], int]) -> Any:
    """From the number of components, by name and by whether it lies on cells."""
    return (Array * len(shapes))(
        *(Array(encode(name), size, on_cells) for (name, on_cells), size in shapes.items())
    )
