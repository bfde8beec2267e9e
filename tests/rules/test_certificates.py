import pytest

from tests.rules.sheets import READING, Sheet, at, by_id

ON_THE_DAY = [
    ("2025-03-01", "2026-03-01", "fail"),
    ("2025-03-02", "2026-03-02", "pass"),
    ("2026-03-02", "2027-03-02", "pass"),
    ("2026-03-03", "2027-03-03", "fail"),
]


def hygrometer(*periods):
    return [
        {"id": "h1", "calibrations": [{"valid_from": start, "valid_until": end} for start, end in periods]}
    ]


@pytest.mark.parametrize(("start", "end", "verdict"), [*ON_THE_DAY, (None, None, "incomplete")])
def test_a_calibration_is_checked_on_the_day_of_the_measurement(start, end, verdict):
    judgement = Sheet("sia166", "climate").judge(instruments=hygrometer((start, end)), received_at=at(days=9))
    assert judgement.verdict == verdict


@pytest.mark.parametrize(("start", "end", "verdict"), [*ON_THE_DAY, (None, None, "pass")])
def test_training_is_checked_on_the_day_of_the_work(start, end, verdict):
    training = [{"valid_from": start, "valid_until": end}]
    assert Sheet("carbodur", "application").judge(training=training).verdict == verdict


def test_a_day_between_two_calibrations_is_not_covered():
    instruments = hygrometer(("2025-01-01", "2026-01-01"), ("2026-04-01", "2027-04-01"))
    assert Sheet("sia166", "climate").faults(instruments=instruments) == {"instrument.h1": "fail"}


def test_each_reading_is_covered_on_its_own_day():
    sheet = Sheet("sia166", "climate")
    sheet.content["readings"].append(READING | {"time": at(days=-2)})
    judgement = sheet.judge(instruments=hygrometer(("2026-03-01", "2027-03-01")))
    assert by_id(judgement.failures)["instrument.h1"].value == "2026-02-28"


def test_an_instrument_that_is_not_on_file_does_not_pass():
    sheet = Sheet("sia166", "climate")
    sheet.content["instruments"] = ["h2"]
    assert sheet.faults() == {"instrument.h2": "incomplete"}


def test_naming_no_instrument_is_a_warning_unless_the_plan_asks():
    sheet = Sheet("sia166", "pulloff")
    assert "instrument.named" in by_id(sheet.judge().warnings)
    assert sheet.faults(plan={"optional_checks": ["instruments"]}) == {"instrument.named": "incomplete"}


@pytest.mark.parametrize(
    ("book", "verdict"), [("carbodur", "incomplete"), ("csheet", "incomplete"), ("sia166", "pass")]
)
def test_the_approvals_demand_training_in_their_own_system(book, verdict):
    judgement = Sheet(book, "application").judge(training=[{"rulebook": "armo"}])
    assert judgement.verdict == verdict
    assert "training.valid" in by_id((*judgement.findings, *judgement.warnings))
