"""Formulas in x and y, by the parser of VTK's Calculator."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from vtkmodules.util.misc import calldata_type
from vtkmodules.vtkCommonCore import VTK_STRING
from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkTable
from vtkmodules.vtkCommonMisc import vtkExprTkFunctionParser
from vtkmodules.vtkFiltersCore import vtkArrayCalculator

from spiraldrift._core import SpiralDriftError
from spiraldrift._vtk_input import as_numpy
from spiraldrift.portable.output import as_vtk


def _find_fault(formula: str, variables: Iterable[str]) -> str | None:
    parser, complaints = vtkExprTkFunctionParser(), []

    def keep(_parser: Any, _event: str, text: str) -> None:
        complaints.extend(re.findall(r"Msg: .*? - ([^\t\n]*)", text or ""))

    for event in ("ErrorEvent", "WarningEvent"):  # with an observer, the parser logs nothing
        parser.AddObserver(event, calldata_type(VTK_STRING)(keep))
    parser.SetReplaceInvalidValues(1)
    for variable in variables:
        parser.SetScalarVariableValue(variable, 0)
    parser.SetFunction(formula)
    if parser.IsScalarResult():
        return None
    return f": {complaints[0]}" if complaints else ""


def evaluate(name: str, formula: str, pairs: NDArray[np.float64]) -> Any:
    """NaN where it has no value. Without any pairs, it is only checked."""
    variables = {"x": pairs[:, 0], "y": pairs[:, 1]}
    if _find_fault("pi", ()) is not None:  # a later VTK knows it, and refuses the name
        variables["pi"] = np.full(len(pairs), np.pi)
    if len(pairs) == 0:
        if (fault := _find_fault(formula, variables)) is not None:
            raise SpiralDriftError(
                f'The expression for {name}, "{formula}", cannot be read{fault}. '
                'Write a formula in x and y, such as "-0.05*(x^2 + y^2)".'
            )
        return np.empty(0)
    table, calculator = vtkTable(), vtkArrayCalculator()
    for variable, values in variables.items():
        table.AddColumn(as_vtk(variable, np.ascontiguousarray(values)))
        calculator.AddScalarArrayName(variable)
    calculator.SetInputData(table)
    calculator.SetAttributeType(vtkDataObject.ROW)
    calculator.SetFunction(formula)
    calculator.SetResultArrayName("values")
    calculator.SetReplaceInvalidValues(1)
    calculator.SetReplacementValue(np.nan)
    calculator.Update()
    return as_numpy(calculator.GetOutput().GetColumnByName("values"))
