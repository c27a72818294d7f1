"""Says where the plugin is, and which version this is."""

import argparse

from spiraldrift._core import library
from spiraldrift._location import plugin_path

parser = argparse.ArgumentParser(prog="python -m spiraldrift", description=__doc__)
parser.add_argument("--plugin", action="store_true", help="print the file to load in any ParaView")
if parser.parse_args().plugin:
    print(plugin_path())
else:
    print(
        f"SpiralDrift {library().sd_version().decode()}. In ParaView's Tools > Manage Plugins, load"
    )
    print(plugin_path())
