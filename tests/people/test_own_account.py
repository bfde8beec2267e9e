import pytest

from qc.models import ApiToken, AuditEvent
from tests.people.doings import NEW_PASSWORD, bearer, log_in, logged_in
from tests.site import PASSWORD, fresh


def test_a_new_name_goes_into_the_audit_trail_of_each_site(api, engineer, project):
    api(engineer).patch("/api/v1/me/", {"first_name": "Given", "last_name": "Family", "phone": "01 23"})

    event = AuditEvent.objects.get(action="account.renamed")
    assert (event.subject, event.data) == ("Given Family", {"username": "engineer", "was": "engineer"})
    assert fresh(engineer).phone == "01 23"


def test_the_address_that_can_reset_the_password_changes_only_with_it(api, engineer):
    def change(**proof):
        return api(engineer).patch("/api/v1/me/", {"email": "new@example.org", **proof}).json()

    assert [change()["code"], change(password="guess")["code"]] == ["required", "wrong_password"]
    assert fresh(engineer).email == "engineer@example.org"
    assert change(password=PASSWORD)["email"] == "new@example.org"


@pytest.mark.parametrize("field", ["is_superuser", "may_create_projects", "username", "totp_secret"])
def test_nobody_grants_themselves_a_right(api, applicator, field):
    assert api(applicator).patch("/api/v1/me/", {field: True}).json()["code"] == "unknown"


@pytest.mark.parametrize("path", ["/account/password/", "/api/v1/me/password/"])
def test_a_new_password_ends_every_other_login(engineer, path):
    (here, _), (elsewhere, _) = log_in("engineer"), log_in("engineer")
    body = {"password": PASSWORD, "new_password": NEW_PASSWORD}

    if "api" in path:
        here.post(path, body, content_type="application/json")
    else:
        here.post(path, body | {"again": NEW_PASSWORD})

    assert (logged_in(here), logged_in(elsewhere)) == ("engineer", None)
    assert fresh(engineer).check_password(NEW_PASSWORD)


def test_a_token_is_shown_once_kept_hashed_and_dead_once_revoked(api, engineer):
    made = api(engineer).post("/api/v1/tokens/", {"name": "script", "password": PASSWORD}).json()
    program = bearer(made["secret"])

    listed = program.get("/api/v1/tokens/")
    assert listed.json()["results"][0]["used_on"] is not None
    assert made["secret"] not in listed.text + str(list(ApiToken.objects.values()))

    api(engineer).delete(f"/api/v1/tokens/{made['token']['id']}/")
    assert program.get("/api/v1/me/").status_code == 401


def test_an_open_login_is_not_enough_to_make_a_token(api, engineer):
    reply = api(engineer).post("/api/v1/tokens/", {"name": "script", "password": "guess"})

    assert (reply.json()["code"], ApiToken.objects.count()) == ("wrong_password", 0)


def test_a_token_opens_no_page(api, engineer):
    body = {"username": "engineer", "password": PASSWORD, "name": "script"}
    program = bearer(api().post("/api/v1/login/", body).json()["secret"])

    assert (logged_in(program), program.get("/account/").status_code) == ("engineer", 302)
