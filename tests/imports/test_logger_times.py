from datetime import datetime, time

import pytest

from tests.imports.reading import log_of, question, refusal, times, warnings_of
from tests.imports.saving import as_xlsx


def at(*stamps, heading="Time"):
    return "\n".join([f"{heading};Temp °C;RH", *(f"{stamp};20;50" for stamp in stamps)])


def in_paris(day, *clocks):
    return [stamp[11:] for stamp in times(at(*(f"{day} {c}" for c in clocks)), time_zone="Europe/Paris")]


@pytest.mark.parametrize(
    "written",
    [
        "2026-03-16T14:05:00",
        "2026/03/16 14:05",
        "16/03/2026 14h05",
        "16.03.2026, 14:05:00",
        "3/16/2026 2:05 PM",
        "03-16-2026 02:05:00 p.m.",
        "16 mars 2026 à 14:05",
        "lundi 16 mars 2026 14:05",
        "16. März 2026 14:05 Uhr",
        "Mar 16, 2026 2:05:00\u202fPM",
        "16-Mar-26 14:05",
        "14:05:00 16/03/2026",
        "20260316 14:05",
        "2026-03-16 14:05:00.250",
        "16.03.2026 14.05",
        "46097.5868055556",
        "46097,5868055556",
    ],
)
def test_usual_spellings_of_a_time(written):
    assert times(at(written)) == ["2026-03-16T14:05:00"]


def test_noon_and_midnight():
    stamps = ["3/16/2026 12:05 AM", "3/16/2026 12:05 PM", "3/16/2026 24:00", "3/18/2026"]
    assert [stamp[8:16] for stamp in times(at(*stamps))] == ["16T00:05", "16T12:05", "17T00:00", "18T00:00"]


def test_date_time_and_half_day_in_columns_of_their_own():
    file = "Date;Duration;Time;;Temp °C;RH\n3/16/2026;0:00;2:05;PM;20;50\n3/16/2026;0:10;2:15;PM;20;50"
    assert times(file) == ["2026-03-16T14:05:00", "2026-03-16T14:15:00"]


def test_a_workbooks_own_dates_need_no_question():
    rows = [["Date", "Heure", "Air °C", "HR"], [datetime.fromisoformat("2026-03-04"), time(14, 5), 20, 50]]
    assert times(as_xlsx(rows)) == ["2026-03-04T14:05:00"]


@pytest.mark.parametrize(
    "stamps",
    [
        ["07/10/2026 10:00", "07/10/2026 10:10"],
        ["21/10/22 10:00"],
        ["01/03/2026 10:00", "01/03/2026 10:10", "01/04/2026 10:00"],
    ],
)
def test_dates_that_read_two_ways_are_asked_about(stamps):
    assert question(times, at(*stamps)).id == "date_order"


@pytest.mark.parametrize(
    ("stamps", "first"),
    [
        (["04/08/26 23:30", "04/08/26 23:45", "04/09/26 00:00"], "2026-04-08"),
        (["04/08/26 23:30", "04/08/26 23:45", "05/08/26 00:00"], "2026-08-04"),
        (["26.04.08 23:30", "26.04.08 23:45", "26.04.09 00:00"], "2026-04-08"),
        (["01/03/2026 08:00", "02/03/2026 08:00", "03/03/2026 08:00"], "2026-03-01"),
        (["12/12/2026 08:00"], "2026-12-12"),
    ],
)
def test_a_log_that_runs_on_shows_its_own_order(stamps, first):
    assert times(at(*stamps))[0].startswith(first)


def test_the_heading_or_the_user_gives_the_order():
    assert times(at("07/10/2026 10:00", heading="Date (jj/mm/aaaa)")) == ["2026-10-07T10:00:00"]
    assert times(at("07/10/2026 10:00"), date_order="mdy") == ["2026-07-10T10:00:00"]


