"""Keeps a proxy's properties showing the values in use, as vtkSMSpiralDriftProxy does."""

from __future__ import annotations

import weakref
from ctypes import byref, c_void_p
from functools import partial
from typing import Any

from paraview.modules.vtkRemotingServerManager import vtkSMPropertyHelper
from vtkmodules.vtkCommonCore import vtkWeakReference

from spiraldrift import _core
from spiraldrift._core import encode, library
from spiraldrift._settings import Settings
from spiraldrift.portable import properties, upstream
from spiraldrift.portable.seen import Seen

_NEW_EVENT = "UserEvent"


def _fill_last_row(table: Any, _event: str) -> None:
    """ParaView would drop a row that is cut short. Filled up, it reaches the filter, which names
    it."""
    while table.GetNumberOfElements() % table.GetNumberOfElementsPerCommand():
        table.SetElement(table.GetNumberOfElements(), "")


class Panel:
    """An sd_panel. Its observers keep it alive, and it does not keep the proxy alive."""

    def __init__(self, proxy: Any) -> None:
        self._proxy, self._handle = vtkWeakReference(), c_void_p()
        self._proxy.Set(proxy)
        name = encode(proxy.GetXMLName())
        _core.call(library().sd_panel_create, name, outputs=(byref(self._handle),))
        weakref.finalize(self, library().sd_panel_destroy, self._handle).atexit = False
        self._watched = Seen()
        self._is_busy = False  # with a change that is not the user's
        self._has_had_kinetics = properties.kinetics_of(proxy, False) is not None
        proxy.AddObserver(_NEW_EVENT, self._on_new)
        if source := proxy.GetProperty("Input"):
            source.AddObserver("ModifiedEvent", partial(self._on_property, None))
        self._watch(proxy)

    def _watch(self, proxy: Any) -> None:
        owners = (proxy, *(properties.kinetics_of(proxy, each) for each in (False, True)))
        for owner in filter(self._watched.add, filter(None, owners)):
            for name, entry in properties.list_settings(owner).items():
                watched = owner.GetProperty(entry.name)
                if entry.kind == "Table":
                    watched.AddObserver("ModifiedEvent", _fill_last_row)
                watched.AddObserver("ModifiedEvent", partial(self._on_property, name))
                edit = partial(self._on_property, None)
                watched.AddObserver("UncheckedPropertyModifiedEvent", edit)
        for source in upstream.list_inputs(proxy)[:1]:
            if proxy.GetProperty("Fibers") and self._watched.add(source):
                source.AddObserver("UpdateDataEvent", self._on_input_data)

    def _on_property(self, name: str | None, changed: Any, _event: str) -> None:
        proxy = self._proxy.Get()
        if proxy is None:
            return
        if name == "Kinetics" and not self._has_had_kinetics:  # ParaView itself picks the first
            name = None
            self._has_had_kinetics = properties.kinetics_of(proxy, False) is not None
        self._follow(name)
        # A script pushes only the proxy that it has changed.
        if name and changed.GetParent() is not proxy and not self._is_busy:
            proxy.UpdateProperty("GivenSettings")

    def _on_input_data(self, *_event: Any) -> None:
        if proxy := self._proxy.Get():
            self._follow(None)
            proxy.UpdateVTKObjects()

    def _on_new(self, proxy: Any, _event: str) -> None:
        upstream.update_input_if_needed(proxy)
        if proxy.GetProperty("FiberGuess"):
            vtkSMPropertyHelper(proxy, "FiberGuess").Set(1, upstream.find_fibers_beside(proxy))
        self._follow(None, is_new=True)
        proxy.UpdateVTKObjects()

    def _follow(self, changed: str | None, is_new: bool = False) -> None:
        proxy = self._proxy.Get()
        if self._is_busy or not proxy or proxy.GetSessionProxyManager().GetInLoadXMLState():
            return
        self._is_busy = True
        try:
            source = upstream.describe(proxy, is_new)
            both = [Settings(properties.read_properties(proxy, each)) for each in (False, True)]
            arguments = (changed and encode(changed), both[0].handle, both[1].handle)
            _core.call(
                library().sd_panel_follow, self._handle, *arguments, source and byref(source)
            )
            for displayed in (False, True):
                settings = library().sd_panel_read(self._handle, displayed)
                properties.write_properties(settings, displayed, proxy)
        except _core.SpiralDriftError:
            pass  # the execution meets the same fault, and reports it
        finally:
            self._is_busy = False
        self._watch(proxy)


def follow(proxy: Any) -> None:
    if proxy.GetProperty("GivenSettings"):
        Panel(proxy)


def suit_input(proxy: Any) -> None:
    """For a new proxy: chooses the values that suit its input."""
    proxy.InvokeEvent(_NEW_EVENT)
