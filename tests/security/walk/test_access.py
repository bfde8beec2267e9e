import pytest
from django.apps import apps

from qc.models import ProjectRow
from tests.security.routes import ADMINISTRATORS, ANYONE, CREATORS, MEMBERS, OWNER, RULES
from tests.security.walk.sites import OURS, THEIRS
from tests.security.walk.walker import ids, routes, stated

METHODS = {"get", "post", "put", "patch", "delete", "options"}
LISTS_OF_NO_SITE = {"api:rulebooks-list", "api:accounts-list", "api:abandoned-sites-list"}
OWN_ACCOUNT = {"qc_user", "qc_apitoken", "qc_notification"}
# Asking for the dossier queues it and is logged. It is a way of reading.
DOSSIER = {"qc_dossier", "qc_job", "qc_auditevent", "qc_project"}


def test_every_route_has_a_rule():
    assert sorted(routes().keys() - RULES.keys()) == [], "say in tests/security/routes.py who may use these"
    assert sorted(RULES.keys() - routes().keys()) == [], "these routes are gone"


@pytest.mark.parametrize("who", sorted(ANYONE))
def test_every_route_serves_those_allowed_and_refuses_the_others(walker, who):
    faults = [
        f"{method.upper()} {name} as {who}: {fault} ({outcome.status} {outcome.content[:200]})"
        for name, method, allowed in stated()
        for outcome in [walker.send(who, name, method)]
        for fault in (served if who in allowed else refused)(outcome, name, method, who)
    ]

    assert not faults, "\n".join(faults)


def served(outcome, name, method, who):
    if outcome.status >= 400 and outcome.status != RULES[name].answers:
        yield "not served"
    if outcome.response.get("Location", "").startswith("/login/?next="):
        yield "sent to the login"
    # Opening a non-conformity marks its notification as read.
    if method == "get" and outcome.changed.keys() - {"qc_notification"}:
        yield f"reading changed {set(outcome.changed)}"
    harmless = OWN_ACCOUNT | (DOSSIER if "dossier" in name else set())
    # A new name is logged, and whoever holds an invitation may use it.
    if who == "controller" and name not in ("account", "api:sign-up") and outcome.changed.keys() - harmless:
        yield f"a controller changed {set(outcome.changed)}"
    if who not in MEMBERS and name != "join" and OURS.encode() in outcome.content:
        yield "shows our site"
    if who != "outsider" and THEIRS.encode() in outcome.content:
        yield "shows the other site"
    is_site_list = name.endswith("-list") and method == "get" and name not in LISTS_OF_NO_SITE
    if who == "administrator" and is_site_list and outcome.response.json()["count"]:
        yield "lists rows to someone who has no site"


def refused(outcome, name, method, who):
    allowed, is_api = RULES[name].methods[method], name.startswith("api:")
    if who == "stranger":
        expected = 401 if is_api else 302
    elif allowed in (ADMINISTRATORS, CREATORS) or (who in MEMBERS and allowed != OWNER):
        expected = 403
    else:
        # To an outsider the site does not exist, whether the URL or the body names it.
        expected = 404 if routes()[name].pattern.regex.groups else 400
    if outcome.status != expected:
        yield f"expected {expected}"
    if expected == 302 and not outcome.response.get("Location", "").startswith("/login/"):
        yield "not sent to the login"
    if outcome.changed:
        yield f"changed {set(outcome.changed)}"
    if who not in MEMBERS and OURS.encode() in outcome.content:
        yield "shows our site"


def test_no_route_takes_a_method_that_its_rule_does_not_state(walker):
    taken = [
        (name, method, status)
        for name, rule in RULES.items()
        for method in METHODS - rule.methods.keys()
        if (status := walker.send("engineer", name, method).status) != 405
    ]

    assert not taken, "\n".join(map(str, taken))


def test_the_api_refuses_an_id_from_another_site_even_to_an_engineer_of_both(walker):
    faults, tried = [], 0
    for name, method, _allowed in stated(api=True):
        named = {field for field, value in walker.body(name, method).items() if value} & ids(
            walker.site
        ).keys()
        mixes_sites = len(named) + len(walker.arguments(name)) > 1
        for field in named:
            for who in ["engineer", "engineer_of_both"] if mixes_sites else ["engineer"]:
                outcome = walker.send(who, name, method, {field: ids(walker.world.theirs)[field]})
                tried += 1
                if outcome.status not in (400, 404) or outcome.changed:
                    faults.append((name, field, who, outcome.status, set(outcome.changed)))

    assert tried > 40
    assert not faults, "\n".join(map(str, faults))


def test_no_form_touches_shows_or_links_to_a_row_of_another_site(walker):
    theirs, faults = walker.world.theirs, []
    foreign = ids(theirs)
    for name, method, allowed in stated(api=False):
        if method == "post" and RULES[name].row and allowed <= MEMBERS:
            outcome = walker.send("engineer_of_both", name, method, foreign)
            if outcome.status >= 500 or THEIRS.encode() in outcome.content:
                faults.append((name, outcome.status))
            faults += [
                (name, *row) for row in crossings(outcome.changed, walker.before, theirs["project"].pk)
            ]

    assert not faults, "\n".join(map(str, faults))


def crossings(changed, before, project):
    """New or altered rows that belong to that site, or point at one of its rows."""
    models = {model._meta.db_table: model for model in apps.get_models(include_auto_created=True)}
    for table, rows in changed.items():
        links = [
            f for f in models[table]._meta.fields if f.is_relation and issubclass(f.related_model, ProjectRow)
        ]
        for row in (row for row in rows if row not in before[table]):
            owners = [row.get("project_id")]
            for link in links:
                targets = before[link.related_model._meta.db_table]
                owners += [target["project_id"] for target in targets if target["id"] == row[link.attname]]
            if project in owners:
                yield table, row["id"]
