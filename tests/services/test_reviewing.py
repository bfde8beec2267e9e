import pytest
from django.core.exceptions import PermissionDenied

from design.problems import InputError
from qc.models import NonConformity, Review
from qc.services.basis import review_basis
from qc.services.designs import save_design
from qc.services.errors import ConflictError
from qc.services.jobs import run_due_jobs
from qc.services.reviews import approve_sheet, return_sheet
from tests.site import DAMP, DRY, PASSWORD, SOUND, WEAK, approve, fresh, readings, series, strip_case, submit


def refused(user, sheet, **options):
    options = {"basis": review_basis(sheet), "password": PASSWORD} | options
    with pytest.raises(InputError) as caught:
        approve_sheet(user=user, sheet=sheet, **options)
    assert not Review.objects.filter(sheet=sheet, decision="approved").exists()
    return caught.value


@pytest.fixture
def sheet(applicator, zone, element):
    return submit(applicator, zone, "pulloff", series(WEAK))


def test_approval_changes_no_verdict(engineer, applicator, zone, element):
    failed = submit(applicator, zone, "climate", readings(DAMP))

    review = approve(engineer, failed)

    assert (failed.status, failed.verdict, fresh(element).verdict) == ("approved", "fail", "fail")
    assert review.record.reference == "PV-0001"


def test_only_an_engineer_approves_and_with_their_password(sheet, engineer, applicator, controller):
    assert refused(engineer, sheet, password="wrong").problems[0].path == "password"
    for member in (applicator, controller):
        with pytest.raises(PermissionDenied):
            approve(member, sheet)


def test_nobody_approves_their_own_sheet_even_once_corrected_by_another(
    engineer, colleague, applicator, zone
):
    own = submit(engineer, zone, "climate", readings(DRY))
    assert refused(engineer, own).problems[0].code == "own_sheet"

    corrected = submit(applicator, zone, "climate", readings(DRY), replaces=own.pk, reason="Place added")

    assert refused(engineer, corrected).problems[0].code == "own_sheet"
    assert approve(colleague, corrected).reviewer == colleague


def test_a_new_design_makes_an_open_page_stale(sheet, engineer, element):
    seen = review_basis(sheet)
    save_design(user=engineer, element=element, case=strip_case(l_b=400))
    assert refused(engineer, sheet, basis=seen).problems[0].code == "rerun_pending"

    run_due_jobs()

    message = str(refused(engineer, sheet, basis=seen))
    assert "Beam 1: you saw revision 1, fail, utilisation 1.138; it is now revision 2, pass" in message


def test_more_tests_in_the_zone_make_an_open_page_stale(sheet, engineer, applicator, zone):
    seen = review_basis(sheet)

    submit(applicator, zone, "pulloff", series([2.25]))

    message = str(refused(engineer, sheet, basis=seen))
    assert "Level -1: you saw 5 tests, pass, f_hk = 1.575 MPa; it is now 6 tests" in message


def test_a_corrected_or_decided_sheet_cannot_be_approved(sheet, engineer, applicator, zone):
    second = submit(applicator, zone, "pulloff", series(SOUND), replaces=sheet.pk, reason="Wrong gauge")
    assert refused(engineer, sheet).problems[0].code == "replaced"

    approve(engineer, second)

    with pytest.raises(ConflictError, match="already approved"):
        approve(engineer, second)


def test_a_sheet_waits_for_its_photos(engineer, applicator, zone):
    photo = {"id": "1", "sha256": "a" * 64, "size": 1000}
    sheet = submit(applicator, zone, "climate", readings(DRY) | {"photos": [photo]})

    assert refused(engineer, sheet).problems[0].code == "photos_missing"


def test_a_void_test_is_approvable_once_confirmed(engineer, applicator, zone, element):
    content = series(SOUND)
    content["tests"].append({"label": "P6", "strength": 0.4, "void_reason": "Dolly knocked"})
    sheet = submit(applicator, zone, "pulloff", content)
    assert "P6" in str(refused(engineer, sheet))

    assert approve(engineer, sheet, confirmed_tests=["tests.5"]).confirmed_tests == ["tests.5"]


def test_approving_an_incomplete_sheet_clears_nothing(engineer, applicator, zone, element):
    approve(engineer, submit(applicator, zone, "pulloff", series(SOUND)))

    review = approve(engineer, submit(applicator, zone, "concrete", {"lines": {"marked": True}}))

    opened = NonConformity.objects.get()
    assert (opened.cause, review.basis["nonconformities"]) == ("incomplete", [opened.pk])
    assert (fresh(element).may_bond, fresh(element).verdict) == (False, "incomplete")


def test_a_return_needs_a_comment_and_its_tests_go_on_counting(sheet, engineer, element):
    with pytest.raises(InputError, match="comment"):
        return_sheet(user=engineer, sheet=sheet, comment=" ")

    return_sheet(user=engineer, sheet=sheet, comment="Which gauge?")

    assert fresh(sheet).status == "returned"
    assert fresh(element).measurements["f_hk"] == pytest.approx(1.575)
    assert refused(engineer, sheet).problems[0].code == "returned"
