import hashlib
from pathlib import Path

import pytest

from qc.models import AuditEvent, Installation, Job, NonConformity, Record, Seal
from qc.services.designs import save_design
from qc.services.elements import create_element
from qc.services.errors import ConflictError
from qc.services.files import store_file
from qc.services.jobs import run_due_jobs
from qc.services.nonconformities import close_nonconformity
from qc.services.photos import receive_piece
from qc.services.projects import update_project
from qc.services.record_lists import state_of
from qc.services.records import issue_note, seal_record
from qc.services.zones import split_zone
from tests.records import samples
from tests.records.stored import data_of, text_of
from tests.site import DAMP, DRY, SOUND, WEAK, approve, fresh, readings, series, strip_case, submit


def sealed(review):
    run_due_jobs()
    return fresh(review.record)


def close(engineer, row, resolution):
    close_nonconformity(
        user=engineer, nonconformity=row, resolution=resolution, reason="Agreed", subject=row.subject
    )


def test_the_record_of_a_weak_substrate_shows_the_failing_run_and_the_lengthened_one(
    applicator, engineer, zone, element
):
    sheet = submit(applicator, zone, "pulloff", series(WEAK))
    save_design(user=engineer, element=element, case=strip_case(l_b=250), reason="Longer anchorage")
    run_due_jobs()
    close(engineer, NonConformity.objects.get(cause="design"), "redesign")
    record = sealed(approve(engineer, sheet))

    data, text = data_of(record), text_of(record)
    assert [data.calculations[run.measured].verdict for run in data.designs[0].runs] == ["fail", "pass"]
    assert "21.56 kN Pass 17.57 kN Fail" in text
    assert "against 20 kN" in text
    assert "Calculation in force, revision 2: pass" in text
    assert "Reason: Longer anchorage" in text
    assert (record.reference, record.seal.verdict) == ("PV-0001", "pass")


def test_a_design_accepted_by_concession_makes_a_failing_record(applicator, engineer, zone, element):
    sheet = submit(applicator, zone, "pulloff", series(WEAK))
    close(engineer, NonConformity.objects.get(cause="design"), "concession")
    record = sealed(approve(engineer, sheet))
    assert data_of(record).verdict == record.seal.verdict == "fail"
    assert "accepted by concession. It remains a failure" in text_of(record)


def test_another_sheets_failure_is_shown_but_is_not_this_ones(applicator, zone, issue):
    submit(applicator, zone, "climate", readings(DAMP))
    record = issue("climate", readings(DRY))
    assert record.seal.verdict == "pass"
    text = text_of(record)
    assert "Pass This is no acceptance of the works" in text
    assert "that are open, or accepted by concession NC-001" in text


def test_approving_an_incomplete_sheet_gives_an_incomplete_record(issue):
    assert issue("climate", readings({"air": 20})).seal.verdict == "incomplete"


def test_the_record_holds_the_head_of_the_audit_chain_and_the_chain_holds_its_hash(issue, settings):
    record = issue()
    chain, pdf = data_of(record).header.chain, record.seal.file.read()
    assert AuditEvent.objects.get(sequence=chain.sequence, action="record.issued").hash == chain.hash
    assert AuditEvent.objects.get(action="record.sealed").data["sha256"] == hashlib.sha256(pdf).hexdigest()
    assert (Path(settings.DATA_DIR) / "files" / record.seal.file.path).read_bytes() == pdf
    assert record.seal.file.path.endswith(".pdf")


def test_a_record_sealed_late_says_what_was_so_at_approval(applicator, engineer, project, zone, element):
    review = approve(engineer, submit(applicator, zone, "pulloff", series(SOUND)))
    Job.objects.all().delete()
    update_project(user=engineer, project=project, name="Renamed")
    submit(applicator, zone, "pulloff", series((1.0, 1.0)))
    seal_record(Job(subject=str(review.record.pk)))
    data = data_of(fresh(review.record))
    assert (data.header.project.name, data.series[0].result["n"], data.verdict) == ("Car park", 5, "pass")


