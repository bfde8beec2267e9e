"""A site while it is judged again, and what its people are told."""

from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from qc.management.commands import upgrade
from qc.models import DesignRun, Job, NonConformity, Notification, Record, Upgrade, UpgradeLine
from qc.services.dossiers import request_dossier
from qc.services.elements import create_element
from qc.services.errors import ConflictError
from qc.services.jobs import run_due_jobs
from qc.services.nonconformities import close_nonconformity
from qc.services.projects import create_project
from qc.services.readiness import readiness
from qc.services.record_lists import listed, state_of
from qc.services.sheets import submit_sheet
from qc.services.upgrades import elements as element_steps
from qc.services.upgrades.steps import take_step
from tests.site import (
    DRY,
    ROTTEN,
    SUBSTRATE,
    WEAK,
    application,
    approve,
    awaited,
    clear_to_bond,
    fresh,
    readings,
    series,
    submission,
    submit,
)
from tests.upgrades.corrections import install
from tests.upgrades.later_release import ENERGY_SHARE
from tests.upgrades.sites import case


@pytest.fixture
def beams(applicator, engineer, zone):
    """Both are cleared to bond. The correction leaves an anchorage 0.8 × 26.32 = 21.06 kN."""
    made = [
        create_element(user=engineer, zone=zone, name=name, case=case(force))
        for name, force in (("Ample", 10), ("Tight", 22))
    ]
    clear_to_bond(applicator, engineer, zone)
    run_due_jobs()
    assert cleared(made) == ["Ample", "Tight"]
    return made


@pytest.fixture
def conceded(applicator, engineer, zone, element):
    approve(engineer, submit(applicator, zone, "pulloff", series(WEAK)))
    approve(engineer, submit(applicator, zone, "concrete", SUBSTRATE))
    row = NonConformity.objects.get()
    close_nonconformity(
        user=engineer, nonconformity=row, resolution="concession", reason="Propped", subject=row.subject
    )
    assert fresh(element).may_bond
    return element


def cleared(beams):
    return [beam.name for beam in beams if fresh(beam).may_bond]


def test_a_held_site_takes_sheets_but_clears_and_approves_nothing(
    beams, applicator, engineer, zone, monkeypatch
):
    install(monkeypatch, ENERGY_SHARE)
    sheet = submit_sheet(user=applicator, submission=submission(zone, "climate", readings(DRY))).sheet
    beams.append(create_element(user=engineer, zone=zone, name="New", case=case(10)))

    assert [awaited(beam) for beam in beams] == [["upgrade"]] * 3
    assert cleared(beams) == []
    with pytest.raises(ConflictError, match="after an upgrade"):
        approve(engineer, sheet)

    run_due_jobs()
    assert cleared(beams) == ["Ample"]
    assert "upgrade" not in awaited(beams[2])
    assert approve(engineer, sheet).record.reference == "PV-0003"


def test_each_engineer_gets_one_notice_and_one_mail(beams, engineer, colleague, monkeypatch, mailoutbox):
    install(monkeypatch, ENERGY_SHARE)
    run_due_jobs()

    assert sorted(Notification.objects.values_list("user", flat=True)) == [engineer.pk, colleague.pk]
    assert sorted(mail.to[0] for mail in mailoutbox) == [colleague.email, engineer.email]
    assert "Tight: Pass, Cleared to bond → Fail" in mailoutbox[0].body
    assert Notification.objects.first().get_absolute_url() in mailoutbox[0].body


def test_the_page_says_from_what_to_what_and_why(beams, project, visit, controller, monkeypatch):
    address, board = (reverse(name, args=[project.pk]) for name in ("upgrade", "project"))
    assert address not in visit(controller).get(board).text
    install(monkeypatch, ENERGY_SHARE)
    assert "Elements done: 0 of 2." in visit(controller).get(address).text

    run_due_jobs()

    page = visit(controller).get(address).text
    assert "End anchorage: pass at 84 % → fail at 104 %" in page
    assert ("Tight" in page, "Ample" in page) == (True, False)
    assert address in visit(controller).get(board).text


def test_an_upgrade_that_changes_no_result_disturbs_nobody(beams, monkeypatch):
    runs = DesignRun.objects.count()
    install(monkeypatch)
    run_due_jobs()

    assert cleared(beams) == ["Ample", "Tight"]
    assert (DesignRun.objects.count(), Notification.objects.count()) == (runs, 0)
    assert (Upgrade.objects.get().element_count, UpgradeLine.objects.count()) == (2, 0)


