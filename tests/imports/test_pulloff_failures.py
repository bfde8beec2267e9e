import pytest

from tests.imports.reading import question, refusal, series_of


def failure(cell, heading="Type de rupture", **answers):
    (test,), _ = series_of(f"N°;MPa;{heading}\n1;2,4;{cell}", **answers)
    return {kind.code: float(share) for kind, share in test.failure.items()}


@pytest.mark.parametrize(
    ("code", "spellings"),
    [
        (
            "A",
            ["a", "100% A", "A (100 %)", "Béton", "rupture cohésive dans le béton", "concrete", "Betonbruch"],
        ),
        ("A", ["Type A", "A - béton", "B : béton", "cohesive failure in the substrate", "Support"]),
        ("A/B", ["A/B", "A / B", "interface béton/mortier"]),
        ("B", ["mortier", "repair mortar"]),
        ("-/Y", ["-/Y", "A/Y", "–/Y", "100 % -/Y", "interface colle/béton", "béton-colle"]),
        ("Y", ["Y", "colle", "COLLE", "glue", "Kleber", "adhesive", "C (colle)"]),
        ("Y/Z", ["Y/Z", "y-z", "colle/pastille"]),
    ],
)
def test_letters_and_words(code, spellings):
    assert [failure(cell) for cell in spellings] == [{code: 100}] * len(spellings)


@pytest.mark.parametrize(
    "cell",
    [
        "70% A, 30% Y", "A 70 % + Y 30 %", "A:70 Y:30", "70A/30Y", "70 % béton / 30 % colle", "30% Y - 70% A",
        "béton (70 %), colle (30 %)", "A:Y = 70:30", "70,0 % A et 30,0 % Y",
    ],
)  # fmt: skip
def test_shares(cell):
    assert failure(cell) == {"A": 70, "Y": 30}


def test_shares_of_interfaces():
    assert failure("60% A/B, 40% -/Y") == {"A/B": 60, "-/Y": 40}


@pytest.mark.parametrize(
    ("heading", "cells"),
    [("A;A/B;Y", "70;;30"), ("% béton;% colle", "70;30"), ("Rupture colle (%)", "30"), ("A;Y", "0,7;0,3")],
)
def test_shares_in_columns(heading, cells):
    assert failure(cells, heading) == {"A": 70, "Y": 30}


def test_unquoted_shares_in_a_file_with_commas():
    (test,), _ = series_of("test,strength_mpa,failure\n1,2.4,70% A, 30% Y")
    assert test.failure == {"substrate": "70", "glue": "30"}


@pytest.mark.parametrize("cell", ["B", "c", "80% B 20% C"])
def test_a_bare_b_or_c_needs_its_legend(cell):
    assert question(failure, cell).id == "legend"


def test_the_legend_gives_the_meaning():
    assert failure("80% B 20% C", legend="csheet") == {"A": 80, "Y": 20}
    assert failure("80% B 20% C", legend="en1542") == {"B": 80, "C": 20}


@pytest.mark.parametrize(
    "cell", ["mixte", "A + Y", "béton et colle", "pas dans la colle", "70% A", "70% A 40% Y", "3"]
)
def test_a_failure_that_leaves_the_glues_share_unknown_is_refused(cell):
    assert "Row 2" in refusal(failure, cell)


def test_words_are_found_under_any_heading_and_letters_are_not():
    assert failure("colle", "Observations") == {"Y": 100}
    assert failure("A", "Bâtiment") == {}


@pytest.mark.parametrize("cell", ["béton (5 mm)", "A 2-3 mm", "100 % béton, sur 1,5 cm"])
def test_the_depth_of_the_break_is_not_a_share(cell):
    (test,) = series_of(f"Essai;MPa;Rupture\n1;2,5;{cell}")[0]
    assert test.failure == {"substrate": "100"}
