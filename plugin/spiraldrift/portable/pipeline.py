"""The part that every source and filter plays in VTK's pipeline."""

from __future__ import annotations

import math
from typing import Any

from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkAlgorithm, vtkExecutive
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from spiraldrift import _core
from spiraldrift._host import Algorithm
from spiraldrift.portable import log, output
from spiraldrift.portable.host import Kept, PipelineHost, UpstreamFailure, times_of
from spiraldrift.portable.ranks import Ranks, is_first_process, is_gathered

# In the order of sd_data_kind.
_TYPES = ("vtkDataObject", "vtkTable", "vtkStructuredGrid", "vtkPolyData", "vtkUnstructuredGrid")
_ABORTED, _UPSTREAM = "Aborted.", "A filter upstream failed."


def _asking_port(request: Any, outputs: Any) -> Any:
    """The other ports may still hold earlier requests."""
    return outputs.GetInformationObject(max(0, request.Get(vtkExecutive.FROM_OUTPUT_PORT())))


class Filter(VTKPythonAlgorithmBase):  # type: ignore[misc]
    """It behaves as the compiled vtkSpiralDriftAlgorithm does."""

    def __init__(self, name: str) -> None:
        self._kept = Kept(Algorithm(name))
        self._last_warnings: list[str] = []
        self._open_updates, self._stays_aborted = 0, False
        ports = self._kept.core.ports
        super().__init__(nInputPorts=ports.input_count, nOutputPorts=ports.output_count)

    def _settings(self) -> dict[str, Any]:
        raise NotImplementedError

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

    def RequestDataObject(self, _request: Any, inputs: Any, outputs: Any) -> int:
        if self._kept.core.ports.outputs[0] != _core.COPY:
            return 1
        given, made = vtkDataObject.GetData(inputs[0]), vtkDataObject.GetData(outputs)
        if given is not None and (
            made is None or made.GetDataObjectType() != given.GetDataObjectType()
        ):
            outputs.GetInformationObject(0).Set(vtkDataObject.DATA_OBJECT(), given.NewInstance())
        return int(given is not None)

    def RequestInformation(self, _request: Any, inputs: Any, outputs: Any) -> int:
        core, times, side = self._kept.core, None, 0
        try:
            times, side = core.inform(
                PipelineHost(self, self._kept, Ranks(1), inputs, outputs), self._settings()
            )
        except _core.Aborted:
            self.Modified()  # so that the next update comes here again
        except (_core.SpiralDriftError, MemoryError):
            pass  # the execution meets the same fault, and reports it
        for port in range(core.ports.output_count):
            info = outputs.GetInformationObject(port)
            if times is not None:
                info.Remove(Pipeline.TIME_STEPS())
                info.Remove(Pipeline.TIME_RANGE())
            if times is not None and len(times) > 0:
                info.Set(Pipeline.TIME_STEPS(), times.tolist(), len(times))
                info.Set(Pipeline.TIME_RANGE(), times[[0, -1]].tolist(), 2)
            if core.ports.outputs[port] == _core.GRID:
                info.Set(Pipeline.WHOLE_EXTENT(), (0, side - 1, 0, side - 1, 0, 0), 6)
            if core.ports.is_collective:
                info.Set(vtkAlgorithm.CAN_HANDLE_PIECE_REQUEST(), 1)
            elif core.ports.outputs[port] == _core.GRID:
                info.Set(vtkAlgorithm.CAN_PRODUCE_SUB_EXTENT(), 1)
        return 1

    def RequestUpdateExtent(self, request: Any, inputs: Any, outputs: Any) -> int:
        asking = _asking_port(request, outputs)
        for info in (each.GetInformationObject(0) for each in inputs):
            is_split = is_gathered(vtkDataObject.GetData(info))
            ranks = Ranks(asking.Get(Pipeline.UPDATE_NUMBER_OF_PIECES()) if is_split else 1)
            info.Set(Pipeline.UPDATE_PIECE_NUMBER(), ranks.rank)
            info.Set(Pipeline.UPDATE_NUMBER_OF_PIECES(), ranks.count)
            info.Set(Pipeline.UPDATE_NUMBER_OF_GHOST_LEVELS(), 0)
            if info.Has(Pipeline.WHOLE_EXTENT()):
                info.Set(Pipeline.UPDATE_EXTENT(), info.Get(Pipeline.WHOLE_EXTENT()), 6)
            time = self._kept.core.input_time(
                times_of(info), asking.Get(Pipeline.UPDATE_TIME_STEP())
            )
            if not math.isnan(time):
                info.Set(Pipeline.UPDATE_TIME_STEP(), time)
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
        ranks = Ranks(
            asking.Get(Pipeline.UPDATE_NUMBER_OF_PIECES()) if core.ports.is_collective else 1
        )
        # A process that is asked for pieces by itself gives everything as the first.
        if (
            core.ports.is_collective
            and ranks.count == 1
            and asking.Get(Pipeline.UPDATE_PIECE_NUMBER()) > 0
        ):
            return 1
        host, time = (
            PipelineHost(self, self._kept, ranks, inputs, outputs),
            asking.Get(Pipeline.UPDATE_TIME_STEP()),
        )
        failure = self._execute(host, time)
        if failure == _ABORTED:
            self.SetAbortExecute(0)  # which VTK would keep for ever
            self.SetAbortOutput(True)
            self._stays_aborted = self._open_updates > 0 and ranks.count == 1
        for made in (
            vtkDataObject.GetData(outputs, port) for port in range(core.ports.output_count)
        ):
            if failure:
                output.mark_failed(made, failure)
            elif not math.isnan(core.summary().time):
                made.GetInformation().Set(vtkDataObject.DATA_TIME_STEP(), core.summary().time)
        output.write_suggestions(host.suggestions, vtkDataObject.GetData(outputs))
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
