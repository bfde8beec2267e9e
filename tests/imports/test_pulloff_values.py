import pytest
from openpyxl import Workbook

from tests.imports.reading import question, refusal, results, series_of, warnings_of
from tests.imports.saving import as_xlsx, saved


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Force (kN)", "4,87"), ("load_kn", "4.870"), ("Charge [daN]", "487"), ("Charge (daN)", "487,000"),
        ("Bruchlast N", "4 870"), ("Load (N)", "4,870"), ("F (N)", "4.870,0"), ("Effort", "487 daN"),
        ("Force (kN)", "4870 N"), ("Max load (kN)", "4.87E+00"),
    ],
)  # fmt: skip
def test_loads_come_out_in_kilonewtons(heading, cell):
    assert results(f"N°;{heading}\n1;{cell}", "load") == [4.87]


@pytest.mark.parametrize(
    ("heading", "cell", "mpa"),
    [
        ("Haftzugfestigkeit [N/mm²]", "2,4", 2.4), ("σ (N/mm2)", "2.4", 2.4), ("f [N/mm ²]", "2,400", 2.4),
        ("Résultat", "2,4 MPa", 2.4), ("Strength, psi", "350", 2.41317), ("Strength (psi)", "1,020", 7.03265),
        ("Rupture (MPa)", "２.４", 2.4),
    ],
)  # fmt: skip
def test_strengths_come_out_in_megapascals(heading, cell, mpa):
    assert results(f"N°;{heading}\n1;{cell}") == pytest.approx([mpa], abs=1e-5)


@pytest.mark.parametrize(
    "decoy",
    [
        "Exigence (MPa)",
        "Vitesse (MPa/s)",
        "Moyenne (MPa)",
        "Compression (MPa)",
        "Rate (N/s)",
        "Profondeur (mm)",
    ],
)
def test_decoys_are_left_alone(decoy):
    (test,), _ = series_of(f"Essai n;{decoy};Résistance (MPa)\n1;15;2,4")
    assert (test.strength, test.load, test.diameter) == ("2.4", None, None)


def test_a_missing_unit_is_asked_for():
    assert question(results, "N°;Force\n1;487").id == "load_unit"
    assert results("N°;Force\n1;487", "load", load_unit="daN") == [4.87]
    assert question(results, "N°;Résultat\n1;4,87").id == "unit"
    assert results("N°;Résultat\n1;4,87", "load", unit="kN") == [4.87]


def test_a_unit_may_come_from_a_row_a_column_or_a_cells_format():
    assert results("Eprouvette;Effort de traction;Rupture\nNo.;F [kN];\n1;4,87;A", "load") == [4.87]
    assert results("Test;Value;Unit\n1;2.4;MPa\n2;350;psi") == pytest.approx([2.4, 2.41317], abs=1e-5)
    workbook = Workbook()
    workbook.active.append(["Force"])
    workbook.active.append([487])
    workbook.active["A2"].number_format = '0.0" daN"'
    assert results(saved(workbook), "load") == [4.87]


def test_two_strengths_are_asked_about_unless_they_are_the_same_results():
    assert results("N°;Arrondi (MPa);Résistance (MPa);psi\n1;1,5;1,463;212") == [1.463]
    file = "N°;Avant (MPa);Après (MPa)\n1;1,2;2,4"
    assert question(results, file).id == "strength_column"
    assert results(file, strength_column="3") == [2.4]


@pytest.mark.parametrize(
    ("file", "diameter"),
    [
        ("N°;Ø;kN\n1;75;9", 75),
        ("N°;Diamètre (cm);kN\n1;7,5;9", 75),
        ("N°;Pastille (mm);kN\n1;Ø75;9", 75),
        ("N°;Surface (mm²);kN\n1;1962,5;9", 50),
        ("N°;Dimensions (mm);kN\n1;50x50;9", 56.419),
        ("N°;Côté (mm);kN\n1;50;9", 56.419),
        ("Diamètre des rondelles : 75 mm\nN°;kN\n1;9", 75),
        ("Diamètre (mm);75\nN°;kN\n1;9", 75),
        ("Diamètre;75;Opérateur;AB\nN°;kN\n1;9", 75),
        ("N°;kN\n1;9\nPastilles Ø 75 mm", 75),
        ("N°;kN\n1;9", 50),
    ],
)
def test_the_diameter_is_taken_from_wherever_the_file_gives_it(file, diameter):
    assert results(file, "diameter") == pytest.approx([diameter], abs=1e-3)


def test_a_row_with_no_diameter_follows_the_others_only_if_they_agree():
    assert results("N°;D (mm);kN\n1;75;9\n2;;9", "diameter") == [75, 75]
    file = "N°;D (mm);kN\n1;75;9\n2;50;5\n3;;5"
    assert question(results, file).id == "diameter"
    assert results(file, "diameter", diameter="50") == [75, 50, 50]


@pytest.mark.parametrize(("stated", "load_kept"), [("2,9", True), ("2,5", False)])
def test_when_load_and_strength_disagree_it_is_said_and_the_lower_stands(stated, load_kept):
    # 5.12 kN on 50 mm is 2.608 MPa.
    (test,), dialogue = series_of(f"N°;D (mm);kN;MPa\n1;50;5,12;{stated}")
    assert "Row 2: the load and the strength disagree" in warnings_of(dialogue)
    assert (test.load is not None) is load_kept


def test_rounding_is_no_disagreement():
    assert series_of("N°;D (mm);kN;MPa\n1;50;5,12;2,6\n2;50;3,95;2")[1].warnings == []


@pytest.mark.parametrize(
    "cell", ["NaN", "inf", "#DIV/0!", "env. 2,4", "<0,5", ">abc", "-2,4", "2,4,1", "2.4 m", "2²"]
)
def test_an_unreadable_result_stops_the_import(cell):
    assert "Row 3" in refusal(results, f"N°;MPa\n1;2,4\n2;{cell}\n3;2,5")


def test_an_implausible_result_needs_confirming():
    assert question(results, "N°;MPa\n1;25").id == "confirm"
    assert results("N°;MPa\n1;25", confirm="yes") == [25]


def test_a_workbook_with_two_series_asks_which():
    file = as_xlsx([["Rapport"]], Nord=[["MPa"], [2.4]], Sud=[["MPa"], [1.2]])
    assert [choice.value for choice in question(results, file).choices] == ["Nord", "Sud"]
    assert results(file, sheet="sud") == [1.2]
