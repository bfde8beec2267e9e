"""Fills an installation through the real services, and does a worker's part."""

import secrets
import time
import uuid
from datetime import date

from django.core.management import call_command
from django.db import connection
from django.test import Client

from benchmarks.service.bare import BareRow
from benchmarks.service.history import multiply
from benchmarks.service.sheets import Json, beam, routine_reading, series
from config import __version__
from qc.models import ApiToken, DesignRun, Job, Sheet, Upgrade, UpgradeLine, User, Zone
from qc.services import certificates
from qc.services.basis import review_basis
from qc.services.designs import copy_design, save_design
from qc.services.elements import create_element
from qc.services.jobs import run_due_jobs
from qc.services.members import set_member
from qc.services.projects import create_project
from qc.services.reviews import approve_sheet
from qc.services.sheets import submit_sheet
from qc.services.submission import Submission
from qc.services.zones import create_zone

PASSWORD = "only for the benchmark"
YEARS = {"valid_from": date(2020, 1, 1), "valid_until": date(2099, 1, 1)}


def make_sites(sites: int, elements: int, crew: int) -> Json:
    """Each has one zone, a calibrated instrument and trained applicators, who get a token each."""
    call_command("migrate", verbosity=0)
    with connection.schema_editor() as editor:
        editor.create_model(BareRow)
    engineer = User.objects.create_user("engineer", password=PASSWORD, may_create_projects=True)
    applicators = []
    for site in range(sites):
        project = create_project(user=engineer, name=f"Site {site}", rulebook="sia166")
        zone = create_zone(user=engineer, project=project, name="Level 1")
        first, *others = (create_element(user=engineer, zone=zone, name=f"Beam {n}") for n in range(elements))
        copy_design(
            user=engineer, source=save_design(user=engineer, element=first, case=beam(0)), elements=others
        )
        meter = certificates.create_instrument(
            user=engineer, project=project, name="Meter", kind="thermo_hygrometer"
        )
        certificates.add_calibration(user=engineer, instrument=meter, **YEARS)
        for member in range(crew):
            user, token = User.objects.create_user(f"crew-{site}-{member}"), secrets.token_urlsafe()
            set_member(user=engineer, project=project, username=user.username, role="applicator")
            certificates.add_training(user=engineer, project=project, holder=user, **YEARS)
            ApiToken.objects.create(user=user, name="benchmark", digest=ApiToken.digest_of(token))
            applicators.append({"token": token, "zone": zone.pk, "element": first.pk, "instrument": meter.pk})
    run_due_jobs()
    return {"applicators": applicators}


def make_distinct_designs() -> Json:
    """Within each zone, and a little apart from one zone to the next."""
    engineer, zones = User.objects.get(username="engineer"), Zone.objects.order_by("pk")
    for rank, zone in enumerate(zones):
        for variant, element in enumerate(zone.elements.all()):
            save_design(user=engineer, element=element, case=beam(variant + rank / len(zones)))
    run_due_jobs()
    return {}


def submit_series(strengths: list[float]) -> Json:
    before = DesignRun.objects.count()
    _submit(Zone.objects.get(), "pulloff", series(*strengths))
    run_due_jobs()
    runs = list(DesignRun.objects.order_by("id").values_list("verdict", flat=True)[before:])
    return {"runs": len(runs), "failing": runs.count("fail")}


def finish_upgrades() -> Json:
    """With SQLite the server's own thread does the work, and this only waits for it."""
    while Upgrade.objects.filter(finished_at=None).exists():
        if connection.vendor == "sqlite" or not run_due_jobs():
            time.sleep(0.2)
    runs = DesignRun.objects.filter(made_by__release=__version__)
    return {"runs": runs.count(), "changed": UpgradeLine.objects.count()}


def count_sheets() -> Json:
    return {"sheets": Sheet.objects.count()}


def seal_last_sheet() -> Json:
    sheet = Sheet.objects.all()[0]
    approve_sheet(
        user=User.objects.get(username="engineer"), sheet=sheet, basis=review_basis(sheet), password=PASSWORD
    )
    run_due_jobs()
    return {"pending": Job.objects.count()}


def make_history(applicators: list[Json], sheets: int) -> Json:
    for applicator in applicators:
        zone = Zone.objects.get(pk=applicator["zone"])
        tests = _submit(zone, "pulloff", series(2.1, 2.4, 2.2, 2.3, 2.25))
        reading = _submit(zone, "climate", routine_reading(applicator["instrument"]), applicator["element"])
        multiply(reading, sheets // len(applicators) - 2)
    run_due_jobs()
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")
    client = Client()
    client.force_login(User.objects.get(username="engineer"), "django.contrib.auth.backends.ModelBackend")
    pages = {"inbox": "/", "board": f"/projects/{zone.project_id}/", "review": f"/sheets/{tests.pk}/"}
    pages["recall"] = "/recall/?q=lot+1"
    return {"sheets": Sheet.objects.count(), "session": client.cookies["sessionid"].value, "pages": pages}


def _submit(zone: Zone, kind: str, content: Json, *elements: int) -> Sheet:
    author = User.objects.filter(memberships__project=zone.project_id, memberships__role="applicator")[0]
    sent = Submission(id=uuid.uuid4(), zone=zone.pk, kind=kind, content=content, elements=elements)
    return submit_sheet(user=author, submission=sent).sheet
