"""Stacks of images, from arrays or from files. A page is read only when it is asked for."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spiraldrift._arrays import copy_numbers
from spiraldrift._core import SpiralDriftError, WrongKind, find_package, require_path

SUFFIXES = (".tif", ".tiff")
_MOST_CHANNELS = 4


def _open(path: Path) -> Any:
    if (pillow := find_package("PIL.Image")) is None:
        raise SpiralDriftError("Files of images need Pillow. Install it with: pip install pillow")
    try:
        return pillow.open(path)
    except OSError as error:
        raise SpiralDriftError(
            f'"{path}" cannot be opened as an image ({error}). Check it.'
        ) from error


class _Files:
    """The pages of some files in turn."""

    def __init__(self, paths: Sequence[Path]) -> None:
        self.pages: list[tuple[Path, int]] = []
        for path in paths:
            with _open(path) as image:
                self.pages += [(path, page) for page in range(getattr(image, "n_frames", 1))]
        # A TIFF's pages are a chain, which only an open file remembers.
        self.opened: dict[Path, Any] = {}

    def __getstate__(self) -> dict[str, Any]:
        return {"pages": self.pages, "opened": {}}

    def __del__(self) -> None:
        for image in vars(self).get("opened", {}).values():
            image.close()

    def __len__(self) -> int:
        return len(self.pages)

    def __getitem__(self, number: int) -> NDArray[Any]:
        path, page = self.pages[number]
        if path not in self.opened:
            for image in self.opened.values():
                image.close()
            self.opened = {path: _open(path)}
        image = self.opened[path]
        try:
            image.seek(page)
            pixels = np.asarray(image.convert("RGB") if image.mode == "P" else image)
        except (OSError, EOFError, ValueError) as error:
            raise SpiralDriftError(
                f'Page {page} of "{path}" cannot be read ({error}). Get a sound copy.'
            ) from error
        # As ParaView's readers have it, so that both give a spiral the same chirality.
        return pixels if image.format == "TIFF" else pixels[::-1]


class Images:
    """`images[k]` has rows, columns and maybe colours."""

    def __init__(self, frames: Any) -> None:
        frames = [frames] if isinstance(frames, (str, os.PathLike)) else frames
        if not hasattr(frames, "__len__") or not hasattr(frames, "__getitem__") or not len(frames):
            raise WrongKind("frames holds no images. Give a stack of arrays, or files.")
        are_files = isinstance(frames[0], (str, os.PathLike))
        self.frames = _Files([require_path(name) for name in frames]) if are_files else frames

    def __len__(self) -> int:
        return len(self.frames)

    def __getitem__(self, number: int) -> NDArray[Any]:
        image = copy_numbers(f"Frame {number}", self.frames[number])
        has_colours = image.ndim == 3 and image.shape[2] <= _MOST_CHANNELS
        if not (image.ndim == 2 or has_colours) or min(image.shape[:2]) < 2:
            raise SpiralDriftError(
                f"Frame {number} has the shape {image.shape}, and so is no image. Give the frames "
                "first, then the rows and the columns."
            )
        return image

    def measure(self, image: NDArray[Any]) -> tuple[int, int, int]:
        """The columns, rows and pages, if all were like this one."""
        return image.shape[1], image.shape[0], len(self)
