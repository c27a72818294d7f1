"""The first colours, line widths and charts; the same as the compiled plugin's."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from paraview.modules.vtkRemotingServerManager import vtkSMPropertyHelper
from vtkmodules.vtkCommonDataModel import vtkDataObject

from spiraldrift import _declarations
from spiraldrift._colours import find_colours

_STYLED_AS = "SpiralDrift.Points"


def _set(proxy: Any, **values: Any) -> None:
    for name, value in values.items():
        helper = vtkSMPropertyHelper(proxy, name)
        if isinstance(value, list):
            helper.SetNumberOfElements(len(value))
        for index, entry in enumerate(value if isinstance(value, list) else [value]):
            helper.Set(index, entry)
    proxy.UpdateVTKObjects()


def _list_outputs(source: Any) -> list[_declarations.Entry]:
    return _declarations.filters()[source.GetXMLName()].of_kind("Output")


def _list_arrays(source: Any) -> list[str]:
    """Those that it has colours for."""
    return [array for output in _list_outputs(source) for array in output["colours"].split()]


def _find_colours(source: Any, array: str, present: float = 0) -> list[Any]:
    """The scale of the basins never shrinks, for a prediction and an ensemble share it."""
    if typical := source.GetProperty("TypicalRCS"):
        source.UpdatePropertyInformation(typical)
        return find_colours(array, typical.GetElement(0))
    values = source.GetDataInformation().GetArrayInformation(array, vtkDataObject.POINT)
    return find_colours(array, max(present, values.GetComponentRange(0)[1]) if values else present)


def _describe(points: Sequence[float]) -> str:
    return f"{len(points)} {points[0]:g} {points[1]:g} {points[-4]:g}" if len(points) >= 4 else ""


def _set_scale(table: Any, colours: list[Any]) -> None:
    points = [number for each in colours for number in (each.value, *each.rgb)]
    if _describe(points) != table.GetAnnotation(_STYLED_AS):
        table.GetProperty("RGBPoints").SetElements(points, len(points))
        table.SetAnnotation(_STYLED_AS, _describe(points))
        table.UpdateVTKObjects()


def style_colour_map(source: Any, name: str, table: Any) -> None:
    """One that has just been made."""
    array = name.rpartition(".")[0]
    if array not in _list_arrays(source):
        return
    colours = _find_colours(source, array)
    if colours[0].name:
        names = [text for k, each in enumerate(colours) for text in (str(k), each.name.decode())]
        shades = [number for each in colours for number in each.rgb]
        _set(table, Annotations=names, IndexedColors=shades, IndexedLookup=1)
        _set(table, AnnotationsInitialized=1)
    else:
        _set(table, AutomaticRescaleRangeMode="Never", ScalarRangeInitialized=1)
        _set(table, ColorSpace="RGB", Discretize=0)
        _set_scale(table, colours)


def follow_data(source: Any) -> None:
    """A scale follows the data until the user changes it. That of the phase is fixed."""
    manager = source.GetSessionProxyManager()
    for array in () if manager.GetInLoadXMLState() else set(_list_arrays(source)) - {"Phase"}:
        table = manager.GetProxy("lookup_tables", f"{array}.PVLookupTable")
        if table is not None and table.HasAnnotation(_STYLED_AS):
            present = vtkSMPropertyHelper(table, "RGBPoints").GetDoubleArray()
            if _describe(present) == table.GetAnnotation(_STYLED_AS):
                _set_scale(table, _find_colours(source, array, present[-4]))


def _aim_at_parameter(source: Any, chart: Any) -> None:
    parameter = source.GetProperty("Parameter").GetElement(0)
    vtkSMPropertyHelper(chart, "SeriesVisibility").SetStatus(parameter, "0")
    _set(chart, UseIndexForXAxis=0, XArrayName=parameter)


def _is_chart(proxy: Any) -> bool:
    return proxy is not None and all(
        map(proxy.GetProperty, ("XArrayName", "SeriesVisibility", "UseIndexForXAxis"))
    )


def style_representation(source: Any, _name: str, representation: Any) -> None:
    """One that has just been made, if it shows the source."""
    shown = vtkSMPropertyHelper(representation, "Input", True)
    if not representation.GetProperty("Input") or shown.GetAsProxy() is not source:
        return
    if source.GetProperty("Parameter") and _is_chart(representation):
        columns = source.GetDataInformation().GetRowDataInformation()
        for name in (
            columns.GetArrayInformation(k).GetName() for k in range(columns.GetNumberOfArrays())
        ):
            vtkSMPropertyHelper(representation, "SeriesVisibility").SetStatus(
                name, str(int(name in ("Q0", "Q1", "Q2")))
            )
        _aim_at_parameter(source, representation)
    for output in _list_outputs(source)[shown.GetOutputPort() :][:1]:
        look = output.element.items()
        _set(
            representation, **{k: float(text) for k, text in look if representation.GetProperty(k)}
        )
    follow_data(source)


def follow(source: Any) -> None:
    """A sweep's charts stay aimed at its parameter."""

    def on_change(parameter: Any, _event: str) -> None:
        owner = parameter.GetParent()
        for chart in filter(
            _is_chart, map(owner.GetConsumerProxy, range(owner.GetNumberOfConsumers()))
        ):
            _aim_at_parameter(owner, chart)

    if parameter := source.GetProperty("Parameter"):
        parameter.AddObserver("ModifiedEvent", on_change)
