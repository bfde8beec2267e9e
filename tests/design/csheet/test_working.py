"""The formula that a note prints must give the value printed beside it."""

import math
import re
from pathlib import Path

import pytest

import design
from design.report import PLACEHOLDER

FOLDER = Path(__file__).parents[3] / "examples" / "cases"
EXAMPLES = sorted([*FOLDER.glob("csheet-*.toml"), *FOLDER.glob("armo-*.toml")])
SIGNS = {"·": "*", "−": "-", "²": "**2", "^": "**", "π": "pi", "√": "sqrt", "⌈": "ceil(", "⌉": ")", "°": ""}
NAMES = {
    "pi": math.pi,
    "sqrt": math.sqrt,
    "ceil": math.ceil,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cot": lambda degrees: 1 / math.tan(math.radians(degrees)),
}


def evaluated(step):
    text = PLACEHOLDER.sub(lambda name: f"({step.inputs[name[1]]!r})", step.formula)
    text = re.sub(r"\|(.*)\|", r"abs(\1)", re.sub(r"√(\d+)", r"√(\1)", text))
    return eval(text.translate(str.maketrans(SIGNS)), dict(NAMES))


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_each_printed_formula_gives_its_value(path):
    report = design.check(design.load_case(path))
    assert all(result.working for result in report.checks if result.id != "anchorage_room")
    steps = [step for result in report.checks for step in result.working if PLACEHOLDER.search(step.formula)]
    assert steps
    for step in steps:
        assert evaluated(step) == pytest.approx(step.value), step.symbol
