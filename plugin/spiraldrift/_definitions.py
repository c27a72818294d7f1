"""The sources and filters as the plugin's XML defines them."""

from __future__ import annotations

from functools import cache
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from spiraldrift._location import folder

KINETICS = "spiral_kinetics"


def read_files() -> list[Element]:
    """Anew, so that the caller may change them."""
    return [ElementTree.parse(path).getroot() for path in sorted((folder() / "xml").glob("*.xml"))]


@cache
def proxies(*groups: str) -> dict[str, Element]:
    """By name."""
    found = (group for root in read_files() for group in root if group.get("name") in groups)
    return {proxy.attrib["name"]: proxy for group in found for proxy in group}


def properties(proxy: Element) -> dict[str, Element]:
    """By name."""
    return {each.attrib["name"]: each for each in proxy if each.tag.endswith("Property")}


def is_array(definition: Element) -> bool:
    return definition.get("command") == "SetInputArrayToProcess"


def model_time(definition: Element) -> float | None:
    """The default of a duration, under model units."""
    domain = definition.find("DurationDomain")
    return None if domain is None else float(domain.attrib["model_time"])


def parse(definition: Element, text: str) -> Any:
    """A value as the XML writes it."""
    if definition.tag not in ("IntVectorProperty", "DoubleVectorProperty"):
        return text
    numbers = tuple(map(int if definition.tag == "IntVectorProperty" else float, text.split()))
    return numbers[0] if len(numbers) == 1 else numbers


def preset_values(definition: Element, chosen: int) -> list[tuple[str, str, float | None]]:
    """What a preset fills in, in order: a property, its value, and the only value that it
    replaces."""
    values = []
    for entry in definition.iterfind("Hints/Preset") if chosen else ():
        replaced = float(entry.attrib["replaces"]) if "replaces" in entry.attrib else None
        if int(entry.get("value", chosen)) == chosen:
            values += [
                (name, text, replaced)
                for name, text in entry.items()
                if name not in ("value", "replaces")
            ]
    return values


def as_lines(entries: Any) -> str:
    """A table of text, as the core takes it."""
    return "".join(f"{entry}\n" for entry in entries)
