"""The keys of VTK's pipeline.

Use their own methods, as in TIME.Get(info). The wrapper of info.Get(TIME) tries some twenty
overloads first, which takes 50 times as long, and more than all the rest of a frame's Python.
"""

from typing import Any

from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkAlgorithm, vtkExecutive
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

DATA, DATA_TIME = vtkDataObject.DATA_OBJECT(), vtkDataObject.DATA_TIME_STEP()
PRODUCER, ASKING_PORT = vtkExecutive.PRODUCER(), vtkExecutive.FROM_OUTPUT_PORT()
ABORTED = vtkAlgorithm.ABORTED()

# What an output offers.
TIME_STEPS, TIME_RANGE = Pipeline.TIME_STEPS(), Pipeline.TIME_RANGE()
WHOLE_EXTENT = Pipeline.WHOLE_EXTENT()

# What is asked of it.
TIME, EXTENT = Pipeline.UPDATE_TIME_STEP(), Pipeline.UPDATE_EXTENT()
PIECE, PIECES = Pipeline.UPDATE_PIECE_NUMBER(), Pipeline.UPDATE_NUMBER_OF_PIECES()
GHOST_LEVELS = Pipeline.UPDATE_NUMBER_OF_GHOST_LEVELS()

# The passes that an algorithm takes part in, with its method for each.
PASSES = {
    Pipeline.REQUEST_DATA_OBJECT(): "RequestDataObject",
    Pipeline.REQUEST_INFORMATION(): "RequestInformation",
    Pipeline.REQUEST_UPDATE_EXTENT(): "RequestUpdateExtent",
    Pipeline.REQUEST_DATA(): "RequestData",
}


def read_vector(key: Any, info: Any) -> tuple[Any, ...]:
    """Empty if it is not set. The key's own Get gives only a pointer."""
    return tuple(info.Get(key)) if key.Has(info) else ()
