"""Messages to where VTK's own go."""

from vtkmodules.vtkCommonCore import vtkLogger, vtkObject, vtkOutputWindow

ERROR, WARNING, NOTE = (
    vtkLogger.VERBOSITY_ERROR,
    vtkLogger.VERBOSITY_WARNING,
    vtkLogger.VERBOSITY_INFO,
)


def log(level: int, name: str, message: str) -> None:
    """To the terminal and, unless it is a note, to the window Output Messages."""
    if not vtkObject.GetGlobalWarningDisplay():
        return
    vtkLogger.Log(level, "SpiralDriftPortable", 0, f"{name}: {message}")
    if level != NOTE:
        window = vtkOutputWindow.GetInstance()
        mode = window.GetDisplayMode()
        window.SetDisplayModeToNever()  # the terminal has it already
        (window.DisplayErrorText if level == ERROR else window.DisplayWarningText)(
            f"{name}: {message}\n"
        )
        window.SetDisplayMode(mode)
