import pytest

from design.problems import InputError
from qc.services.projects import set_control_plan
from tests.services.sequences.crew import open_causes
from tests.site import ROTTEN, SOUND, awaited, fresh, series


def witnesses(strengths):
    return series(strengths) | {"purpose": "witness"}


def test_tests_after_a_rework_do_not_speak_for_what_was_bonded_before(crew):
    crew.clear()
    crew.bond()
    crew.cure()

    crew.rework()
    crew.clear()

    assert (crew.now.hold_point, crew.now.verdict, crew.now.may_bond) == ("curing", "fail", True)
    for resolution in ("retest", "repair", "correction"):
        with pytest.raises(InputError):
            crew.close("bonded_uncleared", resolution)


def test_an_element_stripped_and_bonded_again_can_pass_though_its_first_witnesses_failed(crew):
    crew.clear()
    crew.bond()
    crew.file("witness", witnesses(ROTTEN))

    crew.rework()
    crew.clear()
    crew.bond()
    crew.cure()
    crew.file("witness", witnesses(SOUND))
    crew.close("bonded_uncleared", "repair")
    crew.close("adhesion", "repair")

    assert (crew.now.hold_point, crew.now.verdict, open_causes()) == ("cleared_to_load", "pass", [])


def test_a_split_does_not_clear_an_element_by_leaving_its_witnesses_behind(crew, project):
    set_control_plan(user=crew.engineer, project=project, plan={"optional_checks": ["witness"]})
    crew.clear()
    crew.bond()
    crew.cure()
    crew.file("witness", witnesses(ROTTEN))

    crew.split([crew.element], crew.zone.tests.filter(purpose="substrate"))

    assert (crew.now.hold_point, awaited(crew.element)) == ("curing", ["adhesion"])


def test_tests_from_a_tablet_that_missed_a_split_follow_their_element(crew):
    crew.clear()
    part = crew.split([crew.element], crew.zone.tests.all())

    crew.send("pulloff", series(ROTTEN))

    assert (fresh(part).assessment.verdict, crew.now.may_bond) == ("fail", False)
