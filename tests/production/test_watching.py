"""What an operator sees: readiness, the logs, and `check --deploy`."""

import logging
from datetime import timedelta

from django.utils import timezone

from config.logs import add_id
from qc.models import Element, Job
from qc.startup import check_seal
from tests.records.authorities import identity, write_pkcs12


def test_it_is_ready_while_pending_work_is_young(client, project):
    Job.objects.create(project=project, kind="rerun", created_at=timezone.now() - timedelta(minutes=10))

    reply = client.get("/readyz")

    assert (reply.status_code, reply.json()["database"], reply.json()["broker"]) == (200, "ok", "embedded")
    assert reply.json()["pending"]["jobs"] == 1
    assert 600 <= reply.json()["pending"]["oldest_seconds"] < 900


def test_a_job_that_keeps_failing_makes_it_not_ready(client, project):
    now = timezone.now()
    Job.objects.create(
        project=project, kind="seal", created_at=now - timedelta(hours=1), due_at=now + timedelta(1), error={}
    )

    reply = client.get("/readyz")

    assert reply.status_code == 503
    assert (reply.json()["pending"]["failing"], reply.json()["pending"]["late"]) == (1, True)


def test_a_cure_that_nobody_has_moved_on_makes_it_not_ready(client, element):
    Element.objects.update(refresh_at=timezone.now() - timedelta(hours=1))

    assert client.get("/readyz").status_code == 503


def test_every_line_of_a_request_carries_its_id_and_a_secret_link_is_left_out(client, db, caplog):
    caplog.handler.addFilter(add_id)
    with caplog.at_level(logging.INFO, "qc"):
        reply = client.get("/join/the-secret/")

    assert {record.name for record in caplog.records} == {"qc.requests", "django.request"}
    assert {record.id for record in caplog.records} == {reply["X-Request-ID"]}
    assert caplog.records[0].getMessage().startswith("GET /join/<str:token>/ ")


def test_a_given_id_is_kept_only_if_it_is_plain(client):
    def id_after(given):
        return client.get("/healthz", headers={"X-Request-ID": given})["X-Request-ID"]

    assert id_after("proxy-1234") == "proxy-1234"
    assert id_after("two words").isalnum()


def test_check_deploy_names_a_seal_that_cannot_be_used(settings, tmp_path):
    settings.SEAL_P12 = write_pkcs12(tmp_path / "seal.p12", identity("Company"), "secret")
    assert "wrong password" in check_seal()[0].msg

    settings.SEAL_PASSWORD = "secret"
    assert check_seal() == []

    write_pkcs12(settings.SEAL_P12, identity("Company", days=(-10, -1)), "secret")
    assert "valid only from" in check_seal()[0].msg
