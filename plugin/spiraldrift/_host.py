"""Runs one of the core's algorithms. A subclass of Host supplies the data and takes the outputs."""

from __future__ import annotations

import ctypes
import weakref
from collections.abc import Sequence
from ctypes import byref, c_char_p, c_void_p, sizeof
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spiraldrift import _core
from spiraldrift._core import address, decode, decode_name, encode, library, view
from spiraldrift._geometry import Geometry
from spiraldrift._settings import Settings


class SpiralDriftWarning(UserWarning):
    """Something that makes a result doubtful, with its remedy."""


class Host:
    """What the core asks for during one execution; see sd_host. Exceptions pass through the
    core."""

    def __init__(self, counts: dict[int, tuple[int, int]]) -> None:
        self.counts = counts  # the points and cells that were last opened on each port
        self.suggestions: dict[str, float] = {}
        self.failure: BaseException | None = None
        self._opened: list[Any] = []
        self._arrays: Any = None

    def geometry(self, port: int) -> Geometry:
        raise NotImplementedError

    def shapes(self, port: int) -> dict[tuple[str, bool], int]:
        """The components of each array, by its name and by whether it lies on cells."""
        raise NotImplementedError

    def values(self, port: int, name: str | None, on_cells: bool, components: int) -> NDArray[Any]:
        """None asks for the points."""
        raise NotImplementedError

    def page(self, name: str, page: int) -> tuple[tuple[int, ...], NDArray[Any]]:
        """The columns, rows and pages of the first input, and one page of an array."""
        raise NotImplementedError

    def seek(self, frame: int) -> None:
        raise NotImplementedError

    def evaluate(self, name: str, formula: str, pairs: NDArray[np.float64]) -> NDArray[np.float64]:
        raise NotImplementedError

    def shape(self, port: int, shape: Any) -> None:
        raise NotImplementedError

    def column(self, port: int, column: Any, values: NDArray[Any] | None) -> None:
        """None removes the array. The values last only as long as the call."""
        raise NotImplementedError

    def warn(self, message: str) -> None:
        raise NotImplementedError

    def note(self, message: str) -> None:
        raise NotImplementedError

    def progress(self, fraction: float) -> bool:
        """False aborts."""
        raise NotImplementedError

    def _on_open(self, port: int, _placement: int, dataset: Any) -> None:
        dataset[0], kept = self.geometry(port).describe()
        self._opened.append(kept)
        self.counts[port] = (dataset[0].point_count, dataset[0].cell_count)

    def _on_close(self) -> None:
        self._opened.clear()

    def _on_list(self, port: int, count: Any, arrays: Any) -> None:
        self._arrays = _core.describe_arrays(self.shapes(port))
        count[0], arrays[0] = (
            len(self._arrays),
            ctypes.cast(self._arrays, ctypes.POINTER(_core.Array)),
        )

    def _on_read(self, port: int, array: Any, target: int) -> None:
        name, on_cells, size = (
            (decode_name(array[0].name), array[0].on_cells, array[0].components)
            if array
            else (None, False, 3)
        )
        values, count = self.values(port, name, on_cells, size), self.counts[port][on_cells] * size
        if values.size != count:
            raise _core.SpiralDriftError(
                "The input's number of points or cells changes in time. Give the same surface in "
                "every frame."
            )
        view(target, count, np.float64)[:] = values.ravel()

    def _on_read_page(self, array: Any, dimensions: Any, page: int, target: int) -> None:
        found, values = self.page(decode_name(array[0].name), page)
        count = dimensions[0] * dimensions[1] * array[0].components
        if list(found) != dimensions[:3] or values.size != count:
            raise _core.SpiralDriftError("The images differ in size. Give all the same.")
        view(target, count, np.float64)[:] = values.ravel()

    def _on_seek(self, frame: int) -> None:
        self.seek(frame)

    def _on_evaluate(
        self, name: bytes, formula: bytes, count: int, pairs: int, target: int
    ) -> None:
        given = view(pairs, 2 * count, np.float64).reshape(-1, 2)
        view(target, count, np.float64)[:] = self.evaluate(decode(name), decode(formula), given)

    def _on_shape(self, port: int, shape: Any) -> None:
        self.shape(port, shape[0])

    def _on_column(self, port: int, pointer: Any) -> None:
        column, values = pointer[0], None
        if column.type == _core.TEXT:
            texts = ctypes.cast(column.values, ctypes.POINTER(c_char_p))[: column.count]
            values = np.array([decode(text) for text in texts], dtype=str)
        elif column.type != _core.ABSENT:
            values = view(
                column.values, column.count * column.components, _core.NUMBER_TYPES[column.type]
            )
            values = values.reshape(-1, column.components) if column.components > 1 else values
        self.column(port, column, values)

    def _on_note(self, message: bytes) -> None:
        self.note(decode(message))

    def _on_warn(self, message: bytes) -> None:
        self.warn(decode(message))

    def _on_progress(self, fraction: float) -> bool:
        return self.progress(fraction)

    def _on_suggest(self, name: bytes, value: float) -> None:
        self.suggestions[decode(name)] = value

    def call(self, function: Any, *arguments: Any, outputs: tuple[Any, ...] = ()) -> None:
        """With a report that leads here."""
        report = _core.Report(user=self, **_REPORT_CALLBACKS)
        status = function(*arguments, byref(report), *outputs)
        self._opened.clear()
        failure, self.failure = self.failure, None
        if failure:
            raise failure
        _core.check(status, report)