@pytest.mark.parametrize(("energy_share", "stands"), [(1.0, True), (ENERGY_SHARE, False)])
def test_a_concession_stands_only_for_the_figures_that_it_accepted(
    conceded, monkeypatch, energy_share, stands
):
    install(monkeypatch, energy_share)
    run_due_jobs()

    assert (fresh(conceded).may_bond, fresh(conceded).verdict) == (stands, "fail")
    assert UpgradeLine.objects.filter(worse=True).exists() != stands


def test_a_second_upgrade_before_the_first_has_ended_leaves_one_notice(beams, project, monkeypatch):
    monkeypatch.setattr(element_steps, "BATCH", 1)
    install(monkeypatch)
    while not cleared(beams):
        take_step(project.pk)

    install(monkeypatch, ENERGY_SHARE / 16)
    assert cleared(beams) == []
    run_due_jobs()

    # The anchorage resists 0.2 × 26.32 = 5.26 kN.
    lines = Upgrade.objects.get().lines.all()
    assert [(line.before["verdict"], line.after["verdict"]) for line in lines] == [("pass", "fail")] * 2
    assert Notification.objects.count() == 1


def test_a_step_that_fails_keeps_the_site_held_and_is_tried_again(
    beams, project, visit, engineer, monkeypatch
):
    install(monkeypatch, ENERGY_SHARE)
    with monkeypatch.context() as fault:
        fault.setattr(element_steps, "describe_changes", lambda *_: 1 / 0)
        run_due_jobs()
    assert (cleared(beams), awaited(beams[0])) == ([], ["upgrade"])
    assert "It has stopped on an error" in visit(engineer).get(reverse("upgrade", args=[project.pk])).text

    Job.objects.update(due_at=project.created_at)
    run_due_jobs()
    assert cleared(beams) == ["Ample"]


def test_tests_that_fail_during_the_hold_withdraw_the_clearance_at_once(beams, applicator, zone, monkeypatch):
    install(monkeypatch)
    submit_sheet(user=applicator, submission=submission(zone, "pulloff", series(ROTTEN)))
    submit_sheet(
        user=applicator, submission=submission(zone, "application", application(), elements=beams[:1])
    )
    run_due_jobs()

    assert NonConformity.objects.filter(cause="bonded_uncleared").count() == 1
    assert UpgradeLine.objects.first().reasons[0]["en"].endswith("may be the cause: F-0003, F-0004")


def test_a_crew_that_was_cleared_and_bonds_during_the_hold_did_nothing_wrong(
    beams, applicator, zone, monkeypatch
):
    install(monkeypatch)
    submit(applicator, zone, "application", application(), elements=beams[:1])

    assert not NonConformity.objects.exists()


def test_no_document_is_current_during_the_hold_nor_after_its_elements_got_worse(
    beams, project, controller, monkeypatch
):
    def states():
        return {row.reference: state_of(row) for row in listed(Record.objects.all())}

    before = request_dossier(user=controller, project=project)
    run_due_jobs()
    assert set(states().values()) == {"current"}

    install(monkeypatch, ENERGY_SHARE)
    assert set(states().values()) == {"outdated"}
    after = request_dossier(user=controller, project=project)
    run_due_jobs()

    assert (fresh(before).summary.seal.verdict, fresh(after).summary.seal.verdict) == ("incomplete", "fail")
    assert [states()[name] for name in ("PV-0001", "PV-0002", "DOS-0002")] == [
        "outdated",
        "outdated",
        "current",
    ]


def test_records_are_current_again_after_an_upgrade_that_changes_nothing(beams, monkeypatch):
    install(monkeypatch)
    run_due_jobs()

    assert [state_of(row) for row in listed(Record.objects.all())] == ["current"] * 2


def test_a_held_site_is_pending_work_before_any_worker_has_seen_it(beams, monkeypatch):
    install(monkeypatch)

    assert (Job.objects.count(), readiness().pending.jobs) == (0, 1)


def test_the_command_finishes_the_other_sites_and_names_the_one_that_stopped(beams, engineer, monkeypatch):
    create_project(user=engineer, name="Zoo", rulebook="sia166", language="en")
    install(monkeypatch)
    monkeypatch.setattr(element_steps, "describe_changes", lambda *_: 1 / 0)
    monkeypatch.setattr(upgrade, "call_command", lambda *_, **__: None)

    with pytest.raises(CommandError, match="could not be judged again: ZeroDivisionError") as stopped:
        call_command("upgrade", stdout=(said := StringIO()))

    assert (stopped.value.returncode, said.getvalue().startswith("Zoo — ")) == (2, True)
