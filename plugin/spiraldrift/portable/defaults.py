"""Values that a proxy fills in itself: presets, the fibres and the duration."""

from __future__ import annotations

import os
from typing import Any

from paraview.modules.vtkRemotingServerManager import vtkSMPropertyHelper
from vtkmodules.vtkCommonDataModel import vtkDataObject

from spiraldrift import _core, _definitions


def _definition(proxy: Any, name: str) -> Any:
    return _definitions.properties(_definitions.proxies("sources", "filters")[proxy.GetXMLName()])[
        name
    ]


def _helper(owner: Any, unchecked: bool = False) -> Any:
    helper = vtkSMPropertyHelper(owner)
    helper.SetUseUnchecked(unchecked)
    return helper


def _apply_preset(
    proxy: Any, name: str, chosen: int, unchecked: bool, before: float = float("inf")
) -> None:
    """To the properties that were last set before that time."""
    owners = {"": proxy}
    for path, text, replaced in _definitions.preset_values(_definition(proxy, name), chosen):
        scope, _, key = path.rpartition(".")
        target = owners[scope].GetProperty(key)
        if target is None:
            continue
        helper, is_free = _helper(target, unchecked), target.GetMTime() < before
        if target.IsA("vtkSMProxyProperty"):
            owners[key] = target.FindDomain("vtkSMProxyListDomain").GetProxyWithName(text)
            if is_free:
                helper.Set(owners[key], 0)
        elif is_free and target.IsA("vtkSMStringVectorProperty"):
            helper.Set(text)
        # A duration's default is a little off its round value until it has been chosen.
        elif is_free and (replaced is None or abs(replaced - helper.GetAsDouble()) <= 1e-6):
            for index, number in enumerate(text.split()):
                helper.Set(index, float(number))
    for owner in () if unchecked else reversed(owners.values()):
        owner.UpdateVTKObjects()


def _follow_preset(proxy: Any, name: str) -> None:
    """The panel changes unchecked values. It shows a preset's at once, and Apply then takes them
    with whatever the user has edited since. A saved state has every value already."""
    preset = proxy.GetProperty(name)
    followed = [_helper(preset).GetAsInt()]
    if not proxy.GetSessionProxyManager().GetInLoadXMLState():
        _apply_preset(proxy, name, followed[0], False, preset.GetMTime())

    def on_change(changed: Any, event: str) -> None:
        owner, chosen = changed.GetParent(), _helper(changed, event != "ModifiedEvent").GetAsInt()
        if chosen != followed[0] and not owner.GetSessionProxyManager().GetInLoadXMLState():
            followed[0] = chosen
            _apply_preset(owner, name, chosen, _helper(changed).GetAsInt() != chosen)
        followed[0] = chosen

    for event in ("ModifiedEvent", "UncheckedPropertyModifiedEvent"):
        preset.AddObserver(event, on_change)


def _fill_last_row(table: Any, _event: str) -> None:
    """ParaView would drop a row that is cut short. Filled up, it reaches the filter, which names
    it."""
    while table.GetNumberOfElements() % table.GetNumberOfElementsPerCommand():
        table.SetElement(table.GetNumberOfElements(), "")


def follow(proxy: Any) -> None:
    for name in ("Preset", "Tissue"):
        if proxy.GetProperty(name):
            _follow_preset(proxy, name)
    for name in ("ParameterMaps", "RegionValues"):
        if table := proxy.GetProperty(name):
            table.AddObserver("ModifiedEvent", _fill_last_row)


def _upstream(proxy: Any) -> list[Any]:
    """The nearest first."""
    chain = [proxy]
    while chain[-1] is not None and chain[-1].GetProperty("Input"):
        chain.append(vtkSMPropertyHelper(chain[-1], "Input").GetAsProxy())
    return [each for each in chain[1:] if each is not None]


def _input_information(proxy: Any) -> Any:
    return _upstream(proxy)[0].GetDataInformation(
        vtkSMPropertyHelper(proxy, "Input").GetOutputPort()
    )


def _find_fibers_beside(reader: Any) -> str:
    """openCARP's reader speaks for itself."""
    name = reader.GetProperty("FileName") or reader.GetProperty("FileNames")
    if reader.GetProperty("LonFileName") or name is None or name.GetNumberOfElements() == 0:
        return ""
    path = name.GetElement(0) or ""
    suffix = _core.library().sd_fibers_find_beside(_core.encode(path))
    return os.path.splitext(os.path.basename(path))[0] + suffix.decode() if suffix else ""


def _choose_fibers(proxy: Any, fibers: Any) -> None:
    domain = fibers.FindDomain("vtkSMArrayListDomain")
    if domain.GetNumberOfStrings() <= 1:  # in a script the input may not have run yet
        _upstream(proxy)[0].UpdatePipeline()
        domain.Update(proxy.GetProperty("Input"))
    shapes = {}
    for on_cells in (False, True):
        arrays = _input_information(proxy).GetAttributeInformation(int(on_cells))
        for array in map(arrays.GetArrayInformation, range(arrays.GetNumberOfArrays())):
            shapes[array.GetName(), on_cells] = array.GetNumberOfComponents()
    best = _core.library().sd_fibers_choose(len(shapes), _core.describe_arrays(shapes), None)
    name, on_cells = list(shapes)[best] if best >= 0 else ("None", False)
    _helper(fibers).SetInputArrayToProcess(int(on_cells), name)
    guess = vtkSMPropertyHelper(proxy, "FiberGuess")
    guess.Set(0, name)
    guess.Set(1, "" if best >= 0 else _find_fibers_beside(_upstream(proxy)[-1]))


def _find_time_unit(proxy: Any) -> float:
    """Of a drift field upstream, or 0. One in model units need not run for that."""
    chain = _upstream(proxy)
    if not chain:
        return 0
    if any(
        each.GetProperty("CycleLength") and vtkSMPropertyHelper(each, "Units").GetAsInt()
        for each in chain
    ):
        chain[0].UpdatePipeline()
    unit, record = (
        _input_information(proxy).GetArrayInformation(name, vtkDataObject.FIELD)
        for name in ("TimeUnit", _core.TISSUE_RECORD)
    )
    return float(unit.GetComponentRange(0)[1]) if unit and record else 0


def choose(proxy: Any) -> None:
    """For a new proxy, where the XML's default still stands."""
    fibers, duration = proxy.GetProperty("Fibers"), proxy.GetProperty("Duration")
    if (
        fibers
        and _upstream(proxy)
        and fibers.GetElement(fibers.GetNumberOfElements() - 1) == "Automatic"
    ):
        _choose_fibers(proxy, fibers)
    if duration and duration.GetElement(0) == float(
        _definition(proxy, "Duration").get("default_values")
    ):
        usual = _definitions.model_time(_definition(proxy, "Duration"))
        duration.SetElement(0, _core.library().sd_default_duration(usual, _find_time_unit(proxy)))
    proxy.UpdateVTKObjects()
