"""The core's tables, whose types are in src/settings/declaration.h."""

from __future__ import annotations

import json
from collections.abc import Iterator

from generate import NOTICE, XML
from spiraldrift._declarations import TEXTS, Declaration, Entry, filters, groups, models, snake_case

_FORMS = {"Real": "REAL", "Point": "VECTOR", "Points": "LIST", "Array": "ARRAY"}
# What vtkSpiralMediumAlgorithm::SetFiberGuess sets. They are no properties of their own.
_GUESSES = ("FiberGuess", "FiberFile")


def _initialise(setting: Entry, text: str) -> str:
    """An sd_value."""
    if setting.kind in TEXTS:
        return f"{{.text = {json.dumps(text)}}}"
    value = setting.parse(text)
    numbers = value if isinstance(value, tuple) else (value,)
    return f"{{{len(numbers)}, {{{', '.join(map(str, numbers))}}}, NULL}}"


def _list_settings() -> dict[str, Entry]:
    """A group's declaration holds for the core alone, and a filter may have another default."""
    found = {"Equations": models(XML)["Custom"].settings["Equations"]}
    for declared in (*groups(XML), *filters(XML).values()):
        found.update({name: each for name, each in declared.settings.items() if name not in found})
    return found


def _list_rows() -> Iterator[tuple[str, str]]:
    """The name of each sd_declaration, and its other members."""
    settings = _list_settings()
    for name, setting in settings.items():
        form = _FORMS.get(setting.kind, "TEXT" if setting.kind in TEXTS else "INTEGER")
        form = "VECTOR" if form == "REAL" and " " in setting.default else form
        members = [f".form = SD_FORM_{form}", f".role = SD_ROLE_{setting['role'].upper() or 'OWN'}"]
        if form != "LIST":
            members.append(f".initial = {_initialise(setting, setting.default)}")
        if setting["needs"]:
            choice, labels = setting.needs
            mask = sum(1 << settings[choice].choices[label] for label in labels)
            members.append(f'.needs = {{SD_SETTING_{choice}, {mask}, "{" or ".join(labels)}"}}')
        yield name, ", ".join(members + [".is_switch = true"] * (setting.kind == "Switch"))
        if form == "ARRAY":
            place = f"{{1, {{{setting['on_cells'] or 0}}}, NULL}}"
            yield f"{name}OnCells", f".form = SD_FORM_INTEGER, .initial = {place}"
    for name in _GUESSES:
        yield name, '.form = SD_FORM_TEXT, .initial = {.text = ""}'


def _list_presets(declared: Declaration) -> Iterator[str]:
    """Each sd_preset_value."""
    for owner in declared.of_kind("Choice"):
        for preset in owner.element.iter("Preset"):
            values = dict(preset.attrib)
            choice = owner.choices[values.pop("choice")] if "choice" in values else "SD_ANY_PRESET"
            if declared.name not in values.pop("filters", declared.name).split():
                continue
            for name, text in values.items():
                is_parameter = name.startswith("Kinetics.")
                value = (
                    f"{{1, {{{text}}}, NULL}}"
                    if is_parameter
                    else _initialise(declared.settings[name], text)
                )
                yield f'{{SD_SETTING_{owner.name}, {choice}, "{name}", {value}}}'


def _list(kind: str, items: list[str]) -> str:
    """A count and an array."""
    rows = "".join(f"\n      {item}," for item in items)
    return f"{len(items)}, (const {kind}[]){{{rows}}}" if items else "0, NULL"


def _declare_filter(declared: Declaration) -> str:
    settings = []
    for name, each in declared.settings.items():
        initial = "{0}" if each.kind == "Points" else _initialise(each, each.default)
        settings.append(f"{{SD_SETTING_{name}, {initial}}}")
    presets = _list("sd_preset_value", list(_list_presets(declared)))
    return f'    {{"{declared.name}", {_list("sd_filter_setting", settings)}, {presets}}},\n'


def write() -> dict[str, str]:
    rows = dict(_list_rows())
    header = (
        f"/* {NOTICE} */\n#pragma once\n\ntypedef enum sd_setting {{\n"
        + "".join(f"  SD_SETTING_{name},\n" for name in rows)
        + "  SD_SETTINGS\n} sd_setting;\n\n#define SD_FOR_EACH_FILTER(X)"
        + "".join(f" X(sd_{snake_case(name)})" for name in filters(XML))
        + "\n"
    )
    source = (
        f'/* {NOTICE} */\n#include "settings/declaration.h"\n\n'
        + "const sd_declaration sd_declarations[SD_SETTINGS] = {\n"
        + "".join(f'    {{.name = "{name}", {members}}},\n' for name, members in rows.items())
        + "};\n\nconst sd_filter_declaration sd_filter_declarations[] = {\n"
        + "".join(map(_declare_filter, filters(XML).values()))
        + "    {0}};\n"
    )
    return {"settings/names.h": header, "settings/tables.c": source}
