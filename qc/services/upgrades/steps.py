"""Carries an upgrade on in short steps, so that sheets and other sites' work get their turn between them."""

from collections.abc import Callable

from django.utils import timezone

from qc.models import Job, Project, Upgrade, UpgradeStage, Zone
from qc.services import audit, jobs
from qc.services.access import locked
from qc.services.notifications import muted
from qc.services.series import judge_zone_again
from qc.services.upgrades.designs import prepare_designs
from qc.services.upgrades.elements import prepare_elements
from qc.services.upgrades.notice import tell_engineers
from qc.services.upgrades.sheets import prepare_sheets

Store = Callable[[Project], str | None]
"""Run under the lock. Returns the new cursor, or None once its stage has nothing left."""


def carry_on(job: Job) -> None:
    others = Job.objects.filter(project_id=job.project_id, kind=job.kind).exclude(pk=job.pk)
    if take_step(job.project_id) and not others.exists():
        jobs.enqueue(job.project, job.kind)


def take_step(project_id: int) -> bool:
    """Returns whether work is left. The slow part is done before the lock is taken."""
    seen = Project.objects.select_related("upgrade").get(pk=project_id)
    if seen.upgrade is None:
        return False
    store = _STAGES[UpgradeStage(seen.upgrade.stage)](seen, seen.upgrade)
    with locked(project_id) as project:
        upgrade = project.upgrade
        # Another worker may have taken this step meanwhile.
        if upgrade is not None and _place(upgrade) == _place(seen.upgrade):
            with muted():
                cursor = store(project)
            _advance(project, upgrade, cursor)
        return project.upgrade is not None


def _place(upgrade: Upgrade) -> tuple[object, ...]:
    return upgrade.pk, upgrade.after, upgrade.stage, upgrade.cursor


def _prepare_series(seen: Project, upgrade: Upgrade) -> Store:
    def store(project: Project) -> str | None:
        zone = Zone.objects.filter(project=project, pk__gt=upgrade.cursor or 0).order_by("pk").first()
        if zone is None:
            return None
        judge_zone_again(project, zone)
        return str(zone.pk)

    return store


_STAGES: dict[UpgradeStage, Callable[[Project, Upgrade], Store]] = {
    UpgradeStage.DESIGNS: prepare_designs,
    UpgradeStage.SERIES: _prepare_series,
    UpgradeStage.SHEETS: prepare_sheets,
    UpgradeStage.ELEMENTS: prepare_elements,
}


def _advance(project: Project, upgrade: Upgrade, cursor: str | None) -> None:
    later = UpgradeStage.values[UpgradeStage.values.index(upgrade.stage) + 1 :]
    upgrade.cursor = cursor or ""
    if cursor is None and later:
        upgrade.stage = later[0]
    elif cursor is None:
        _finish(project, upgrade)
    upgrade.save()


def _finish(project: Project, upgrade: Upgrade) -> None:
    upgrade.finished_at, upgrade.element_count = timezone.now(), upgrade.lines.count()
    upgrade.lines.filter(changed=False).delete()
    project.upgrade = None
    project.save(update_fields=["upgrade"])
    details = {"before": upgrade.before, "after": upgrade.after, "changed": upgrade.lines.count()}
    audit.log(
        project,
        None,
        "upgrade.finished",
        f"Pastille {upgrade.after['release']}",
        upgrade=upgrade.pk,
        **details,
    )
    tell_engineers(project, upgrade)
