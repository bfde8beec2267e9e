import pytest

from qc import rules
from tests.rules.dew_point_table import TABLE
from tests.rules.sheets import READING, Sheet, by_id, element

MISPRINTS = {(30, 65), (16, 95)}


def with_readings(*changes, book="sia166", elements=()):
    sheet = Sheet(book, "climate", *elements)
    sheet.content["readings"] = [READING | change for change in changes]
    return sheet


def test_the_dew_point_agrees_with_the_published_table_but_for_its_two_misprints():
    above_zero = {key: dew for key, dew in TABLE.items() if dew >= 0}
    assert (len(TABLE), len(above_zero)) == (330, 305)
    assert {key for key, dew in above_zero.items() if abs(rules.dew_point(*key) - dew) > 0.25} == MISPRINTS


def test_below_zero_the_table_gives_the_frost_point_up_to_a_kelvin_higher():
    gaps = [dew - rules.dew_point(*key) for key, dew in TABLE.items() if dew < 0]
    assert -0.25 < min(gaps) < max(gaps) < 1.05


def test_saturated_air_is_at_its_dew_point():
    assert rules.dew_point(12.5, 100) == pytest.approx(12.5)


@pytest.mark.parametrize(("book", "verdict"), [("sia166", "pass"), ("csheet", "fail"), ("carbodur", "fail")])
def test_a_margin_of_exactly_three_kelvin_survives_the_logarithm(book, verdict):
    sheet = with_readings({"air": "12.3", "rh": "100", "surface": "15.3"}, book=book, elements=[element()])
    assert sheet.judge().verdict == verdict


@pytest.mark.parametrize(("shown", "used", "warned"), [(10.2, 10.2, False), (11, 11, True), (5, 9.255, True)])
def test_the_higher_dew_point_is_judged_and_a_gap_is_pointed_out(shown, used, warned):
    # γ = ln 0.5 + 17.62 × 20 / 263.12 = 0.64617; 243.12 γ / (17.62 − γ) = 9.255.
    judgement = with_readings({"dew_point": shown}).judge()
    assert judgement.readings[0].dew_point == pytest.approx(used, abs=0.001)
    assert ("climate.dew_point_gap" in by_id(judgement.warnings)) == warned


def test_the_instruments_dew_point_does_not_stand_in_for_the_humidity():
    assert with_readings({"rh": "", "dew_point": "5"}).faults() == {"climate.margin.min": "incomplete"}


def test_one_bad_reading_fails_the_sheet_and_says_how_far_to_warm():
    judgement = with_readings({}, {"surface": "11"}, {"surface": ""}, {}).judge()
    finding = by_id(judgement.findings)["climate.margin.min"]
    assert [reading.verdict for reading in judgement.readings] == ["pass", "fail", "incomplete", "pass"]
    assert (judgement.verdict, finding.paths) == ("fail", ("readings.1",))
    assert "12,3 °C" in finding.action.fr  # 9.255 + 3, to the next tenth.


def test_a_good_reading_does_not_cover_for_a_partial_one():
    assert with_readings({}, {"moisture": None}).faults() == {"climate.moisture.max": "incomplete"}


def test_an_adhesive_may_allow_more_moisture_under_sia_but_not_under_carbodur():
    damp = [element("fabric", None, "resicem-hp")]
    assert with_readings({"moisture": "8"}, elements=damp).judge().verdict == "pass"
    assert with_readings({"moisture": "8"}, elements=damp, book="carbodur").judge().verdict == "fail"


def test_mortar_has_no_dew_point_limit():
    assert with_readings({"rh": "100", "moisture": "9"}, book="armo").judge().verdict == "pass"


def test_a_value_is_shown_with_enough_digits_to_explain_its_verdict():
    judgement = with_readings({"dew_point": "10", "surface": "12.9996"}).judge()
    assert by_id(judgement.findings)["climate.margin.min"].value_text.fr == "2,9996\u00a0K"
