import uuid
from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from design.problems import InputError
from qc.models import AuditEvent, NonConformity, Sheet, SheetConflict, Standing
from qc.services.conflicts import adopt_conflict
from qc.services.elements import create_element
from qc.services.errors import ConflictError
from qc.services.sheets import submit_sheet
from tests.site import (
    DAMP,
    DRY,
    ROTTEN,
    SOUND,
    WEAK,
    application,
    fresh,
    readings,
    series,
    submission,
    submit,
)


def refusal(user, sent):
    with pytest.raises(InputError) as caught:
        submit_sheet(user=user, submission=sent)
    return [(problem.path, problem.code) for problem in caught.value.problems]


def test_the_same_sheet_twice_is_one_sheet_and_one_event(applicator, zone, element):
    same = {"id": uuid.uuid4(), "measured_at": timezone.now()}
    first = submission(zone, "climate", readings(DRY | {"air": "20,5"}), device_time=timezone.now(), **same)
    again = submission(zone, "climate", readings(DRY | {"air": 20.5}), device_time=timezone.now(), **same)

    outcomes = [submit_sheet(user=applicator, submission=sent).created for sent in (first, again)]

    assert outcomes == [True, False]
    assert Sheet.objects.count() == AuditEvent.objects.filter(action="sheet.submitted").count() == 1


def test_a_bad_result_is_stored_and_opens_a_nonconformity(applicator, zone, element):
    sheet = submit(applicator, zone, "climate", readings(DAMP))

    failure = NonConformity.objects.get()
    assert (sheet.verdict, failure.cause, failure.sheet) == ("fail", "climate", sheet)
    assert fresh(element).verdict == "fail"


def test_the_impossible_is_refused_and_the_implausible_needs_confirming(applicator, zone, element):
    wet = submission(zone, "climate", readings(DRY | {"rh": 140}))
    assert refusal(applicator, wet) == [("content.readings.0.rh", "impossible")]

    strong = series([25])
    assert refusal(applicator, submission(zone, "pulloff", strong)) == [
        ("content.tests.0.strength", "confirm")
    ]
    assert submit(applicator, zone, "pulloff", strong | {"confirmed": ["tests.0.strength"]}).number == 1


def test_a_sheet_is_never_credited_to_whoever_logs_in_next(applicator, engineer, zone):
    sent = submission(zone, "climate", readings(DRY), author=applicator.pk)

    assert refusal(engineer, sent) == [("author", "other_author")]


def test_a_controller_cannot_submit(controller, zone):
    with pytest.raises(PermissionDenied):
        submit(controller, zone, "climate", readings(DRY))


def test_ids_of_another_site_are_refused(applicator, outsider, zone, other_zone):
    foreign = create_element(user=outsider, zone=other_zone, name="Pier")
    theirs = submit(outsider, other_zone, "climate", readings(DRY))

    def refused(where=zone, **fields):
        return refusal(applicator, submission(where, "climate", readings(DRY), **fields))

    assert refused(other_zone) == [("zone", "not_found")]
    assert refused(elements=[foreign]) == [("elements", "invalid")]
    assert refused(replaces=theirs.pk, reason="Typo") == [("replaces", "invalid")]
    assert refused(id=theirs.pk) == [("", "id_taken")]
    assert not SheetConflict.objects.exists()


def test_a_whole_zone_is_not_bonded_by_omission(applicator, zone, element):
    assert refusal(applicator, submission(zone, "application", application())) == [("elements", "required")]


def test_a_correction_keeps_the_number_and_takes_the_place_of_its_tests(applicator, zone, element):
    first = submit(applicator, zone, "pulloff", series(WEAK))
    unexplained = submission(zone, "pulloff", series(SOUND), replaces=first.pk)
    assert refusal(applicator, unexplained) == [("reason", "required")]

    second = submit(applicator, zone, "pulloff", series(SOUND), replaces=first.pk, reason="Wrong gauge")

    assert (second.reference, fresh(first).status) == ("F-0001.2", "replaced")
    assert fresh(first).content["tests"][0]["strength"] == "2.1"
    assert {test.standing for test in first.tests.all()} == {Standing.CORRECTED}
    assert fresh(zone).assessment.f_hk == pytest.approx(2.1)


@pytest.fixture
def clash(applicator, zone, element):
    stored = submit(applicator, zone, "pulloff", series(SOUND))
    other = submission(zone, "pulloff", series(ROTTEN), id=stored.pk, device_time=timezone.now())
    for _attempt in range(2):
        assert refusal(applicator, other) == [("", "conflict")]
    return SheetConflict.objects.get()


def test_the_same_id_with_other_content_keeps_both(clash, element):
    assert clash.sheet.content["tests"][0]["strength"] == "2.9"
    assert clash.submission["content"]["tests"][0]["strength"] == "0.9"
    assert NonConformity.objects.get().cause == "conflict"
    assert "nonconformity" in [awaited["code"] for awaited in fresh(element).awaiting]


@pytest.mark.parametrize(
    ("as_correction", "reference", "tests"), [(True, "F-0001.2", 5), (False, "F-0002", 10)]
)
def test_a_kept_version_can_be_adopted_once(
    clash, engineer, applicator, zone, as_correction, reference, tests
):
    sheet = adopt_conflict(
        user=engineer, kept=clash, as_correction=as_correction, reason="Seen on the photos"
    )

    assert (sheet.reference, sheet.author, sheet.verdict) == (reference, applicator, "fail")
    assert fresh(zone).assessment.series["substrate"]["n"] == tests
    assert not NonConformity.objects.get(cause="conflict").is_open
    with pytest.raises(ConflictError, match="already a sheet"):
        adopt_conflict(user=engineer, kept=clash, as_correction=as_correction, reason="Again")


def test_a_second_correction_of_one_sheet_is_kept_as_a_conflict(applicator, zone, element):
    first = submit(applicator, zone, "climate", readings(DRY))
    second = submit(
        applicator, zone, "climate", readings(DRY | {"air": 21}), replaces=first.pk, reason="Typo"
    )
    late = submission(zone, "climate", readings(DRY | {"air": 22}), replaces=first.pk, reason="Typo")

    assert refusal(applicator, late) == [("", "conflict")]
    assert SheetConflict.objects.get().sheet == second


def test_both_clocks_are_kept_and_the_servers_one_counts(applicator, zone, element):
    fast = timezone.now() + timedelta(days=2)

    sheet = submit(applicator, zone, "climate", readings(DRY), measured_at=fast, device_time=fast)

    assert abs(sheet.measured_at - sheet.received_at) < timedelta(seconds=1)
    assert sheet.context["device_time"][:10] == fast.date().isoformat()
    assert "clock.skew" in [warning.id for warning in sheet.judged.warnings]
