"""Movies of one array, from NumPy and from simulations, and how two sets of centres differ."""

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkImageData
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from readout import position_at, read
from spiraldrift import filters
from spiraldrift.outputs import fetch


class Movie(VTKPythonAlgorithmBase):
    """A surface with `frames[k]` at `times[k]`, as its only array; or with a dictionary of such
    arrays. It may also be a list, with a surface for each time."""

    def __init__(self, surface, times, frames, name="signal", on_cells=False):
        self.surfaces = surface if isinstance(surface, list) else [surface] * len(times)
        self.surface, self.times = self.surfaces[0], np.asarray(times, float)
        super().__init__(nInputPorts=0, nOutputPorts=1, outputType=self.surface.GetClassName())
        self.arrays = frames if isinstance(frames, dict) else {name: frames}
        self.on_cells, self.requests = on_cells, 0

    def RequestInformation(self, _request, _inputs, outputs):
        info = outputs.GetInformationObject(0)
        info.Set(Pipeline.TIME_STEPS(), self.times, len(self.times))
        info.Set(Pipeline.TIME_RANGE(), self.times[[0, -1]], 2)
        if hasattr(self.surface, "GetExtent"):
            info.Set(Pipeline.WHOLE_EXTENT(), self.surface.GetExtent(), 6)
        return 1

    def RequestData(self, _request, _inputs, outputs):
        time = outputs.GetInformationObject(0).Get(Pipeline.UPDATE_TIME_STEP())
        output = vtkDataObject.GetData(outputs)
        frame = np.abs(self.times - time).argmin()
        output.CopyStructure(self.surfaces[frame])
        for name, frames in self.arrays.items():
            array = numpy_to_vtk(frames[frame], deep=True)
            array.SetName(name)
            (output.GetCellData() if self.on_cells else output.GetPointData()).AddArray(array)
        self.requests += 1
        return 1


def image(side, spacing=1.0):
    data = vtkImageData()
    data.SetDimensions(side, side, 1)
    data.SetSpacing(spacing, spacing, 1)
    return data


def record_movie(simulation, times, name="u"):
    """The surface, and the values at each time."""
    frames = np.array([read(simulation, 0, float(time))[name] for time in times])
    surface = fetch(simulation).NewInstance()
    surface.ShallowCopy(fetch(simulation))
    return surface, frames


def arrays_of(data):
    arrays = [
        data.GetPointData().GetArray(k) for k in range(data.GetPointData().GetNumberOfArrays())
    ]
    values = {array.GetName(): vtk_to_numpy(array).copy() for array in arrays}
    if data.IsA("vtkPolyData") and data.GetPoints():
        values["xyz"] = vtk_to_numpy(data.GetPoints().GetData()).copy()
    return values


def find_tips(movie, **properties):
    """The three outputs at the last time, the first with its field arrays."""
    tips = filters.vtkSpiralTips()
    tips.SetInputConnection(movie.GetOutputPort())
    for name, value in properties.items():
        getattr(tips, f"Set{name}")(value)
    tips.UpdateTimeStep(movie.times[-1])
    outputs = [arrays_of(tips.GetOutputDataObject(port)) for port in range(3)]
    fields = tips.GetOutputDataObject(0).GetFieldData()
    for name in ("VoltageLevel", "Delay", "Noise", "CycleLength", "VoltageArray"):
        array = fields.GetAbstractArray(name)
        outputs[0][name] = array.GetValue(0) if array else None
    return outputs


def with_noise(frames, share):
    noise = np.random.default_rng(1).standard_normal(frames.shape, dtype=np.float32)
    return frames + np.float32(share * np.ptp(frames[-1])) * noise


def split(paths):
    return [
        {name: values[paths["TipId"] == each] for name, values in paths.items()}
        for each in np.unique(paths["TipId"])
    ]


def differences(found, true, skip=2):
    """The largest distance between the centres, and the largest relative error of a period, for the
    path among `found` that is nearest to `true`. The first rotations are left out."""
    results = []
    for path in split(found):
        shared = (path["Time"] >= true["Time"][skip]) & (path["Time"] <= true["Time"][-1])
        if (
            shared.sum() >= len(true["Time"]) - skip - 3
            and path["Chirality"][0] == true["Chirality"][0]
        ):
            times = path["Time"][shared]
            distance = np.linalg.norm(path["xyz"][shared] - position_at(true, times), axis=1)
            ratio = path["Period"][shared] / np.interp(times, true["Time"], true["Period"])
            results.append((float(distance.max()), float(np.abs(ratio - 1).max())))
    return min(results, default=(np.inf, np.inf))
