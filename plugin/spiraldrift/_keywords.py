"""The settings of a filter as the keywords of a Python function: their names, types and help."""

from __future__ import annotations

import inspect
import re
import textwrap
from collections.abc import Callable
from typing import Any, TypeVar

from spiraldrift import _declarations
from spiraldrift._declarations import Declaration, Entry, snake_case

_Function = TypeVar("_Function", bound=Callable[..., Any])

_TYPES = {
    "Real": "float",
    "Integer": "int",
    "Switch": "bool",
    "Point": "ArrayLike",
    "Points": "ArrayLike | None",
    "Text": "str",
    "File": "FileName | None",
    "Array": "str | ArrayLike | None",
    "Table": "Rows | None",
    "Kinetics": "str | Kinetics",
}
_HELP_WIDTH = 88
# The help of the parameters that most functions have.
_COMMON = {
    "surface": "Surface, or a mesh of PyVista, VTK or meshio\n    It is left as it is.",
    "field": "Surface\n    The result of `drift`.",
    "progress": "bool or function, optional\n"
    "    Whether to show the share that is done, or a function to call with that share.\n"
    "    By default it is shown in a terminal or a notebook.",
}


class _Unset:
    """The default of a keyword whose value comes from the input. It stands for no value."""

    def __repr__(self) -> str:
        return "<from the input>"


UNSET: Any = _Unset()


def list_keywords(owners: list[Declaration], taken: list[str]) -> list[Entry]:
    """But for those that the function has `taken` as parameters of its own. A call itself shows
    which settings are given."""
    hidden = {"given_settings", "file_name", *taken}
    settings = (each for declared in owners for each in declared.settings.values())
    return [each for each in settings if snake_case(each.name) not in hidden]


def annotate(setting: Entry) -> str:
    """Its type, as source code."""
    if setting.kind == "Choice":
        return f"Literal[{', '.join(map(repr, setting.choices))}]"
    is_vector = setting.kind == "Real" and " " in setting.default
    return "ArrayLike" if is_vector else _TYPES[setting.kind]


def _find_default(declared: Declaration, setting: Entry) -> Any:
    is_inherited = setting["role"] and "TissueFromInput" in declared.settings
    if is_inherited or (setting.name in ("Duration", "StartPoint") and declared.of_kind("Input")):
        return UNSET
    if "With Chirality" in setting.choices:
        return "With Chirality"
    if setting.default in ("", "None"):
        return None
    if setting.kind == "Switch":
        return setting.default == "1"
    return setting.default if setting.kind == "Choice" else setting.parse(setting.default)


def _describe(declared: Declaration, setting: Entry, default: Any) -> str:
    facts = [setting.text]
    if setting.unit:
        facts.append(f"In {setting.unit}.")
    if setting.needs[0] in declared.settings:
        facts.append(f"Only with {snake_case(setting.needs[0])} {' or '.join(setting.needs[1])}.")
    if default is UNSET and setting["role"]:
        facts.append(f"Without a drift field to take it from, it is {setting.default or 'empty'}.")
    text = textwrap.indent(textwrap.fill(" ".join(facts), _HELP_WIDTH), "    ")
    return f"{snake_case(setting.name)} : {annotate(setting)}\n{text}"


def keywords_of(*names: str) -> Callable[[_Function], _Function]:
    """Puts the settings of those filters in place of `**settings` in a function's signature, and of
    {settings} in its docstring. The build writes the same signature into a stub."""

    def decorate(function: _Function) -> _Function:
        # The compiled plugin's own copy of this package may lie without its files.
        if not _declarations.filters():
            return function
        owners = [_declarations.filters()[name] for name in names]
        signature = inspect.signature(function)
        *parameters, rest = signature.parameters.values()
        descriptions = []
        del function.__annotations__[rest.name]
        for setting in list_keywords(owners, list(signature.parameters)):
            keyword, default = snake_case(setting.name), _find_default(owners[0], setting)
            kind = function.__annotations__[keyword] = annotate(setting)
            parameters.append(
                inspect.Parameter(keyword, rest.KEYWORD_ONLY, default=default, annotation=kind)
            )
            descriptions.append(_describe(owners[0], setting, default))
        vars(function)["__signature__"] = signature.replace(parameters=parameters)
        parts = {name: f"{name} : {text}" for name, text in _COMMON.items()}
        parts.update(
            settings="\n".join(descriptions), text=textwrap.fill(owners[0].text, _HELP_WIDTH)
        )
        text = inspect.cleandoc(function.__doc__ or "")
        function.__doc__ = re.sub(r"^{(\w+)}$", lambda found: parts[found[1]], text, flags=re.M)
        return function

    return decorate
