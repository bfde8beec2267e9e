"""A controller must be able to take a record in place of the approvals' own forms."""

import re

import pytest

from qc import rules
from qc.records import payload as parts
from qc.records.recompute import recompute
from qc.records.render import render
from tests.records import samples
from tests.records.samples import flat, printed, record
from tests.rules import sheets

KINDS = [(book.id, kind.id) for book in rules.rulebooks() for kind in book.kinds]


def filled_record(book, kind, **more):
    rulebook = rules.get_rulebook(book)
    usual = sheets.BAR if kind in ("grooves", "embedding") else sheets.USUAL[book]
    element = usual.model_copy(update={"id": "1", "method": book, "f_ck": 30.0})
    content = sheets.filled(rulebook, kind, element, samples.MEASURED_AT) | more
    beam = parts.Design(element=parts.Element(id="1", name="P1", description="Poutre de rive"))
    return record(
        content, kind=kind, rulebook=book, element=element, designs=[beam], calculations=[], series=[]
    )


def squeezed(words):
    return "".join(words.replace("_", "").split())


@pytest.mark.parametrize(("book", "kind"), KINDS)
def test_every_kind_of_sheet_prints_each_line_that_was_answered_and_recomputes(book, kind):
    payload = parts.from_canonical(parts.to_canonical(filled_record(book, kind)))
    text = squeezed(flat(samples.pages_of(render(payload, samples.PICTURES.get), "-raw")))
    labels = [payload.rulebook["quantities"][name]["label"]["fr"] for name in payload.sheet.content["lines"]]
    assert [label for label in labels if squeezed(label) not in text] == []
    assert "[U+" not in text
    assert not re.search(r"(?:armo|carbodur|csheet|sikadur|resin)-\w", text)
    assert recompute(payload).differences == ()


def test_the_heading_of_sikas_forms_is_all_there():
    text = flat(printed(filled_record("carbodur", "application", location="Niveau 2, plan C-104")))
    fields = {
        "Entreprise": "Pose SA",
        "Mesuré": "02/03/2026",
        "Référence chantier": "26-014",
        "Type de structure": "Poutre de rive",
        "Nature du support": "Béton",
        "Localisation": "Niveau 2, plan C-104",
        "Nature du renfort": "S512",
        "Numéro de lot": "R-1",
        "Contrôlé et signé par": "Applicateur Test",
    }
    assert [words for pair in fields.items() for words in pair if words not in text] == []


def test_a_line_answered_no_gives_its_corrective_action():
    text = flat(printed(filled_record("carbodur", "substrate", lines={"degreased": False})))
    assert "Non Oui" in text
    assert "Action corrective" in text


def test_c_sheets_pull_off_form_is_all_there():
    tests = [{"load": "5.2", "failure": {"substrate": 80, "glue": 20}}]
    lines = {
        "dolly_glue": "Résine rapide",
        "preconditioning": "Aucun",
        "dollies_glued_at": "2026-03-01T15:00Z",
    }
    text = flat(printed(filled_record("csheet", "pulloff", tests=tests, lines=lines)))
    # A_0 = π × 25² mm², and 5200 N over it.
    assert "5,2 50 1963,5 2,648" in text
    for words in (
        "A 80 %",
        "Y 20 %",
        "Résine rapide",
        "01/03/2026 16:00",
        "Dynamomètre (D-16)",
        "tél. 00 00",
    ):
        assert words in text


def test_c_sheets_self_control_form_has_each_of_its_readings():
    reading = {"air": "21.1", "rh": "52", "surface": "17.3", "reinforcement": "18.4", "moisture": "2.6"}
    text = flat(printed(filled_record("csheet", "application", readings=[reading | {"dew_point": "10.9"}])))
    assert "02/03/2026 09:30 21,1 52 17,3 18,4 2,6 10,9" in text
    assert "L-1" in text


def test_an_answer_that_no_rule_judged_is_still_printed():
    text = flat(
        printed(filled_record("sia166", "concrete", lines={"repaired": False, "repair_moisture": "3.7"}))
    )
    assert "Également noté" in text
    assert "3,7 %" in text
