import json
import subprocess
import sys

import pytest
import tomli_w

from qc.commands.design import main
from tests.design.cases import document

WEAK = ["--measured", "f_hm=2,25", "--measured", "f_hk=1.575"]


@pytest.fixture
def write(tmp_path):
    def write_case(name="beam.toml", **tables):
        (tmp_path / name).write_text(tomli_w.dumps(document(**tables)), encoding="utf-8")
        return str(tmp_path / name)

    return write_case


def test_each_case_gives_one_line_of_json(write, capsys):
    status = main([write(), write("short.toml", anchorage={"l_b": 100}), "--json", "--lang", "en"])
    first, second = map(json.loads, capsys.readouterr().out.splitlines())
    assert (status, first["verdict"], second["verdict"]) == (1, "pass", "fail")
    assert first["values"]["F_b_Rd"] == pytest.approx(21.56, abs=0.01)
    assert first["checks"][0].keys() >= {
        "id",
        "clause",
        "demand",
        "capacity",
        "unit",
        "utilisation",
        "verdict",
    }
    assert "range" not in first


def test_a_bad_file_is_named_and_does_not_stop_the_others(write, capsys):
    bad = write("bad.toml", reinforcement={"E_fk": 165})
    assert main([bad, "absent.toml", write(), "--json", "--lang", "en"]) == 2
    out, err = capsys.readouterr()
    assert json.loads(out)["verdict"] == "pass"
    assert f"{bad}: reinforcement.E_fk: 165 is outside" in err
    assert "absent.toml: cannot be read" in err


def test_a_section_that_cannot_be_solved_gives_an_error_and_no_verdict(write, capsys):
    assert main([write(flexure={"N_Ed": 50_000}), "--json", "--lang", "en"]) in (1, 2)
    assert '"verdict": "pass", "governing"' not in capsys.readouterr().out


def test_range_and_remedies_are_options(write, capsys):
    assert main([write(), "--json", "--range", "--remedies", *WEAK]) == 1
    result = json.loads(capsys.readouterr().out)
    assert 1.575 < result["range"]["required_f_hk"] < 2.03
    assert result["remedies"][0]["changes"] == {"anchorage.l_b": 190}


def test_the_french_report_shows_the_working_the_range_and_the_remedy(write, capsys):
    main([write(), "--lang", "fr", "--range", "--remedies", "--working", *WEAK])
    out = capsys.readouterr().out
    for words in (
        "Non conforme, 20 sur 17,57 kN",
        "G_Fcd = ",
        "doit atteindre une moyenne",
        "de 150 à 190 mm",
    ):
        assert words in out


def test_the_schema_is_printed(capsys):
    assert main(["--schema"]) == 0
    assert "anyOf" in json.loads(capsys.readouterr().out)


def test_the_command_loads_neither_django_nor_numpy(write):
    script = (
        "import sys; from config.cli import main; status = main(sys.argv[1:]);"
        "sys.exit(status or 9 * bool({'django', 'numpy'} & set(sys.modules)))"
    )
    assert (
        subprocess.run([sys.executable, "-c", script, "design", write()], capture_output=True).returncode == 0
    )
