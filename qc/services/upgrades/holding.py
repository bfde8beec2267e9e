"""Stops an out-of-date site from clearing anything. It computes nothing, so it is quick and cannot fail."""

import logging
from collections.abc import Collection
from typing import Any

from django.db.models import Exists, F, OuterRef, Q, QuerySet

from design.text import Text
from qc import releases
from qc.models import (
    Element,
    Exposure,
    HoldPoint,
    NonConformity,
    Outcome,
    Project,
    SheetElement,
    SheetStatus,
    Upgrade,
    UpgradeLine,
    UpgradeStage,
)
from qc.releases.stamps import stamp
from qc.services.clearance import awaited_upgrade
from qc.services.evidence import MILESTONE_STAGES

UPGRADING = Text(
    "The site is being judged again after an upgrade. Wait for the results.",
    "Le chantier est en cours de réévaluation après une mise à niveau. Attendez les résultats.",
)

logger = logging.getLogger(__name__)


class LaterReleaseError(RuntimeError):
    """Not a refusal of what was sent: a tablet must keep its sheet and try again."""


def is_outdated(project: Project) -> bool:
    return bool(project.judged_with != stamp(project.rulebook))


def hold_if_outdated(project: Project) -> None:
    """The caller holds the project's lock."""
    if not is_outdated(project):
        return
    before, project.judged_with = project.judged_with, stamp(project.rulebook)
    if before and releases.find(before["release"]) is None:
        raise LaterReleaseError(
            f"Pastille {before['release']} has judged site {project.pk}, and this release would undo its "
            "corrections: run that release, or restore a backup."
        )
    if before:
        logger.warning("Site %d was judged with %s, and is held until judged again.", project.pk, before)
        project.upgrade = _begin(project, before)
    project.save(update_fields=["judged_with", "upgrade"])


def held(elements: QuerySet[Element]) -> QuerySet[Element]:
    """With those added while their site is being judged again, since their zone's results are as old."""
    return elements.filter(~Exists(_released()), project__upgrade__isnull=False)


def not_held(elements: QuerySet[Element]) -> QuerySet[Element]:
    return elements.filter(Q(project__upgrade=None) | Exists(_released()))


def held_ids(project: Project, elements: Collection[Element]) -> set[int]:
    if project.upgrade_id is None:
        return set()
    return set(held(Element.objects.filter(pk__in=[e.pk for e in elements])).values_list("pk", flat=True))


def open_lines(upgrade: Upgrade) -> None:
    """Note where each element stands, for those that have no line yet."""
    site = {"project_id": upgrade.project_id}
    loaded = _loaded(upgrade.project_id)
    last = NonConformity.objects.filter(**site).values_list("number", flat=True).first() or 0
    new = Element.objects.filter(**site).exclude(upgrade_lines__upgrade=upgrade).order_by("zone_id", "name")
    columns = ("pk", "verdict", "hold_point", "may_bond", "run", "rerun_pending", "bonded_at")
    lines = [
        UpgradeLine(
            **site,
            upgrade=upgrade,
            element_id=row["pk"],
            exposure=_exposure(row, loaded),
            before={name: row[name] for name in ("verdict", "hold_point", "may_bond", "assessment")}
            | {"run": None if row["rerun_pending"] else row["run"], "last_nonconformity": last},
        )
        for row in new.values(*columns, assessment=F("zone__assessment"))
    ]
    UpgradeLine.objects.bulk_create(lines, batch_size=500)


def _released() -> QuerySet[UpgradeLine]:
    return UpgradeLine.objects.filter(
        upgrade=OuterRef("project__upgrade"), element=OuterRef("pk"), after__isnull=False
    )


def _begin(project: Project, before: dict[str, Any]) -> Upgrade:
    """One that is overtaken starts over, and still compares with what the engineer last saw."""
    upgrade = project.upgrade or Upgrade(project=project, before=before)
    upgrade.after, upgrade.stage, upgrade.cursor = project.judged_with, UpgradeStage.DESIGNS, ""
    upgrade.save()
    upgrade.lines.update(after=None)
    open_lines(upgrade)
    elements = Element.objects.filter(project=project)
    elements.update(may_bond=False, awaiting=[awaited_upgrade().to_json()])
    elements.filter(verdict=Outcome.PASS).update(verdict=Outcome.INCOMPLETE)
    elements.filter(bonded_at=None).update(hold_point=HoldPoint.AWAITING_SUBSTRATE)
    elements.exclude(bonded_at=None).update(hold_point=HoldPoint.CURING)
    elements.exclude(design=None).update(rerun_pending=True, inputs_version=F("inputs_version") + 1)
    return upgrade


def _loaded(project_id: int) -> set[int]:
    links = SheetElement.objects.filter(element__project_id=project_id, stage__in=MILESTONE_STAGES)
    live = links.exclude(sheet__status=SheetStatus.REPLACED)
    columns = ("element_id", "stage", "sheet__facts__loaded_at")
    return {pk for pk, stage, loaded_at in live.values_list(*columns) if loaded_at or stage == "loading"}


def _exposure(element: dict[str, Any], loaded: Collection[int]) -> Exposure:
    if element["pk"] in loaded:
        return Exposure.LOADED
    if element["hold_point"] == HoldPoint.CLEARED_TO_LOAD:
        return Exposure.CLEARED_TO_LOAD
    return Exposure.BONDED if element["bonded_at"] else Exposure.NOT_BONDED
