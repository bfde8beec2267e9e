from qc.models import Seal
from qc.records.verification import verify
from qc.services.jobs import run_due_jobs
from tests.rules.test_library import NEXT_SIA
from tests.site import SOUND, approve, fresh, series, submit


def test_a_new_version_changes_no_earlier_verdict(applicator, engineer, zone, element, tmp_path, monkeypatch):
    sheet = submit(applicator, zone, "pulloff", series(SOUND))
    (tmp_path / "sia166-10.toml").write_text(NEXT_SIA, encoding="utf-8")
    monkeypatch.setenv("PASTILLE_RULEBOOKS", str(tmp_path))

    approve(engineer, sheet)
    run_due_jobs()

    assert (fresh(sheet).rulebook_version, fresh(sheet).verdict, fresh(zone).assessment.verdict) == (
        "1",
        "pass",
        "pass",
    )
    assert verify(Seal.objects.get().file.read()).recomputed


def test_a_draft_is_judged_by_the_version_of_its_form(applicator, zone, element, tmp_path, monkeypatch):
    (tmp_path / "sia166-10.toml").write_text(NEXT_SIA, encoding="utf-8")
    monkeypatch.setenv("PASTILLE_RULEBOOKS", str(tmp_path))

    draft = submit(applicator, zone, "pulloff", series(SOUND), rulebook_version="1")
    newer = submit(applicator, zone, "pulloff", series(SOUND))

    assert (draft.rulebook_version, draft.verdict, newer.rulebook_version) == ("1", "pass", "10")
