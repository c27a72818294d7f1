"""From the keywords of a call to the core's settings, and back."""

from __future__ import annotations

import difflib
import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from spiraldrift import _declarations
from spiraldrift._arrays import copy_numbers
from spiraldrift._core import SpiralDriftError, WrongKind
from spiraldrift._declarations import Entry, snake_case
from spiraldrift._keywords import UNSET
from spiraldrift._kinetics import Kinetics, read_equations
from spiraldrift._settings import Settings, as_lines
from spiraldrift._surface import Surface


def _by_spelling(settings: Mapping[str, Entry]) -> dict[str, Entry]:
    return {**settings, **{snake_case(name): each for name, each in settings.items()}}


def _read_numbers(label: str, setting: Entry | None, value: Any) -> Any:
    """A choice may be given by its text."""
    choices = setting.choices if setting else {}
    if choices and (value is None or isinstance(value, str)) and str(value) in choices:
        return choices[str(value)]
    if value is None or isinstance(value, str):
        wanted = " or ".join(map(repr, choices)) or "a number"
        raise SpiralDriftError(f'{label} is "{value}". Give {wanted}.')
    return copy_numbers(label, value)


def _read_text(label: str, value: Any) -> str:
    if isinstance(value, (int, float, np.number)):
        return str(value)
    if not isinstance(value, (str, os.PathLike)):
        raise WrongKind(f"{label} is a {type(value).__name__}. Give text.")
    text = str(os.fsdecode(value))
    if "\0" in text:
        raise SpiralDriftError(f"{label} holds a null character. Remove it.")
    return text


def _read_kinetics(given: Any) -> dict[str, Any]:
    kinetics = Kinetics(given) if isinstance(given, str) else given
    if not isinstance(kinetics, Kinetics):
        raise WrongKind(
            f"Kinetics is a {type(given).__name__}. Give a model's name, or a spiraldrift.Kinetics."
        )
    settings: dict[str, Any] = {"Kinetics": _read_text("The model", kinetics.model)}
    models = {name.replace("-", ""): each for name, each in _declarations.models().items()}
    model = models.get(settings["Kinetics"].replace("-", ""))
    known = _by_spelling(model.settings) if model else {}
    if model:
        settings["Kinetics"] = model.name
    parameters: dict[str, Any] = kinetics.parameters
    for keyword, value in parameters.items():
        name = known[keyword].name if keyword in known else keyword
        if name != keyword and name in parameters:
            raise WrongKind(f"{name} is given in both spellings. Leave one out.")
        if keyword in ("Equations", "equations"):
            text = read_equations(value) if isinstance(value, os.PathLike) else value
            settings["Equations"] = _read_text(name, text)
        elif np.ndim(value) > 0:
            raise SpiralDriftError(
                f'{name} is an array. Give it as parameter_maps={{"{name}": array}}.'
            )
        else:
            settings[f"Kinetics.{name}"] = _read_numbers(name, known.get(keyword), value)
    return settings


def _read_points(setting: Entry, value: Any, surface: Surface | None) -> Any:
    """Two coordinates do on a surface that is level."""
    points = copy_numbers(setting.name, () if value is None else value)
    if points.shape[-1:] == (2,):
        heights = surface.points[..., 2] if surface else ()
        if np.size(heights) == 0 or np.ptp(heights) != 0:
            raise SpiralDriftError(
                f"{setting.name} has two coordinates, which suit only points of one height. Give "
                "x, y and z."
            )
        return np.insert(points.astype(float), 2, np.max(heights), axis=-1)
    if points.size % 3 or (points.ndim > 1 and points.shape[-1] != 3):
        raise SpiralDriftError(f"{setting.name} has the shape {points.shape}. Give x, y and z.")
    return points


def _list_entries(setting: Entry, value: Any) -> list[Any]:
    """Of a table, which may come as a mapping, as rows, or as one entry after another."""
    if isinstance(value, (str, bytes)) or not (value is None or hasattr(value, "__iter__")):
        raise WrongKind(f"{setting.name} is {value!r}. Give rows of: {setting['columns']}.")
    entries: list[Any] = []
    width = len(setting["columns"].split())
    for item in value.items() if isinstance(value, Mapping) else () if value is None else value:
        is_row = len(entries) % width == 0 and isinstance(item, (list, tuple, np.ndarray))
        entries += list(item) if is_row else [item]
    return entries


def _is_array(value: Any) -> bool:
    return not (value is None or isinstance(value, str))


def _attach(name: str, values: Any, surface: Surface | None, taken: set[str]) -> str:
    """Adds an array to the surface, by a name that no other setting refers to."""
    if surface is None:
        raise WrongKind(f"{name} is an array, and a source takes none. Use a Simulation.")
    while name in taken:
        name += "'"
    surface[name] = values
    return name


