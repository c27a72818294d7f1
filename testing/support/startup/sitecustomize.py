"""Debian 12's ParaView loads no Python plugin unless this function exists."""

import inspect

if not hasattr(inspect, "getargspec"):
    inspect.getargspec = inspect.getfullargspec
