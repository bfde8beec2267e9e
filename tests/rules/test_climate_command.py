import json
import subprocess
import sys

import pytest

from config.cli import main


@pytest.fixture
def climate(capsys):
    def run(options):
        status = main(["climate", "--lang", "en", *options.split()])
        return status, *capsys.readouterr()

    return run


def test_json_is_one_line_with_unrounded_numbers(climate):
    status, out, _ = climate("--air 20 --rh 50 --surface 18 --json")
    report = json.loads(out)
    assert (status, out.count("\n"), report["verdict"], report["rules"]) == (0, 1, "pass", "sia166")
    assert (report["dew_point"], report["margin"]) == pytest.approx((9.2552, 8.7448), abs=1e-4)
    assert report["not_checked"] == ["moisture"]


@pytest.mark.parametrize(
    ("options", "verdict"),
    [
        ("--surface 12,2", "fail"),
        ("--surface 12.3", "pass"),
        ("--surface -2,5", "fail"),
        ("--surface 13 --dew-point 10", "pass"),
        ("--surface 13 --dew-point 10 --rules csheet", "fail"),
        ("--surface 18 --moisture 6", "fail"),
        ("--surface 18 --moisture 6 --adhesive resicem-hp", "pass"),
        ("--surface 18 --resin 9 --adhesive Sikadur-330", "fail"),
        ("--surface 18 --reinforcement 11", "fail"),
        ("--surface 40", "incomplete"),
        ("--surface 9 --rules armo", "pass"),
        ("--surface 9 --rules armo --adhesive sikadur-30", "incomplete"),
    ],
)
def test_the_exit_status_follows_the_verdict(climate, options, verdict):
    status, out, _ = climate(f"--air 20 --rh 50 --json {options}")
    assert (json.loads(out)["verdict"], status) == (verdict, 0 if verdict == "pass" else 1)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--rh 140", "--rh: Relative humidity: 140"),
        ("--rh nan", "--rh: “nan” is not a number"),
        ("--rh=", "--rh: needs a number"),
        ("--rh 50 --rules dtu", "--rules: There is no rulebook “dtu”"),
        ("--rh 50 --adhesive sikadur30x", "--adhesive: unknown adhesive"),
    ],
)
def test_unusable_input_exits_2_and_names_the_option(climate, options, words):
    status, out, error = climate(f"--air 20 --surface 18 {options}")
    assert (status, out) == (2, "")
    assert words in error


def test_an_unusual_value_is_judged_with_a_warning(climate):
    assert "0.65\u00a0% is unusual" in climate("--air 20 --rh 0.65 --surface 18")[1]


def test_the_report_gives_the_clause_and_the_remedy_in_french(climate):
    _, out, _ = climate("--air 20 --rh 50 --surface 11 --lang fr")
    assert out.startswith("Non conforme selon SIA 166\nPoint de rosée 9,26 °C, écart 1,74 K")
    assert "§6.4.3.2" in out
    assert "Réchauffer le support à 12,3 °C" in out


def test_the_command_runs_without_django():
    script = (
        "import sys; sys.modules['django'] = None; from config.cli import main;"
        "sys.exit(main(['climate', '--air', '20', '--rh', '50', '--surface', '18']))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 0
