import statistics
from decimal import Decimal

import pytest

from qc import rules
from qc.rules.statistics import grubbs_critical, k_n
from tests.rules.sheets import STRIP, by_id, element, judged_series

NINE = [2.4, 2.9, 2.6, 3.1, 2.7, 2.5, 3.0, 2.8, 2.6]
LOADS = [
    {"load": "5,12", "failure": {"substrate": 100}},
    {"load": "4,87", "failure": {"substrate": 100}},
    {"load": "2,1", "failure": {"glue_dolly": 100}},
    {"load": "5,4", "failure": {"substrate": 90, "glue": 10}},
    {"load": "4,95", "failure": {"substrate": 100}},
]
WORKED = [
    ([2.1, 2.4, 2.2, 2.3, 2.25], (5, 2.25, 1.575),
     {"sia166 strip": "pass", "csheet fabric": "pass", "carbodur strip": "pass"}),
    ([1.9, 2.0, 2.1, 2.0, 2.0], (5, 2.0, 1.4),
     {"sia166 strip": "fail", "sia166 fabric": "fail", "sia166 nsm": "pass", "carbodur nsm": "fail"}),
    ([2.9, 3.1, 1.5, 3.0, 2.8], (5, 2.66, 1.862),
     {"sia166 strip": "fail", "sia166 fabric": "pass", "carbodur strip": "pass"}),
    (NINE, (9, 2.7333, 2.2737), {"sia166 strip": "pass"}),
    (LOADS, (4, 2.5898, 1.8128), {"sia166 strip": "incomplete", "csheet fabric": "pass"}),
]  # fmt: skip


@pytest.mark.parametrize(("tests", "values", "verdicts"), WORKED)
def test_the_worked_series_give_their_values_and_verdicts(tests, values, verdicts):
    for setting, verdict in verdicts.items():
        book, kind = setting.split()
        result = judged_series(tests, book, [rules.plain_element(kind)])
        assert (result.n, result.f_hm, result.f_hk) == pytest.approx(values, rel=1e-4)
        assert result.verdict == verdict, setting


@pytest.mark.parametrize(
    ("n", "k"),
    # Table 7; 9 and 25 lie half-way; 60 is half-way in 1/n from 30 to infinity.
    [(8, "2"), (9, "1.96"), (10, "1.92"), (12, "1.87"), (16, "1.81"), (20, "1.76"), (25, "1.745"),
     (30, "1.73"), (60, "1.685")],
)  # fmt: skip
def test_the_fractile_factor_follows_table_7(n, k):
    assert k_n(n, rules.get_rulebook("sia166").series) == Decimal(k)


@pytest.mark.parametrize(("n", "critical"), [(5, 1.764), (8, 2.274), (10, 2.482), (20, 3.001), (30, 3.236)])
def test_grubbs_critical_values_are_the_published_ones(n, critical):
    assert grubbs_critical(n, 0.01) == pytest.approx(critical, abs=0.001)


@pytest.mark.parametrize(("last", "flagged"), [(3.6, False), (3.7, True), (2.3, True)])
def test_an_outlier_is_flagged_and_never_removed(last, flagged):
    values = [2.9, 3.1, 2.9, 3.1, 2.9, 3.1, 3.0, last]
    assert (abs(values[-1] - statistics.mean(values)) / statistics.stdev(values) > 2.274) == flagged
    result = judged_series(values)
    assert [test.outlier for test in result.tests] == [False] * 7 + [flagged]
    assert (result.n, "series.outlier" in by_id(result.warnings)) == (8, flagged)


def test_equal_values_have_no_outlier():
    assert not any(test.outlier for test in judged_series([2.5] * 8).tests)


def test_the_mean_of_typed_values_is_exact():
    assert by_id(judged_series([1.4, 1.5, 1.6], "carbodur").checks)["series.mean.min"].verdict == "pass"


