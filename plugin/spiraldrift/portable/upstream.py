"""What a proxy can learn of its input."""

from __future__ import annotations

import os
from typing import Any

from paraview.modules.vtkRemotingServerManager import vtkSMPropertyHelper
from vtkmodules.vtkCommonCore import VTK_STRING
from vtkmodules.vtkCommonDataModel import vtkDataObject

from spiraldrift import _core
from spiraldrift._settings import describe_upstream


def list_inputs(proxy: Any) -> list[Any]:
    """Its input, the input of that, and so on."""
    source = proxy.GetProperty("Input") and vtkSMPropertyHelper(proxy, "Input").GetAsProxy()
    return [source, *list_inputs(source)] if source else []


def _describe_input(proxy: Any) -> Any:
    """None if the input has no data."""
    for source in list_inputs(proxy)[:1]:
        data = source.GetDataInformation(vtkSMPropertyHelper(proxy, "Input").GetOutputPort())
        if data.GetNumberOfPoints() > 0:
            return data
    return None


def update_input_if_needed(proxy: Any) -> None:
    """In a script the input may not have run yet, and its fibres or its unit of time would be
    missed."""
    inputs = list_inputs(proxy)
    is_physical = any(
        each.GetProperty("CycleLength") and vtkSMPropertyHelper(each, "Units", True).GetAsInt()
        for each in inputs
    )
    if is_physical or (inputs and proxy.GetProperty("Fibers") and not _describe_input(proxy)):
        inputs[0].UpdatePipeline()


def find_fibers_beside(proxy: Any) -> str:
    """A file of openCARP's fibres with the name of the file that the pipeline starts from. The
    reader of those files speaks for itself."""
    reader = [proxy, *list_inputs(proxy)][-1]
    name = reader.GetProperty("FileName") or reader.GetProperty("FileNames")
    if reader.GetProperty("LonFileName") or name is None or name.GetNumberOfElements() == 0:
        return ""
    path = name.GetElement(0) or ""
    suffix = _core.library().sd_fibers_find_beside(_core.encode(path))
    return os.path.splitext(os.path.basename(path))[0] + suffix.decode() if suffix else ""


def _fetch_record(proxy: Any) -> list[str]:
    """Empty for a filter that takes no tissue from its input."""
    if (record := proxy.GetProperty("InputRecord")) is None:
        return []
    proxy.UpdateProperty("Input")
    proxy.UpdatePropertyInformation(record)
    return str(record.GetElement(0) or "").split(_core.RECORD_SEPARATOR)[:-1]


def describe(proxy: Any, is_new: bool) -> Any:
    """An sd_upstream, as of the input's last update; None if the input has no data."""
    if (data := _describe_input(proxy)) is None:
        return None
    shapes = {}
    for on_cells in (False, True):
        arrays = data.GetAttributeInformation(int(on_cells))
        for array in map(arrays.GetArrayInformation, range(arrays.GetNumberOfArrays())):
            if array.GetDataType() != VTK_STRING:
                shapes[_core.decode_name(array.GetName()), on_cells] = array.GetNumberOfComponents()
    record = data.GetArrayInformation(_core.TISSUE_RECORD, vtkDataObject.FIELD)
    unit = data.GetArrayInformation("TimeUnit", vtkDataObject.FIELD)
    return describe_upstream(
        _fetch_record(proxy) if record else [],
        shapes,
        unit.GetComponentRange(0)[1] if unit and record else 0,
        data.GetBounds() if is_new else None,
    )
