"""Two sites as an upgrade finds them: one with work at every stage, and one that no correction touches."""

import json
from datetime import datetime, timedelta
from unittest.mock import patch

from django.utils import timezone

from qc.models import Job, Role
from qc.services.dossiers import request_dossier
from qc.services.elements import create_element
from qc.services.jobs import run_due_jobs
from qc.services.members import set_member
from qc.services.projects import create_project
from qc.services.tokens import issue_token
from qc.services.zones import create_zone
from tests.cast import make_user
from tests.site import CURED, DRY, application, approve, clear_to_bond, readings, strip_case, submit
from tests.upgrades.later_release import WITHDRAWN

FULL_LENGTH = 400


def case(force, **reinforcement):
    """With `SOUND` tests a strip anchors 100 × √(2 × 1.4/8 × 165000 × 1.2) = 26.32 kN (SIA 166, eq. 11)."""
    plain = strip_case(FULL_LENGTH)
    plain["anchorage"]["F_Ed"] = force
    plain["reinforcement"] |= reinforcement
    return plain


def bond(applicator, engineer, elements):
    built = application(as_built={"l_b": FULL_LENGTH, "count": 2, "layers": 1})
    approve(engineer, submit(applicator, elements[0].zone, "application", built, elements=elements))


class _Past(datetime):
    behind = timedelta(hours=51)

    @classmethod
    def now(cls, tz=None):
        return datetime.now(tz) - cls.behind


def fill():
    """Prints what a test needs to reach them through the API."""
    with patch.object(timezone, "datetime", _Past):
        engineer = make_user("engineer", may_create_projects=True)
        applicator, controller = make_user("applicator"), make_user("controller")
        zone, quiet = (_zone(name, engineer) for name in ("Car park", "Bridge"))
        withdrawn = case(5) | {"reinforcement": {"product": WITHDRAWN, "count": 3, "exposure": "sheltered"}}
        cases = {"Ample": case(10), "Tight": case(22), "Wide": case(10, b_f=130), "Withdrawn": withdrawn}
        cases |= {"Cured": case(22), "Loaded": case(22)}
        beams = {
            name: create_element(user=engineer, zone=zone, name=name, case=cases[name]) for name in cases
        }
        create_element(user=engineer, zone=quiet, name="Span", case=case(10))
        run_due_jobs()
        for each in (zone, quiet):
            clear_to_bond(applicator, engineer, each)
        bonded = [beams["Cured"], beams["Loaded"]]
        bond(applicator, engineer, bonded)
        for _reading in range(5):
            _Past.behind -= timedelta(hours=10)
            waiting = submit(applicator, zone, "climate", readings(DRY))
        approve(engineer, submit(applicator, zone, "cure", CURED, elements=bonded))
        submit(applicator, zone, "loading", {"lines": {"undamaged": True}}, elements=[beams["Loaded"]])
    request_dossier(user=engineer, project=zone.project)
    run_due_jobs()
    assert not Job.objects.exists(), Job.objects.values("kind", "error")
    tokens = {user.username: issue_token(user, "tests").secret for user in (engineer, applicator, controller)}
    ids = {"site": zone.project_id, "zone": zone.pk, "quiet": quiet.project_id, "waiting": str(waiting.pk)}
    print(json.dumps([tokens, ids]))


def _zone(name, engineer):
    project = create_project(user=engineer, name=name, rulebook="sia166", language="en")
    for role in (Role.APPLICATOR, Role.CONTROLLER):
        set_member(user=engineer, project=project, username=role.value, role=role)
    return create_zone(user=engineer, project=project, name="Level -1")
