"""What an upgrade does to the non-conformities and concessions that it finds."""

import pytest
from django.core.files.storage import default_storage

from qc.imports.logger import log
from qc.models import NonConformity, Notification, UpgradeLine
from qc.rules import climate
from qc.services.elements import create_element
from qc.services.imports import import_log
from qc.services.jobs import run_due_jobs
from qc.services.nonconformities import close_nonconformity
from tests.imports.site import files
from tests.site import (
    DAMP,
    DRY,
    SOUND,
    SUBSTRATE,
    approve,
    awaited,
    clear_to_bond,
    fresh,
    readings,
    series,
    submit,
)
from tests.upgrades.corrections import correct_rules, install
from tests.upgrades.sites import case


def close(engineer, row, resolution="concession"):
    row = fresh(row)
    close_nonconformity(
        user=engineer, nonconformity=row, resolution=resolution, reason="Seen", subject=row.subject
    )


def still_open():
    return list(NonConformity.objects.filter(closed_at=None).order_by("number"))


@pytest.fixture
def raise_dew_point(monkeypatch):
    def by(kelvins):
        published = climate.dew_point
        for module in (climate, log):
            monkeypatch.setattr(module, "dew_point", lambda *given: published(*given) + kelvins)
        install(monkeypatch)
        run_due_jobs()

    return by


@pytest.fixture
def beams(engineer, applicator, zone):
    made = [create_element(user=engineer, zone=zone, name=name, case=case(5)) for name in "AB"]
    approve(engineer, submit(applicator, zone, "pulloff", series(SOUND)))
    return made


def test_an_open_nonconformity_takes_in_what_its_sheet_now_fails(
    beams, applicator, engineer, zone, monkeypatch
):
    unmarked = {"lines": SUBSTRATE["lines"] | {"marked": False}}
    approve(engineer, submit(applicator, zone, "concrete", unmarked))
    (row,) = still_open()
    row.elements.remove(beams[1])

    correct_rules(monkeypatch, flatness_2m=1)
    run_due_jobs()

    assert still_open() == [row]
    assert "2\xa0mm (required ≤ 1\xa0mm)" in fresh(row).summary["en"]
    assert "marked" in fresh(row).summary["en"]
    assert set(row.elements.all()) == set(beams)
    assert not any(fresh(beam).may_bond for beam in beams)
    assert [line.reasons[0]["en"][:17] for line in UpgradeLine.objects.all()] == ["NC-001 now reads:"] * 2


@pytest.mark.parametrize(("limit", "stands"), [(6, True), (4, False)])
def test_a_sheets_concession_stands_unless_it_is_further_from_its_limit(
    beams, applicator, engineer, zone, monkeypatch, limit, stands
):
    uneven = {"lines": SUBSTRATE["lines"] | {"flatness_2m": 7}}
    approve(engineer, submit(applicator, zone, "concrete", uneven))
    close(engineer, *still_open())

    correct_rules(monkeypatch, flatness_2m=limit)
    run_due_jobs()

    assert fresh(beams[0]).may_bond == stands
    said = [reason["en"] for line in UpgradeLine.objects.all() for reason in line.reasons]
    assert any("The concession of NC-001" in reason for reason in said) != stands


def test_a_failure_that_was_mended_stays_closed_when_its_figure_moves(
    beams, applicator, engineer, zone, raise_dew_point
):
    submit(applicator, zone, "climate", readings(DAMP))
    submit(applicator, zone, "climate", readings(DRY))
    close(engineer, *still_open(), "retest")

    raise_dew_point(0.1)

    assert still_open() == []


def test_the_engineer_is_told_of_a_failure_that_now_passes(beams, applicator, engineer, zone, monkeypatch):
    uneven = {"lines": SUBSTRATE["lines"] | {"flatness_2m": 7}}
    approve(engineer, submit(applicator, zone, "concrete", uneven))

    correct_rules(monkeypatch, flatness_2m=8)
    run_due_jobs()

    assert Notification.objects.exclude(upgrade=None).count() == 1
    assert UpgradeLine.objects.first().reasons[0]["en"] == "F-0002: fail → pass"
    close(engineer, *still_open(), "correction")
    assert fresh(beams[0]).may_bond


def test_a_series_concession_falls_when_the_same_tests_give_less(engineer, applicator, zone, monkeypatch):
    beam = create_element(user=engineer, zone=zone, name="A", case=case(1))
    approve(engineer, submit(applicator, zone, "pulloff", series([1.4] * 5)))
    approve(engineer, submit(applicator, zone, "concrete", SUBSTRATE))
    for row in still_open():
        close(engineer, row)
    assert fresh(beam).may_bond

    correct_rules(monkeypatch, characteristic_share=0.5)
    run_due_jobs()

    (row,) = (row for row in still_open() if row.cause == "substrate")
    assert "f_hk: 0.7\xa0MPa" in row.summary["en"]


@pytest.fixture
def logged(engineer, applicator, project, element):
    """Dew fell for two hours of the cure, which the engineer conceded."""
    clear_to_bond(applicator, engineer, element.zone)
    start = files.hours_ago(100)
    files.bond(applicator, element, start + files.HOUR)
    file = files.upload(files.log_text(start, range(99), {5: files.DAMP, 6: files.DAMP}))
    record = import_log(user=applicator, project=project, upload=file, elements=[element]).record
    for row in still_open():
        close(engineer, row)
    return record


@pytest.mark.parametrize(("kelvins", "opened"), [(-0.02, []), (0.5, ["cure"])])
def test_a_logs_concession_stands_unless_its_breach_is_worse(logged, raise_dew_point, kelvins, opened):
    raise_dew_point(kelvins)

    assert [row.cause for row in still_open()] == opened


def test_a_log_missing_from_storage_holds_its_element_and_not_the_site(
    logged, applicator, element, project, monkeypatch
):
    default_storage.delete(logged.readings.path)

    install(monkeypatch)
    run_due_jobs()

    (row,) = still_open()
    assert (fresh(project).upgrade, "nonconformity" in awaited(element)) == (None, True)
    assert "missing from storage" in row.summary["en"]
    assert submit(applicator, element.zone, "climate", readings(DRY)).verdict == "pass"
