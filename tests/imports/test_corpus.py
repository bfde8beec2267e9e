"""Real exports and reports, which the project may not hold."""

import json

import pytest

from config.cli import main
from tests.imports.reading import log_of, question
from tests.needs import corpus

pytestmark = pytest.mark.corpus


def test_real_logger_exports_give_their_readings():
    folder = corpus() / "loggers"
    for expected in json.loads((folder / "expected.json").read_text("utf-8")):
        data = (folder / expected["file"]).read_bytes()
        answers = {}
        if expected["date_order_ambiguous"]:
            assert question(log_of, data).id == "date_order"
            answers = {"date_order": expected["date_order"]}
        log, dialogue = log_of(data, **answers)
        counts = (len(log.readings), len(dialogue.skipped))
        assert counts == (expected["rows"], expected["rows_skipped"]), expected["file"]
        for reading, right in ((log.readings[0], expected["first"]), (log.readings[-1], expected["last"])):
            assert reading.time.isoformat() == right["time"] + (expected["utc_offset"] or "")
            values = (reading.air, reading.rh, reading.instrument_dew_point, reading.surface)
            assert values == pytest.approx(
                (right["air_c"], right["rh"], right.get("dew_point_c"), None), abs=6e-4
            )


def test_pull_off_examples_give_their_values_and_verdicts(capsys):
    folder = corpus() / "examples"
    examples = json.loads((folder / "expected.json").read_text("utf-8"))
    runs = [
        (name, case)
        for name in examples
        if name.startswith("pulloff/")
        for case in examples[name]["verdicts"]
    ]
    assert runs
    for name, case in runs:
        expected = examples[name]
        rules, kind = case.split()
        status = main(["pulloff", str(folder / name), "--rules", rules, "--kind", kind, "--json"])
        result = json.loads(capsys.readouterr().out)
        assert (result["verdict"], status) == (expected["verdicts"][case], int(result["verdict"] != "pass"))
        values = {key: result[key] for key in expected["values"]}
        assert values == pytest.approx(expected["values"], rel=expected["tolerance"]), name