def _list_taken(name: str, values: Mapping[str, Any], surface: Surface | None) -> set[str]:
    """The texts of the other settings, here and upstream."""
    record = surface._record() if surface else []
    settings = {**dict(zip(record[::2], record[1::2])), **values, name: None}
    return {
        line for each in settings.values() if isinstance(each, str) for line in each.split("\n")
    }


def _name_settings(algorithm: str, keywords: Mapping[str, Any]) -> dict[str, Any]:
    declared = _declarations.filters()[algorithm].settings
    known = _by_spelling({k: each for k, each in declared.items() if k != "GivenSettings"})
    values: dict[str, Any] = {}
    for keyword, value in keywords.items():
        if keyword not in known:
            offered = [each for each in known if each.islower() and each != "file_name"]
            close = difflib.get_close_matches(snake_case(keyword), offered, 1)
            raise WrongKind(
                f"{algorithm} has no keyword {keyword!r}. "
                + (f"Did you mean {close[0]!r}?" if close else f"It has {', '.join(offered)}.")
            )
        if known[keyword].name in values:
            raise WrongKind(f"{known[keyword].name} is given in both spellings. Leave one out.")
        if value is not UNSET:
            values[known[keyword].name] = value
    return values


def read_keywords(
    algorithm: str, surface: Surface | None, keywords: Mapping[str, Any]
) -> dict[str, Any]:
    """The settings that are given. Arrays among them are added to the surface. None stands for no
    array, table or points, and leaves any other setting out."""
    declared = _declarations.filters()[algorithm].settings
    values, settings = _name_settings(algorithm, keywords), dict[str, Any]()
    for name, value in values.items():
        setting, taken = declared[name], _list_taken(name, values, surface)
        if setting.kind == "Array" and _is_array(value):
            settings[name] = _attach(name, value, surface, taken)
        elif setting.kind == "Array" or (setting.kind == "Text" and "None" in setting.choices):
            settings[name] = _read_text(name, "None" if value is None else value) or "None"
        elif setting.kind == "Table":
            entries = _list_entries(setting, value)
            for k in range(1, len(entries), 2) if "Array" in setting["columns"] else ():
                if _is_array(entries[k]):
                    entries[k] = _attach(f"{entries[k - 1]} map", entries[k], surface, taken)
            settings[name] = as_lines(_read_text(f"An entry of {name}", each) for each in entries)
        elif value is None and setting.kind != "Points":
            continue
        elif setting.kind in ("Point", "Points"):
            settings[name] = _read_points(setting, value, surface)
        elif setting.kind == "Kinetics":
            settings.update(_read_kinetics(value))
        elif setting.kind in _declarations.TEXTS:
            settings[name] = _read_text(name, value)
        else:
            settings[name] = _read_numbers(name, setting, value)
    return settings


def _describe(setting: Entry, value: Any) -> Any:
    if setting.kind == "Table":
        entries, width = value.splitlines(), len(setting["columns"].split())
        return [tuple(entries[k : k + width]) for k in range(0, len(entries), width)]
    if isinstance(value, str):
        return None if setting.kind == "Array" and value in ("", "None") else value
    if setting.kind == "Choice":
        return {number: label for label, number in setting.choices.items()}.get(value[0], value[0])
    kind = {"Integer": int, "Switch": bool}.get(setting.kind, float)
    return kind(value[0]) if len(value) == 1 else value


def _describe_kinetics(in_use: Settings, given: Mapping[str, Any]) -> Kinetics:
    name = str(in_use["Kinetics"])
    model = _declarations.models().get(name)
    parameters = {key[len("Kinetics.") :]: float(each) for key, each in given.items() if "." in key}
    for each in model.entries if model else ():
        parameters.pop(each.name, None)
        value = in_use[each.name if each.kind == "Text" else f"Kinetics.{each.name}"]
        parameters[snake_case(each.name)] = _describe(each, value)
    return Kinetics(name, **parameters)


def list_in_use(algorithm: str, in_use: Settings, given: Mapping[str, Any]) -> dict[str, Any]:
    """By keyword, without those that have no effect."""
    declared, values = _declarations.filters()[algorithm].settings, {}
    for name, setting in declared.items():
        if setting.kind == "Kinetics":
            values[name] = _describe_kinetics(in_use, given)
        elif setting.kind == "Points":
            values[name] = np.reshape(given.get(name, ()), (-1, 3)).tolist()
        elif name != "GivenSettings":
            values[name] = _describe(setting, in_use[name])
    return {
        snake_case(name): value
        for name, value in values.items()
        if (need := declared[name].needs)[0] not in values or values[need[0]] in need[1]
    }
