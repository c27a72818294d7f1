"""The portable plugin's VTK classes, made from the declarations with the compiled ones' methods."""

from __future__ import annotations

import weakref
from typing import Any

from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonDataModel import vtkDataObject

from spiraldrift import _core, _declarations
from spiraldrift._declarations import Declaration, Entry
from spiraldrift._settings import Settings, as_lines
from spiraldrift._vtk_input import read_record
from spiraldrift.portable.pipeline import Filter


def _change(owner: Any, values: dict[str, Any]) -> None:
    if any(owner._values.get(name) != value for name, value in values.items()):
        owner._values.update(values)
        owner.Modified()


class vtkSpiralKinetics(VTKPythonAlgorithmBase):  # type: ignore[misc]
    """A reaction model, and the parameters that differ from its defaults. ParaView creates only
    algorithms in Python."""

    def __init__(self) -> None:
        super().__init__(nInputPorts=0, nOutputPorts=0)
        self._values: dict[str, Any] = {}  # only those that were set

    def SetModel(self, name: str | None) -> None:
        _change(self, {"Kinetics": name or ""})

    def GetModel(self) -> str:
        return str(Settings(self._values)["Kinetics"])

    def SetEquations(self, text: str | None) -> None:
        _change(self, {"Equations": text or ""})

    def GetEquations(self) -> str:
        return str(Settings(self._values)["Equations"])

    def SetParameter(self, name: str, value: float) -> None:
        _change(self, {f"Kinetics.{name}": value})

    def RemoveAllParameters(self) -> None:
        self._values = {name: value for name, value in self._values.items() if "." not in name}
        self.Modified()


class _Configured(Filter):
    """Holds what is set, as the core's settings. ParaView passes an empty string as None."""

    _declared: Declaration

    def __init__(self) -> None:
        super().__init__(self._declared.name)
        self._values: dict[str, Any] = {}
        self._arrays = {int(each["index"]): each.name for each in self._declared.of_kind("Array")}
        self._kinetics: Any = None
        self._observer = 0
        self._has_given_kinetics = False
        if "Kinetics" in self._declared.settings:
            self._hold_kinetics(vtkSpiralKinetics())

    def _list_settings(self) -> dict[str, Any]:
        settings = dict(self._values)
        if self._has_given_kinetics:
            settings["Kinetics"] = self._kinetics.GetModel() if self._kinetics else ""
        return {**settings, **self._kinetics._values} if self._kinetics else settings

    def SetInputArrayToProcess(
        self,
        index: int,
        _port: int,
        _connection: int,
        association: int,
        name: str | None,
        *_component: int,
    ) -> None:
        """ParaView does not learn of it, and so does not turn a cell array of fibres into a point
        array."""
        on_cells = association == vtkDataObject.FIELD_ASSOCIATION_CELLS
        _change(
            self, {self._arrays[index]: name or "None", f"{self._arrays[index]}OnCells": on_cells}
        )

    def SetFiberGuess(self, array: str | None, file: str | None) -> None:
        _change(self, {"FiberGuess": array or "", "FiberFile": file or ""})

    def GetInputRecord(self) -> str:
        source = self.GetInputDataObject(0, 0) if self.GetTotalNumberOfInputConnections() else None
        entries = read_record(source) if source else []
        return "".join(entry + _core.RECORD_SEPARATOR for entry in entries)

    def GetKinetics(self) -> Any:
        return self._kinetics

    def SetKinetics(self, kinetics: Any) -> None:
        self._has_given_kinetics = True
        self._hold_kinetics(kinetics)

    def _hold_kinetics(self, kinetics: Any) -> None:
        if self._kinetics is not None:
            self._kinetics.RemoveObserver(self._observer)
        self._kinetics, owner = kinetics, weakref.ref(self)

        def follow(*_: Any) -> None:
            if (alive := owner()) is not None:
                alive.Modified()

        if kinetics is not None:
            self._observer = kinetics.AddObserver("ModifiedEvent", follow)
        self.Modified()


def _accessors(entry: Entry) -> dict[str, Any]:
    name, empty = entry.name, "" if entry.kind == "Table" else ()

    def set_value(self: _Configured, *values: Any) -> None:
        value = values[0] if len(values) == 1 else values
        if hasattr(value, "__len__") and not isinstance(value, str):
            value = tuple(value)
        _change(self, {name: "" if value is None else value})

    def get_value(self: _Configured) -> Any:
        """What is not set has the value of a preset, or else its default."""
        if name in self._values:
            return self._values[name]
        value = Settings(self._values).resolve(self._declared.name)[name]
        if isinstance(value, str) or len(value) > 1:
            return value
        return value[0] if entry.kind == "Real" else int(value[0])

    def add_row(self: _Configured, *row: Any) -> None:
        entries = as_lines(each or "" for each in row) if entry.kind == "Table" else row
        _change(self, {name: self._values.get(name, empty) + entries})

    def summarise(self: _Configured) -> Any:
        return self._kept.core.read_summary(entry["summary"])

    def can_read(path: str | None) -> int:
        return int(getattr(_core.library(), entry["recogniser"])(_core.encode(path or "")))

    if entry.kind == "Information":
        return {f"Get{name}": summarise}
    if entry.kind == "Reader":
        return {"CanReadFile": staticmethod(can_read)}
    if entry.kind in ("Table", "Points"):
        return {
            f"Add{name[:-1]}": add_row,
            f"RemoveAll{name}": lambda self: _change(self, {name: empty}),
        }
    if entry.kind in (*_declarations.NUMBERS, "Text", "File"):
        return {f"Set{name}": set_value, f"Get{name}": get_value}
    return {}


def _create_class(declared: Declaration) -> type:
    members = {"_declared": declared, "__module__": __name__, "__doc__": declared.text}
    for entry in declared.entries:
        members.update(_accessors(entry))
    return type(f"vtk{declared.name}", (_Configured,), members)


globals().update(
    {f"vtk{name}": _create_class(each) for name, each in _declarations.filters().items()}
)