def test_the_rounded_strength_is_shown_and_never_judged():
    result = judged_series([1.46, 3, 3], "carbodur")
    assert (result.tests[0].rounded, result.verdict) == (1.5, "fail")


def test_from_eight_tests_the_statistical_value_governs_even_when_lower():
    scattered = [1.6, 3.4] * 4  # s = 0.9 √(8/7) = 0.9621; 2.5 − 2 s = 0.576; 0.7 × 2.5 = 1.75.
    result = judged_series(scattered)
    assert (result.f_hk, result.f_hk_simplified) == pytest.approx((0.576, 1.75), abs=0.001)
    assert (result.estimator, result.verdict) == ("statistical", "fail")
    assert judged_series(scattered[:7]).estimator == "simplified"
    chosen = judged_series(scattered, plan=rules.ControlPlan(estimator="simplified", estimator_reason="Why"))
    assert (chosen.f_hk, chosen.verdict) == (1.75, "pass")


def test_the_lowest_test_may_be_the_convention_of_a_french_project_only():
    plan = rules.ControlPlan(estimator="lowest")
    result = judged_series([1.6, 1.7, 1.8], "carbodur", plan=plan)
    assert (result.f_hk, result.verdict) == (1.6, "pass")
    assert "convention" in result.estimator_label.en
    assert judged_series([1.6] * 5, plan=plan).verdict == "fail"


@pytest.mark.parametrize("book", ["csheet", "carbodur"])
def test_two_strong_tests_do_not_carry_a_weak_one(book):
    assert judged_series([0.4, 3.1, 3.2], book).verdict == "fail"


def test_a_mean_that_meets_sikas_form_is_shown_beside_the_f_hk_that_fails():
    checks = by_id(judged_series([1.8, 1.9, 2.0], "carbodur").checks)
    assert (checks["series.mean.min"].verdict, checks["series.characteristic.min"].verdict) == (
        "pass",
        "fail",
    )
    assert "2.14 MPa" in checks["series.characteristic.min"].note.en


def test_going_to_eight_is_advised_only_when_it_could_lift_f_hk():
    tight = judged_series([1.9, 2.0, 2.1, 2.0, 2.0])  # s = 0.0707; 2 − 2 s = 1.859.
    assert tight.f_hk_at_eight == pytest.approx(1.859, abs=0.001)
    assert "8 tests (3 more)" in by_id(tight.warnings)["series.more_tests"].message.en
    assert judged_series([1.6, 3.4, 1.6, 3.4, 2.5]).f_hk_at_eight is None
    assert judged_series(NINE).f_hk_at_eight is None


@pytest.mark.parametrize(
    ("elements", "verdict"),
    [
        ([element("nsm", f_ck=12)], "not_applicable"),
        ([element("nsm", f_ck=11.9)], "fail"),
        ([element("nsm", f_ck=25), STRIP], "fail"),
        ([element(None)], "fail"),
        ([], "fail"),
    ],
)
def test_sia_waives_f_hk_only_for_grooves_from_c12(elements, verdict):
    checks = by_id(judged_series([2.0] * 5, elements=elements).checks)
    assert checks["series.characteristic.min"].verdict == verdict


def test_the_design_takes_the_weaker_surface_and_never_a_witness_strip():
    substrate, repair = judged_series([3.0] * 5), judged_series([2.5] * 5, purpose="repair_mortar")
    witness = judged_series([1.6] * 3, purpose="witness")
    assert rules.design_strengths([substrate, repair, witness]) == (2.5, 1.75)
    assert rules.design_strengths([witness, judged_series([])]) is None


def test_a_negative_f_hk_reaches_the_design_as_almost_nothing():
    result = judged_series([0.1, 5] * 4)
    assert result.f_hk < 0
    assert rules.design_strengths([result]) == (2.55, 0.01)


def test_a_strength_is_shown_to_three_decimals():
    finding = by_id(judged_series([2.25] * 5).checks)["series.characteristic.min"]
    assert finding.value_text.fr == "1,575\u00a0MPa"
