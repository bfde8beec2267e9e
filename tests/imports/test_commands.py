import json
import math

import pytest

from config.cli import main
from tests.imports.saving import SAMPLES

PULL_OFFS = ["pulloff", str(SAMPLES / "pull-offs.csv"), "--rules", "sia166", "--kind", "strip"]


@pytest.fixture
def run(capsys, tmp_path):
    def run(command, *options, file=None):
        if file is not None:
            (tmp_path / "file.xlsx").write_text(file, "utf-8")
            options = (str(tmp_path / "file.xlsx"), *options)
        status = main([command, "--lang", "en", *options])
        return status, *capsys.readouterr()

    return run


def test_pulloff_gives_the_statistics_of_the_tests_that_count(run):
    status, out, _ = run(*PULL_OFFS, "--json")
    result = json.loads(out)
    mean = ((5120 + 4870 + 4950 + 5310) / (math.pi * 25**2) + 11450 / (math.pi * 37.5**2)) / 5
    assert (status, result["verdict"], result["n"]) == (0, "pass", 5)
    assert (result["f_hm"], result["f_hk"]) == pytest.approx((mean, 0.7 * mean))
    assert [test["counts"] for test in result["tests"]] == [True, True, False, True, True, True]
    assert [entry["row"] for entry in result["skipped"]] == [10]
    assert {"s", "estimator", "checks", "warnings"} <= result.keys()


def test_pulloff_reports_in_french(run):
    _, out, _ = run(*PULL_OFFS, "--lang", "fr")
    assert "2,608" in out
    assert "Ligne 10 ignorée" in out
    assert out.endswith("Verdict : Conforme\n")


@pytest.mark.parametrize("last", ["1.2", ""])
def test_a_series_that_fails_or_lacks_a_result_exits_1(run, last):
    file = "test,MPa,failure\n" + "".join(
        f"{n},{value},A\n" for n, value in enumerate([3, 3, 3, 3, 3, last], 1)
    )
    assert run("pulloff", "--rules", "sia166", "--kind", "strip", file=file)[0] == 1


def test_an_ambiguous_file_names_the_cause_and_the_option(run):
    file = "Time,Temp (C),RH\n07/10/2026 14:00,20,50"
    status, out, err = run("logger", file=file)
    assert (status, out) == (2, "")
    for part in ("file.xlsx", "07/10/2026", "row 2", "--date-order dmy", "7 October 2026"):
        assert part in err
    status, out, _ = run("logger", "--date-order", "dmy", "--json", file=file)
    (reading,) = json.loads(out)["readings"]
    assert (status, reading["time"], reading["air"], reading["rh"]) == (0, "2026-10-07T14:00:00", 20, 50)
    assert reading["dew_point"] == pytest.approx(9.26, abs=0.01)


def test_logger_says_when_the_margin_is_an_estimate(run):
    assert "estimate" in run("logger", file="Time,Temp (C),RH\n2026-10-07 14:00,20,50")[1]
    assert "estimate" not in run("logger", str(SAMPLES / "cure-log.csv"))[1]


def test_each_file_gets_its_line_and_the_worst_status_wins(run):
    status, out, err = run("logger", "--json", "absent.csv", str(SAMPLES / "cure-log.csv"))
    assert (status, len(out.splitlines())) == (2, 1)
    assert err.startswith("absent.csv: The file cannot be opened")


def test_an_unknown_rulebook_is_unusable_input(run):
    status, _, err = run(*PULL_OFFS, "--rules", "din")
    assert status == 2
    assert "sia166" in err
