import pytest

from tests.imports.reading import climates, log_of, question, refusal, warnings_of

AT = "2026-03-16 08:00"


def export(headings, *rows, separator=";"):
    lines = [f"2026-03-16 08:{minute:02}{separator}{row}" for minute, row in enumerate(rows)]
    return "\n".join([headings, *lines])


@pytest.mark.parametrize(
    "headings",
    [
        "Zeit;Lufttemperatur [°C];rel. Luftfeuchtigkeit [%];Oberflächentemperatur [°C]",
        "Datum/Uhrzeit;Temp. Luft °C;% r.F.;Bauteil °C",
        "Horodatage;T° ambiante (ºC);Hygrométrie;T° béton (ºC)",
        "Date & Time;Ta (C);RH (%);Ts (C)",
        "timestamp;airTempC;relativeHumidity;surfaceTempC",
        "time;air_c;rh_pct;surface_c",
        "Time;Dry bulb, deg C;%RH;Substrate, deg C",
        "Time;TempÃ©rature (Â°C);HumiditÃ© (%);Support (Â°C)",
        ";Air;;Surface\nTime;Temperature;Humidity;Temperature\n;°C;%;°C",
    ],
)
def test_channels_are_found_by_their_headings(headings):
    assert climates(export(headings, "18,5;61;16")) == [(18.5, 61, 16)]


@pytest.mark.parametrize(
    "file",
    [
        export("Date;Canal 1 [%HR];Canal 2 [°C]", "61;18,5"),
        export("Date;Kanal 1;Kanal 2\n;%;°C", "61;18,5"),
        export("Date;1;2", "61 %RH;18.5 °C"),
        f"{AT};61 %;18.5°C",
    ],
)
def test_channels_are_found_by_their_units(file):
    assert climates(file) == [(18.5, 61, None)]


@pytest.mark.parametrize(
    "decoy",
    [
        "Battery (%)", "Absolute humidity (g/m³)", "Humidité support (%)", "Wet bulb (°C)", "Temp. max (°C)",
        "Heat index (°C)", "CPU temp (°C)", "Ts-Td (°C)", "Alarme haute (°C)", "Temp avg (°C)", "Load (%)",
        "Écart au point de rosée (°C)", "Température humide (°C)", "CO2 (ppm)",
    ],
)  # fmt: skip
def test_decoys_are_left_alone(decoy):
    assert climates(export(f"Time;{decoy};Temp (°C);RH (%)", "33;18.5;61")) == [(18.5, 61, None)]


def test_two_unnamed_temperatures_are_asked_about_in_turn():
    file = export("Time;Temp 1 (°C);Temp 2 (°C);RH", "16;18.5;61")
    assert question(climates, file).id == "air_column"
    assert question(climates, file, air_column="3").id == "surface_column"
    assert climates(file, air_column="Temp 2 (°C)", surface_column="2") == [(18.5, 61, 16)]
    assert climates(file, air_column="3", surface_column="none") == [(18.5, 61, None)]


def test_a_probe_beside_the_air_may_be_the_surface():
    assert question(climates, export("Time;Air (°C);Sonde (°C);RH", "18.5;16;61")).id == "surface_column"


def test_unknown_headings_can_be_named_by_the_user():
    file = export("Tijd;Vocht;Warmte", "61;18.5")
    assert question(climates, file).id == "air_column"
    assert climates(file, air_column="3", humidity_column="2", temperature_unit="C") == [(18.5, 61, None)]


def test_a_missing_unit_is_asked_for_since_20_degrees_may_be_a_frost():
    file = "Building C\n" + export("Time;Temp;RH", "23;61")
    assert question(climates, file).id == "temperature_unit"
    assert climates(file, temperature_unit="F") == [(-5, 61, None)]


@pytest.mark.parametrize(("row", "air"), [("20;50;9.3", 20), ("68;50;48.7", 20)])
def test_the_loggers_dew_point_settles_the_unit(row, air):
    assert climates(export("Time;Temp;RH;Dew point", row)) == [(air, 50, None)]


def test_the_preamble_settles_the_unit():
    assert climates("Unit: °F\n" + export("Time;Temp;RH", "68;50")) == [(20, 50, None)]


def test_each_column_and_cell_keeps_its_own_unit():
    file = export("Time;Air (°C);RH;Surface (°F)", "20;50;59", "68 °F;50;59")
    assert climates(file) == [(20, 50, 15), (20, 50, 15)]


def test_humidities_below_one_are_asked_about():
    file = export("Time;Temp °C;RH", "20;0.85")
    assert question(climates, file).id == "humidity_unit"
    assert climates(file, humidity_unit="fraction") == [(20, 85, None)]


