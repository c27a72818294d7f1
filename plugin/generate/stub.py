"""The stub of _api.py, which gives editors and type checkers the keywords that it gains."""

from __future__ import annotations

import ast
import re

from generate import NOTICE, PACKAGE, XML
from spiraldrift._declarations import filters, snake_case
from spiraldrift._keywords import annotate, list_keywords


def _spell_out(function: ast.FunctionDef, names: list[str]) -> None:
    arguments = function.args
    taken = [each.arg for each in (*arguments.args, *arguments.kwonlyargs)]
    for setting in list_keywords([filters(XML)[name] for name in names], taken):
        kind = ast.parse(annotate(setting), mode="eval").body
        arguments.kwonlyargs.append(ast.arg(snake_case(setting.name), kind))
        arguments.kw_defaults.append(ast.Constant(...))
    arguments.kwarg = None


def write() -> dict[str, str]:
    module = ast.parse((PACKAGE / "_api.py").read_text("utf-8"))
    for function in [each for each in ast.walk(module) if isinstance(each, ast.FunctionDef)]:
        for call in [each for each in function.decorator_list if isinstance(each, ast.Call)]:
            _spell_out(function, [ast.literal_eval(name) for name in call.args])
            function.decorator_list.remove(call)
        kept = function.body[:1] if ast.get_docstring(function) else []
        function.body = [*kept, ast.Expr(ast.Constant(...))]
    text = re.sub(r" *{\w+}\n", "", ast.unparse(module))
    return {"_api.pyi": f"# {NOTICE}\n{text}\n"}
