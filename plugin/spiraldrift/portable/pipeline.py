"""The part that every source and filter plays in VTK's pipeline."""

from __future__ import annotations

import math
import weakref
from typing import Any

from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkAlgorithm

from spiraldrift import _core
from spiraldrift._host import Algorithm
from spiraldrift._settings import Settings
from spiraldrift.portable import keys, log, output
from spiraldrift.portable.host import Kept, PipelineHost, UpstreamFailure, times_of
from spiraldrift.portable.ranks import Ranks, is_first_process, is_gathered

# In the order of sd_data_kind.
_TYPES = ("vtkDataObject", "vtkTable", "vtkStructuredGrid", "vtkPolyData", "vtkUnstructuredGrid")
_ABORTED, _UPSTREAM = "Aborted.", "A filter upstream failed."

# Whenever Python drops its wrapper of a port's information, VTK searches the whole pipeline for
# garbage. So they are held; but not by the filter, which VTK could then never collect.
_wrappers: weakref.WeakKeyDictionary[Any, list[Any]] = weakref.WeakKeyDictionary()


def _hold_wrappers(owner: Any, vectors: list[Any]) -> None:
    _wrappers[owner] = vectors + [
        vector.GetInformationObject(k)
        for vector in vectors
        for k in range(vector.GetNumberOfInformationObjects())
    ]


def _asking_port(request: Any, outputs: Any) -> Any:
    """The other ports may still hold earlier requests."""
    return outputs.GetInformationObject(max(0, keys.ASKING_PORT.Get(request)))


def _dimensions_of(port: Any) -> list[int]:
    """The columns, rows and pages; zeros if it is no image."""
    extent, data = keys.read_vector(keys.WHOLE_EXTENT, port), keys.DATA.Get(port)
    if not extent or data is None or not data.IsA("vtkImageData"):
        return [0, 0, 0]
    return [last - first + 1 for first, last in zip(extent[::2], extent[1::2])]


