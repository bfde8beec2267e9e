"""The editor's form, with no Django."""

from pathlib import Path

import pytest

import design
from design.fields import Table, entry, number
from design.outline import outline
from qc.web.designs.draft import Draft
from qc.web.designs.form import CaseForm
from tests.design.cases import BEAM, document

EXAMPLES = sorted((Path(__file__).parents[3] / "examples" / "cases").rglob("*.toml"))
OWN = {
    "id": "own", "name": "Own 80", "kind": "strip", "b_f": 80, "t_f": 1.4, "E_fk": 170000, "f_fuk": 2800,
    "eps_fuk": 16, "adhesives": ["sikadur-30", "sikadur-330"], "properties": {"k": 1.25},
}  # fmt: skip


def tables_of(table):
    yield table
    for inner in table.tables:
        yield from tables_of(inner)


def fields_of(draft, problems=()):
    form = CaseForm(draft, problems)
    drawn = [field for table in tables_of(form.root()) for field in (*table.fields, *table.folded)]
    return {field.name: field for field in (*drawn, form.closing())}


def as_posted(draft):
    """What a browser would send back from the form."""
    tables = [table.path for table in tables_of(CaseForm(draft).root()) if table.removable]
    return Draft.from_form([("table", tables), *((name, f.typed) for name, f in fields_of(draft).items())])


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_comes_back_unchanged_from_the_french_form(path):
    case = design.load_case(path)
    draft = as_posted(Draft.from_document(case.to_json(), "fr"))
    assert design.parse_case(draft.document()) == case
    assert draft.set_aside() == {}


def test_so_does_a_product_of_ones_own():
    written = {**BEAM, "products": [OWN], "reinforcement": {"product": "own", "exposure": "severe"}}
    case = design.parse_case(written | {"checked_elsewhere": ["shear", "fatigue"]})
    draft = Draft.from_document(case.to_json(), "fr")
    assert draft.typed("products.0.t_f") == "1,4"
    assert "own" in fields_of(draft)["case.reinforcement.product"].choices[0].options
    assert design.parse_case(as_posted(draft).document()) == case


def test_a_table_that_a_method_adds_needs_no_code_in_the_editor(monkeypatch):
    class Fire(Table):
        minutes: float = number("Duration", "Durée", "min", 15, 240)

    class Tomorrow(design.Case):
        fire: Fire | None = entry("Fire", "Incendie", None)

    monkeypatch.setattr(Draft, "keys", outline(Tomorrow))
    draft = Draft.blank("sia166")
    assert "Incendie" in [addition.title.fr for addition in CaseForm(draft).root().additions]
    draft.add("fire")
    drawn = fields_of(draft)["case.fire.minutes"]
    assert (drawn.key.label.fr, drawn.key.unit, drawn.range.en) == ("Durée", "min", "From 15 to 240 min")


def test_removing_a_row_moves_the_later_ones_up():
    layers = [{"A_s": area, "d": 450, "f_yk": 500} for area in (100, 200, 300)]
    draft = Draft.from_document(document(steel=layers), "en")
    draft.remove("steel.0")
    assert [row["A_s"] for row in draft.document()["steel"]] == ["200", "300"]
    draft.remove("anchorage")
    assert "anchorage" not in draft.document()
    assert draft.set_aside() == {}


def test_what_another_method_does_not_take_is_set_aside_and_comes_back():
    draft = Draft.from_document(document(reinforcement={"eta_e": 0.9}), "en")
    draft.values["method"] = ["carbodur-tr55"]
    assert draft.set_aside() == {"reinforcement.eta_e": ["0.9"]}
    assert "eta_e" not in draft.document()["reinforcement"]
    draft.values["method"] = ["sia166"]
    assert draft.document()["reinforcement"]["eta_e"] == "0.9"


def test_a_picked_product_shows_its_values_and_puts_its_adhesives_first():
    draft = Draft({"method": ["sia166"], "reinforcement.product": ["carbodur-s512"]})
    fields = fields_of(draft)
    assert fields["case.reinforcement.t_f"].default.fr == "1,2"
    assert "sikadur-30" in fields["case.reinforcement.adhesive"].choices[0].options


def test_a_field_in_error_is_never_folded_away():
    problem = design.Problem("reinforcement.f_at", design.Text.same("wrong"))
    form = CaseForm(Draft.from_document(BEAM, "en"), [problem])
    table = next(table for table in form.root().tables if table.path == "reinforcement")
    assert [field.name for field in table.fields if field.errors] == ["case.reinforcement.f_at"]
