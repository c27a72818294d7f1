"""The VTK classes, for use without ParaView's proxies.

from spiraldrift.filters import vtkFiberSheet, vtkRicciCurvature
"""

import importlib.util
from pathlib import Path
from types import ModuleType
from typing import Any

_NAME = "SpiralDriftFilters"


def _folder() -> Path:
    """Where this package lies on disk. The copy inside the plugin has to ask ParaView."""
    own = Path(globals().get("__file__", "")).parent
    if any(own.glob(f"{_NAME}*.so")):
        return own
    tracker = importlib.import_module(
        "paraview.modules.vtkRemotingCore"
    ).vtkPVPluginTracker.GetInstance()
    for index in range(tracker.GetNumberOfPlugins()):
        if tracker.GetPluginName(index) == "SpiralDrift":
            return Path(tracker.GetPluginFileName(index)).parent / "python" / "spiraldrift"
    return own


def _load() -> ModuleType:
    for path in _folder().glob(f"{_NAME}*.so"):
        spec = importlib.util.spec_from_file_location(f"spiraldrift.{_NAME}", path)
        if spec and spec.loader:
            return importlib.util.module_from_spec(spec)
    raise ImportError(
        f"{_NAME} is not in {_folder()}. Keep the folder python beside SpiralDrift.so."
    )


_classes = _load()


def __getattr__(name: str) -> Any:
    return getattr(_classes, name)


def __dir__() -> list[str]:
    return dir(_classes)
