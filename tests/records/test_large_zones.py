import pytest
from django.utils import timezone

from design.problems import InputError
from qc.models import Job
from qc.records import payload as parts
from qc.records import render
from qc.records.abridging import Abridger
from qc.records.recompute import recompute
from qc.records.sealing.seal import seal
from qc.records.verification import verify
from qc.services.jobs import run_due_jobs
from qc.services.record_checks import LARGEST_DATA_MB
from tests.records import samples
from tests.records.stored import data_of
from tests.site import SOUND, approve, series, submit


@pytest.fixture(scope="module")
def many():
    """With these tests 150 mm of anchorage fail and 400 mm pass. Only beam 8 has not been redesigned."""
    record = samples.record(
        {"tests": samples.dollies(samples.WEAK)}, lengths=(150, 400), header=samples.header(language="en")
    )
    failed, mended = record.designs[0].runs
    designs = [
        parts.Design(
            element=parts.Element(id=str(n), name=f"Beam {n}"),
            runs=[failed] if n == 8 else [failed, mended.model_copy(update={"reason": f"Study {n}"})],
        )
        for n in range(12)
    ]
    abridged = [c.model_copy(update={"report": Abridger()(c.report)}) for c in record.calculations]
    return samples.judged(record.model_copy(update={"designs": designs, "calculations": abridged}))


def test_many_designs_take_a_line_each_and_the_one_that_fails_comes_first(many):
    pages = samples.printed(many)
    assert "Designs that pass: 11 of 12" in samples.flat(pages[:1])
    assert "Other elements: 9," in samples.flat(pages[:1])
    listing = samples.flat(pages).partition("Available as")[2]
    assert listing.index("Beam 8 End anchorage 20 kN 21.56 kN 17.57 kN Fail") < listing.index("Beam 0")
    assert listing.count("Earlier, revision 1") == 11
    assert len(pages) <= 4


def test_an_abridged_report_is_still_held_to_each_of_its_results(many):
    data = parts.to_canonical(many)
    assert recompute(parts.from_canonical(data)).differences == ()
    edited = parts.from_canonical(data)
    edited.calculations[1].report["values"]["f_hd"] = 2
    assert [each.place for each in recompute(edited).differences] == ["calculations.1.values.f_hd"]


def test_a_record_leaves_the_working_to_the_note(issue):
    assert "working" not in data_of(issue()).calculations[0].report["checks"][0]


def test_a_long_sealing_keeps_its_job(applicator, engineer, zone, element, settings, monkeypatch):
    approve(engineer, submit(applicator, zone, "pulloff", series(SOUND)))
    settings.JOB_LEASE_SECONDS, leases, draw = 1e-3, [], render.render
    job = Job.objects.filter(kind="seal")
    canonical = render.to_canonical
    monkeypatch.setattr(render, "to_canonical", lambda p: leases.append(timezone.now()) or canonical(p))
    monkeypatch.setattr(render, "render", lambda *a: leases.append(job.get().due_at) or draw(*a))
    run_due_jobs()
    assert leases[1] > leases[0]


def test_data_that_would_fill_a_web_worker_is_left_to_the_command(pages, signer):
    pdf = seal(pages, b" " * (LARGEST_DATA_MB * 10**6 + 1), signer, title="Large")
    with pytest.raises(InputError, match="pastille verify"):
        verify(pdf, most_data_mb=LARGEST_DATA_MB)