class Filter(VTKPythonAlgorithmBase):  # type: ignore[misc]
    """It behaves as the compiled vtkSpiralDriftAlgorithm does."""

    def __init__(self, name: str) -> None:
        self._kept = Kept(Algorithm(name))
        self._built: tuple[int, Settings] | None = None  # with the MTime of then
        self._last_warnings: list[str] = []
        self._open_updates, self._stays_aborted = 0, False
        ports = self._kept.core.ports
        super().__init__(nInputPorts=ports.input_count, nOutputPorts=ports.output_count)

    def _list_settings(self) -> dict[str, Any]:
        raise NotImplementedError

    def _settings(self) -> Settings:
        if self._built is None or self._built[0] != self.GetMTime():
            self._built = self.GetMTime(), Settings(self._list_settings())
        return self._built[1]

    def GetOutput(self, port: int = 0) -> Any:
        return self.GetOutputDataObject(port)

    def SetInputData(self, data: Any) -> None:
        self.SetInputDataObject(data)

    def BeginUpdateOfAllPorts(self) -> None:
        """Until the matching end, an abort holds for the ports that are asked for after it."""
        self._open_updates += 1

    def EndUpdateOfAllPorts(self) -> None:
        self._open_updates -= 1
        self._stays_aborted &= self._open_updates > 0

    def FillInputPortInformation(self, _port: int, info: Any) -> int:
        info.Set(vtkAlgorithm.INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet")
        info.Append(vtkAlgorithm.INPUT_REQUIRED_DATA_TYPE(), "vtkDataObjectTree")
        return 1

    def FillOutputPortInformation(self, port: int, info: Any) -> int:
        info.Set(vtkDataObject.DATA_TYPE_NAME(), _TYPES[self._kept.core.ports.outputs[port]])
        return 1

    def ProcessRequest(self, request: Any, inputs: Any, outputs: Any) -> int:
        method = keys.PASSES.get(request.GetRequest())
        return int(getattr(self, method)(request, inputs, outputs)) if method else 1

    def RequestDataObject(self, _request: Any, inputs: Any, outputs: Any) -> int:
        if self._kept.core.ports.outputs[0] != _core.COPY:
            return 1
        given, made = vtkDataObject.GetData(inputs[0]), vtkDataObject.GetData(outputs)
        if given is not None and (
            made is None or made.GetDataObjectType() != given.GetDataObjectType()
        ):
            keys.DATA.Set(outputs.GetInformationObject(0), given.NewInstance())
        return int(given is not None)

    def RequestInformation(self, _request: Any, inputs: Any, outputs: Any) -> int:
        _hold_wrappers(self, [*inputs, outputs])
        core, times, side = self._kept.core, None, 0
        if core.ports.takes_images:
            images = inputs[0].GetInformationObject(0)
            size = _dimensions_of(images)
            core.describe_images(size, len(times_of(images)))
        try:
            times, side = core.inform(
                PipelineHost(self, self._kept, Ranks(1), inputs, outputs), self._settings()
            )
        except _core.Aborted:
            self.Modified()  # so that the next update comes here again
        except (_core.SpiralDriftError, MemoryError):
            pass  # the execution meets the same fault, and reports it
        columns, rows = size[:2] if core.ports.takes_images else (side, side)
        for port in range(core.ports.output_count):
            info = outputs.GetInformationObject(port)
            if times is not None:
                keys.TIME_STEPS.Remove(info)
                keys.TIME_RANGE.Remove(info)
            if times is not None and len(times) > 0:
                keys.TIME_STEPS.Set(info, times.tolist(), len(times))
                keys.TIME_RANGE.Set(info, times[[0, -1]].tolist(), 2)
            if core.ports.outputs[port] == _core.GRID:
                keys.WHOLE_EXTENT.Set(info, (0, columns - 1, 0, rows - 1, 0, 0), 6)
            if core.ports.is_collective:
                info.Set(vtkAlgorithm.CAN_HANDLE_PIECE_REQUEST(), 1)
            elif core.ports.outputs[port] == _core.GRID:
                info.Set(vtkAlgorithm.CAN_PRODUCE_SUB_EXTENT(), 1)
        return 1

    def RequestUpdateExtent(self, request: Any, inputs: Any, outputs: Any) -> int:
        asking = _asking_port(request, outputs)
        for info in (each.GetInformationObject(0) for each in inputs):
            is_split = is_gathered(keys.DATA.Get(info)) and not self._kept.core.ports.takes_images
            ranks = Ranks(keys.PIECES.Get(asking) if is_split else 1)
            keys.PIECE.Set(info, ranks.rank)
            keys.PIECES.Set(info, ranks.count)
            keys.GHOST_LEVELS.Set(info, 0)
            if keys.WHOLE_EXTENT.Has(info):
                keys.EXTENT.Set(info, keys.read_vector(keys.WHOLE_EXTENT, info), 6)
            time = self._kept.core.input_time(times_of(info), keys.TIME.Get(asking))
            if not math.isnan(time):
                keys.TIME.Set(info, time)
        return 1

    def _execute(self, host: PipelineHost, time: float) -> str | None:
        """The failure, if any."""
        try:
            if self._stays_aborted:
                return _ABORTED
            host.execute(self._settings(), time)
        except _core.Aborted:
            return _ABORTED
        except UpstreamFailure:
            return _UPSTREAM
        except _core.SpiralDriftError as error:
            return str(error)
        except MemoryError:
            return "Out of memory. Use fewer points or free some memory."
        return None

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        core, asking = self._kept.core, _asking_port(request, outputs)
        ranks = Ranks(keys.PIECES.Get(asking) if core.ports.is_collective else 1)
        # A process that is asked for pieces by itself gives everything as the first.
        if core.ports.is_collective and ranks.count == 1 and keys.PIECE.Get(asking) > 0:
            return 1
        host = PipelineHost(self, self._kept, ranks, inputs, outputs)
        failure, time = self._execute(host, keys.TIME.Get(asking)), core.summary().time
        if failure == _ABORTED:
            self.SetAbortExecute(0)  # which VTK would keep for ever
            self.SetAbortOutput(True)
            self._stays_aborted = self._open_updates > 0 and ranks.count == 1
        for made in host.outputs:
            if failure:
                output.mark_failed(made, failure)
            elif not math.isnan(time):
                keys.DATA_TIME.Set(made.GetInformation(), time)
        output.write_suggestions(host.suggestions, host.outputs[0])
        self._log(host, None if failure in (_ABORTED, _UPSTREAM) else failure)
        return 1

    def _log(self, host: PipelineHost, error: str | None) -> None:
        """A warning is not repeated while it keeps applying, nor by the ranks that do the same
        work."""
        messages = [(log.NOTE, note) for note in host.notes]
        messages += [
            (log.WARNING, text)
            for text in dict.fromkeys(host.warnings)
            if text not in self._last_warnings
        ]
        self._last_warnings = host.warnings
        for level, text in [*messages, (log.ERROR, error)] if error else messages:
            if is_first_process():
                log.log(level, type(self).__name__, text)
