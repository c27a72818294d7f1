"""Load this file in ParaView's Tools > Manage Plugins. Keep it with the folder spiraldrift."""

import importlib.util
import sys
from pathlib import Path
from types import SimpleNamespace


def _import_package() -> None:
    """By its place: the folder that holds it may also hold a NumPy or a VTK that is not
    ParaView's."""
    here = Path(__file__).resolve().parent
    for folder in (here / "spiraldrift", here.parent):
        spec = importlib.util.spec_from_file_location("spiraldrift", folder / "__init__.py")
        if spec and spec.loader and (folder / "portable").is_dir():
            sys.modules["spiraldrift"] = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(sys.modules["spiraldrift"])
            return
    raise ImportError(f"The folder spiraldrift is missing from {here}. Unpack the whole zip.")


if "spiraldrift" not in sys.modules:
    _import_package()

paraview_plugin_name = "SpiralDriftPortable"
paraview_plugin_version = (
    importlib.import_module("spiraldrift._core").library().sd_version().decode()
)

# The compiled plugin offers all the same, and takes over if it is loaded later. ParaView 6.1
# refuses a plugin without any proxy, so this one then offers one that no menu shows.
if importlib.import_module("spiraldrift._location").find_compiled_plugin():
    _xml = """<ServerManagerConfiguration>
      <ProxyGroup name="spiraldrift_placeholders"><Proxy name="Portable"/></ProxyGroup>
    </ServerManagerConfiguration>"""
else:
    _xml = importlib.import_module("spiraldrift.portable.proxies").install()
definitions = SimpleNamespace(_pvsm_proxy_xml=_xml)
