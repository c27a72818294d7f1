"""VTK's XML files without any library: all that we write, and only that, can be read back."""

from __future__ import annotations

import base64
from pathlib import Path
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

import numpy as np

from spiraldrift._arrays import split_texts
from spiraldrift._core import SpiralDriftError
from spiraldrift._geometry import POLYGONAL_KINDS, Cells, Geometry
from spiraldrift._meshes import list_data
from spiraldrift._surface import Surface, from_geometry

KINDS = {".vtu": "UnstructuredGrid", ".vtp": "PolyData", ".vts": "StructuredGrid"}
_HEAD = (
    b'<VTKFile writer="SpiralDrift" version="1.0" byte_order="LittleEndian" header_type="UInt64"'
)
_NUMBERS = {"f": "Float", "i": "Int", "u": "UInt"}


def _add_array(parent: Element, name: str, values: Any, keeps_text: bool = True) -> None:
    """meshio cannot open a file with text in it, so a .vtu file calls text bytes."""
    attributes = {"Name": name, "format": "binary"}
    if values.dtype.kind == "U":
        data = "".join(f"{text}\0" for text in values.ravel()).encode("utf-8", "replace")
        count = values.size if keeps_text else len(data)
        attributes.update(type="String" if keeps_text else "UInt8", NumberOfTuples=str(count))
    else:
        data = values.astype(values.dtype.newbyteorder("<")).tobytes()
        kind = f"{_NUMBERS[values.dtype.kind]}{8 * values.dtype.itemsize}"
        attributes.update(type=kind, NumberOfTuples=str(len(values)))
        if values.ndim > 1:
            attributes["NumberOfComponents"] = str(np.prod(values.shape[1:]))
    array = SubElement(
        parent, "Array" if attributes["type"] == "String" else "DataArray", attributes
    )
    array.text = base64.b64encode(len(data).to_bytes(8, "little") + data).decode()


def _add_cells(geometry: Geometry, kind: str, whole: Element, piece: Element) -> None:
    cells = geometry.list_cells()
    if kind == "StructuredGrid":
        if not geometry.dimensions:
            raise SpiralDriftError("Only a grid can be saved as .vts. Save a mesh as .vtu.")
        extent = " ".join(f"0 {size - 1}" for size in geometry.dimensions)
        whole.set("WholeExtent", extent)
        piece.set("Extent", extent)
        return
    group = "Cells" if kind == "UnstructuredGrid" else cells.find_polygonal_kind()
    if not group:
        raise SpiralDriftError("Its cells are not all faces or all lines. Save it as .vtu.")
    piece.set("NumberOfPoints", str(len(geometry.points)))
    piece.set(f"NumberOf{group}", str(len(cells.types)))
    lists = SubElement(piece, group)
    _add_array(lists, "connectivity", cells.corners)
    _add_array(lists, "offsets", cells.offsets[1:])
    if group == "Cells":
        _add_array(lists, "types", cells.types)


def write(surface: Surface, path: Path) -> None:
    kind = KINDS[path.suffix.lower()]
    root = ElementTree.fromstring(_HEAD + f' type="{kind}"/>'.encode())
    whole, keeps_text = SubElement(root, kind), kind != "UnstructuredGrid"
    on_whole, piece = SubElement(whole, "FieldData"), SubElement(whole, "Piece")
    groups = (SubElement(piece, "PointData"), SubElement(piece, "CellData"), on_whole)
    for group, arrays in zip(groups, list_data(surface)):
        for name, values in arrays.items():
            if keeps_text or group is on_whole or values.dtype.kind != "U":
                _add_array(group, name, values, keeps_text)
                group[-1].attrib.update({"text": "1"} if values.dtype.kind == "U" else {})
    _add_array(SubElement(piece, "Points"), "Points", surface._geometry.copy_points())
    _add_cells(surface._geometry, kind, whole, piece)
    ElementTree.indent(root)
    path.write_bytes(ElementTree.tostring(root, "utf-8"))


def is_ours(path: Path) -> bool:
    with open(path, "rb") as file:
        return file.read(len(_HEAD)) == _HEAD


def _read_array(array: Element) -> Any:
    data = base64.b64decode(array.text or "")[8:]
    if array.get("text"):
        return np.array(split_texts(np.frombuffer(data, np.uint8)), str)
    values = np.frombuffer(data, np.dtype(array.attrib["type"].lower()).newbyteorder("<"))
    size = int(array.get("NumberOfComponents", 0))
    return (values.reshape(-1, size) if size else values).astype(values.dtype.newbyteorder("="))


def read(path: Path) -> Surface:
    root = ElementTree.parse(path).getroot()
    piece = root[0][1]
    groups = {
        group.tag: {each.attrib["Name"]: _read_array(each) for each in group}
        for group in (root[0][0], *piece)
    }
    points, lists = groups["Points"]["Points"], groups[piece[-1].tag]
    if extent := piece.get("Extent"):
        columns, rows, layers = (int(last) + 1 for last in extent.split()[1::2])
        count = int(np.prod([max(size - 1, 1) for size in (columns, rows, layers)]))
        shape: dict[str, Any] = {"dimensions": (columns, rows, layers)}
    else:
        count = len(lists["offsets"])
        types = lists["types"] if "types" in lists else POLYGONAL_KINDS[piece[-1].tag][0]
        shape = {"cells": Cells.of(types, np.insert(lists["offsets"], 0, 0), lists["connectivity"])}
    surface = from_geometry(Geometry(points, count, points.dtype == np.float32, **shape))
    surface.point_data, surface.cell_data = groups["PointData"], groups["CellData"]
    surface.field_data = groups["FieldData"]
    return surface
