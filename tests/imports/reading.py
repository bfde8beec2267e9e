"""Short ways to read a file written in a test."""

import pytest

from design.problems import InputError
from qc.imports.dialogue import Ambiguous, Dialogue
from qc.imports.logger import read_log
from qc.imports.pulloff import read_pull_offs


def as_bytes(file):
    return file.encode() if isinstance(file, str) else file


def log_of(file, **answers):
    dialogue = Dialogue(answers)
    return read_log(as_bytes(file), dialogue), dialogue


def climates(file, **answers):
    return [(reading.air, reading.rh, reading.surface) for reading in log_of(file, **answers)[0].readings]


def times(file, **answers):
    return [reading.time.isoformat() for reading in log_of(file, **answers)[0].readings]


def series_of(file, **answers):
    dialogue = Dialogue(answers)
    return read_pull_offs(as_bytes(file), dialogue).content.tests, dialogue


def results(file, name="strength", **answers):
    return [(typed := getattr(test, name)) and float(typed) for test in series_of(file, **answers)[0]]


def question(read, file, **answers):
    with pytest.raises(Ambiguous) as raised:
        read(file, **answers)
    return raised.value.question


def refusal(read, file, **answers):
    with pytest.raises(InputError) as raised:
        read(file, **answers)
    assert not isinstance(raised.value, Ambiguous)
    return str(raised.value)


def warnings_of(dialogue):
    return " ".join(warning.en for warning in dialogue.warnings)
