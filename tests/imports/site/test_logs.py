import hashlib

import pytest

from design.problems import InputError
from qc.models import AuditEvent, Cause, Import, LogJudgement, NonConformity, StoredFile
from qc.services.cures import missed_reading_keys
from qc.services.elements import create_element
from qc.services.hold_points import refresh_elements
from qc.services.imports import attach_log, detach_log, import_log, preview_log
from qc.services.projects import set_control_plan
from tests.imports.site.files import COLD, DAMP, HOUR, bond, hours_ago, log_text, upload
from tests.site import fresh, strip_case

CURE = range(200)


@pytest.fixture
def start():
    return hours_ago(210)


@pytest.fixture
def bonded(applicator, element, start):
    bond(applicator, element, start)
    return fresh(element)


@pytest.fixture
def attach(applicator, project, element):
    def attached(text, elements=(element,)):
        return import_log(user=applicator, project=project, upload=upload(text), elements=elements)

    return attached


def verdicts():
    return list(LogJudgement.objects.filter(is_current=True).values_list("verdict", flat=True))


def cure_failures():
    return list(NonConformity.objects.filter(cause=Cause.CURE))


def test_a_preview_judges_and_stores_nothing(applicator, project, bonded, start):
    events = AuditEvent.objects.count()
    file = upload(log_text(start, CURE, {5: DAMP}))
    preview = preview_log(user=applicator, project=project, upload=file, elements=[bonded])
    assert [row.verdict for row in preview.judgements] == ["fail"]
    assert (AuditEvent.objects.count(), StoredFile.objects.count(), verdicts()) == (events, 0, [])


def test_the_original_is_kept_with_its_hash(attach, start):
    text = log_text(start, CURE)
    original = attach(text).record.original
    assert (original.read(), original.sha256) == (text.encode(), hashlib.sha256(text.encode()).hexdigest())


def test_times_without_an_offset_are_the_sites(attach):
    record = attach("Date;Air (°C);HR (%)\n2025-07-01 08:00;20;50").record
    assert record.account["made"]["start"] == "2025-07-01T08:00:00+02:00"


def test_a_good_log_stands_for_the_readings_due_until_it_is_detached(
    attach, engineer, project, bonded, start
):
    assert missed_reading_keys(project, [bonded])
    record = attach(log_text(start, CURE)).record
    assert (verdicts(), missed_reading_keys(project, [bonded])) == (["pass"], set())
    detach_log(user=engineer, record=record, element=bonded, reason="Another beam's")
    assert (verdicts(), bool(missed_reading_keys(project, [bonded]))) == ([], True)


def test_a_damp_night_opens_one_non_conformity_that_holds_the_element(attach, project, bonded, start):
    attach(log_text(start, CURE, {14: DAMP}))
    refresh_elements(fresh(project), [bonded.pk])
    (failure,) = cure_failures()
    assert "-0.31" in failure.summary["en"]
    assert f"Closure of {failure.reference}" in [entry["message"]["en"] for entry in fresh(bonded).awaiting]


def test_a_log_that_came_before_the_application_sheet_is_judged_when_it_comes(
    attach, applicator, element, start
):
    attach(log_text(start, CURE, {14: DAMP}))
    assert cure_failures() == []
    bond(applicator, element, start)
    assert (verdicts(), len(cure_failures())) == (["fail"], 1)


def test_a_damp_night_before_the_bonding_does_not_count(attach, applicator, element, start):
    attach(log_text(start, CURE, {1: DAMP}))
    bond(applicator, element, start + 3 * HOUR)
    assert (verdicts(), cure_failures()) == (["pass"], [])


def test_the_cure_of_a_first_layer_still_counts_after_a_second(attach, applicator, bonded, start):
    bond(applicator, bonded, start + 20 * HOUR)
    attach(log_text(start, CURE, {14: DAMP}))
    assert verdicts() == ["fail"]


def test_cold_in_two_logs_puts_off_the_loading_by_both(attach, bonded, start):
    hours = round((bonded.loadable_at - start) / HOUR)
    # The second log starts after the time at which a warm cure would have ended.
    attach(log_text(start, range(hours + 1, 200), dict.fromkeys(range(hours + 2, hours + 5), COLD)))
    attach(log_text(start, range(hours + 1), dict.fromkeys(range(10, 20), COLD)))
    assert fresh(bonded).loadable_at - bonded.loadable_at == (10 + 3) * HOUR
    assert len(cure_failures()) == 2


def test_a_log_that_ends_cold_is_not_judged_again_as_time_passes(attach, project, bonded, start):
    attach(log_text(start, range(12), {10: COLD, 11: COLD}))
    count = LogJudgement.objects.count()
    refresh_elements(fresh(project), [bonded.pk])
    assert LogJudgement.objects.count() == count
    assert "cure.cold" in [entry["code"] for entry in fresh(bonded).awaiting]


def test_a_tighter_control_plan_judges_the_log_again(attach, engineer, project, bonded, start):
    attach(log_text(start, CURE))
    set_control_plan(user=engineer, project=project, plan={"limits": {"margin": {"min": "9"}}})
    assert (verdicts(), len(cure_failures())) == (["fail"], 1)


def test_the_same_readings_in_another_form_add_nothing(attach, start):
    text = log_text(start, CURE)
    first, events = attach(text), AuditEvent.objects.count()
    again = attach(text.replace(";", "\t").encode("utf-16"))
    assert (again.record, again.is_new, AuditEvent.objects.count()) == (first.record, False, events)


def test_elements_that_fail_alike_share_a_non_conformity(attach, engineer, applicator, bonded, start):
    twin = create_element(user=engineer, zone=bonded.zone, name="Beam 2", case=strip_case())
    bond(applicator, twin, start)
    attach(log_text(start, CURE, {14: DAMP}), [bonded, twin])
    assert [set(failure.elements.all()) for failure in cure_failures()] == [{bonded, twin}]


def test_another_sites_element_is_refused_and_nothing_is_kept(
    attach, applicator, outsider, other_zone, start
):
    foreign = create_element(user=outsider, zone=other_zone, name="Pier")
    with pytest.raises(InputError, match="not part of the site"):
        attach(log_text(start, CURE), [foreign])
    assert not Import.objects.exists()
    with pytest.raises(InputError, match="not part of the site"):
        attach_log(user=applicator, record=attach(log_text(start, CURE)).record, elements=[foreign])
