"""Prints the public names of the compiled plugin as JSON, a line for each proxy and each class."""

import json
import re

from paraview import simple
from vtkmodules.vtkCommonExecutionModel import vtkDataObjectAlgorithm

from spiraldrift import filters


def list_names():
    names = {}
    for name in filter(re.compile("vtk[A-Z]").match, dir(filters)):
        members = set(dir(getattr(filters, name))) - set(dir(vtkDataObjectAlgorithm))
        names[name] = sorted(each for each in members if each[0].isupper())
        if hasattr(simple, name[3:]):
            manager = simple.servermanager.ProxyManager()
            proxy = manager.GetPrototypeProxy("sources", name[3:])
            proxy = proxy or manager.GetPrototypeProxy("filters", name[3:])
            keys = simple.servermanager.PropertyIterator(proxy)
            names[name[3:]] = sorted(keys.GetKey() for _ in keys)
    return names


if __name__ == "__main__":
    lines = (f"{json.dumps(name)}: {json.dumps(each)}" for name, each in list_names().items())
    print("{\n" + ",\n".join(lines) + "\n}")
