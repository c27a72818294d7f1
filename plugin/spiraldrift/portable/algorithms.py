"""The portable plugin's VTK classes, made from the XML with the compiled ones' methods."""

from __future__ import annotations

import weakref
from collections.abc import Callable
from typing import Any
from xml.etree.ElementTree import Element

from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonDataModel import vtkDataObject

from spiraldrift import _core, _definitions
from spiraldrift.portable.pipeline import Filter

# The members of sd_algorithm_summary that the properties for information give.
_SUMMARY = {
    "TypicalRCS": "typical_rcs",
    "NumberOfSolves": "solve_count",
    "NumberOfStepsTaken": "steps",
    "NumberOfNodes": "node_count",
    "UnitsInUse": "units",
    "Agreement": "agreement",
}
_RECOGNISERS = {"CARPReader": "sd_carp_recognise", "IGBReader": "sd_igb_recognise"}


def _change(owner: Any, values: dict[str, Any]) -> None:
    if any(owner._values.get(name) != value for name, value in values.items()):
        owner._values.update(values)
        owner.Modified()


class vtkSpiralKinetics(VTKPythonAlgorithmBase):  # type: ignore[misc]
    """A reaction model, and the parameters that differ from its defaults. ParaView creates only
    algorithms in Python."""

    def __init__(self) -> None:
        super().__init__(nInputPorts=0, nOutputPorts=0)
        self._values: dict[str, Any] = {"Kinetics": "Barkley"}

    def SetModel(self, name: str | None) -> None:
        _change(self, {"Kinetics": name or ""})

    def GetModel(self) -> str:
        return str(self._values["Kinetics"])

    def SetEquations(self, text: str | None) -> None:
        _change(self, {"Equations": text or ""})

    def SetParameter(self, name: str, value: float) -> None:
        _change(self, {f"Kinetics.{name}": value})

    def RemoveAllParameters(self) -> None:
        self._values = {name: value for name, value in self._values.items() if "." not in name}
        self.Modified()


class _Configured(Filter):
    """Holds the properties as the core's settings. ParaView passes an empty string as None."""

    _definition: Element

    def __init__(self) -> None:
        super().__init__(self._definition.attrib["name"])
        self._values: dict[str, Any] = {}
        self._arrays: dict[int, str] = {}
        self._kinetics: Any = None
        self._observer = 0
        for name, each in _definitions.properties(self._definition).items():
            if _definitions.is_array(each):
                self._arrays[int(each.attrib["default_values"].split(";")[0])] = name
            elif name == "Kinetics":
                self.SetKinetics(vtkSpiralKinetics())
            elif each.get("command") == f"Set{name}" and "default_values" in each.attrib:
                self._values[name] = _definitions.model_time(each) or _definitions.parse(
                    each, each.attrib["default_values"]
                )

    def _list_settings(self) -> dict[str, Any]:
        settings = dict(self._values)
        for name in {"ParameterMaps", "RegionValues"} & set(settings):
            settings[name] = _definitions.as_lines(settings[name])
        return (
            {**settings, "Kinetics": ""}
            if self._kinetics is None
            else {**settings, **self._kinetics._values}
        )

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

    def GetKinetics(self) -> Any:
        return self._kinetics

    def SetKinetics(self, kinetics: Any) -> None:
        if self._kinetics is not None:
            self._kinetics.RemoveObserver(self._observer)
        self._kinetics, owner = kinetics, weakref.ref(self)

        def follow(*_: Any) -> None:
            if (alive := owner()) is not None:
                alive.Modified()

        if kinetics is not None:
            self._observer = kinetics.AddObserver("ModifiedEvent", follow)
        self.Modified()


def _accessors(name: str, definition: Element) -> dict[str, Callable[..., Any]]:
    def set_value(self: _Configured, *values: Any) -> None:
        value = values[0] if len(values) == 1 else values
        if hasattr(value, "__len__") and not isinstance(value, str):
            value = tuple(value)
        _change(self, {name: "" if value is None else value})

    def add_row(self: _Configured, *row: Any) -> None:
        entries = ("" if entry is None else entry for entry in row)
        _change(self, {name: (*self._values.get(name, ()), *entries)})

    def summarise(self: _Configured) -> Any:
        value = getattr(self._kept.core.summary(), _SUMMARY[name])
        return _core.decode(value) if isinstance(value, bytes) else value

    command = definition.get("command", "")
    if name in _SUMMARY:
        return {command: summarise}
    if "clean_command" in definition.attrib:
        return {
            command: add_row,
            definition.attrib["clean_command"]: lambda self: _change(self, {name: ()}),
        }
    if command != f"Set{name}" or hasattr(_Configured, command):
        return {}
    return {command: set_value, f"Get{name}": lambda self: self._values.get(name, "")}


def _create_class(definition: Element) -> type:
    members: dict[str, Any] = {
        "_definition": definition,
        "__module__": __name__,
        "__doc__": definition.findtext("Documentation"),
    }
    for name, each in _definitions.properties(definition).items():
        members.update(_accessors(name, each))
    if recogniser := _RECOGNISERS.get(definition.attrib["name"]):
        members["CanReadFile"] = staticmethod(
            lambda path: int(getattr(_core.library(), recogniser)(_core.encode(path or "")))
        )
    return type(definition.attrib["class"], (_Configured,), members)


globals().update(
    {
        each.attrib["class"]: _create_class(each)
        for each in _definitions.proxies("sources", "filters").values()
    }
)
