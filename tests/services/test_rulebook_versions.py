import pytest

from qc.models import Seal, UpgradeLine
from qc.records.verification import verify
from qc.services.jobs import run_due_jobs
from qc.services.upgrades.starting import hold_outdated_sites
from tests.rules.test_library import NEXT_SIA
from tests.site import SOUND, approve, clear_to_bond, fresh, series, submit


@pytest.fixture
def ask_for_six_tests(tmp_path, monkeypatch):
    def install():
        (tmp_path / "sia166-10.toml").write_text(NEXT_SIA, encoding="utf-8")
        monkeypatch.setenv("PASTILLE_RULEBOOKS", str(tmp_path))
        hold_outdated_sites()
        run_due_jobs()

    return install


def test_a_sheet_that_waits_is_held_to_the_new_version_and_keeps_its_first_judgement(
    applicator, engineer, zone, element, ask_for_six_tests
):
    sheet = submit(applicator, zone, "pulloff", series(SOUND))
    ask_for_six_tests()

    approve(engineer, fresh(sheet))
    run_due_jobs()

    sheet, found = fresh(sheet), verify(Seal.objects.get().file.read())
    assert (sheet.rulebook_version, sheet.verdict) == ("1", "pass")
    assert (sheet.in_force.rulebook_version, fresh(zone).assessment.verdict) == ("10", "incomplete")
    assert (found.recomputed, found.payload.verdict) == (True, "incomplete")


def test_an_approved_sheet_keeps_its_version_but_its_zone_is_judged_again(
    applicator, engineer, zone, element, ask_for_six_tests
):
    clear_to_bond(applicator, engineer, zone)
    run_due_jobs()
    ask_for_six_tests()

    assert {sheet.in_force.rulebook_version for sheet in zone.sheets.all()} == {"1"}
    assert all(verify(seal.file.read()).recomputed for seal in Seal.objects.all())
    assert not fresh(element).may_bond
    assert UpgradeLine.objects.get().reasons[0]["en"].startswith("Pull-off tests of Level -1: pass")


def test_a_draft_is_judged_by_the_version_of_its_form_and_then_by_the_latest(
    applicator, zone, element, ask_for_six_tests
):
    ask_for_six_tests()

    draft = submit(applicator, zone, "pulloff", series(SOUND), rulebook_version="1")
    newer = submit(applicator, zone, "pulloff", series(SOUND))

    assert (draft.rulebook_version, draft.verdict, newer.rulebook_version) == ("1", "pass", "10")
    assert fresh(draft).in_force.rulebook_version == "10"
