import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from qc.models import AuditEvent, Installation, Record
from qc.services.access import role_of
from qc.services.jobs import run_due_jobs
from qc.services.tokens import issue_token
from tests.people.doings import NEW_PASSWORD, bearer, log_in, logged_in, picture, token_of
from tests.site import DRY, PASSWORD, approve, fresh, readings, submit


@pytest.fixture
def order(api, administrator):
    def post(account, action, **body):
        return api(administrator).post(
            f"/api/v1/accounts/{account.pk}/{action}/", {"password": PASSWORD} | body
        )

    return post


def test_a_deactivated_account_loses_everything_at_once(order, applicator):
    (session, _), program = log_in("applicator"), bearer(issue_token(applicator, "script").secret)

    order(applicator, "rights", is_active=False)
    assert (logged_in(session), logged_in(program), logged_in(log_in("applicator")[0])) == (None, None, None)

    order(applicator, "rights", is_active=True)
    assert (logged_in(program), logged_in(log_in("applicator")[0])) == (None, "applicator")


def test_only_those_allowed_create_sites(order, api, applicator):
    def create():
        return api(applicator).post("/api/v1/projects/", {"name": "Hall", "rulebook": "sia166"}).status_code

    assert create() == 403
    order(applicator, "rights", may_create_projects=True)
    assert create() == 201


@pytest.mark.parametrize("right", ["is_active", "is_superuser"])
def test_the_last_administrator_stays(order, administrator, right):
    assert order(administrator, "rights", **{right: False}).json()["code"] == "last_administrator"
    assert getattr(fresh(administrator), right)


@pytest.mark.parametrize("action", ["rights", "reset-link", "clear-totp"])
def test_an_administrators_open_login_is_not_enough(order, engineer, action):
    assert order(engineer, action, password="guess").json()["code"] == "wrong_password"


def test_a_rescue_shows_in_the_audit_trail_of_the_persons_sites(order, engineer, project, phone):
    order(engineer, "reset-link")

    assert order(engineer, "clear-totp").json()["uses_totp"] is False
    events = AuditEvent.objects.filter(actor="administrator", subject="engineer").order_by("sequence")
    assert [event.action for event in events] == ["account.reset_link", "account.totp_cleared"]


def test_the_owner_of_a_new_account_chooses_its_password(api, administrator):
    link = api(administrator).post("/api/v1/accounts/", {"username": "newcomer"}).json()["link"]

    api().post("/api/v1/password/reset/", {"token": token_of(link), "new_password": NEW_PASSWORD})

    assert logged_in(log_in("newcomer", NEW_PASSWORD)[0]) == "newcomer"


def test_a_site_gets_a_new_engineer_only_once_it_has_none(
    order, api, administrator, engineer, project, outsider
):
    def appoint():
        path = f"/api/v1/abandoned-sites/{project.pk}/engineer/"
        return api(administrator).post(path, {"username": "outsider"}).status_code

    assert appoint() == 404
    order(engineer, "rights", is_active=False)
    assert "“Car park” has no active engineer" in api(administrator).get("/accounts/").text
    assert (appoint(), role_of(outsider, project.pk)) == (201, "engineer")


def test_the_letterhead_goes_on_new_records_and_old_ones_keep_theirs(
    visit, administrator, engineer, applicator, zone
):
    visit(administrator).post("/company/", {"company": "Example SA", "address": "1 Quai", "logo": picture()})
    approve(engineer, submit(applicator, zone, "climate", readings(DRY)))
    logo = Installation.current().logo
    visit(administrator).post("/company/", {"company": "Renamed SA", "remove_logo": "on"})
    run_due_jobs()

    letterhead = {"name": "Example SA", "address": "1 Quai", "logo_sha256": logo.sha256}
    assert Record.objects.get().snapshot["header"]["company"] == letterhead
    assert (Installation.current().company, Installation.current().logo) == ("Renamed SA", None)


def test_a_transparent_logo_is_put_on_white_and_shrunk(api, administrator):
    clear = picture((2400, 600), "RGBA", (0, 0, 0, 0))

    api(administrator).put("/api/v1/company/logo/", {"logo": clear}, format="multipart")

    kept = Image.open(io.BytesIO(api(administrator).get("/api/v1/company/logo/").getvalue()))
    assert (kept.size, kept.getpixel((0, 0))) == ((1200, 300), (255, 255, 255))


@pytest.mark.parametrize("fault", ["svg", "cut short", "too many pixels"])
def test_what_is_not_a_usable_picture_is_refused_and_nothing_changes(visit, administrator, fault):
    content = {
        "svg": lambda: b'<svg xmlns="http://www.w3.org/2000/svg"/>',
        "cut short": lambda: picture().read()[:100],
        "too many pixels": lambda: picture((6000, 5000), "1", 0).read(),
    }[fault]()

    reply = visit(administrator).post(
        "/company/", {"company": "X", "logo": SimpleUploadedFile("a.png", content)}
    )

    assert "whole PNG or JPEG picture of at most 25 megapixels" in reply.text
    assert Installation.current().company == ""
