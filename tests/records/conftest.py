from io import BytesIO

import pytest
from django.utils import timezone
from reportlab.pdfgen.canvas import Canvas

from qc.models import Job
from qc.services.jobs import run_due_jobs
from tests.records.authorities import identity, timestamp_service
from tests.site import SOUND, approve, fresh, series, submit


@pytest.fixture(scope="session")
def pages():
    output = BytesIO()
    canvas = Canvas(output)
    canvas.drawString(100, 700, "f_hk = 1.575 MPa")
    canvas.save()
    return output.getvalue()


@pytest.fixture(scope="session")
def signer():
    return identity("Test seal")


@pytest.fixture
def clock():
    with timestamp_service() as service:
        yield service


@pytest.fixture
def issue(applicator, engineer, zone, element):
    """`issue(kind, content)` takes a sheet through to its sealed record."""

    def sealed(kind="pulloff", content=None, **fields):
        review = approve(engineer, submit(applicator, zone, kind, content or series(SOUND), **fields))
        run_due_jobs()
        return fresh(review.record)

    return sealed


@pytest.fixture
def retry():
    """As if the wait after a failure had passed."""

    def run_now():
        Job.objects.update(due_at=timezone.now())
        run_due_jobs()

    return run_now
