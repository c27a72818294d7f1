"""The command `spiraldrift`. Its flags are the keywords of the Python functions."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from spiraldrift import _cohort, _declarations
from spiraldrift._core import SpiralDriftError, library
from spiraldrift._declarations import Entry, snake_case
from spiraldrift._keywords import list_keywords
from spiraldrift._kinetics import Kinetics
from spiraldrift._location import plugin_path

_INTERRUPTED = 130  # what a shell gives for Ctrl-C


def _add_flag(parser: argparse.ArgumentParser, setting: Entry) -> None:
    text = setting.text + (f" In {setting.unit}." if setting.unit else "")
    options: dict[str, Any] = {"metavar": "NAME"}
    if setting.kind == "Choice":
        labels = {label.lower(): label for label in setting.choices}
        options = {
            "choices": list(setting.choices),
            "type": lambda given: labels.get(given.lower().replace("-", " "), given),
        }
    elif setting.kind == "Table":
        columns = tuple(setting["columns"].upper().split())
        options = {"action": "append", "nargs": len(columns), "metavar": columns}
    elif setting.kind in _declarations.NUMBERS:
        options = {"type": float if setting.kind == "Real" else int, "metavar": "NUMBER"}
    if setting.default:
        text += f" By default {setting.default}."
    flag = "--" + snake_case(setting.name).replace("_", "-")
    parser.add_argument(flag, default=argparse.SUPPRESS, help=text.replace("%", "%%"), **options)


def _add_sites(commands: Any) -> None:
    parser = commands.add_parser(
        "sites",
        help="find where rotors anchor, on each of many surfaces",
        description="Finds where rotors anchor. For each FILE it writes NAME.vtu (the surface with "
        "its maps), NAME.csv (the sites) and NAME.json (the settings, the warnings and the "
        "version). A file that is finished with these settings is skipped. One that fails does not "
        "stop the others, and makes the status 1.",
    )
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="a surface")
    parser.add_argument("--output", required=True, type=Path, metavar="DIR", help="for the results")
    for setting in list_keywords([_declarations.filters()["AnchoringSites"]], []):
        _add_flag(parser, setting)
    parser.add_argument(
        "--parameter",
        action="append",
        nargs=2,
        default=[],
        metavar=("NAME", "VALUE"),
        help="A parameter of the kinetics. Repeat it for each.",
    )


def _read_parameter(text: str) -> float | str:
    """A choice or typed equations stay text."""
    try:
        return float(text)
    except ValueError:
        return text


def _find_sites(options: dict[str, Any]) -> int:
    files, folder = options.pop("files"), options.pop("output")
    parameters = {name: _read_parameter(text) for name, text in options.pop("parameter")}
    if parameters:
        options["kinetics"] = Kinetics(options.get("kinetics", "Barkley"), **parameters)
    return 0 if _cohort.find_sites(files, folder, options) else 1


def main(arguments: Sequence[str] | None = None) -> int:
    """Returns the exit status."""
    version = f"SpiralDrift {library().sd_version().decode()}"
    parser = argparse.ArgumentParser(
        prog="spiraldrift", description="Without a command, it says where the ParaView plugin is."
    )
    parser.add_argument("--version", action="version", version=version)
    parser.add_argument(
        "--plugin", action="store_true", help="print the file to load in any ParaView"
    )
    _add_sites(parser.add_subparsers(dest="command", title="commands"))
    options = vars(parser.parse_args(arguments))
    command, wants_only_path = options.pop("command"), options.pop("plugin")
    if not command:
        if not wants_only_path:
            print(f"{version}. In ParaView's Tools > Manage Plugins, load")
        print(plugin_path())
        return 0
    try:
        return _find_sites(options)
    except SpiralDriftError as error:
        print(f"spiraldrift: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("Interrupted. Run it again to go on with the files that are left.", file=sys.stderr)
        return _INTERRUPTED