def _create_callback(name: str, kind: Any) -> Any:
    """Its user is a Host."""
    method = getattr(Host, f"_on_{name}")

    def callback(host: Host, *arguments: Any) -> bool:
        try:
            return host.failure is None and method(host, *arguments) is not False
        except BaseException as failure:
            host.failure = failure
            return False

    return kind(callback)


_HOST_CALLBACKS, _REPORT_CALLBACKS = (
    {name: _create_callback(name, kind) for name, kind in kinds.items()}
    for kinds in (_core.HOST_CALLBACKS, _core.REPORT_CALLBACKS)
)


class Algorithm:
    """An sd_algorithm, with what it keeps between executions."""

    def __init__(self, name: str) -> None:
        self.name, self._handle = name, c_void_p()
        _core.call(library().sd_algorithm_create, encode(name), outputs=(byref(self._handle),))
        weakref.finalize(self, library().sd_algorithm_destroy, self._handle).atexit = False
        self.ports = library().sd_algorithm_ports(encode(name))[0]
        self.counts: dict[int, tuple[int, int]] = {}

    def summary(self) -> Any:
        """An sd_algorithm_summary."""
        return library().sd_algorithm_summarise(self._handle)[0]

    def read_summary(self, member: str) -> Any:
        """One number or text of that."""
        value = getattr(self.summary(), member)
        return decode(value) if isinstance(value, bytes) else value

    def describe_images(self, dimensions: Sequence[int], time_count: int) -> None:
        """The columns, rows and pages of the input, before `inform`."""
        sizes = (ctypes.c_int * 3)(*dimensions)
        library().sd_algorithm_describe_images(self._handle, sizes, time_count)

    def inform(self, host: Host, settings: Settings) -> tuple[NDArray[np.float64] | None, int]:
        """Its own times, if it has any other than the input's, and the side of its grid."""
        offer = _core.Offer()
        host.call(
            library().sd_algorithm_inform, self._handle, settings.handle, outputs=(byref(offer),)
        )
        times = view(offer.times, offer.time_count, np.float64).copy()
        return (times if offer.has_own_times else None), offer.grid_side

    def input_time(self, times: NDArray[np.float64], asked: float) -> float:
        """NaN if it is simply the one asked for."""
        return float(
            library().sd_algorithm_input_time(self._handle, len(times), address(times), asked)
        )

    def execute(
        self,
        host: Host,
        settings: Settings,
        times: NDArray[np.float64],
        record: Sequence[str],
        **update: Any,
    ) -> None:
        """`update` has the other members of an sd_update."""
        entries = (c_char_p * len(record))(*map(encode, record))
        asked = _core.Update(
            size=sizeof(_core.Update),
            time_count=len(times),
            times=address(times),
            record_count=len(record),
            record=entries,
            **update,
        )
        callbacks = _core.Host(size=sizeof(_core.Host), user=host, **_HOST_CALLBACKS)
        host.call(
            library().sd_algorithm_execute,
            self._handle,
            settings.handle,
            byref(asked),
            byref(callbacks),
        )
