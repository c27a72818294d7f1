"""Formulas in x and y, where there is no VTK to read them."""

from __future__ import annotations

import ast
import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spiraldrift._core import SpiralDriftError

_SAME_IN_NUMPY = "abs sqrt exp log log10 sin cos tan sinh cosh tanh floor ceil sign hypot where"
_FUNCTIONS: dict[str, Any] = {
    **{name: getattr(np, name) for name in _SAME_IN_NUMPY.split()},
    **{f"a{name}": getattr(np, f"arc{name}") for name in ("sin", "cos", "tan", "tan2")},
    **{"ln": np.log, "min": np.minimum, "max": np.maximum, "pow": np.power},
}
_OPERATORS: dict[type, Any] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: np.power,
    ast.USub: np.negative,
    ast.UAdd: np.positive,
    ast.Lt: np.less,
    ast.LtE: np.less_equal,
    ast.Gt: np.greater,
    ast.GtE: np.greater_equal,
}


def _compute(node: ast.expr, variables: dict[str, Any]) -> Any:
    if isinstance(node, ast.Constant):
        return float(str(node.value))
    if isinstance(node, ast.Name):
        return variables[node.id]
    if isinstance(node, ast.UnaryOp):
        function, operands = _OPERATORS[type(node.op)], [node.operand]
    elif isinstance(node, ast.BinOp):
        function, operands = _OPERATORS[type(node.op)], [node.left, node.right]
    elif isinstance(node, ast.Compare) and len(node.ops) == 1:
        function, operands = _OPERATORS[type(node.ops[0])], [node.left, *node.comparators]
    elif isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and not node.keywords:
        function, operands = _FUNCTIONS[node.func.id], node.args
    else:
        raise SyntaxError
    if len(operands) != getattr(function, "nin", 3):
        raise SyntaxError
    return np.asarray(function(*(_compute(each, variables) for each in operands)), float)


def evaluate(name: str, formula: str, pairs: NDArray[np.float64]) -> Any:
    """NaN where it has no value."""
    text = re.sub(r"\bif\b", "where", formula.strip().lower()).replace("^", "**")
    try:
        with np.errstate(all="ignore"):
            variables = {"x": pairs[:, 0], "y": pairs[:, 1], "pi": np.pi}
            return _compute(ast.parse(text, mode="eval").body, variables)
    except (SyntaxError, KeyError, ValueError, RecursionError) as error:
        raise SpiralDriftError(
            f'The expression for {name}, "{formula}", cannot be read. Write a formula in x and y, '
            f'such as "-0.05*(x^2 + y^2)". It may use pi, if, {", ".join(_FUNCTIONS)}.'
        ) from error
