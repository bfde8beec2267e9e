"""The SIA 166 examples, changed table by table."""

import tomllib
from pathlib import Path

import pytest

import design

FOLDER = Path(__file__).parents[3] / "examples" / "cases"


def case(name, **tables):
    """None removes a table or a key."""
    data = tomllib.loads((FOLDER / f"sia166-{name}.toml").read_text(encoding="utf-8"))
    for key, change in tables.items():
        merged = data.get(key, {}) | change if isinstance(change, dict) else change
        data[key] = _without_none(merged) if isinstance(merged, dict) else merged
    return design.parse_case(_without_none(data))


def report(name, site=None, **tables):
    return design.check(case(name, **tables), design.Measurements(**site or {}))


def near(value):
    return pytest.approx(value, rel=1e-3)


def figures(check):
    return check.demand, check.capacity


def failures(result):
    return {check.id for check in result.checks if check.verdict == "fail"}


def skipped(result):
    return {gap.id for gap in result.not_checked}


def warns(result, words):
    return any(words in warning.en for warning in result.warnings)


def refusal(name, **tables):
    with pytest.raises(design.InputError) as error:
        case(name, **tables)
    return error.value.problems[0].path


def _without_none(table):
    return {key: value for key, value in table.items() if value is not None}
