"""Progress and Ctrl-C during long work in the core."""

from __future__ import annotations

import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, Union

from spiraldrift._core import WrongKind

Progress = Union[bool, Callable[[float], object], None]

_PATIENCE, _PAUSE = 1.0, 0.2  # seconds before the first line, and between two


class _Line:
    """A percentage that overwrites itself."""

    def __init__(self, label: str, patience: float) -> None:
        self.label, self.due, self.width = label, time.monotonic() + patience, 0

    def __call__(self, fraction: float) -> None:
        if time.monotonic() >= self.due:
            text = f"{self.label}: {fraction:4.0%}"
            print(text, end="\r", file=sys.stderr, flush=True)
            self.due, self.width = time.monotonic() + _PAUSE, len(text)

    def erase(self) -> None:
        if self.width:
            print(" " * self.width, end="\r", file=sys.stderr, flush=True)


@contextmanager
def watch(label: str, progress: Progress) -> Iterator[Callable[[float], bool]]:
    """Gives the core's callback. Ctrl-C is held back until the core has stopped, since an exception
    that is raised just as a callback begins or ends would be lost."""
    if isinstance(progress, str):
        raise WrongKind(f"progress is {progress!r}. Give True, False or a function.")
    line = _Line(label, 0 if progress else _PATIENCE)
    if progress is None:
        progress = "ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty())
    show = line if progress is True else progress
    interrupts: list[tuple[int, Any]] = []
    handler = (
        signal.getsignal(signal.SIGINT)
        if threading.current_thread() is threading.main_thread()
        else None
    )

    def callback(fraction: float) -> bool:
        if callable(show):
            show(fraction)
        while interrupts and callable(handler):
            handler(*interrupts.pop())
        return True

    if callable(handler):
        signal.signal(signal.SIGINT, lambda number, frame: interrupts.append((number, frame)))
    try:
        yield callback
    finally:
        line.erase()
        if callable(handler):
            signal.signal(signal.SIGINT, handler)
            if interrupts:
                handler(*interrupts.pop())
