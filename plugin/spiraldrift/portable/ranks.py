"""Under MPI the first rank does all the work, and has all the outputs.

A mesh may exist only in pieces, so those are gathered. Any other input is asked for whole.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from vtkmodules.vtkCommonCore import vtkIntArray
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkAppendPolyData
from vtkmodules.vtkParallelCore import vtkMultiProcessController

_TAG, _DONE = 58214, -1


def is_gathered(data: Any) -> bool:
    return bool(data.IsA("vtkPolyData") or data.IsA("vtkUnstructuredGrid"))


def is_first_process() -> bool:
    controller = vtkMultiProcessController.GetGlobalController()
    return controller is None or bool(controller.GetLocalProcessId() == 0)


class Ranks:
    """Those that share a request: all, if it is for one piece on each."""

    def __init__(self, pieces: int) -> None:
        self.controller = vtkMultiProcessController.GetGlobalController()
        is_shared = self.controller is not None and self.controller.GetNumberOfProcesses() == pieces
        self.count = pieces if is_shared else 1
        self.rank = self.controller.GetLocalProcessId() if is_shared else 0

    def gather(self, data: Any) -> tuple[Any, list[int]]:
        """On the first rank: the whole, and the number of points in each piece if it was in
        several."""
        if self.count == 1 or not is_gathered(data):
            return data, []
        if self.rank > 0:
            self.controller.Send(data, 0, _TAG)
            return data, []
        pieces = [
            data,
            *(self.controller.ReceiveDataObject(rank, _TAG) for rank in range(1, self.count)),
        ]
        pieces = [
            piece for piece in pieces if piece is not None and piece.GetNumberOfPoints() > 0
        ] or [data]
        if len(pieces) == 1:
            return pieces[0], []
        append = vtkAppendPolyData() if data.IsA("vtkPolyData") else vtkAppendFilter()
        for piece in pieces:
            append.AddInputData(piece)
        append.Update()
        append.GetOutput().GetFieldData().ShallowCopy(pieces[0].GetFieldData())
        return append.GetOutput(), [piece.GetNumberOfPoints() for piece in pieces]

    def announce(self, frame: int = _DONE) -> int:
        """From the first rank to all: the next frame of the input that it needs."""
        if self.count == 1:
            return frame
        message = vtkIntArray()
        message.InsertNextValue(frame)
        self.controller.Broadcast(message, 0)
        return int(message.GetValue(0))

    def serve(self, seek: Callable[[int], None]) -> None:
        """On the other ranks, until the first is done."""
        while (frame := self.announce()) != _DONE:
            seek(frame)
