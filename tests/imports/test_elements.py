import io

import pytest
from openpyxl import load_workbook

from qc.imports.dialogue import Dialogue
from qc.imports.elements import read_elements
from qc.imports.elements.template import template_csv, template_xlsx
from tests.imports.reading import question, refusal
from tests.imports.saving import as_text, saved

BEAM = {
    "zone": "Nord",
    "name": "P1",
    "method": "sia166",
    "concrete.f_ck": "30",
    "section.b": "300",
    "section.h": "500",
    "steel.0.A_s": "942",
    "steel.0.d": "450",
    "steel.0.f_yk": "500",
    "reinforcement.product": "carbodur-s512",
    "reinforcement.exposure": "sheltered",
    "anchorage.l_b": "300",
    "anchorage.F_Ed": "18",
}


def listed(*changes, without=()):
    rows = [{key: cell for key, cell in (BEAM | change).items() if key not in without} for change in changes]
    return as_text([list(rows[0]), *(row.values() for row in rows)])


def read(file, **answers):
    return read_elements(file, Dialogue(answers))


@pytest.mark.parametrize("language", ["fr", "en"])
def test_the_template_is_read_back_once_filled_in(language):
    workbook = load_workbook(io.BytesIO(template_xlsx(language)))
    sheet = workbook.worksheets[0]
    paths = [cell.value.rpartition("[")[2].rstrip("]") for cell in sheet[1]]
    sheet.append([BEAM.get(path) for path in paths])
    as_csv = template_csv(language) + as_text([[BEAM.get(path, "") for path in paths]])
    for file in (saved(workbook), as_csv):
        (element,) = read(file)
        assert (element.zone, element.name, element.case.section.h, element.case.steel[0].d) == (
            "Nord",
            "P1",
            500,
            450,
        )
    assert len(sheet.data_validations.dataValidation) == 4


def test_units_classes_and_names_are_converted():
    changes = {
        "section.h": "0,5 m",
        "A_s (cm²)": "9,42",
        "concrete.f_ck": "C30/37",
        "reinforcement.exposure": "à l’abri",
    }
    (element,) = read(listed(changes, without=["steel.0.A_s"]))
    case = element.case
    assert (case.section.h, case.steel[0].A_s, case.concrete.f_ck) == (500, 942, 30)
    assert case.reinforcement.exposure == "sheltered"


def test_any_key_of_the_case_file_may_be_added():
    more = {"steel.1.A_s": "226", "steel.1.d": "40", "steel.1.f_yk": "500", "checked_elsewhere": "flexure"}
    (element,) = read(listed(more))
    assert [layer.A_s for layer in element.case.steel] == [942, 226]
    assert element.case.checked_elsewhere == ("flexure",)


def test_a_thousand_or_a_decimal_is_settled_by_the_file_or_asked():
    doubtful = {"steel.0.A_s": "1,257"}
    assert question(read, listed(doubtful)).id == "decimal_mark"
    assert read(listed(doubtful), decimal_mark="point")[0].case.steel[0].A_s == 1257
    assert read(listed(doubtful | {"anchorage.F_Ed": "18.5"}))[0].case.steel[0].A_s == 1257


def test_every_bad_row_is_named_at_once():
    rows = [
        {},
        {"name": "P2", "section.h": "haut"},
        {"name": "P3", "steel.0.d": "600"},
        {"name": "p1"},
        {"zone": ""},
    ]
    message = refusal(read, listed(*rows))
    for cause in ("Row 3: “haut”", "Row 4: steel.0.d", "Row 5: “p1” is already", "Row 6: the zone"):
        assert cause in message


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"flexure.M_Edd": "200"}, "not a key"),
        ({"section.h": "500 kN"}, "in mm"),
        ({"h (mm)": "400"}, "Two columns"),
    ],
)
def test_a_value_is_never_dropped_or_misplaced(change, cause):
    assert cause in refusal(read, listed(change))


def test_an_unknown_column_is_pointed_out():
    dialogue = Dialogue()
    read_elements(listed({"Prix": "120"}), dialogue)
    assert "“Prix”" in dialogue.warnings[0].en


def test_units_may_have_a_row_of_their_own_and_a_total_is_not_an_element():
    file = "Zone;Element;Description;Remarks;Method;f_ck（MPa）;b;h;A_s;d;f_yk;Product;Exposure\n"
    file += ";;;;;;[cm];m;cm²;mm;-;;\n"
    file += "Ramp;P1;North;Urgent;sia166;30;30;0,5;9,42;450;500;carbodur-s512;sheltered\n"
    dialogue = Dialogue()
    (element,) = read_elements(f"{file}Total;;;;;;30;;;;;;".encode(), dialogue)
    assert (element.case.section.b, element.case.section.h, element.case.steel[0].A_s) == (300, 500, 942)
    assert (element.description, [entry.row for entry in dialogue.skipped]) == ("North", [4])
    assert "Remarks" in dialogue.warnings[0].en