def test_dates_that_fit_no_single_order_are_refused():
    assert "Row 3" in refusal(times, at("13/10/2026 10:00", "10/14/2026 10:00"), date_order="dmy")
    assert "Row 2" in refusal(times, at("13/10/2026 10:00"), date_order="mdy")


def test_a_date_that_does_not_exist_is_skipped():
    _, dialogue = log_of(at("27/02/2026 10:00", "31/02/2026 10:00"))
    assert [entry.row for entry in dialogue.skipped] == [3]


@pytest.mark.parametrize(
    ("file", "offset"),
    [
        (at("2026-07-16T10:00:00Z"), "+00:00"),
        (at("2026-07-16 10:00:00 -0400"), "-04:00"),
        (at("2026-07-16 10:00", heading="Date Time, GMT+01:00"), "+01:00"),
        ("Time zone;UTC\n" + at("2026-07-16 10:00"), "+00:00"),
        ("Time zone;(UTC+01:00) Brussels, Paris\n" + at("2026-07-16 10:00"), "+02:00"),
        (at("1784196000", heading="timestamp"), "+00:00"),
        (at("2026-07-16 10:00"), "+02:00"),
    ],
)
def test_a_stated_offset_comes_before_the_sites_zone(file, offset):
    assert times(file, time_zone="Europe/Paris") == [f"2026-07-16T10:00:00{offset}"]


def test_the_repeated_hour_of_autumn_is_two_hours():
    assert in_paris("2026-10-25", "01:30", "02:00", "02:30", "02:00", "02:30", "03:00") == [
        "01:30:00+02:00",
        "02:00:00+02:00",
        "02:30:00+02:00",
        "02:00:00+01:00",
        "02:30:00+01:00",
        "03:00:00+01:00",
    ]
    assert in_paris("2026-10-25", "01:00", "02:00", "02:00", "03:00")[1:3] == [
        "02:00:00+02:00",
        "02:00:00+01:00",
    ]


def test_the_skipped_hour_of_spring_is_no_gap():
    assert in_paris("2026-03-29", "01:00", "01:30", "03:00", "03:30")[1:3] == [
        "01:30:00+01:00",
        "03:00:00+02:00",
    ]


@pytest.mark.parametrize(("day", "offset"), [("2026-03-29", "+01:00"), ("2026-10-25", "+02:00")])
def test_a_logger_that_ignores_the_change_keeps_its_offset(day, offset):
    clocks = ["01:30", "02:00", "02:30", "03:00", "03:30"]
    assert in_paris(day, *clocks) == [f"{clock}:00{offset}" for clock in clocks]


def test_readings_taken_by_hand_follow_the_change():
    assert in_paris("2026-10-25", "00:00", "06:00", "12:00")[1] == "06:00:00+01:00"


def test_newest_first_is_turned_round():
    assert times(at("2026-03-16 10:20", "2026-03-16 10:10", "2026-03-16 10:00"))[0] == "2026-03-16T10:00:00"


@pytest.mark.parametrize("start", ["1970-01-05 10:00", "2000-03-01 10:00", "2018-01-01 00:05"])
def test_a_clock_that_was_never_set_is_pointed_out(start):
    assert "never have been set" in warnings_of(log_of(at(start))[1])


def test_dates_with_no_time_and_unknown_zones_are_refused():
    assert "no time of day" in refusal(times, at("2026-03-16", "2026-03-17"))
    assert "not a time zone" in refusal(times, at("2026-03-16 10:00"), time_zone="../Paris")


def test_a_date_written_once_stands_for_the_later_hours_of_its_day():
    file = "Jour;Heure;Air (°C);HR (%)\n16/03/2026;8h;12;50\n;10h30;13;50\n"
    file += "17/03/2026;22 h;12;50\n;1h;11;50\n;23h;9;50"
    assert times(file) == ["2026-03-16T08:00:00", "2026-03-16T10:30:00", "2026-03-17T22:00:00"]
    assert [entry.row for entry in log_of(file)[1].skipped] == [5, 6]
