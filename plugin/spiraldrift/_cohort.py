"""The sites of many surfaces, each in files of its own.

A surface is finished once its .json file is there. That file is removed first and written last, and
each file gets its name only when it is whole.
"""

from __future__ import annotations

import hashlib
import json
import os
import sys
import time
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from spiraldrift import _api
from spiraldrift._core import SpiralDriftError, library
from spiraldrift._kinetics import Kinetics
from spiraldrift._meshes import list_data
from spiraldrift._results import Sites
from spiraldrift._surface import Surface

_SUFFIXES = (".vtu", ".csv", ".json")
# Of the arrays that are about the whole surface, those that the .json file repeats.
_TOTALS = {"ShareDying": "share_dying", "ShareUnsettled": "share_unsettled", "Coverage": "coverage"}
_CARP_SUFFIXES = (".pts", ".elem", ".lon", ".bpts", ".belem", ".blon")


def _say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def _without_gzip(file: Path) -> Path:
    return file.with_suffix("") if file.suffix.lower() == ".gz" else file


def _identify(file: Path) -> Path:
    """The files of one openCARP mesh stand for the same surface."""
    plain = _without_gzip(file.absolute())
    return plain.with_suffix("") if plain.suffix.lower() in _CARP_SUFFIXES else plain


def _name_files(files: Sequence[Path], folder: Path) -> dict[str, Path]:
    """By the name of their results. Names that differ only in case clash on some systems."""
    named: dict[str, Path] = {}
    first_of: dict[str, Path] = {}
    for file in files:
        name = _without_gzip(file).stem
        first = first_of.setdefault(name.lower(), file)
        if _identify(first) != _identify(file):
            raise SpiralDriftError(
                f'"{first}" and "{file}" would both be written as {name}.vtu. Rename one, or give '
                "each its own --output."
            )
        if file.resolve() in [(folder / (name + suffix)).resolve() for suffix in _SUFFIXES]:
            raise SpiralDriftError(f'"{file}" would be overwritten. Give another --output.')
        named.setdefault(name, file)
    return named


def _as_json(value: Any) -> Any:
    if isinstance(value, Kinetics):
        return {"model": value.model, **value.parameters}
    return np.asarray(value).tolist()


def _digest(surface: Surface) -> str:
    """Of its points, cells and arrays, whichever files they came from."""
    digest, cells = hashlib.sha256(), surface._geometry.list_cells()
    arrays = {"points": surface.points, "corners": cells.corners, "offsets": cells.offsets}
    for group in (arrays, *list_data(surface)):
        for name, values in sorted(group.items()):
            digest.update(name.encode("utf-8", "replace") + np.asarray(values).tobytes())
    return digest.hexdigest()


def _is_finished(stem: Path, task: Mapping[str, Any]) -> bool:
    try:
        record = json.loads(Path(f"{stem}.json").read_text("utf-8"))
    except (OSError, ValueError):
        return False
    return (
        isinstance(record, dict)
        and all(record.get(key) == value for key, value in task.items())
        and all(Path(f"{stem}{suffix}").is_file() for suffix in _SUFFIXES)
    )


def _write_together(stem: Path, writers: Mapping[str, Callable[[Path], object]]) -> None:
    """By suffix. Nothing is replaced until all are written."""
    drafts = {suffix: stem.with_name(f".{stem.name}.{os.getpid()}{suffix}") for suffix in writers}
    try:
        for suffix, write in writers.items():
            write(drafts[suffix])
        Path(f"{stem}.json").unlink(missing_ok=True)
        for suffix, draft in drafts.items():
            draft.replace(f"{stem}{suffix}")
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)


def _summarise(result: Sites) -> str:
    shares = result.sites["Share"]
    if len(shares) == 0:
        return "no sites"
    return f"{len(shares)} site{'s' * (len(shares) > 1)}, the largest with {shares[0]:.0%}"


def _do_file(file: Path, stem: Path, keywords: Mapping[str, Any], caught: list[Any]) -> str:
    """Returns what to tell the user."""
    surface = _api.read(file)
    given = json.loads(json.dumps(keywords, default=_as_json))
    task = {"given": given, "surface_sha256": _digest(surface)}
    if _is_finished(stem, task):
        caught.clear()
        return "skipped, as it is finished"
    start = time.monotonic()
    result = _api.sites(surface, **keywords)
    record = {
        "version": library().sd_version().decode(),
        "file": str(file),
        **task,
        "settings": result.settings,
        "units": result.info["units_in_use"],
        **{key: float(result.field_data[name][0]) for name, key in _TOTALS.items()},
        "warnings": [str(each.message) for each in caught],
    }
    text = json.dumps(record, indent=2, default=_as_json) + "\n"
    writers: dict[str, Callable[[Path], object]] = {
        ".vtu": result.save,
        ".csv": result.sites.save,
        ".json": lambda path: path.write_text(text, "utf-8"),
    }
    _write_together(stem, writers)
    return f"{_summarise(result)}, in {time.monotonic() - start:.0f} s"


def find_sites(files: Sequence[Path], folder: Path, keywords: Mapping[str, Any]) -> bool:
    """Returns whether all are finished."""
    named, failed = _name_files(files, folder), []
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SpiralDriftError(f'"{folder}" cannot be created: {error.strerror}.') from error
    for number, (name, file) in enumerate(named.items(), 1):
        _say(f"[{number}/{len(named)}] {file}")
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                outcome = _do_file(file, folder / name, keywords, caught)
            except Exception as error:  # whatever is wrong with one file, the others go on
                outcome = f"failed: {error or type(error).__name__}"
                failed.append(str(file))
        for each in caught:
            _say(f"  warning: {each.message}")
        _say(f"  {outcome}")
    if failed:
        _say(f"{len(failed)} of {len(named)} failed: {', '.join(failed)}")
    return not failed
