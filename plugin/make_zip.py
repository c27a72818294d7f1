"""Writes the portable plugin as a zip beside each wheel: make_zip.py WHEEL..."""

import sys
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

PLUGIN = "SpiralDriftPortable.py"

for wheel in map(Path, sys.argv[1:]):
    _, version, _, _, platforms = wheel.stem.split("-")
    name = f"spiraldrift-{version}-paraview-{platforms.split('.')[0]}"
    with (
        ZipFile(wheel) as source,
        ZipFile(wheel.with_name(f"{name}.zip"), "w", ZIP_DEFLATED) as target,
    ):
        for entry in source.namelist():
            if not entry.endswith("/"):
                target.writestr(f"{name}/{entry}", source.read(entry))
        target.writestr(f"{name}/{PLUGIN}", source.read(f"spiraldrift/plugin/{PLUGIN}"))
