"""Files in formats other than openCARP's."""

from __future__ import annotations

import contextlib
import importlib
import io
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from spiraldrift import _vtk_xml
from spiraldrift._core import SpiralDriftError, find_package, require_path
from spiraldrift._meshes import as_surface, to_meshio
from spiraldrift._surface import Surface


def _read_by_vtk(path: Path) -> Any:
    """For ParaView's Python, which has VTK but seldom PyVista."""
    if path.suffix.lower() == ".vtk":
        reader = importlib.import_module("vtkmodules.vtkIOLegacy").vtkDataSetReader()
        for kind in ("Scalars", "Vectors", "Normals", "Tensors", "Fields"):
            getattr(reader, f"ReadAll{kind}On")()
    else:
        reader = importlib.import_module("vtkmodules.vtkIOXML").vtkXMLGenericDataObjectReader()
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutputDataObject(0)


def _try_in_turn(path: Path, verb: str, ways: dict[str, Callable[[Any], Any]]) -> Any:
    """Each way takes its package, if that is installed. meshio prints and exits when it fails."""
    reasons = []
    for name, way in ways.items():
        if (package := find_package(name)) is None:
            reasons.append(f"{name} is not installed")
            continue
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            try:
                return way(package)
            except (Exception, SystemExit) as error:
                reason = "not its format" if isinstance(error, SystemExit) else str(error)
                reasons.append(f"{name}: {' '.join(reason.split())[:150].rstrip('.')}")
    raise SpiralDriftError(
        f'"{path}" cannot be {verb} ({"; ".join(reasons)}). Install what is missing with pip, or '
        "use another format."
    )


def _in_rows(surface: Surface) -> Surface:
    """A grid's arrays get the shape of the grid."""
    sides = [size for size in reversed(surface._geometry.dimensions or ()) if size > 1]
    if len(sides) == 2:
        surface._shapes = (tuple(sides), tuple(side - 1 for side in sides))
    return surface._copy()


def read(path: Path) -> Surface:
    try:
        is_ours = _vtk_xml.is_ours(path)
    except OSError as error:
        raise SpiralDriftError(
            f'"{path}" cannot be opened: {error.strerror}. Check its name.'
        ) from error
    ways: dict[str, Callable[[Any], Surface]] = {
        "pyvista": lambda pyvista: as_surface(pyvista.read(path)),
        "meshio": lambda meshio: as_surface(meshio.read(path)),
    }
    if is_ours:
        ways = {"spiraldrift": lambda _: _vtk_xml.read(path)}
    elif path.suffix.lower().startswith(".vt") and find_package("vtkmodules"):
        ways["vtkmodules"] = lambda _: as_surface(_read_by_vtk(path))
    return _in_rows(_try_in_turn(path, "read", ways))


def save(surface: Surface, name: str | os.PathLike[str]) -> None:
    path = require_path(name)
    if path.suffix.lower() not in _vtk_xml.KINDS:
        # VTK cannot read the bytes of meshio's newer .vtk files.
        kind = "vtk42" if path.suffix.lower() == ".vtk" else None
        ways: dict[str, Callable[[Any], None]] = {
            "pyvista": lambda _: surface.to_pyvista().save(path),
            "meshio": lambda _: to_meshio(surface).write(path, file_format=kind),
        }
        _try_in_turn(path, "written", ways)
        return
    try:
        _vtk_xml.write(surface, path)
    except OSError as error:
        raise SpiralDriftError(f'"{path}" cannot be written: {error.strerror}.') from error
