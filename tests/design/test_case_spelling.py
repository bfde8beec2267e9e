"""A case as people and programs really write it."""

import json

import pytest

import design
from design.changes import described_differences
from design.files import parse_document
from tests.design.cases import BEAM, beam, document


def refusal(text):
    with pytest.raises(design.InputError) as caught:
        parse_document(text.encode())
    return str(caught.value)


@pytest.mark.parametrize("kind", ["STRIP", " strip ", "ｓｔｒｉｐ"])
def test_a_choice_is_read_whatever_its_capitals_and_spaces(kind):
    assert beam(reinforcement={"kind": kind}) == beam()


def test_so_are_the_method_and_catalogue_names():
    case = beam(method="SIA166 ", reinforcement={"product": "CarboDur-S1012", "adhesive": " Sikadur-30"})
    assert case.method == "sia166"
    assert case.to_json()["reinforcement"]["product"] == "carbodur-s1012"
    assert case.frp.adhesive.id == "sikadur-30"


def test_null_means_not_given_and_an_editors_schema_key_is_ignored():
    written = {**BEAM, "$schema": "case.json", "title": None, "flexure": {**BEAM["flexure"], "role": None}}
    assert design.parse_case(written).to_json() == beam().to_json()


def test_a_case_pasted_with_its_code_fence_is_read():
    assert parse_document(f"```json\n{json.dumps(BEAM)}\n```\n".encode()) == BEAM


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[reinforcement]\nt_f = 1,2\n", "line 2, “t_f = 1,2”: write a decimal point"),
        ('{\n"method": "sia166",\n}', "line 2: JSON takes no comma after the last entry"),
        ('// beam 3\n{"method": "sia166"}', "line 1: JSON takes no comments"),
    ],
)
def test_a_usual_slip_is_named_with_its_line(text, cause):
    assert cause in refusal(text)


def test_a_round_section_is_stored_by_its_diameter_alone():
    column = beam(section={"b": None, "h": None, "D": 600}, flexure=None)
    assert column.to_json()["section"] == {"D": 600}


def test_differences_are_described_with_labels_units_and_both_values():
    changed = document(anchorage={"l_b": 190}, reinforcement={"exposure": "severe"}, substrate={"f_hm": None})
    rows = {row["key"]: row for row in described_differences(BEAM, changed)}
    assert set(rows) == {"anchorage.l_b", "reinforcement.exposure", "substrate.f_hm"}
    length = rows["anchorage.l_b"]
    assert (length["old"], length["new"], length["unit"]) == (150, 190, "mm")
    assert length["label"]["fr"] == "Ancrage › Longueur d'ancrage (l_b)"
    assert rows["reinforcement.exposure"]["old"]["en"] == "Sheltered"
    assert rows["substrate.f_hm"]["new"] is None
