"""ParaView's server-manager XML, for the compiled plugin, its help pages and the portable one."""

from __future__ import annotations

import copy
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from generate import NOTICE, PACKAGE, XML
from spiraldrift._declarations import TEXTS, Declaration, Entry, filters, models

_KINETICS_GROUP = "spiral_kinetics"
_PORTABLE_MODULE = "spiraldrift.portable.algorithms"
_INTEGERS = ("Integer", "Switch", "Choice")


def _add(parent: Element, tag: str, text: str | None = None, /, **attributes: object) -> Element:
    """Attributes that are None are left out."""
    given = {name: str(value) for name, value in attributes.items() if value is not None}
    child = ElementTree.SubElement(parent, tag, given)
    child.text = text
    return child


def _hint(owner: Element, tag: str, /, **attributes: object) -> Element:
    hints = owner.find("Hints")
    return _add(_add(owner, "Hints") if hints is None else hints, tag, **attributes)


def _show_when_needed(owner: Element, entry: Entry, declared: Declaration) -> None:
    name, labels = entry.needs
    if choice := declared.settings.get(name):
        values = " ".join(str(choice.choices[label]) for label in labels)
        condition = {"mode": "visibility", "property": name, "values": values}
        _hint(owner, "PropertyWidgetDecorator", type="GenericDecorator", **condition)


def _add_input(proxy: Element, entry: Entry) -> Element:
    made = _add(proxy, "InputProperty", command="SetInputConnection", port_index=entry["port"] or 0)
    origins = _add(made, "ProxyGroupDomain", name="groups")
    for group in ("sources", "filters"):
        _add(origins, "Group", name=group)
    types = _add(made, "DataTypeDomain", name="input_type")
    _add(types, "DataType", value="vtkDataSet")
    if not entry["port"]:
        _add(types, "DataType", value="vtkDataObjectTree")
        arrays = {"attribute_type": "any", "optional": 1}
        _add(made, "InputArrayDomain", name="arrays", **arrays)
        _add(made, "InputArrayDomain", name="scalars", number_of_components=1, **arrays)
    return made


def _make_array(made: Element, entry: Entry) -> None:
    made.attrib.update(
        command="SetInputArrayToProcess",
        number_of_elements="5",
        element_types="0 0 0 0 2",
        default_values=f"{entry['index']};0;0;{entry['on_cells'] or 0};{entry.default}",
        default_values_delimiter=";",
    )
    source = "arrays" if entry["components"] else "scalars"
    domain = _add(
        made, "ArrayListDomain", name="array_list", input_domain_name=source, none_string="None"
    )
    _add(_add(domain, "RequiredProperties"), "Property", name="Input", function="Input")
    _hint(made, "NoDefault")


def _make_rows(made: Element, entry: Entry) -> None:
    columns = entry["columns"].split() or ["X", "Y", "Z"]
    made.attrib.update(
        command=f"Add{entry.name[:-1]}",
        clean_command=f"RemoveAll{entry.name}",
        repeat_command="1",
        number_of_elements_per_command=str(len(columns)),
    )
    if entry.kind == "Table":
        made.set("element_types", " ".join("2" * len(columns)))
        del made.attrib["default_values"], made.attrib["number_of_elements"]
    labels = _hint(made, "ShowComponentLabels")
    for component, label in enumerate(columns):
        _add(labels, "ComponentLabel", component=component, label=label)


def _add_setting(proxy: Element, entry: Entry) -> Element:
    if entry.kind == "Kinetics":
        made = _add(proxy, "ProxyProperty", command="SetKinetics")
        domain = _add(made, "ProxyListDomain", name="proxy_list")
        _add(domain, "Group", name=_KINETICS_GROUP, default=entry.default)
        return made
    base = "String" if entry.kind in TEXTS else "Int" if entry.kind in _INTEGERS else "Double"
    default = str(entry.parse(entry.default)) if entry.kind == "Choice" else entry.default
    made = _add(
        proxy,
        f"{base}VectorProperty",
        command=f"Set{entry.name}",
        number_of_elements=1 if base == "String" else len(default.split()),
        default_values=default if default or base == "String" else None,
    )
    if entry.kind == "Array":
        _make_array(made, entry)
    elif entry.kind in ("Table", "Points"):
        _make_rows(made, entry)
    elif entry.kind == "Switch":
        _add(made, "BooleanDomain", name="bool")
    elif entry.kind == "Choice":
        domain = _add(made, "EnumerationDomain", name="enum")
        for label, number in entry.choices.items():
            _add(domain, "Entry", value=number, text=label)
    elif entry.choices:
        domain = _add(made, "StringListDomain", name="list")
        for label in entry.choices:
            _add(domain, "String", value=label)
    elif entry.kind == "File":
        made.set("animateable", "0")
        _add(made, "FileListDomain", name="files", optional=1 if entry["extensions"] else None)
    elif entry["min"]:
        _add(made, f"{base}RangeDomain", name="range", min=entry["min"], max=entry["max"] or None)
    if entry["extensions"]:
        files = {"extensions": entry["extensions"], "file_description": entry["description"]}
        _hint(made, "FileChooser", **files)
    if entry["lines"]:
        _hint(made, "Widget", type="multi_line")
    return made


def _add_information(proxy: Element, entry: Entry) -> Element:
    made = _add(
        proxy,
        f"{entry['type']}VectorProperty",
        command=f"Get{entry.name}",
        information_only=1,
        number_of_elements=1,
        default_values="" if entry["type"] == "String" else 0,
        panel_visibility="default" if entry.section else None,
    )
    _add(made, f"Simple{entry['type']}InformationHelper")
    return made


