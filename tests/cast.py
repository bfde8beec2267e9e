"""One cast for all tests: a site under SIA 166, its members, and an outsider with a site of their own."""

from datetime import timedelta

import pytest
from django.utils import timezone
from rest_framework.test import APIClient

from qc.models import Role, User
from qc.services.elements import create_element
from qc.services.hold_points import refresh_due_elements
from qc.services.jobs import run_due_jobs
from qc.services.members import set_member
from qc.services.projects import create_project
from qc.services.zones import create_zone
from tests.site import PASSWORD, strip_case


def make_user(username, **fields):
    fields = {"email": f"{username}@example.org", "language": "en"} | fields
    return User.objects.create_user(username, password=PASSWORD, **fields)


def make_member(project, engineer, username, role):
    member = make_user(username)
    set_member(user=engineer, project=project, username=username, role=role)
    return member


@pytest.fixture
def engineer(db):
    return make_user("engineer", may_create_projects=True)


@pytest.fixture
def rulebook():
    """Override or parametrise it for a site under another rulebook."""
    return "sia166"


@pytest.fixture
def project(engineer, rulebook):
    return create_project(
        user=engineer, name="Car park", rulebook=rulebook, time_zone="Europe/Zurich", language="en"
    )


@pytest.fixture
def applicator(project, engineer):
    return make_member(project, engineer, "applicator", Role.APPLICATOR)


@pytest.fixture
def controller(project, engineer):
    return make_member(project, engineer, "controller", Role.CONTROLLER)


@pytest.fixture
def colleague(project, engineer):
    return make_member(project, engineer, "colleague", Role.ENGINEER)


@pytest.fixture
def outsider(db):
    return make_user("outsider", may_create_projects=True)


@pytest.fixture
def other_zone(outsider):
    """On the outsider's own site."""
    site = create_project(user=outsider, name="Bridge", rulebook="sia166")
    return create_zone(user=outsider, project=site, name="Deck")


@pytest.fixture
def zone(project, engineer):
    return create_zone(user=engineer, project=project, name="Level -1")


@pytest.fixture
def element(zone, engineer):
    created = create_element(user=engineer, zone=zone, name="Beam 1", case=strip_case())
    run_due_jobs()
    created.refresh_from_db()
    return created


@pytest.fixture
def api(db):
    """`api(user).get("/api/v1/…")`, answered in English."""

    def client_of(user=None):
        client = APIClient(headers={"Accept-Language": "en"})
        if user:
            client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        return client

    return client_of


@pytest.fixture
def visit(client):
    """`visit(user).get(reverse(…))`."""

    def client_of(user):
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        return client

    return client_of


@pytest.fixture
def wait(monkeypatch):
    """`wait(hours=12)` moves the clock on, and lets the sweep see it."""
    real_now, ahead = timezone.now, []
    monkeypatch.setattr(timezone, "now", lambda: real_now() + sum(ahead, timedelta()))

    def pass_time(**duration):
        ahead.append(timedelta(**duration))
        refresh_due_elements()

    return pass_time
