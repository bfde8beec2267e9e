import pytest

from qc.services import jobs
from tests.services.sequences.crew import Crew


@pytest.fixture
def crew(applicator, engineer, zone, element, wait, monkeypatch):
    # Sealing is most of the time that an approval takes, and bears on no hold point.
    monkeypatch.setitem(jobs.HANDLERS, "seal", "builtins.id")
    return Crew(applicator, engineer, zone, element, wait)
