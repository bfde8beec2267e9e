"""The ids of the design checks that the source can make."""

import ast
from pathlib import Path

import design
from design.elsewhere import TITLES


def check_ids():
    found = {"field_of_use*", *TITLES}
    for path in Path(design.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            is_rule = isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("Rule", "_rule")
            if is_rule and node.args and isinstance(node.args[0], ast.Constant):
                found.add(node.args[0].value)
    return found