def test_a_task_run_twice_gives_one_file(issue):
    record = issue()
    seal_record(Job(subject=str(record.pk)))
    assert Seal.objects.get().file_id == record.seal.file_id
    assert AuditEvent.objects.filter(action="record.sealed").count() == 1


def test_a_correction_issues_a_new_record_that_names_the_old_one(applicator, engineer, zone, issue):
    first = issue("climate", readings(DRY))
    fields = {"replaces": first.review.sheet_id, "reason": "Misread"}
    correction = submit(applicator, zone, "climate", readings(DRY | {"rh": 55}), **fields)
    assert state_of(fresh(first)) == "outdated"
    second = sealed(approve(engineer, correction))
    assert "This document replaces PV-0001. Reason: Misread" in text_of(second)
    assert [state_of(fresh(each)) for each in (first, second)] == ["replaced", "current"]
    assert fresh(first).seal.file.sha256 == first.seal.file.sha256


def test_a_correction_answers_for_its_own_values_and_names_the_failure_that_it_corrects(issue):
    first = issue("climate", readings(DAMP))
    still = issue("climate", readings(DAMP | {"air": 16}), replaces=first.review.sheet_id, reason="Misread")
    mended = issue("climate", readings(DRY), replaces=still.review.sheet_id, reason="Wrong zone's figures")
    assert [data_of(each).verdict for each in (first, still, mended)] == ["fail", "fail", "pass"]
    assert "NC-001 · Climate out of limits (open)" in text_of(mended)


def test_after_a_split_each_element_is_recomputed_with_its_own_zones_tests(
    applicator, engineer, zone, element
):
    other = create_element(user=engineer, zone=zone, name="Beam 2", case=strip_case())
    sheet = submit(applicator, zone, "pulloff", series((*SOUND, *WEAK, 2.25)))
    split_zone(
        user=engineer,
        zone=zone,
        name="Ramp",
        reason="Other pour",
        elements=[other],
        tests=sheet.tests.all()[5:],
    )
    run_due_jobs()
    record = sealed(approve(engineer, sheet))
    data = data_of(record)
    used = [data.in_force(design).measurements["f_hk"] for design in data.designs]
    assert used == pytest.approx([0.7 * 3.0, 0.7 * 2.25])
    assert "substrate (Ramp)" in text_of(record)


def test_the_companys_name_its_logo_and_the_photos_are_printed(applicator, engineer, zone, element):
    logo = samples.PICTURES[samples.photo((300, 90), "navy")["sha256"]]
    stored = store_file(logo, folder="logo", suffix=".jpg", media_type="image/jpeg")
    Installation.objects.create(id=1, company="Fibre Works", logo=stored)
    photo = samples.photo((400, 300))
    sheet = submit(applicator, zone, "climate", readings(DRY) | {"photos": [photo]})
    receive_piece(
        user=applicator, photo=sheet.photos.get(), offset=0, piece=samples.PICTURES[photo["sha256"]]
    )
    record = sealed(approve(engineer, sheet))
    assert record.seal.file.read().count(b"/DCTDecode") == 2
    assert "Fibre Works" in text_of(record)


def test_a_note_is_issued_once_for_a_calculation_and_replaced_when_it_changes(
    applicator, engineer, zone, element
):
    first = issue_note(user=engineer, element=element)
    assert issue_note(user=engineer, element=element) == first
    submit(applicator, zone, "pulloff", series(WEAK))
    assert state_of(fresh(first)) == "outdated"
    second = issue_note(user=engineer, element=element)
    run_due_jobs()
    data = data_of(fresh(second))
    assert (data.header.number, data.header.replaces.number, data.verdict) == ("NDC-0002", "NDC-0001", "fail")


def test_no_note_is_issued_without_a_design_that_has_been_run(engineer, zone):
    for name, case, code in (("Bare", None, "no_design"), ("New", strip_case(), "rerun_pending")):
        with pytest.raises(ConflictError) as refusal:
            issue_note(user=engineer, element=create_element(user=engineer, zone=zone, name=name, case=case))
        assert refusal.value.problems[0].code == code
    assert not Record.objects.exists()
