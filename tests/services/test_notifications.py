import email
import email.policy
import socket

import pytest
from aiosmtpd.controller import Controller
from django.utils import timezone

from qc.models import Job, Notification
from qc.services.elements import create_element
from qc.services.jobs import run_due_jobs
from qc.services.projects import update_project
from tests.site import DAMP, ROTTEN, WEAK, readings, series, strip_case, submit


class Mailbox(list):
    async def handle_DATA(self, server, session, envelope):
        self.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        return "250 OK"


@pytest.fixture
def start_smtp(settings):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        settings.EMAIL_HOST, settings.EMAIL_PORT = probe.getsockname()
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    server = Controller(Mailbox(), hostname=settings.EMAIL_HOST, port=settings.EMAIL_PORT, ready_timeout=30)

    def start():
        server.start()
        return server.handler

    yield start
    server.stop()


def test_a_failed_design_reaches_the_engineer_in_their_language(
    start_smtp, engineer, applicator, zone, element
):
    mailbox = start_smtp()
    engineer.language = "fr"
    engineer.save()
    create_element(user=engineer, zone=zone, name="Beam 2", case=strip_case())

    submit(applicator, zone, "pulloff", series(WEAK))

    [message] = mailbox
    assert (message["To"], message["Subject"].strip()) == (
        engineer.email,
        "[Pastille] Dimensionnement non conforme · Car park",
    )
    assert message.get_content().count("17,57 kN pour 20 kN") == 2
    assert (
        f"/nonconformities/{Notification.objects.get(user=engineer).nonconformity_id}/"
        in message.get_content()
    )


def test_a_site_name_cannot_add_a_header(start_smtp, engineer, applicator, project, zone):
    mailbox = start_smtp()
    update_project(user=engineer, project=project, name="Car park\r\nBcc: someone@example.org")

    submit(applicator, zone, "pulloff", series(ROTTEN))

    assert (mailbox[0]["Bcc"], mailbox[0]["Subject"].strip()[:26]) == (None, "[Pastille] Substrate fails")


def test_an_email_waits_for_a_mail_server_that_is_down(start_smtp, applicator, zone):
    submit(applicator, zone, "pulloff", series(ROTTEN))
    assert "refused" in Job.objects.get(kind="email").error["en"].lower()

    mailbox = start_smtp()
    Job.objects.update(due_at=timezone.now())
    run_due_jobs()

    assert (len(mailbox), Job.objects.count()) == (1, 0)


def test_bad_weather_disturbs_nobody(applicator, zone, element):
    submit(applicator, zone, "climate", readings(DAMP))

    assert not Notification.objects.exists()
