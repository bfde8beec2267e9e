import pytest

from tests.imports.reading import climates, log_of, question, refusal, results, series_of, times, warnings_of

BY_SENSOR = """Date;Capteur;Valeur;Unité
2025-04-03 08:00;Température air;20,5;°C
2025-04-03 08:00;Humidité;50;%
2025-04-03 08:00;Température support;18;°C
2025-04-03 08:00;Batterie;98;%
2025-04-03 09:00;Humidité;52;%
2025-04-03 09:00;Température support;17,5;°C
2025-04-03 09:00;Température air;19;°C
"""
BOUNDED = "Essai;Résistance (MPa);Rupture\n1;>3,0;pas de rupture\n2;2,4;A\n3;≥ 3,2;\nExigence;>1,5;\n"


@pytest.mark.parametrize(
    "file",
    [
        "Année;Mois;Jour;Heure;Minute;Air (°C);HR (%)\n2025;4;3;8;5;20;50\n2025;4;3;9;5;19;52",
        "Site A\nMonth,Day,Year,Time,Air (°C),RH (%)\n4,3,25,08:05,20,50\n4,3,25,09:05,19,52",
        "Tag\tMonat\tJahr\tStunde\tMin\tSek\tLuft °C\trF %\n"
        "3\t4\t2025\t8\t5\t0\t20\t50\n3\t4\t2025\t9\t5\t0\t19\t52",
        "Jour;Mois;Année;Heure;HR;Air (°C)\n03;04;2025;8h05;50;20\n03;04;2025;9h05;52;19",
    ],
)
def test_a_date_in_three_columns_is_read_by_their_headings(file):
    assert times(file) == ["2025-04-03T08:05:00", "2025-04-03T09:05:00"]
    assert climates(file) == [(20, 50, None), (19, 52, None)]


def test_a_humidity_after_the_hour_is_not_its_minutes_and_an_impossible_day_is_reported():
    file = "Year;Month;Day;Hour;HR;Air (°C)\n2025;4;30;8;50;20\n2025;4;31;9;52;19\n2025;5;1;9;52;19"
    assert times(file) == ["2025-04-30T08:00:00", "2025-05-01T09:00:00"]
    assert [each.row for each in log_of(file)[1].skipped] == [3]


@pytest.mark.parametrize(
    "file",
    [
        "a;b;c;Heure;Air (°C);HR (%)\n2025;4;3;08:00;20;50",
        "Year;Month;Day;Hour;Air (°C);RH (%)\n2025;4;3;10;20;50\n2025;4;3;830;20;50",
    ],
)
def test_unnamed_parts_and_hours_run_into_minutes_are_refused(file):
    assert "time" in refusal(log_of, file)


@pytest.mark.parametrize("order", [list, lambda rows: sorted(rows, key=lambda row: row.split(";")[1])])
def test_rows_of_one_time_make_one_reading_in_whatever_order(order):
    heading, *rows = BY_SENSOR.splitlines()
    file = "\n".join([heading, *order(rows)])
    assert climates(file) == [(20.5, 50, 18), (19, 52, 17.5)]
    assert "a row for each sensor" in warnings_of(log_of(file)[1])


def test_of_two_loggers_in_one_file_the_user_chooses():
    rows = [f"2025-04-03 0{h}:00;{name};{t};{t + 30}" for h in (8, 9) for name, t in (("N", 20), ("S", 12))]
    file = "\n".join(["Date;Sensor;Temp (°C);RH (%)", *rows])
    assert question(climates, file).id == "air_column"
    answers = {"air_column": "Temp (°C) S", "humidity_column": "RH (%) S", "surface_column": "none"}
    assert climates(file, **answers) == [(12, 42, None)] * 2


def test_a_sensor_read_twice_at_one_time_loses_neither_value():
    again = "2025-04-03 09:00;Température air;2;°C\n2025-04-03 09:00;Humidité;90;%"
    assert climates(BY_SENSOR + again)[1:] == [(19, 52, 17.5), (2, 90, None)]


def test_decimal_commas_among_commas_are_not_cut_off():
    assert refusal(log_of, BY_SENSOR.replace(";", ","))


def test_a_result_beyond_the_testers_capacity_counts_as_a_lower_bound_once_confirmed():
    assert question(results, BOUNDED).id == "lower_bounds"
    tests, dialogue = series_of(BOUNDED, lower_bounds="yes")
    assert [(test.strength, test.location) for test in tests] == [
        ("3.0", ">3,0"),
        ("2.4", ""),
        ("3.2", "≥ 3,2"),
    ]
    assert "Row 2: “>3,0” is a lower bound" in warnings_of(dialogue)
    assert [each.row for each in dialogue.skipped] == [5]


def test_a_file_of_nothing_but_bounds_is_read():
    assert results("Essai;Charge (daN)\n1;>1600\n2;>1600", "load", lower_bounds="yes", confirm="yes") == [
        16,
        16,
    ]
