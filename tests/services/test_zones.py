import pytest

from design.problems import InputError
from qc.models import DesignRun, Job, NonConformity
from qc.services import reruns
from qc.services.access import locked
from qc.services.elements import create_element, delete_element
from qc.services.errors import ConflictError
from qc.services.jobs import run_due_jobs
from qc.services.projects import set_control_plan
from qc.services.sheets import submit_sheet
from qc.services.zones import exclude_test, reinstate_test, split_zone
from tests.site import ROTTEN, SOUND, WEAK, fresh, series, strip_case, submission, submit


def pooled(zone):
    return fresh(zone).assessment.series["substrate"]


def test_every_element_of_the_zone_is_rerun_whichever_the_sheet_names(applicator, engineer, zone, element):
    other = create_element(user=engineer, zone=zone, name="Beam 2", case=strip_case())

    submit(applicator, zone, "pulloff", series(WEAK), elements=[element])

    assert fresh(other).design.report["values"]["F_b_Rd"] == pytest.approx(21.56, abs=0.01)
    assert fresh(other).run.report["values"]["F_b_Rd"] == pytest.approx(17.57, abs=0.01)


def test_the_sheets_of_a_zone_make_one_series(applicator, zone, element):
    submit(applicator, zone, "pulloff", series(WEAK[:2]))
    assert (pooled(zone)["verdict"], pooled(zone)["n"]) == ("incomplete", 2)

    submit(applicator, zone, "pulloff", series(WEAK[2:]))

    assert (pooled(zone)["verdict"], pooled(zone)["f_hk"]) == ("pass", pytest.approx(1.575))


def test_a_sheet_that_fails_alone_is_not_carried_by_the_zone_unseen(applicator, zone, element):
    submit(applicator, zone, "pulloff", series([3.0] * 30))

    weak = submit(applicator, zone, "pulloff", series([1.9] * 5))

    assert (weak.verdict, pooled(zone)["verdict"]) == ("fail", "pass")
    assert NonConformity.objects.get(cause="substrate").sheet == weak


def test_an_exclusion_leaves_the_statistics_and_can_be_undone(applicator, engineer, zone, element):
    sheet = submit(applicator, zone, "pulloff", series([*SOUND, 1.8]))

    exclude_test(user=engineer, test=sheet.tests.last(), reason="On a gravel pocket, since repaired")
    assert pooled(zone)["f_hm"] == pytest.approx(3.0)

    reinstate_test(user=engineer, test=sheet.tests.last(), reason="Not repaired after all")
    assert pooled(zone)["f_hm"] == pytest.approx(2.8)


def test_a_refused_exclusion_changes_nothing(applicator, engineer, zone, element):
    sheet = submit(applicator, zone, "pulloff", series([*SOUND, *SOUND]))

    with pytest.raises(InputError):  # noqa: PT012
        for test in sheet.tests.all():
            exclude_test(user=engineer, test=test, reason="Low")

    assert sheet.tests.filter(standing="pooled").count() == pooled(zone)["n"] >= 8


def test_a_split_judges_each_concrete_alone(applicator, engineer, zone, element):
    other = create_element(user=engineer, zone=zone, name="Beam 2", case=strip_case())
    submit(applicator, zone, "pulloff", series(SOUND))
    rotten = submit(applicator, zone, "pulloff", series(ROTTEN))

    part = split_zone(
        user=engineer,
        zone=zone,
        name="Ramp",
        reason="Another pour",
        elements=[other],
        tests=rotten.tests.all(),
    )
    run_due_jobs()

    assert (pooled(zone)["verdict"], pooled(part)["verdict"]) == ("pass", "fail")
    assert (fresh(element).run.verdict, fresh(other).run.verdict) == ("pass", "fail")


def test_a_tighter_plan_judges_the_zone_again_but_no_sheet(applicator, engineer, project, zone, element):
    sheet = submit(applicator, zone, "pulloff", series(SOUND))

    set_control_plan(user=engineer, project=project, plan={"min_tests": 8})

    assert (fresh(sheet).verdict, pooled(zone)["tests_needed"]) == ("pass", 3)


def test_a_late_run_never_replaces_a_newer_one(applicator, project, zone, element):
    first = submit_sheet(user=applicator, submission=submission(zone, "pulloff", series(SOUND))).sheet
    late = reruns.Runner(element.project.judged_with).run(fresh(element))
    submit(applicator, zone, "pulloff", series(WEAK), replaces=first.pk, reason="Wrong gauge")

    with locked(project.pk) as site:
        reruns.store_runs(site, [late])

    assert (late.verdict, fresh(element).run.verdict) == ("pass", "fail")


def test_a_rerun_done_twice_stores_one_run(applicator, project, zone, element):
    submit(applicator, zone, "pulloff", series(WEAK))
    before = DesignRun.objects.count()

    Job.objects.create(project=project, kind="rerun")
    run_due_jobs()

    assert (DesignRun.objects.count(), Job.objects.count()) == (before, 0)


def test_only_an_element_with_no_history_can_be_deleted(engineer, zone, element):
    delete_element(user=engineer, element=create_element(user=engineer, zone=zone, name="Slip"))

    with pytest.raises(ConflictError):
        delete_element(user=engineer, element=element)
    assert list(zone.elements.all()) == [element]
