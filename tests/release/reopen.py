"""Run inside an old release's data: every row is there, every page opens, and the work goes on."""

import json
import sys
from pathlib import Path

import django
from django.apps import apps
from django.core.management import call_command
from django.urls import reverse


def stored_rows():
    return {model.__name__: model.objects.count() for model in apps.get_app_config("qc").get_models()}


def reopen(release):
    from django.test import Client

    from qc import models
    from qc.api.urls import RESOURCES
    from qc.services.jobs import run_due_jobs
    from tests.site import PASSWORD, approve, series, submit

    call_command("migrate", verbosity=0)
    assert json.loads((release / "rows.json").read_text("utf-8")).items() <= stored_rows().items()
    call_command("audit")

    engineer, applicator = (models.User.objects.get(username=name) for name in ("engineer", "applicator"))
    engineer.set_password(PASSWORD)
    engineer.save()
    client = Client(headers={"Host": "localhost"})
    client.force_login(engineer, "django.contrib.auth.backends.ModelBackend")
    pages = {
        models.Project: ("project", "records", "timeline", "floor-plan", "instruments", "imports"),
        models.Zone: ("zone",),
        models.Element: ("element", "design", "design-edit"),
        models.Sheet: ("sheet",),
        models.NonConformity: ("nonconformity",),
        models.Record: ("record-pdf",),
        models.Photo: ("photo",),
    }
    urls = [
        reverse(name, args=[row.pk])
        for model in pages
        for name in pages[model]
        for row in model.objects.all()
    ]
    urls += [f"/api/v1/{name}/" for name in RESOURCES if not name.startswith("account")]
    assert [url for url in urls if client.get(url, follow=True).status_code != 200] == []

    record = approve(engineer, submit(applicator, models.Zone.objects.get(), "pulloff", series([2.3]))).record
    run_due_jobs()
    assert models.Seal.objects.filter(record=record).exists()
    call_command("audit")


if __name__ == "__main__":
    django.setup()
    reopen(Path(sys.argv[1]))
