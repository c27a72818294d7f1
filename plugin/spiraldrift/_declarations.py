"""The sources, filters and models as the files in xml/ declare them.

The build makes the core's tables, the VTK classes, the proxies and the manual's tables from these,
so this module needs only the standard library. docs/development.md gives the format.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from spiraldrift._location import folder

NUMBERS = ("Real", "Integer", "Switch", "Choice", "Point", "Points")
TEXTS = ("Text", "File", "Array", "Table", "Kinetics")
_IMPLIED_DEFAULTS = {"Array": "None", "Point": "0 0 0"}


def snake_case(name: str) -> str:
    """ScarMask as scar_mask, and CARPReader as carp_reader."""
    return re.sub(r"(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", "_", name).lower()


@dataclass
class Entry:
    """A setting, or another element of a declaration."""

    element: Element
    section: str = ""  # the label of its part of the panel

    def __getitem__(self, attribute: str) -> str:
        return self.element.get(attribute, "")

    @property
    def kind(self) -> str:
        return self.element.tag

    @property
    def name(self) -> str:
        return self["name"]

    @property
    def text(self) -> str:
        return " ".join((self.element.text or "").split())

    @property
    def unit(self) -> str:
        return "ms, or else model time" if self["unit"] == "time" else self["unit"]

    @property
    def choices(self) -> dict[str, int]:
        """The number of each label."""
        entries = [each.strip().partition("=") for each in self["choices"].split(",") if each]
        return {label: int(number or place) for place, (label, _, number) in enumerate(entries)}

    @property
    def needs(self) -> tuple[str, list[str]]:
        """The choice that decides whether this has an effect, and the labels with which it has."""
        name, _, labels = self["needs"].partition("=")
        return name, labels.split("|")

    @property
    def default(self) -> str:
        return self["default"] or _IMPLIED_DEFAULTS.get(self.kind, "")

    def parse(self, text: str) -> Any:
        """A text, a number or a tuple of numbers."""
        if self.kind in TEXTS:
            return text
        if self.kind == "Choice":
            return self.choices[text]
        numbers = tuple(map(int if self.kind in ("Integer", "Switch") else float, text.split()))
        return numbers[0] if len(numbers) == 1 else numbers


@dataclass
class Declaration(Entry):
    """A source, a filter, a group or a model. Of two entries with one name, the first holds."""

    entries: list[Entry] = field(default_factory=list)

    def of_kind(self, *kinds: str) -> list[Entry]:
        return [entry for entry in self.entries if entry.kind in kinds]

    @property
    def settings(self) -> dict[str, Entry]:
        return {entry.name: entry for entry in self.of_kind(*NUMBERS, *TEXTS)}


def _expand(element: Element, root: Path, section: str = "") -> Iterator[Entry]:
    for child in element:
        if child.tag == "Use":
            yield from _read_file(root / "groups" / f"{child.attrib['group']}.xml", root).entries
        elif child.tag == "Section":
            yield from _expand(child, root, child.attrib["label"])
        else:
            yield Entry(child, section)


def _declare(element: Element, root: Path) -> Declaration:
    entries: dict[tuple[bool, str], Entry] = {}
    for entry in _expand(element, root):
        entries.setdefault((entry.kind == "Output", entry.name), entry)
    return Declaration(element, entries=list(entries.values()))


@cache
def _read_file(path: Path, root: Path) -> Declaration:
    return _declare(ElementTree.parse(path).getroot(), root)


@cache
def filters(root: Path | None = None) -> dict[str, Declaration]:
    """And sources, by name. `root` is a folder other than the package's own."""
    root = root or folder() / "xml"
    found = (_read_file(path, root) for path in sorted(root.glob("*.xml")))
    return {each.name: each for each in found if each.kind == "Filter"}


def groups(root: Path) -> list[Declaration]:
    return [_read_file(path, root) for path in sorted(root.glob("groups/*.xml"))]


@cache
def models(root: Path | None = None) -> dict[str, Declaration]:
    root = root or folder() / "xml"
    found = ElementTree.parse(root / "Kinetics.xml").getroot()
    return {each.attrib["name"]: _declare(each, root) for each in found}