def _add_property(proxy: Element, entry: Entry, declared: Declaration) -> Element:
    add = {"Input": _add_input, "Information": _add_information}.get(entry.kind, _add_setting)
    made = add(proxy, entry)
    made.set("name", entry.name)
    for ours, theirs in (("label", "label"), ("panel", "panel_visibility")):
        if entry[ours]:
            made.set(theirs, entry[ours])
    _show_when_needed(made, entry, declared)
    _add(made, "Documentation", entry.text + (f" In {entry.unit}." if entry.unit else ""))
    return made


def _add_widget(proxy: Element, entry: Entry, declared: Declaration) -> None:
    """To pick points in the view."""
    widget, function = {
        "Point": ("InteractiveHandle", "WorldPosition"),
        "Points": ("InteractivePolyLine", "HandlePositions"),
    }[entry.kind]
    label = entry["label"] or entry.name
    group = _add(proxy, "PropertyGroup", label=label, name=entry.name, panel_widget=widget)
    _add(group, "Property", function=function, name=entry.name)
    _show_when_needed(group, entry, declared)


def _add_hints(proxy: Element, declared: Declaration) -> None:
    for reader in declared.of_kind("Reader"):
        suffixes = [each + end for end in ("", ".gz") for each in reader["extensions"].split()]
        # Extensions match in one letter case only, so the patterns repeat them.
        patterns = ("".join(c if c == "." else f"[{c}{c.upper()}]" for c in s) for s in suffixes)
        _hint(
            proxy,
            "ReaderFactory",
            file_description=reader["description"],
            extensions=" ".join(suffixes),
            filename_patterns=" ".join(f"*.{pattern}" for pattern in patterns),
        )
    if not declared.of_kind("Reader"):
        _hint(proxy, "ShowInMenu", category="Spiral Drift")
    if declared["view"]:
        _hint(proxy, "View", type=declared["view"])
    if declared["keeps_input_visible"]:
        _hint(proxy, "Visibility", replace_input=0)
    for port, output in enumerate(declared.of_kind("Output")):
        _hint(proxy, "FirstLook", **output.element.attrib)
        if output.name:
            _add(proxy, "OutputPort", index=port, name=output.name)


def _add_filter(group: Element, declared: Declaration) -> None:
    proxy = _add(group, "SourceProxy", name=declared.name, label=declared["label"])
    proxy.set("class", f"vtk{declared.name}")
    summary = declared["summary"]
    _add(proxy, "Documentation", declared.text, short_help=summary, long_help=summary)
    sections: dict[str, list[Entry]] = {}
    for entry in declared.entries:
        if entry.kind not in ("Output", "Reader"):
            sections.setdefault(entry.section or f"-{entry.name}", []).append(entry)
    for label, entries in sections.items():
        for entry in entries:
            if entry.kind.endswith("Property"):
                proxy.append(copy.deepcopy(entry.element))
            else:
                _add_property(proxy, entry, declared)
        if entries[0].section:
            members = _add(proxy, "PropertyGroup", label=label)
            for entry in entries:
                _add(members, "Property", name=entry.name)
        elif entries[0].kind in ("Point", "Points"):
            _add_widget(proxy, entries[0], declared)
    _add_hints(proxy, declared)


def _add_model(group: Element, model: Declaration) -> None:
    proxy = _add(group, "Proxy", name=model.name.replace("-", ""), label=model.name)
    proxy.set("class", "vtkSpiralKinetics")
    _add(proxy, "Documentation", model.text)
    hidden = {"number_of_elements": 1, "is_internal": 1, "panel_visibility": "never"}
    named = {"name": "Model", "command": "SetModel", "default_values": model.name}
    _add(proxy, "StringVectorProperty", **named, **hidden)
    for entry in model.entries:
        made = _add_property(proxy, entry, model)
        if entry.kind != "Text":
            made.attrib.update(command="SetParameter", initial_string=entry.name)


def _serialise(root: Element) -> str:
    ElementTree.indent(root)
    return ElementTree.tostring(root, "unicode") + "\n"


def _embed_script() -> str:
    """It runs in a scope of its own, and not among the names of the user's script."""
    script = (PACKAGE / "_assignments.py").read_text("utf-8") + "report_assignments()\n"
    return f'// {NOTICE}\nconst char AssignmentsScript[] = R"py(exec({script!r}, {{}}))py";\n'


def write() -> dict[str, str]:
    root = Element("ServerManagerConfiguration")
    names = (_KINETICS_GROUP, "sources", "filters")
    groups = {name: _add(root, "ProxyGroup", name=name) for name in names}
    for model in models(XML).values():
        _add_model(groups[_KINETICS_GROUP], model)
    for declared in filters(XML).values():
        _add_filter(groups["filters" if declared.of_kind("Input") else "sources"], declared)
    # ParaView makes help pages only for its own classes of proxies, and Python can add none.
    compiled, portable = copy.deepcopy(root), copy.deepcopy(root)
    for proxy in list(compiled.iter("SourceProxy")):
        proxy.tag = filters(XML)[proxy.attrib["name"]]["proxy"] or "SpiralDriftProxy"
        _hint(proxy, "InitializationHelper").set("class", "vtkSMSpiralDriftInitializationHelper")
    for proxy in portable.iterfind("*/*"):
        proxy.set("class", f"{_PORTABLE_MODULE}.{proxy.attrib['class']}")
        proxy.set("si_class", "vtkSIPythonSourceProxy")
    trees = {"help": root, "compiled": compiled, "portable": portable}
    files = {f"proxies/{name}.xml": _serialise(tree) for name, tree in trees.items()}
    return {**files, "proxies/AssignmentsScript.h": _embed_script()}
