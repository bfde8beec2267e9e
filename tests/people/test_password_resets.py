from datetime import datetime, timedelta

import pytest
from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.core.management import CommandError, call_command

from qc.models import AuditEvent, User
from qc.services.password_resets import reset_link
from qc.services.tokens import issue_token
from tests.people.doings import NEW_PASSWORD, bearer, browser, log_in, logged_in, path_of, token_of
from tests.site import fresh

CHOICE = {"new_password": NEW_PASSWORD, "again": NEW_PASSWORD}


def ask(email, **options):
    return browser().post("/password/", {"email": email}, follow=True, **options)


def test_a_mailed_link_sets_the_password_once_and_ends_logins_and_tokens(engineer, mailoutbox):
    (session, _), program = log_in("engineer"), bearer(issue_token(engineer, "script").secret)
    ask("Engineer@example.org")
    link = path_of(mailoutbox[0].body.split()[-1])

    assert [browser().post(link, CHOICE).status_code for _ in range(2)] == [302, 404]
    assert (logged_in(session), logged_in(program)) == (None, None)
    assert logged_in(log_in("engineer", NEW_PASSWORD)[0]) == "engineer"


def test_the_link_points_at_the_service_whatever_host_was_asked(engineer, mailoutbox, settings):
    settings.ALLOWED_HOSTS, settings.PUBLIC_URL = ["*"], "https://qc.example.org"

    ask(engineer.email, headers={"Host": "elsewhere.example"})

    assert mailoutbox[0].body.split()[-1].startswith("https://qc.example.org/password/")


def test_the_answer_does_not_tell_who_has_an_account_and_no_mailbox_is_flooded(engineer, mailoutbox):
    for email in ("nobody@example.org", engineer.email, engineer.email):
        assert "If an account has this address" in ask(email).text

    assert [mail.to for mail in mailoutbox] == [[engineer.email]]


def test_without_mail_the_page_says_whom_to_ask(api, settings):
    settings.EMAIL_BACKEND = "django.core.mail.backends.dummy.EmailBackend"

    assert "Ask an administrator" in browser().get("/password/").text
    assert api().post("/api/v1/password/forgotten/", {"email": "a@example.org"}).json()["code"] == "no_mail"


def test_a_link_lasts_a_day(engineer, monkeypatch):
    link, later = path_of(reset_link(engineer)), datetime.now() + timedelta(hours=26)  # noqa: DTZ005
    monkeypatch.setattr(PasswordResetTokenGenerator, "_now", lambda _: later)

    assert browser().get(link).status_code == 404


def test_a_link_opens_only_the_active_account_that_it_was_made_for(api, engineer, outsider):
    signature = token_of(reset_link(engineer)).partition(".")[2]
    User.objects.filter(pk=engineer.pk).update(is_active=False)

    for account in (outsider, engineer):
        body = {"token": f"{account.pk}.{signature}", "new_password": NEW_PASSWORD}
        assert api().post("/api/v1/password/reset/", body).status_code == 404


def test_a_reset_does_not_get_past_the_second_factor(engineer, phone):
    client = browser()
    client.post(path_of(reset_link(fresh(engineer))), CHOICE)

    assert (log_in("engineer", NEW_PASSWORD, client)[1].url, logged_in(client)) == ("/login/code/", None)


def test_a_reset_ends_a_lock_out(engineer):
    assert [log_in("engineer", "guess")[1].status_code for _ in range(10)][-1] == 429

    browser().post(path_of(reset_link(engineer)), CHOICE)

    assert logged_in(log_in("engineer", NEW_PASSWORD)[0]) == "engineer"


def test_whoever_runs_the_server_can_let_someone_back_in(engineer, project, phone):
    call_command("account", "clear-totp", "engineer")
    call_command("account", "promote", "engineer")
    browser().post(path_of(call_command("account", "reset", "engineer")), CHOICE)

    assert log_in("engineer", NEW_PASSWORD)[0].get("/accounts/").status_code == 200
    assert {"account.totp_cleared", "account.reset_link"} < set(
        AuditEvent.objects.values_list("action", flat=True)
    )
    with pytest.raises(CommandError, match="Administrators: engineer"):
        call_command("account", "reset", "nobody")
