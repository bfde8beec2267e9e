import pytest

from tests.imports.reading import question, refusal, results, series_of, warnings_of

THREE = "N°;MPa;Rupture\n1;2,4;A\n2;2,0;A\n3;2,8;A\n"


@pytest.mark.parametrize(
    "row",
    [
        "Moyenne;2,4;",
        "Moyenne 1-3;2,4;A",
        "Écart-type;0,4;",
        "Mittelwert;2,4;",
        "Valeur minimale;2,0;",
        "f_hk;1,68;",
        "fctm =;2,4;",
        "Total;7,2;",
        ";2,40;",
        "Exigence;≥ 1,5;",
        ";2,4;moyenne",
        "Température;18;",
        "Opérateur;A. B.;",
        "Résistance moyenne (MPa);2,4;",
        "4;;Rupture:",
    ],
)
def test_a_summary_or_a_note_is_not_a_test_and_is_reported(row):
    tests, dialogue = series_of(THREE + row)
    assert len(tests) == 3
    assert [entry.row for entry in dialogue.skipped] == [5]


def test_a_word_in_a_tests_row_does_not_make_it_a_summary():
    file = "N°;Position;MPa;Remarque\n1;Travée moyenne;2,4;\n2;Rive;0,9;valeur minimale"
    assert results(file) == [2.4, 0.9]


def test_a_value_with_no_number_or_failure_is_asked_about():
    assert question(results, THREE + ";0,9;").id == "odd_rows"
    assert results(THREE + ";0,9;", odd_rows="tests") == [2.4, 2, 2.8, 0.9]
    assert results(THREE + ";0,9;", odd_rows="skip") == [2.4, 2, 2.8]


@pytest.mark.parametrize("file", ["N°;MPa\n1;2,4\n2;\n3;2,8", "N°;MPa;Rupture\n1;2,4;A\n2;n/a;A\n3;2,8;A"])
def test_a_test_that_gave_no_result_stays_in_the_series(file):
    assert results(file) == [2.4, None, 2.8]


@pytest.mark.parametrize(
    "file",
    [
        "Résistance (MPa)\n2,4\n2,0\n2,8",
        "Essais de résistance\nRésistance (MPa)\n2,4\n2,0\n2,8",
        "Classe de résistance;C25/30\nRésistance exigée;1,5 MPa\nCharge max;16 kN\n" + THREE,
        "Essai;1;2;3\nRésistance (MPa);2,4;2,0;2,8\nRupture;A;A;A",
        "test,strength_mpa,failure\n1,2,4,A\n2,2,A\n3,2,8,A",
        "test,strength_mpa\n1,2,4\n2,2\n3,2,8",
        "Test   Strength (MPa)   Failure\n1    2.4    A\n2    2.0    A\n3    2.8    A",
        "| Test | MPa |\n|---|---|\n| 1 | 2.4 |\n| 2 | 2.0 |\n| 3 | 2.8 |",
        "N°;MPa\n1;2,4\nN°;MPa\n2;2,0\n3;2,8",
        'N°;MPa;Remarque\n1;2,4;"sec;\npropre"\n2;2,0;\n3;2,8;',
    ],
)
def test_other_layouts_give_the_same_tests(file):
    assert results(file) == [2.4, 2, 2.8]


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        ("test,diameter_mm,load_kn,failure\n1,50,5,12,A", "Row 2: commas"),
        ('N°;MPa;Rupture\n1;2,4;A\n2;2,0;"\n3;0,9;"\n4;2,5;A', "Row 3: a quotation mark"),
        ('N°;MPa;Remarque\n1;2,4;"sec\n2;0,9;\n', "Row 2: a quotation mark"),
        (THREE + "N°;kN;Rupture\n4;2,5;A", "Row 5: a second table"),
        ("N°;MPa;Rupture\n", "No pull-off results"),
    ],
)
def test_a_file_that_would_be_misread_is_refused(file, cause):
    assert cause in refusal(results, file)


@pytest.mark.parametrize("row", ["2;3,9;A;Essai annulé", "2;annulé;;", "2;3,9;A;void: skewed pull"])
def test_a_test_that_the_laboratory_voided_is_kept_as_void(row):
    tests, _ = series_of(f"N°;MPa;Rupture;Observations\n1;2,4;A;small voids, non conforme\n{row}")
    assert [bool(test.void_reason) for test in tests] == [False, True]


def test_pooling_several_zones_is_pointed_out_and_one_can_be_chosen():
    file = "Zone;N°;MPa\nNord;1;2,4\n;2;2,6\nSud;3;1,1"
    assert "several zones" in warnings_of(series_of(file)[1])
    tests, dialogue = series_of(file, file_zone="Nord")
    assert ([test.strength for test in tests], [entry.row for entry in dialogue.skipped]) == (
        ["2.4", "2.6"],
        [4],
    )


@pytest.mark.parametrize(
    "label", ["Valeur moyenne", "Overall mean", "Moyenne 1-3", "Val. moy. des 3 essais", "Min"]
)
def test_a_summary_is_not_a_test_even_with_a_failure_type_beside_it(label):
    assert results(f"Essai;MPa;Rupture\n1;2,5;A\n2;2,4;A\n3;2,2;A\n{label};2,37;A") == [2.5, 2.4, 2.2]


@pytest.mark.parametrize("label", ["CV1", "SD-3", "Seuil 2", "Travée moyenne 4"])
def test_a_test_whose_name_looks_like_a_summary_is_kept(label):
    assert results(f"Essai;MPa;Rupture\n1;2,5;A\n2;2,4;A\n{label};0,9;A") == [2.5, 2.4, 0.9]
