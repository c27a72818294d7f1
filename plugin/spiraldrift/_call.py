"""A source or filter with its inputs and keywords, ready to run on NumPy's arrays."""

from __future__ import annotations

import sys
import threading
import warnings
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spiraldrift import _core, _declarations
from spiraldrift._arguments import list_in_use, read_keywords
from spiraldrift._array_host import ArrayHost
from spiraldrift._host import Algorithm, SpiralDriftWarning
from spiraldrift._images import Images
from spiraldrift._progress import Progress, watch
from spiraldrift._settings import Settings, describe_upstream
from spiraldrift._surface import Surface


def warn(message: str) -> None:
    """At the user's line."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("spiraldrift._"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, SpiralDriftWarning, stacklevel=level)


def _describe(surface: Surface) -> Any:
    points, record = surface._geometry.points, surface._record()
    return describe_upstream(
        record,
        surface._list_shapes(),
        np.ravel(surface.field_data.get("TimeUnit", 0))[0] if record else 0,
        np.ravel([points.min(0), points.max(0)], "F").tolist() if len(points) else None,
    )


class Call:
    """It owns its inputs, and keeps what the core keeps between executions."""

    def __init__(
        self,
        name: str,
        inputs: list[Surface],
        keywords: Mapping[str, Any],
        images: Images | None = None,
    ) -> None:
        self.name, self.inputs, self.images = name, inputs, images
        self.given = read_keywords(name, inputs[0] if inputs else None, keywords)
        self._start()

    def _start(self) -> None:
        self._algorithm, self._lock = Algorithm(self.name), threading.Lock()
        self._kept: dict[int, Any] = {}  # a source's own surface
        self._upstream = _describe(self.inputs[0]) if self.inputs else None
        self._in_use = self._resolve()
        if self.images is not None:
            self._algorithm.describe_images(self.images.measure(self.images[0]), 0)

    def __getstate__(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "inputs": self.inputs,
            "given": self.given,
            "images": self.images,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"images": None, **state})
        self._start()

    def _resolve(self, **others: Any) -> Settings:
        """The values in use, with those others given too."""
        given, defaults = {**self.given, **others}, {}
        handover = _declarations.filters()[self.name].settings.get("TissueFromInput")
        if handover and "With Chirality" in handover.choices:
            defaults[handover.name] = handover.choices["With Chirality"]
        settings = Settings({**defaults, **given, "GivenSettings": " ".join(given)})
        return settings.resolve(self.name, self._upstream)

    def list_in_use(self) -> dict[str, Any]:
        return list_in_use(self.name, self._in_use, self.given)

    def own_surface(self) -> Surface:
        """Of a source that has run."""
        surface: Surface = self._kept[_core.OWN_SURFACE]
        return surface

    def list_times(self) -> NDArray[np.float64]:
        with self._lock:
            host = ArrayHost(self._algorithm, self.inputs, lambda _: True)
            times = self._algorithm.inform(host, self._in_use)[0]
        return np.empty(0) if times is None else times

    def _summarise(self) -> dict[str, Any]:
        return {
            _declarations.snake_case(each.name): self._algorithm.read_summary(each["summary"])
            for each in _declarations.filters()[self.name].of_kind("Information")
        }

    def execute(
        self,
        progress: Progress,
        *,
        time: float = 0,
        times: Any = (),
        seek: Callable[[int], None] | None = None,
        **others: Any,
    ) -> list[Any]:
        """A Surface or a Table for each port."""
        with self._lock, watch(self.name, progress) as show:
            host = ArrayHost(self._algorithm, self.inputs, show)
            host.move, host.images, host.outputs = seek, self.images, dict(self._kept)
            try:
                self._algorithm.execute(
                    host,
                    self._resolve(**others) if others else self._in_use,
                    np.ascontiguousarray(times, np.float64),
                    self.inputs[0]._record() if self.inputs else [],
                    time=time,
                    is_empty=tuple(surface.points.size == 0 for surface in self.inputs),
                )
            except _core.SpiralDriftError as error:
                error.suggestions = host.suggestions
                raise
            finally:
                self._kept = {port: each for port, each in host.outputs.items() if port < 0}
                for message in dict.fromkeys(host.warnings):
                    warn(message)
            outputs = [host.outputs[port] for port in range(self._algorithm.ports.output_count)]
            outputs[0].settings, outputs[0].info = self.list_in_use(), self._summarise()
        if isinstance(outputs[0], Surface):
            for declared in _declarations.filters()[self.name].of_kind("Output")[:1]:
                outputs[0]._first_arrays = declared["colours"].split()
            for name, value in host.suggestions.items():
                outputs[0].field_data[f"Suggested{name}"] = np.array([value])
        return outputs
