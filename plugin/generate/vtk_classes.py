"""The compiled plugin's VTK classes. Their accessors all lead to vtkSpiralDriftAlgorithm."""

from __future__ import annotations

from generate import NOTICE, XML
from spiraldrift._declarations import Entry, filters

_ROOT = "vtkSpiralDriftAlgorithm"
# The released classes between that and the filters, each with its superclass.
_BASES = {
    "vtkDriftFollower": _ROOT,
    "vtkSpiralDiscAlgorithm": _ROOT,
    "vtkSpiralMediumAlgorithm": _ROOT,
    "vtkSpiralWaveAlgorithm": "vtkSpiralMediumAlgorithm",
    "vtkSpiralRunAlgorithm": "vtkSpiralWaveAlgorithm",
}
_TYPES = {"Real": "double", "Switch": "bool", "Double": "double", "String": "const char*"}

_HEADER = """// {notice}
#pragma once

#include "ExtraMembers.h"
#include "{superclass}.h"

/** {help} */
class SPIRALDRIFTFILTERS_EXPORT {name} : public {superclass} {{
public:
  vtkTypeMacro({name}, {superclass});
#ifdef {name}ExtraMembers
  {name}ExtraMembers
#endif
{members}
protected:
  {name}();
  ~{name}() override = default;
}};
"""


def _access_vector(name: str, size: int) -> list[str]:
    parts, indices = "xyz"[:size], range(size)
    return [
        f"void Set{name}({', '.join(f'double {x}' for x in parts)}) "
        f'{{ this->SetNumbers("{name}", {{{", ".join(parts)}}}); }}',
        f"void Set{name}(const double v[{size}]) "
        f"{{ this->Set{name}({', '.join(f'v[{k}]' for k in indices)}); }}",
        f'double* Get{name}() VTK_SIZEHINT({size}) {{ return this->GetNumbers("{name}"); }}',
        f"void Get{name}(double v[{size}]) {{ std::copy_n(this->Get{name}(), {size}, v); }}",
    ]


def _access(entry: Entry) -> list[str]:
    name, kind = entry.name, _TYPES.get(entry["type"] or entry.kind, "int")
    if entry.kind == "Information":
        return [f"{kind} Get{name}();"]
    if entry.kind == "Input" and entry["port"]:
        connect = f"this->SetInputConnection({entry['port']}, output);"
        return [f"void Set{name}Connection(vtkAlgorithmOutput* output) {{ {connect} }}"]
    if entry.kind == "Reader":
        return ["static int CanReadFile(const char* name);"]
    if entry.kind == "Kinetics":
        return [
            "void SetKinetics(vtkSpiralKinetics* kinetics) { this->HoldKinetics(kinetics); }",
            "vtkSpiralKinetics* GetKinetics() { return this->Kinetics; }",
        ]
    if entry.kind in ("Text", "File"):
        return [
            f'void Set{name}(const char* text) {{ this->SetText("{name}", text); }}',
            f'const char* Get{name}() {{ return this->GetText("{name}"); }}',
        ]
    if entry.kind in ("Table", "Points"):
        columns = entry["columns"].lower().split() or ["x", "y", "z"]
        kind = "const char*" if entry.kind == "Table" else "double"
        return [
            f"void Add{name[:-1]}({', '.join(f'{kind} {each}' for each in columns)}) "
            f"{{ this->Add{'Row' if entry.kind == 'Table' else 'Numbers'}"
            f'("{name}", {{{", ".join(columns)}}}); }}',
            f"void RemoveAll{name}() {{ this->Set{'Text' if entry.kind == 'Table' else 'Numbers'}"
            f'("{name}", {{}}); }}',
        ]
    if entry.kind in ("Real", "Point") and " " in entry.default:
        return _access_vector(name, len(entry.default.split()))
    if entry.kind in ("Real", "Integer", "Switch", "Choice"):
        return [
            f'void Set{name}({kind} value) {{ this->SetNumbers("{name}", {{double(value)}}); }}',
            f'{kind} Get{name}() {{ return static_cast<{kind}>(*this->GetNumbers("{name}")); }}',
        ]
    return []


def _list_members(name: str) -> dict[str, Entry]:
    """A base class has what all the filters below it have."""
    if name == _ROOT:
        return {}
    if name not in _BASES:
        return {each.name: each for each in filters(XML)[name[3:]].entries if _access(each)}
    below = [_list_members(each) for each in _list_classes() if _find_superclass(each) == name]
    return {key: each for key, each in below[0].items() if all(key in other for other in below)}


def _list_classes() -> list[str]:
    return [*_BASES, *(f"vtk{name}" for name in filters(XML))]


def _find_superclass(name: str) -> str:
    return _BASES.get(name) or filters(XML)[name[3:]]["superclass"] or _ROOT


def _list_own_members(name: str) -> list[Entry]:
    inherited = _list_members(_find_superclass(name))
    return [each for key, each in _list_members(name).items() if key not in inherited]


def _declare(name: str) -> str:
    members = [] if name in _BASES else [f"static {name}* New();"]
    for entry in _list_own_members(name):
        unit = f" In {entry.unit}." if entry.unit else ""
        choices = "".join(f" {number} is {label}." for label, number in entry.choices.items())
        help_text = entry.text + unit + (choices if entry.kind == "Choice" else "")
        members += ["", f"/** {help_text} */", *_access(entry)]
    return _HEADER.format(
        notice=NOTICE,
        name=name,
        superclass=_find_superclass(name),
        help="A base class." if name in _BASES else filters(XML)[name[3:]].text,
        members="".join(f"  {line}\n" for line in members),
    )


def _define(name: str) -> str:
    lines = [f'#include "{name}.h"']
    if name in _BASES:
        lines.append(f"{name}::{name}() = default;")
    else:
        arrays = filters(XML)[name[3:]].of_kind("Array")
        listed = ", ".join(f'{{{each["index"]}, "{each.name}"}}' for each in arrays)
        lines.append(f"vtkStandardNewMacro({name});")
        lines.append(f'{name}::{name}() {{ this->SetAlgorithm("{name[3:]}", {{{listed}}}); }}')
    for each in _list_own_members(name):
        if each.kind == "Information":
            body = f"return this->Summarise().{each['summary']};"
            lines.append(f"{_TYPES.get(each['type'], 'int')} {name}::Get{each.name}() {{ {body} }}")
        elif each.kind == "Reader":
            body = f"return {each['recogniser']}(name);"
            lines.append(f"int {name}::CanReadFile(const char* name) {{ {body} }}")
    return "\n".join(lines) + "\n\n"


def write() -> dict[str, str]:
    head = f'// {NOTICE}\n#include "spiraldrift_algorithms.h"\n\n#include <vtkObjectFactory.h>\n\n'
    headers = {f"filters/{name}.h": _declare(name) for name in _list_classes()}
    return {**headers, "filters/Classes.cxx": head + "".join(map(_define, _list_classes()))}
