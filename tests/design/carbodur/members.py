"""The project's examples, changed key by key, for the tests of a method."""

from pathlib import Path

import pytest

import design
from design.files import read_document

FOLDER = Path(__file__).parents[3] / "examples" / "cases"


def near(value, rel=2e-3):
    return pytest.approx(value, rel=rel)


def example(name, **tables):
    """None removes a table or a key."""
    data = dict(read_document(FOLDER / f"{name}.toml"))
    for table, change in tables.items():
        if isinstance(change, dict):
            merged = {**data.get(table, {}), **change}
            change = {key: value for key, value in merged.items() if value is not None}
        data[table] = change
    return design.parse_case({table: value for table, value in data.items() if value is not None})


def report_of(name, measured=None, **tables):
    return design.check(example(name, **tables), design.Measurements(**(measured or {})))


def failing(report):
    return {check.id for check in report.checks if check.verdict == "fail"}


def skipped(report):
    return {gap.id for gap in report.not_checked}


def warns(report, words):
    return any(words in warning.en for warning in report.warnings)


def refused(name, **tables):
    with pytest.raises(design.InputError) as error:
        example(name, **tables)
    return error.value.problems[0].path
