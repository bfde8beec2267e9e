import pytest

from design.problems import InputError
from qc.imports.dialogue import Ambiguous
from qc.models import AuditEvent, Import, Sheet, Standing
from qc.services.audit import event_hash
from qc.services.imports import import_pull_offs
from qc.services.jobs import run_due_jobs
from qc.services.zones import create_zone, record_rework
from tests.imports.site.files import EXAMPLES, hours_ago, series_text, upload
from tests.site import SOUND, WEAK, fresh


@pytest.fixture
def bring(applicator, zone):
    def brought(text, zone=zone, hours=2, **answers):
        file = upload(text, **answers)
        return import_pull_offs(user=applicator, zone=zone, upload=file, measured_at=hours_ago(hours))

    return brought


def test_a_file_becomes_a_sheet_that_re_runs_the_design(bring, zone, element):
    sheet = bring(series_text(WEAK)).record.sheet
    run_due_jobs()
    assert (sheet.status, sheet.verdict) == ("submitted", "pass")
    assert fresh(zone).assessment.f_hk == pytest.approx(0.7 * 2.25)
    assert fresh(element).run.verdict == "fail"


def test_the_audit_chain_runs_on_through_the_sheet_and_the_import(bring, project):
    bring(series_text(SOUND))
    events = list(AuditEvent.objects.filter(project=project).order_by("sequence"))
    assert [event.previous_hash for event in events[1:]] == [event_hash(event) for event in events[:-1]]
    assert (events[-1].action, fresh(project).sheet_count) == ("import.pulloff", 1)


def test_the_approver_sees_the_files_hash_and_the_rows_left_out(bring):
    record = bring((EXAMPLES / "pull-offs.csv").read_bytes()).record
    remarks = record.sheet.content["remarks"]
    assert record.original.sha256 in remarks
    assert "Row 10 left out: a summary" in remarks


def test_the_same_tests_twice_add_nothing_in_any_form_or_zone(bring, engineer, project):
    text = series_text(SOUND)
    first = bring(text).record
    elsewhere = create_zone(user=engineer, project=project, name="Ramp")
    resaved = text.replace("3.0", "3").replace(".", ",")
    assert [bring(text), bring(resaved), bring(text, elsewhere)] == [(first, False)] * 3
    assert Sheet.objects.count() == 1


def test_one_file_feeds_each_of_its_zones(bring, engineer, project):
    text = "Zone;Essai;MPa\nA;1;2,5\nA;2;2,6\nB;3;1,9\n"
    bring(text, file_zone="A")
    other = bring(text, create_zone(user=engineer, project=project, name="B"), file_zone="B")
    assert [test.strength for test in other.record.sheet.tests.all()] == [1.9]


def test_a_report_sent_again_with_more_rows_does_not_count_the_first_twice(bring, zone):
    bring(series_text(SOUND[:3]))
    longer = series_text([*SOUND[:3], 25, 3.3])
    with pytest.raises(Ambiguous) as asked:
        bring(longer, confirm="yes")
    assert asked.value.question.id == "known_tests"
    record = bring(longer, confirm="yes", known_tests="skip").record
    assert [entry["row"] for entry in record.account["skipped"]] == [2, 3, 4]
    assert [test.strength for test in zone.tests.all()] == [*SOUND[:3], 25, 3.3]


def test_tests_from_before_a_rework_do_not_describe_the_surface(bring, engineer, zone):
    record_rework(user=engineer, zone=zone, reason="Ground again")
    bring(series_text(SOUND))
    assert {test.standing for test in zone.tests.all()} == {Standing.REWORKED}


@pytest.mark.parametrize(
    ("strengths", "hours", "cause"), [((2.5, "2.x4", 2.6), 2, "Row 3"), (SOUND, -5, "future")]
)
def test_a_refused_file_leaves_nothing(bring, strengths, hours, cause):
    with pytest.raises(InputError, match=cause):
        bring(series_text(strengths), hours=hours)
    assert not Sheet.objects.exists()
    assert not Import.objects.exists()
