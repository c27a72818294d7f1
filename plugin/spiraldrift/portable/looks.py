"""The first colours, line widths and charts; the same as the compiled plugin's."""

from __future__ import annotations

import colorsys
import math
from collections.abc import Sequence
from typing import Any

from paraview.modules.vtkRemotingServerManager import vtkSMPropertyHelper
from vtkmodules.vtkCommonCore import vtkMath
from vtkmodules.vtkCommonDataModel import vtkDataObject

from spiraldrift import _definitions

_STYLED_AS = "SpiralDrift.Points"
_BLACK, _WHITE, _RED, _YELLOW = (0.05, 0.05, 0.05), (1, 1, 1), (0.9, 0.1, 0.1), (1, 0.8, 0.1)
_CATEGORIES = {
    ("DriftBasins", "Type"): {
        "Attractor": _BLACK,
        "Repeller": _WHITE,
        "Saddle": _RED,
        "Orbit": _YELLOW,
    },
    ("SpiralEnsemble", "Fate"): {
        "Settled": _BLACK,
        "Orbiting": _YELLOW,
        "Pinned": (0.1, 0.3, 0.9),
        "Gone": (0.6, 0.6, 0.6),
        "Broken Up": _RED,
        "Undecided": _WHITE,
    },
}
_DIVERGING = [
    (0.23, 0.3, 0.75),
    (0.55, 0.69, 1),
    (0.87, 0.87, 0.87),
    (0.96, 0.6, 0.48),
    (0.71, 0.02, 0.15),
]


def _set(proxy: Any, **values: Any) -> None:
    for name, value in values.items():
        helper = vtkSMPropertyHelper(proxy, name)
        if isinstance(value, list):
            helper.SetNumberOfElements(len(value))
        for index, entry in enumerate(value if isinstance(value, list) else [value]):
            helper.Set(index, entry)
    proxy.UpdateVTKObjects()


def _spread(low: float, high: float, colours: Sequence[Sequence[float]]) -> list[float]:
    return [
        float(x)
        for k, colour in enumerate(colours)
        for x in (low + (high - low) * k / (len(colours) - 1), *colour)
    ]


def _find_points(source: Any, array: str, present: Sequence[float]) -> list[float]:
    """Value, red, green and blue of each; none if the source has no colours for that array."""
    if array == "RCS" and (typical := source.GetProperty("TypicalRCS")):
        source.UpdatePropertyInformation(typical)
        limit = typical.GetElement(0) or 1
        return _spread(-limit, limit, _DIVERGING)
    if array == "Phase" and (source.GetProperty("NumberOfFrames") or source.GetProperty("Voltage")):
        hues = [[0.0] * 3 for _ in range(13)]
        for k, hue in enumerate(hues):
            vtkMath.LabToRGB(
                (62, 42 * math.cos(math.pi * (k % 12) / 6), 42 * math.sin(math.pi * (k % 12) / 6)),
                hue,
            )
        return _spread(-math.pi, math.pi, hues)
    if array not in ("Basin", "MatchedBasin") or source.GetXMLName() not in (
        "DriftBasins",
        "SpiralEnsemble",
    ):
        return []
    basins = source.GetDataInformation().GetArrayInformation(array, vtkDataObject.POINT)
    if not basins:
        return []
    # The scale never shrinks, for a prediction and an ensemble share it.
    last = int(min(max(basins.GetComponentRange(0)[1], *present[-4:-3], 0), 2000))
    shades = [
        colorsys.hsv_to_rgb(
            (0.58 + 0.381966 * k) % 1, 0.55 if k % 3 else 0.35, 0.8 if k % 2 else 0.95
        )
        for k in range(last + 1)
    ]
    return _spread(-2, last, [(0.25,) * 3, (0.75,) * 3, *shades])


def _describe(points: Sequence[float]) -> str:
    return f"{len(points)} {points[0]:g} {points[1]:g} {points[-4]:g}" if len(points) >= 4 else ""


def _set_points(table: Any, points: list[float]) -> None:
    table.GetProperty("RGBPoints").SetElements(points, len(points))
    table.SetAnnotation(_STYLED_AS, _describe(points))
    table.UpdateVTKObjects()


def style_colour_map(source: Any, name: str, table: Any) -> None:
    """One that has just been made."""
    array = name.rpartition(".")[0]
    if categories := _CATEGORIES.get((source.GetXMLName(), array)):
        names = [entry for number, label in enumerate(categories) for entry in (str(number), label)]
        _set(
            table,
            Annotations=names,
            IndexedColors=[float(x) for shade in categories.values() for x in shade],
            IndexedLookup=1,
            AnnotationsInitialized=1,
        )
    elif points := _find_points(source, array, ()):
        _set(
            table,
            AutomaticRescaleRangeMode="Never",
            ScalarRangeInitialized=1,
            ColorSpace="RGB",
            Discretize=0,
        )
        _set_points(table, points)


def follow_data(source: Any) -> None:
    """A scale follows the data until the user changes it."""
    manager = source.GetSessionProxyManager()
    for array in () if manager.GetInLoadXMLState() else ("RCS", "Basin", "MatchedBasin"):
        table = manager.GetProxy("lookup_tables", f"{array}.PVLookupTable")
        if table is not None and table.HasAnnotation(_STYLED_AS):
            present = vtkSMPropertyHelper(table, "RGBPoints").GetDoubleArray()
            points = _find_points(source, array, present)
            if points and _describe(points) != _describe(present) == table.GetAnnotation(
                _STYLED_AS
            ):
                _set_points(table, points)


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
    definition = _definitions.proxies("sources", "filters")[source.GetXMLName()]
    for look in definition.iterfind(f"Hints/FirstLook[@port='{shown.GetOutputPort()}']"):
        _set(
            representation,
            **{
                name: float(text) for name, text in look.items() if representation.GetProperty(name)
            },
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
