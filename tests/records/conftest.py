from io import BytesIO

import pytest
from reportlab.pdfgen.canvas import Canvas

from tests.records.authorities import identity, timestamp_service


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
