from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connections
from django.urls import reverse

from qc.models import AuditEvent, Invitation, Membership, User
from qc.services.access import role_of
from qc.services.invitations import invite
from qc.services.members import remove_member, set_member
from tests.people.doings import NEW_PASSWORD, NEWCOMER, SIGN_UP, browser, logged_in, path_of, token_of
from tests.site import PASSWORD, fresh


@pytest.fixture
def link(api, engineer, project):
    body = {"project": project.pk, "name": "The new fitter", "role": "applicator"}
    return api(engineer).post("/api/v1/invitations/", body).json()["link"]


def test_a_newcomer_gets_the_role_and_nothing_more_and_the_link_is_spent(link, project):
    client = browser()

    reply = client.post(path_of(link), SIGN_UP | {"role": "engineer", "is_superuser": "on"})

    newcomer = User.objects.get(username=logged_in(client))
    assert (reply.url, role_of(newcomer, project.pk)) == ("/tablet/", "applicator")
    assert (newcomer.is_superuser, newcomer.may_create_projects) == (False, False)
    assert browser().get(path_of(link)).status_code == 404
    assert list(AuditEvent.objects.order_by("sequence").values_list("actor", "action"))[1:] == [
        ("engineer", "invitation.created"),
        ("newcomer", "invitation.accepted"),
        ("engineer", "member.added"),
    ]


def test_an_existing_account_joins_by_asking_not_by_opening_the_link(link, project, outsider, api):
    api(outsider).get(path_of(link))
    assert role_of(outsider, project.pk) is None

    assert api(outsider).post("/api/v1/join/", {"token": token_of(link)}).json()["role"] == "applicator"


def test_the_secret_is_stored_nowhere(link, api, engineer):
    stored = [*Invitation.objects.values(), *AuditEvent.objects.values()]

    assert token_of(link) not in str(stored) + api(engineer).get("/api/v1/invitations/").text


@pytest.mark.parametrize("username", ["outsider", "OUTSIDER", "ｏutsider"])
def test_an_invitation_never_opens_or_imitates_an_existing_account(link, outsider, api, username):
    body = NEWCOMER | {"token": token_of(link), "username": username, "password": NEW_PASSWORD}

    assert api().post("/api/v1/sign-up/", body).json()["code"] == "taken"
    assert fresh(outsider).check_password(PASSWORD)
    assert browser().get(path_of(link)).status_code == 200


def test_a_member_who_opens_the_link_keeps_their_role_and_does_not_spend_it(link, engineer, project, visit):
    assert "already on this site" in visit(engineer).post(path_of(link)).text
    assert (role_of(engineer, project.pk), Invitation.objects.count()) == ("engineer", 1)


def test_a_link_lasts_seven_days(link, wait):
    wait(days=6, hours=23)
    assert browser().get(path_of(link)).status_code == 200
    wait(hours=1)
    assert browser().post(path_of(link), SIGN_UP).status_code == 404


def test_a_revoked_link_no_longer_works(link, visit, engineer):
    visit(engineer).post(reverse("invitation-revoke", args=[Invitation.objects.get().pk]))

    assert browser().post(path_of(link), SIGN_UP).status_code == 404


@pytest.mark.parametrize("fate", ["removed", "demoted", "deactivated"])
def test_an_engineer_who_leaves_keeps_no_way_back_in(engineer, colleague, project, fate):
    kept = invite(user=colleague, project=project, name="Myself", role="engineer").link

    if fate == "removed":
        remove_member(user=engineer, membership=colleague.memberships.get())
    elif fate == "demoted":
        set_member(user=engineer, project=project, username="colleague", role="controller")
    else:
        User.objects.filter(pk=colleague.pk).update(is_active=False)

    assert browser().post(path_of(kept), SIGN_UP).status_code == 404


def test_only_engineers_see_who_is_invited(link, api, visit, applicator, project):
    assert api(applicator).get("/api/v1/invitations/").json()["count"] == 0
    assert "The new fitter" not in visit(applicator).get(reverse("team", args=[project.pk])).text


@pytest.mark.django_db(transaction=True)
def test_of_several_people_with_one_link_one_joins(link, api):
    def attempt(number):
        body = NEWCOMER | {"token": token_of(link), "username": f"person{number}"}
        try:
            return api().post("/api/v1/sign-up/", body).status_code
        finally:
            connections.close_all()

    with ThreadPoolExecutor(4) as pool:
        assert sorted(pool.map(attempt, range(4))) == [201, 404, 404, 404]
    assert (User.objects.count(), Membership.objects.count()) == (2, 2)
