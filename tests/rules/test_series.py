"""Which tests count, and how many are still needed."""

import pytest

from design.problems import InputError
from qc import rules
from tests.rules.sheets import MESH, USUAL, Sheet, by_id, judged_series, series_of

FOUR = [3.0, 3.1, 3.2, 3.3]


@pytest.mark.parametrize(("book", "least"), [("sia166", 5), ("csheet", 3), ("carbodur", 3), ("armo", 3)])
def test_too_few_tests_are_incomplete_and_say_how_many_more(book, least):
    for n in range(least + 2):
        result = judged_series([3.0] * n, book, [USUAL[book]])
        assert (result.verdict, result.tests_needed) == (
            ("incomplete", least - n) if n < least else ("pass", 0)
        )


def test_too_few_tests_fail_on_a_single_value_but_not_on_a_statistic():
    assert judged_series([1.2]).verdict == "fail"
    short = judged_series([1.8, 1.8])
    assert short.verdict == "incomplete"
    assert by_id(short.checks)["series.count"].action.fr == "Réaliser 3 essais de plus."


@pytest.mark.parametrize(("diameter", "strength"), [(None, 2.5465), ("50", 2.5465), ("75", 1.1318)])
def test_strength_comes_from_the_load_and_each_dollys_diameter(diameter, strength):
    # 5000 N over 1963.5 and 4417.9 mm².
    result = judged_series([{"load": "5", "diameter": diameter}])
    assert result.tests[0].strength == pytest.approx(strength, abs=1e-4)


@pytest.mark.parametrize(("typed", "used", "warned"), [(2.6, 2.5465, False), (4, 2.5465, True), (1, 1, True)])
def test_of_a_load_and_a_strength_that_disagree_the_lower_is_taken(typed, used, warned):
    result = judged_series([{"load": "5", "strength": typed}])
    assert result.f_hm == pytest.approx(used, abs=1e-4)
    assert ("series.load_strength" in by_id(result.warnings)) == warned


@pytest.mark.parametrize("where", ["surface_glue", "glue", "glue_dolly"])
@pytest.mark.parametrize(("share", "counts"), [(24.5, True), (25, True), (25.5, False)])
def test_more_than_a_quarter_in_the_glue_does_not_count(where, share, counts):
    result = judged_series([*FOUR, {"strength": 3, "failure": {"substrate": 100 - share, where: share}}])
    assert (result.tests[4].counts, result.verdict) == (counts, "pass" if counts else "incomplete")
    assert result.to_confirm == (() if counts else ("5",))


def test_the_shares_of_glue_failure_add_up():
    test = {"strength": 3, "failure": {"substrate": 70, "glue": 15, "glue_dolly": 15}}
    assert judged_series([test]).tests[0].status == "glue_failure"


def test_a_missing_failure_type_is_a_warning():
    result = judged_series([*FOUR, {"strength": 3}])
    assert (result.verdict, by_id(result.warnings)["series.failure_type"].paths) == ("pass", ("5",))


def test_a_void_test_stays_with_its_reason_and_a_low_one_is_pointed_out():
    result = judged_series([*FOUR, {"strength": 0.9, "void_reason": "The tester slipped"}, 3.4])
    assert (result.verdict, result.n, result.f_hm, result.to_confirm) == ("pass", 5, 3.2, ("5",))
    assert (result.tests[4].status, result.tests[4].reason) == ("void", "The tester slipped")
    assert by_id(result.warnings)["series.discarded_low"].paths == ("5",)


def test_a_blank_reason_voids_nothing():
    assert judged_series([*FOUR, 3.4, {"strength": 0.9, "void_reason": " "}]).verdict == "fail"


def test_a_strength_of_zero_is_a_result_and_a_blank_is_not():
    assert judged_series([*FOUR, 3.4, {"load": "0"}]).verdict == "fail"
    assert judged_series([*FOUR, 3.4, {"strength": ""}]).verdict == "incomplete"


def test_an_excluded_test_leaves_the_statistics_and_still_faces_the_minimum():
    high = judged_series([*FOUR, 3.4, 6.0], exclusions={"6": "On a pebble"})
    assert (high.verdict, high.n, high.f_hm, high.tests[5].reason) == ("pass", 5, 3.2, "On a pebble")
    low = judged_series([*FOUR, 3.4, 1.2], exclusions={"6": "Outlier"})
    assert (low.verdict, low.f_hm, by_id(low.checks)["series.each.min"].paths) == ("fail", 3.2, ("6",))


def test_an_exclusion_can_leave_too_few_tests():
    assert judged_series([*FOUR, 6.0], exclusions={"5": "On a pebble"}).tests_needed == 1


@pytest.mark.parametrize(
    ("exclusions", "words"), [({"1": " "}, "reason"), ({"1": "a", "2": "b", "3": "c"}, "At most 2")]
)
def test_exclusions_need_a_reason_and_stop_at_two(exclusions, words):
    assert judged_series([3.0] * 9, exclusions={"1": "a", "2": "b"}).n == 7
    with pytest.raises(InputError, match=words):
        judged_series([3.0] * 9, exclusions=exclusions)


def test_a_retest_does_not_erase_a_failure():
    assert judged_series([1.2, *FOUR, *FOUR, *FOUR]).verdict == "fail"


def test_a_retest_makes_up_the_zones_number_and_leaves_the_statistics_to_the_zone():
    sheet = Sheet("sia166", "pulloff")
    sheet.content["tests"] = series_of(1.9)
    assert sheet.judge(earlier_tests=3).series.tests_needed == 1
    judgement = sheet.judge(earlier_tests=4)
    assert judgement.verdict == "pass"
    assert by_id(judgement.findings)["series.characteristic.min"].verdict == "not_applicable"
    sheet.content["tests"] = series_of(1.4)
    assert sheet.judge(earlier_tests=4).verdict == "fail"
    sheet.content["tests"] = []
    assert sheet.judge(earlier_tests=9).verdict == "incomplete"


def test_a_weak_mesh_layer_does_not_pass_as_a_retest():
    assert judged_series([0.2], "armo", [MESH], purpose="frcm", earlier_tests=3).verdict == "incomplete"


def test_a_purpose_that_the_rulebook_lacks_is_refused():
    with pytest.raises(InputError, match="substrate, repair_mortar, witness"):
        judged_series(FOUR, purpose="frcm")


def test_witness_tests_that_do_not_say_so_never_feed_the_design():
    sheet = Sheet("sia166", "witness")
    del sheet.content["purpose"]
    assert rules.design_strengths([sheet.judge().series]) is None
