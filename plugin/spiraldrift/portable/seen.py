"""A set of VTK objects that does not keep them alive."""

from __future__ import annotations

from typing import Any

from vtkmodules.vtkCommonCore import vtkWeakReference


class Seen:
    """An object that is gone may leave its address to another."""

    def __init__(self) -> None:
        self._references: dict[str, Any] = {}

    def add(self, member: Any) -> bool:
        """Whether it is new."""
        reference = self._references.setdefault(member.GetAddressAsString(""), vtkWeakReference())
        is_new = reference.Get() is None
        reference.Set(member)
        return is_new
