"""Finds every library that a macOS package loads, as dyld would: load_commands.py FOLDER"""

import re
import subprocess
import sys
from pathlib import Path

SYSTEM = ("/usr/lib/", "/System/Library/")


def read_commands(library):
    """The names that it loads, and its search paths."""
    text = subprocess.check_output(["llvm-objdump", "--macho", "-p", library], text=True)
    found = re.findall(r"cmd (\w+)\n +cmdsize \d+\n +(?:name|path) (.*) \(offset", text)
    names = [name for command, name in found if "DYLIB" in command and command != "LC_ID_DYLIB"]
    return names, [name for command, name in found if command == "LC_RPATH"]


def find_missing(library, inherited, package):
    """Yields what it and its libraries load from outside the package, or cannot find."""
    names, own = read_commands(library)
    search = [path.replace("@loader_path", str(library.parent)) for path in own] + inherited
    for name in (name for name in names if not name.startswith(SYSTEM)):
        relative = name.replace("@loader_path", str(library.parent))
        places = [Path(relative.replace("@rpath", path)).resolve() for path in [*search, "/none"]]
        found = next((each for each in places if each.is_file() and package in each.parents), None)
        print(f"{library.name}: {name} is {found.relative_to(package) if found else 'missing'}")
        yield from find_missing(found, search, package) if found else [name]


folder = Path(sys.argv[1]).resolve()
sys.exit(len(list(find_missing(folder / "spiraldrift" / "libspiraldrift.dylib", [], folder))))
