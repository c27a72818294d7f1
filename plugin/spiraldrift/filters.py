"""The VTK classes, for use without ParaView's proxies.

from spiraldrift.filters import vtkFiberSheet, vtkRicciCurvature
"""

import importlib.util
from types import ModuleType
from typing import Any

from spiraldrift._location import folder

_NAME = "SpiralDriftFilters"


def _load() -> ModuleType:
    """The compiled classes if they lie in the package, or else the portable plugin's."""
    for path in folder().glob(f"{_NAME}*.so"):
        spec = importlib.util.spec_from_file_location(f"spiraldrift.{_NAME}", path)
        if spec and spec.loader:
            module = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(module)
            return module
    return importlib.import_module("spiraldrift.portable.algorithms")


_classes = _load()


def __getattr__(name: str) -> Any:
    return getattr(_classes, name)


def __dir__() -> list[str]:
    return dir(_classes)
