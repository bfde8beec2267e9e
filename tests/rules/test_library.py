"""Rulebooks as data: new systems, new versions and faulty files."""

import hashlib
import json

import pytest

from design.problems import InputError
from qc import rules
from tests.rules.sheets import Sheet, element, judged_series

# A published version never changes. To change a rule, add the next version and its digest.
PUBLISHED = {
    "armo-1": "94f581cb7caf9ed5",
    "carbodur-1": "21f147c0529300b9",
    "csheet-1": "aa329daaa2b81a55",
    "sia166-1": "9579dc99f4529ea4",
}
CATALOGUE = """
maker = "Example"
[[products]]
id = "example-80"
name = "Example 80"
kind = "strip"
b_f = 80
t_f = 1.4
E_fk = 170000
f_fuk = 2800
eps_fuk = 16
adhesives = ["example-bond"]
[[adhesives]]
id = "example-bond"
name = "Example Bond"
min_temperature = 12
pot_life = [{ temperature = 20, minutes = 25 }]
"""
RULEBOOK = """
extends = "common-1"
id = "example"
version = "1"
title = ["Example system", "Procédé d’exemple"]
reference = "Example"
covers = ["strip"]
limits = [
  { on = ["margin"], op = ">=", value = 4, clause = "§1" },
  { on = ["each"], op = ">=", value = 2, clause = "§2" },
  { on = ["open_time"], op = "<=", value = 20, clause = "§3", when = { kind = ["strip"] } },
]
climate = { clause = "§1" }
batches = { clause = "§4" }
cure = { clause = "§5", hours = 96 }
certificates = { instrument_clause = "§6", training_clause = "§6" }
quantities.open_time = { label = ["Open time", "Temps ouvert"], type = "number", unit = "min" }
[series.purposes.substrate]
label = ["Substrate", "Support"]
min_tests = 4
clause = "§2"
feeds_design = true
[[kinds]]
id = "pulloff"
stage = "pulloff"
title = ["Tests", "Essais"]
clause = "§2"
purposes = ["substrate"]
[[kinds]]
id = "climate"
stage = "climate"
title = ["Climate", "Climat"]
clause = "§1"
readings = "required"
[[kinds]]
id = "application"
stage = "application"
title = ["Application", "Pose"]
clause = "§3"
readings = "required"
batches = "required"
lines = [{ id = "bonded_at", clause = "§5" }, { id = "open_time", clause = "§3" }]
"""
NEXT_SIA = """
extends = "sia166-1"
version = "10"
series.purposes.substrate.min_tests = 6
"""


@pytest.fixture
def install(tmp_path, monkeypatch):
    def write(name, text, variable="PASTILLE_RULEBOOKS"):
        folder = tmp_path / variable
        folder.mkdir(exist_ok=True)
        (folder / f"{name}.toml").write_text(text, encoding="utf-8")
        monkeypatch.setenv(variable, str(folder))

    return write


def test_published_versions_are_as_they_were():
    digests = {}
    for path in rules.library.DATA.glob("*.toml"):
        stored = json.dumps(rules.get_rulebook(*path.stem.rsplit("-", 1)).to_json(), sort_keys=True)
        digests[path.stem] = hashlib.sha256(stored.encode()).hexdigest()[:16]
    assert digests == PUBLISHED


def test_a_fifth_system_is_added_by_data_files_alone(install):
    install("example-1", RULEBOOK)
    install("example", CATALOGUE, "PASTILLE_CATALOGUE")
    assert "example" in [book.id for book in rules.rulebooks()]
    strip = element("strip", "example-80", "example-bond")
    assert [judged_series([v] * 4, "example", [strip]).verdict for v in (1.99, 2)] == ["fail", "pass"]

    sheet = Sheet("example", "application", strip)
    assert sheet.judge().verdict == "pass"
    assert rules.sheet_form(sheet.rulebook, "application", [strip])["lines"][1]["checks"][0]["limit"] == 20
    sheet.lines["open_time"] = "21"
    sheet.content["readings"][0]["air"] = "11"
    sheet.content["batches"][1]["mixed_at"] = "2026-03-02T11:34+00:00"
    assert {finding.clause for finding in sheet.judge().failures} == {"Example §3", "Example Bond"}
    assert set(sheet.faults()) == {"line.open_time.max", "climate.air.min", "batch.1.pot_life"}


def test_a_new_version_changes_no_earlier_verdict(install):
    content, context, first = Sheet("sia166", "pulloff").arguments()
    before = rules.judge_sheet(content, context, first)
    install("sia166-10", NEXT_SIA)
    install("sia166-9", NEXT_SIA.replace('"10"', '"9"'))
    latest = rules.judge_sheet(content, context, rules.get_rulebook("sia166"))
    assert (before.verdict, latest.verdict, latest.rulebook_version) == ("pass", "incomplete", "10")
    assert (
        rules.judge_sheet(content, context, rules.get_rulebook("sia166", before.rulebook_version)) == before
    )


@pytest.mark.parametrize("book", ["sia166", "carbodur", "csheet", "armo"])
def test_a_verdict_is_recomputed_from_stored_json_alone(book):
    arguments = Sheet(book, "application").arguments()
    stored = [type(part).from_json(json.loads(json.dumps(part.to_json()))) for part in arguments]
    assert rules.judge_sheet(*stored) == rules.judge_sheet(*arguments)


@pytest.mark.parametrize(
    ("right", "wrong", "words"),
    [
        ('kind = ["strip"]', 'kind = ["strips"]', "when.kind"),
        ('kind = ["strip"]', 'has = ["anchor"]', "when.has"),
        ('on = ["open_time"]', 'on = ["open_tim"]', "no sheet asks for: open_tim"),
        (', type = "number"', "", "not a number: open_time"),
        ('on = ["each"]', 'on = ["air"]', "a purpose has no limit"),
        ("value = 4,", 'value = 4, purposes = ["substrate"],', "has purposes: margin"),
        ("value = 4,", 'value = 4, action = ["{limit}", "{target}"],', "no field but"),
        ("value = 4,", "valeu = 4,", "valeu"),
        ('batches = "required"', 'needs = ["resine"]', "no such field: resine"),
        ('batches = "required"', 'optional_check = "x"', "no such optional check"),
        ('"open_time", clause', '"open_time", only_if = "bonded_at", clause', "only_if"),
        ('id = "application"', 'id = "climate"', "two kinds"),
        ('version = "1"', 'version = "2"', "name it example-2.toml"),
        ('"common-1"', '"common-7"', "does not exist"),
        ('"common-1"', '"example-1"', "which extends it"),
        ("covers =", "covers", "line 7"),
    ],
)
def test_a_slip_in_a_data_file_is_refused_with_its_cause(install, right, wrong, words):
    install("example-1", RULEBOOK.replace(right, wrong))
    with pytest.raises(InputError, match=rf"example-1\.toml.*{words}"):
        rules.get_rulebook("example")


def test_a_published_version_cannot_be_replaced(install):
    install("sia166-1", NEXT_SIA)
    with pytest.raises(InputError, match="already published"):
        rules.get_rulebook("sia166")


@pytest.mark.parametrize(("name", "words"), [(["sia"], "choose from armo"), (["armo", "7"], "no version 7")])
def test_an_unknown_rulebook_or_version_is_named(name, words):
    with pytest.raises(InputError, match=words):
        rules.get_rulebook(*name)
