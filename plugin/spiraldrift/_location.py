"""Where the package lies on disk."""

import importlib
from pathlib import Path


def folder() -> Path:
    """The copy inside the compiled plugin has no files, and has to ask ParaView."""
    own = Path(globals().get("__file__", ""))
    if own.is_file() or not (compiled := find_compiled_plugin()):
        return own.resolve().parent
    return Path(compiled).parent / "python" / "spiraldrift"


def find_compiled_plugin() -> str:
    """Its file if ParaView has loaded it, or else an empty string."""
    core = importlib.import_module("paraview.modules.vtkRemotingCore")
    tracker = core.vtkPVPluginTracker.GetInstance()
    for index in range(tracker.GetNumberOfPlugins()):
        if tracker.GetPluginName(index) == "SpiralDrift" and tracker.GetPluginLoaded(index):
            return str(tracker.GetPluginFileName(index))
    return ""


def plugin_path() -> Path:
    """The file to load in any ParaView."""
    return folder() / "plugin" / "SpiralDriftPortable.py"
