import json
import re
from pathlib import Path

import pytest

import design
from qc import rules
from qc.plots.lettering import printable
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


def test_the_font_has_every_character_that_a_method_or_a_rulebook_writes():
    reports = [design.check(design.load_case(path)).to_json() for path in EXAMPLES]
    text = json.dumps([reports, [book.to_json() for book in rules.rulebooks()]], ensure_ascii=False)
    assert [sign for sign in set(text) if "[U+" in printable(sign)] == []


@pytest.mark.parametrize("path", ONE_FOR_EACH_PACKAGE.values(), ids=ONE_FOR_EACH_PACKAGE)
def test_each_method_gives_a_note_that_recomputes(path):
    payload = note([design.load_case(path).to_json()])
    assert recompute(from_canonical(to_canonical(payload))).differences == ()
    assert "Détail du calcul en vigueur" in flat(printed(payload))
