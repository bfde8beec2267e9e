import json
import re
from pathlib import Path

import pytest

import design
from qc import rules
from qc.plots.lettering import printable
from qc.records.documents.wording import in_plain_words
from qc.records.payload import from_canonical, to_canonical
from qc.records.recompute import recompute
from tests.records.samples import flat, note, printed
from tests.site import strip_case

EXAMPLES = sorted((Path(__file__).parents[2] / "examples").rglob("*.toml"))
ONE_FOR_EACH_PACKAGE = {path.stem.partition("-")[0]: path for path in EXAMPLES}


def test_a_note_gives_inputs_both_results_the_working_and_what_it_relies_on():
    text = flat(printed(note([strip_case()], language="en")))
    assert re.search("Anchorage length l ?b 150 mm", text)
    assert "21.56 kN Pass 17.57 kN Fail" in text
    # SIA 166 eq. 14: f_hd = 1.575 / 1.5.
    assert "= 1.575 / 1.5" in text
    for heading in ("Default used", "How the source is read", "Not checked", "The zone's pull-off series"):
        assert heading in text
    assert "205000 MPa" in text


def test_a_note_says_when_the_bond_strength_is_only_assumed():
    assert "aucun essai de pastillage ne l'a remplacée" in flat(printed(note([strip_case()], strengths=())))


def test_a_note_on_timber_speaks_of_no_bond_strength():
    timber = design.load_case(next(path for path in EXAMPLES if path.stem == "sia166-timber"))
    assert "pastillage" not in flat(printed(note([timber.to_json()], strengths=())))


def test_the_font_has_every_character_that_a_method_or_a_rulebook_writes():
    reports = [design.check(design.load_case(path)).to_json() for path in EXAMPLES]
    text = json.dumps([reports, [book.to_json() for book in rules.rulebooks()]], ensure_ascii=False)
    assert [sign for sign in set(text) if "[U+" in printable(sign)] == []


@pytest.mark.parametrize("path", ONE_FOR_EACH_PACKAGE.values(), ids=ONE_FOR_EACH_PACKAGE)
def test_each_method_gives_a_note_that_recomputes(path):
    payload = note([design.load_case(path).to_json()])
    assert recompute(from_canonical(to_canonical(payload))).differences == ()
    assert "Détail du calcul en vigueur" in flat(printed(payload))


@pytest.mark.parametrize(
    ("language", "reason"), [("en", "(M_Ed)” is not given."), ("fr", "(M_Ed) » n'est pas indiqué.")]
)
def test_a_key_that_a_method_names_becomes_the_editors_label(language, reason):
    missing = {"en": "accidental.M_Ed is not given.", "fr": "accidental.M_Ed n'est pas indiqué."}
    assert in_plain_words(missing, strip_case())[language].endswith(reason)
    assert "accidental.M" not in flat(printed(note([strip_case()], language=language)))


def test_a_change_of_product_is_told_by_the_products_names():
    first, second = strip_case(), strip_case()
    second["reinforcement"] = first["reinforcement"] | {"product": "carbodur-s1214"}
    text = flat(printed(note([first, second])))
    assert "→ Sika CarboDur S1214" in text
    assert not re.search("carbodur-|sikadur-", text)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_no_example_leaves_a_raw_key_in_what_a_note_prints(path):
    case = design.load_case(path)
    report = in_plain_words(design.check(case).to_json(), case.to_json())
    texts = [*report["warnings"], *(each["reason"] for each in report["not_checked"])]
    texts += [each["note"] for each in (*report["checks"], *report["defaults"]) if each["note"]]
    words = " ".join(text[language] for text in texts for language in ("en", "fr"))
    assert re.findall(r"\b[a-z_]{4,}\.\w+|\[[a-z_]+\]", words) == []
