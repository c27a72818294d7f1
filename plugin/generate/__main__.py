"""python3 -m generate FOLDER writes the build's files there; without FOLDER, the manual's page."""

import sys
from pathlib import Path

from generate import XML, core_tables, manual, proxies, stub, vtk_classes

if sys.argv[1:]:
    root = Path(sys.argv[1])
    files = {**core_tables.write(), **vtk_classes.write(), **proxies.write(), **stub.write()}
    files["settings.md"] = manual.write()
else:
    root, files = XML.parent / "docs", {"settings.md": manual.write()}

for name, text in files.items():
    path = root / name
    path.parent.mkdir(parents=True, exist_ok=True)
    if (
        not path.exists() or path.read_text("utf-8") != text
    ):  # so that no more is built than need be
        path.write_text(text, "utf-8")
