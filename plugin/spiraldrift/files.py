"""Opens surfaces, and rewrites VTK's XML files for a ParaView that cannot read appended data.

With Debian 12's security updates of libexpat1, ParaView 5.11 reads such files only while this
plugin is loaded. The same data stored inline read anywhere.
"""

from __future__ import annotations

import base64
import re
import struct
from pathlib import Path
from typing import Any

from paraview import simple

_APPENDED = re.compile(rb"<AppendedData([^>]*)>\s*_")
_ARRAY = re.compile(rb'<(DataArray|Array)\b([^>]*?)\soffset="\s*(\d+)\s*"([^>]*?)(/?)>')


def _encode_raw(head: bytes, data: bytes, offset: int) -> bytes:
    """One raw block in base64. A compressed block has its header encoded on its own."""
    word = (">" if b"BigEndian" in head else "<") + (
        "Q" if b'header_type="UInt64"' in head else "I"
    )
    width = struct.calcsize(word)
    (first,) = struct.unpack_from(word, data, offset)
    if not re.search(rb'compressor="[^"]', head):
        return base64.b64encode(data[offset : offset + width + first])
    start = offset + width * (3 + first)
    size = sum(length for (length,) in struct.iter_unpack(word, data[offset + 3 * width : start]))
    return base64.b64encode(data[offset:start]) + base64.b64encode(data[start : start + size])


def write_inline(source: Path, target: Path) -> None:
    """Copies a VTK XML file, with its appended data moved into the arrays."""
    content = Path(source).read_bytes()
    appended = _APPENDED.search(content)
    if not appended:
        Path(target).write_bytes(content)
        return
    head = content[: appended.start()]
    data = content[appended.end() : content.rindex(b"</AppendedData")]
    offsets = sorted({int(array[3]) for array in _ARRAY.finditer(head)})
    ends = dict(zip(offsets, [*offsets[1:], len(data)]))

    def inline(array: re.Match[bytes]) -> bytes:
        offset = int(array[3])
        is_text = b"base64" in appended[1]
        text = data[offset : ends[offset]].strip() if is_text else _encode_raw(head, data, offset)
        attributes = (array[2] + array[4]).replace(b'"appended"', b'"binary"')
        closing = b"</" + array[1] + b">" if array[5] else b""
        return b"<" + array[1] + attributes + b">\n" + text + b"\n" + closing

    Path(target).write_bytes(_ARRAY.sub(inline, head) + b"</VTKFile>\n")


def open_surface(path: Path, folder: Path | None = None) -> Any:
    """A reader for the file, or an exception that says why there is none. `folder` is not used."""
    path = Path(path)
    if not path.is_file():
        raise FileNotFoundError(f"{path} is not a file.")
    reader = simple.OpenDataFile(str(path))
    if reader is None:
        raise ValueError(f"ParaView has no reader for {path.name}.")
    return reader
