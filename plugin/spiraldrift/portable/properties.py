"""A proxy's properties as the core's settings. Each has a value that was applied, and one that the
panel displays, which ParaView calls unchecked."""

from __future__ import annotations

from typing import Any

from paraview.modules.vtkRemotingServerManager import vtkSMPropertyHelper

from spiraldrift import _declarations
from spiraldrift._settings import as_lines, read_setting

_ASSOCIATION, _ARRAY_NAME = 3, 4  # the elements of a property that chooses an array


def _values_of(owner: Any, name: str, displayed: bool) -> Any:
    values = vtkSMPropertyHelper(owner, name)
    values.SetUseUnchecked(displayed)
    return values


def _model_of(kinetics: Any) -> str:
    return str(kinetics.GetProperty("Model").GetElement(0)) if kinetics else ""


def _models_of(proxy: Any) -> list[Any]:
    models = proxy.GetProperty("Kinetics").FindDomain("vtkSMProxyListDomain")
    return [models.GetProxy(k) for k in range(models.GetNumberOfProxies())]


def kinetics_of(proxy: Any, displayed: bool) -> Any:
    """None if it has none."""
    return proxy.GetProperty("Kinetics") and _values_of(proxy, "Kinetics", displayed).GetAsProxy()


def list_settings(owner: Any) -> dict[str, _declarations.Entry]:
    """Of a filter or its kinetics, by their names in the core. Lists of points are left out, for
    nothing fills them in."""
    if owner is None:
        return {}
    if not owner.GetProperty("Model"):
        settings = _declarations.filters()[owner.GetXMLName()].settings
        return {name: each for name, each in settings.items() if each.kind != "Points"}
    parameters = _declarations.models()[_model_of(owner)].entries
    return {("" if each.kind == "Text" else "Kinetics.") + each.name: each for each in parameters}


def _read(values: Any, name: str, kind: str) -> dict[str, Any]:
    count = values.GetNumberOfElements()
    if kind == "Kinetics":
        return {name: _model_of(values.GetAsProxy())}
    if kind not in _declarations.TEXTS:
        return {name: tuple(map(values.GetAsDouble, range(count)))}
    texts = [values.GetAsString(k) or "" for k in range(count)]
    if kind == "Array":
        texts += [""] * (_ARRAY_NAME + 1 - count)
        return {name: texts[_ARRAY_NAME], f"{name}OnCells": (float(texts[_ASSOCIATION] == "1"),)}
    return {name: as_lines(texts) if kind == "Table" else "".join(texts)}


def read_properties(proxy: Any, displayed: bool) -> dict[str, Any]:
    kinetics, settings = kinetics_of(proxy, displayed), {}
    for owner in (proxy, kinetics):
        for name, entry in list_settings(owner).items():
            settings.update(_read(_values_of(owner, entry.name, displayed), name, entry.kind))
    # ParaView may make the models only when they are first asked for.
    if settings.get("Kinetics") == "" and not _models_of(proxy):
        del settings["Kinetics"]
    # Kinetics that a script has brought from elsewhere are given as a whole.
    if kinetics and kinetics not in _models_of(proxy):
        names = [*settings["GivenSettings"].split(), *list_settings(kinetics)]
        settings["GivenSettings"] = " ".join(dict.fromkeys(names))
    return settings


def _write(settings: Any, displayed: bool, owner: Any) -> None:
    for name, entry in list_settings(owner).items():
        values = _values_of(owner, entry.name, displayed)
        present = _read(values, name, entry.kind)
        wanted: dict[str, Any] = {key: read_setting(settings, key) for key in present}
        if wanted == present:
            continue
        if entry.kind == "Kinetics":
            for model in (each for each in _models_of(owner) if _model_of(each) == wanted[name]):
                values.Set(model, 0)
        elif entry.kind == "Array":
            values.SetInputArrayToProcess(int(*wanted[f"{name}OnCells"]), wanted[name])
        elif entry.kind in ("Text", "File"):
            values.Set(wanted[name])
        else:
            elements = wanted[name].split("\n")[:-1] if entry.kind == "Table" else wanted[name]
            values.SetNumberOfElements(len(elements))
            for index, element in enumerate(elements):
                values.Set(index, element)


def write_properties(settings: Any, displayed: bool, proxy: Any) -> None:
    """From an sd_settings. It sets only those that differ."""
    _write(settings, displayed, proxy)
    kinetics = kinetics_of(proxy, displayed)
    _write(settings, displayed, kinetics)
    if kinetics and not displayed:
        kinetics.UpdateVTKObjects()
