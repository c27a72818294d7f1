"""The proxies of the portable plugin.

The compiled plugin has classes of proxies of its own, which Python cannot add. Here
they are ParaView's plain ones, and observers do the rest.
"""

from __future__ import annotations

import functools
import sys
from collections.abc import Iterator
from typing import Any

from paraview.modules.vtkRemotingCore import vtkProcessModule
from paraview.modules.vtkRemotingServerManager import vtkSMProxyIterator, vtkSMProxyManager

from spiraldrift._assignments import report_assignments
from spiraldrift._location import folder
from spiraldrift.portable import keys, looks, panel
from spiraldrift.portable.seen import Seen

_MODULE = "spiraldrift.portable.algorithms"

_followed, _registered = Seen(), Seen()


def _is_ours(proxy: Any) -> bool:
    return bool(
        proxy
        and proxy.IsA("vtkSMSourceProxy")
        and (proxy.GetVTKClassName() or "").startswith(_MODULE)
    )


def _members(manager: Any, group: str) -> Iterator[tuple[str, Any]]:
    iterator = vtkSMProxyIterator()
    iterator.SetSessionProxyManager(manager)
    iterator.SetModeToOneGroup()
    iterator.Begin(group)
    while not iterator.IsAtEnd():
        yield iterator.GetKey(), iterator.GetProxy()
        iterator.Next()


def _show_information(proxy: Any, _event: str) -> None:
    """To ask through ParaView is slow, so an algorithm in this process is asked first."""
    for name in ("UnitsInUse", "Agreement"):
        information = proxy.GetProperty(name)
        ask = getattr(proxy.GetClientSideObject(), f"Get{name}", None)
        if information and (ask is None or ask() != information.GetElement(0)):
            proxy.UpdatePropertyInformation(information)
    looks.follow_data(proxy)


def _follow(proxy: Any) -> None:
    if _is_ours(proxy) and _followed.add(proxy):
        proxy.AddObserver("UpdateDataEvent", _show_information)
        panel.follow(proxy)
        looks.follow(proxy)


def _on_registration(*_: Any) -> None:
    """The event does not say in Python what has been registered."""
    _hook_into_scripts()
    manager = vtkSMProxyManager.GetProxyManager().GetActiveSessionProxyManager()
    if manager is None:
        return
    sources = [proxy for _, proxy in _members(manager, "sources") if _is_ours(proxy)]
    groups = ("sources", "lookup_tables", "representations")
    members = [(group, *each) for group in groups for each in _members(manager, group)]
    for group, name, proxy in members:
        if not _registered.add(proxy):
            continue
        _follow(proxy)
        if manager.GetInLoadXMLState():
            continue
        if _is_ours(proxy):
            panel.suit_input(proxy)
        for source in sources if group != "sources" else ():
            (looks.style_colour_map if group == "lookup_tables" else looks.style_representation)(
                source, name, proxy
            )


def _hook_into_scripts() -> None:
    """A script sets properties before the proxy is registered, and updates all ports in one
    call."""
    module = sys.modules.get("paraview.servermanager")
    if (
        module is None
        or not hasattr(module, "SourceProxy")
        or hasattr(module.Proxy.InitializeFromProxy, "__wrapped__")
    ):
        return
    report_assignments()
    initialise, update = module.Proxy.InitializeFromProxy, module.SourceProxy.UpdatePipeline

    @functools.wraps(initialise)
    def initialise_and_follow(self: Any, proxy: Any, *others: Any, **keywords: Any) -> None:
        initialise(self, proxy, *others, **keywords)
        _follow(proxy)

    @functools.wraps(update)
    def update_all_ports(self: Any, *arguments: Any, **keywords: Any) -> Any:
        algorithm = self.SMProxy.GetClientSideObject() if _is_ours(self.SMProxy) else None
        if not hasattr(algorithm, "BeginUpdateOfAllPorts") or algorithm is None:
            return update(self, *arguments, **keywords)
        if keys.ABORTED.Get(algorithm.GetOutputInformation(0)):
            self.SMProxy.MarkModified(self.SMProxy)  # ParaView takes an aborted update for done
        algorithm.BeginUpdateOfAllPorts()
        try:
            return update(self, *arguments, **keywords)
        finally:
            algorithm.EndUpdateOfAllPorts()

    module.Proxy.InitializeFromProxy, module.SourceProxy.UpdatePipeline = (
        initialise_and_follow,
        update_all_ports,
    )


@functools.cache
def install() -> str:
    """Starts to watch the proxies, unless this is a server, and returns their XML."""
    servers = (
        vtkProcessModule.PROCESS_SERVER,
        vtkProcessModule.PROCESS_DATA_SERVER,
        vtkProcessModule.PROCESS_RENDER_SERVER,
    )
    if vtkProcessModule.GetProcessType() not in servers:
        vtkSMProxyManager.GetProxyManager().AddObserver("RegisterEvent", _on_registration, 1.0)
        _hook_into_scripts()
    return (folder() / "portable" / "proxies.xml").read_text("utf-8")
