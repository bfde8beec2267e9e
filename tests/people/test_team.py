import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from qc.services.access import role_of
from qc.services.invitations import invite
from qc.services.tokens import issue_token
from tests.cast import make_member
from tests.people.doings import bearer, log_in


def test_a_removed_member_loses_pages_and_api_at_once(visit, engineer, applicator, project):
    session, _ = log_in("applicator")
    program = bearer(issue_token(applicator, "script").secret)

    def answers():
        page, row = reverse("team", args=[project.pk]), f"/api/v1/projects/{project.pk}/"
        return [session.get(page).status_code, session.get(row).status_code, program.get(row).status_code]

    assert answers() == [200, 200, 200]
    visit(engineer).post(reverse("member-remove", args=[applicator.memberships.get().pk]))
    assert answers() == [404, 404, 404]


@pytest.mark.parametrize("route", ["member-role", "member-remove"])
def test_the_last_engineer_is_told_to_name_another(visit, engineer, project, route):
    path = reverse(route, args=[engineer.memberships.get().pk])

    assert "name another one first" in visit(engineer).post(path, {"role": "controller"}, follow=True).text
    assert role_of(engineer, project.pk) == "engineer"


def test_an_engineer_who_leaves_lands_on_a_page_that_they_may_see(visit, colleague):
    reply = visit(colleague).post(
        reverse("member-remove", args=[colleague.memberships.get().pk]), follow=True
    )

    assert reply.status_code == 200


def test_an_existing_account_is_added_by_name(visit, engineer, project, outsider):
    page = reverse("team", args=[project.pk])

    unknown = visit(engineer).post(page, {"username": "nobody", "role": "controller"})
    visit(engineer).post(page, {"username": "outsider", "role": "controller"})

    assert "No account has this user name" in unknown.text
    assert role_of(outsider, project.pk) == "controller"


@pytest.mark.parametrize(
    "route", ["team", "accounts", "account-tokens", "api:accounts-list", "api:invitations-list"]
)
def test_queries_do_not_grow_with_the_rows(visit, engineer, project, route):
    engineer.is_superuser = True
    engineer.save()
    client, counts = visit(engineer), []
    for number in range(3):
        make_member(project, engineer, f"member{number}", "applicator")
        invite(user=engineer, project=project, name="Someone", role="applicator")
        issue_token(engineer, "script")
        with CaptureQueriesContext(connection) as queries:
            assert client.get(reverse(route, args=[project.pk] if route == "team" else [])).status_code == 200
        counts.append(len(queries))

    assert len(set(counts)) == 1
