"""The manual's page of settings."""

from __future__ import annotations

from generate import NOTICE, XML
from spiraldrift._declarations import Entry, filters

_INTRODUCTION = f"""<!-- {NOTICE} -->
# Settings

These are the names in pvpython and C. The GUI writes them with spaces, and the NumPy interface in
snake case. [Which value runs](reference.md#which-value-runs) says what replaces a default.
"""


def _describe(setting: Entry) -> str:
    default, facts = setting.default, [setting.text.replace("*", r"\*")]
    if setting.kind in ("Choice", "Kinetics") or (setting.kind in ("Text", "Array") and default):
        default = f'`"{default}"`'
    if others := [f'`"{label}"`' for label in setting.choices if label != setting.default]:
        default += f"; or {', '.join(others)}"
    if setting["needs"]:
        facts.append(f"Only with `{setting.needs[0]}` {' or '.join(setting.needs[1])}.")
    return f"| `{setting.name}` | {default or 'empty'} | {setting.unit} | {' '.join(facts)} |\n"


def write() -> str:
    """The settings that the same sources and filters have share a table."""
    owners: dict[str, list[str]] = {}
    for name, declared in filters(XML).items():
        for setting in declared.settings.values():
            owners.setdefault(_describe(setting), []).append(name)
    tables: dict[tuple[str, ...], str] = {}
    for row, names in owners.items():
        tables[tuple(names)] = tables.get(tuple(names), "") + row
    head = "| Setting | Default | Unit | Meaning |\n| --- | --- | --- | --- |\n"
    return _INTRODUCTION + "".join(
        f"\n## {', '.join(names)}\n\n{head}{tables[names]}"
        for names in sorted(tables, key=lambda names: (-len(names), names))
    )