def test_error_codes_are_skipped_and_reported_by_row():
    rows = ["20;50", "-888.8;50", "20;140", "NaN;50", "20;", "about 20;50", "-2,5;50"]
    log, dialogue = log_of(export("Time;Temp °C;RH", *rows))
    assert [reading.air for reading in log.readings] == [20, -2.5]
    assert [entry.row for entry in dialogue.skipped] == [3, 4, 5, 6, 7]


def test_a_saturated_sensor_is_kept_as_100_percent():
    log, dialogue = log_of(export("Time;Temp °C;RH", "12;101.8"))
    assert log.readings[0].margin == pytest.approx(0)
    assert "100 %" in warnings_of(dialogue)


def test_the_higher_dew_point_is_used_and_a_wide_difference_is_pointed_out():
    log, dialogue = log_of(export("Time;Temp °C;RH;Dew point °C", "20;50;12"))
    assert log.readings[0].dew_point == 12
    assert "2.7 K" in warnings_of(dialogue)


@pytest.mark.parametrize(
    "headings", ["Time,Temp °C,RH", "Time,Temp °C,RH,,", "Time,Temp °C,RH,Host,End of file"]
)
def test_decimal_commas_among_separating_commas_are_put_back(headings):
    file = export(headings, "17,97,53,24", "-0,50,70,08", separator=",")
    assert climates(file) == [(17.97, 53.24, None), (-0.5, 70.08, None)]


def test_decimal_commas_that_cannot_be_paired_are_refused():
    file = export("Time,Temp °C,RH", "17,9,53", "17,8,54", separator=",")
    assert "Row 2: commas" in refusal(climates, file)


def test_whole_numbers_between_commas_are_not_paired():
    file = export("Time,Temp °C,RH,CO2,Pressure", "17,53,907,1017", separator=",")
    assert climates(file) == [(17, 53, None)]


def test_repeated_headings_are_skipped_and_other_headings_refused():
    first = export("Time;Temp °C;RH", "20;50", "20;50", "20;50")
    assert len(climates(f"{first}\nTime;Temp °C;RH\n2026-03-16 09:00;21;50")) == 4
    assert "Row 5: a second table" in refusal(climates, f"{first}\nTime;RH;Temp °C\n2026-03-16 09:00;50;21")


def test_figures_in_the_preamble_are_not_readings():
    preamble = f"Start;{AT};600\nStatistics;Temp °C;RH\n{AT};35;99\n\n"
    assert climates(preamble + export("Time;RH;Temp °C", *["50;20"] * 3)) == [(20, 50, None)] * 3


@pytest.mark.parametrize(
    "file",
    [
        f"Date time           Temp (°C)   RH (%)\n{AT}    18.5        61",
        f"Date Time Temp (°C) RH (%)\n{AT} 18.5 61",
        f"Timestamp Temp[°C] RH[%]\n{AT} 18.5 61",
    ],
)
def test_columns_may_be_parted_by_blanks(file):
    assert climates(file) == [(18.5, 61, None)]


def test_a_log_with_no_humidity_is_refused():
    assert "relative humidity" in refusal(climates, export("Time;Temp °C", "20"))


def test_halves_that_a_spreadsheet_saved_in_cells_of_their_own_are_put_back():
    assert climates(export("Time;Temp °C;RH;Host;End of file", "17;97;53;24")) == [(17.97, 53.24, None)]


def test_flags_after_whole_numbers_are_not_halves():
    file = export("Time,Temp °C,RH,Button,Event", "17,53,0,1", separator=",")
    assert climates(file) == [(17, 53, None)]


def test_a_dew_point_that_no_formula_explains_stops_the_reading():
    file = export("Time;Temp °C;RH;Dew point °C", "17;97;53")
    assert question(climates, file).id == "dew_point"
    assert log_of(file, dew_point="ignore")[0].readings[0].dew_point == pytest.approx(16.5, abs=0.05)


@pytest.mark.parametrize("frost", ["(1,5)", "1,5-", "(1,5 °C)", "- 1,5", "−1,5"])
def test_a_frost_is_read_however_its_sign_is_written(frost):
    assert climates(f"Date;Air (°C);HR (%)\n2026-03-16 08:00;{frost};50") == [(-1.5, 50, None)]


def test_an_abbreviated_dew_point_is_not_a_second_temperature():
    assert climates("Date,Temperature(°C),RH(%),DPT(°C)\n2026-03-16 08:00,20,50,9.3") == [(20, 50, None)]
