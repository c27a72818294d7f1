"""Makes source files from the declarations in xml/. It needs only the standard library."""

import sys
from pathlib import Path
from types import ModuleType

PACKAGE = Path(__file__).resolve().parents[1] / "spiraldrift"
XML = PACKAGE.parents[1] / "xml"
NOTICE = "Made from xml/ by plugin/generate. Change those, and not this file."

# The package's modules are imported without its __init__.py, which needs NumPy.
sys.modules["spiraldrift"] = ModuleType("spiraldrift")
sys.modules["spiraldrift"].__path__ = [str(PACKAGE)]
