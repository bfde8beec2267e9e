"""What a document says that could change before it is sealed, fixed under the project's lock.

Rows that can never change are kept by id only, so that an approval stays quick.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Any

from django.conf import settings
from django.db.models import Q
from django.utils import translation

from config import __version__
from design.text import Text
from design.verdict import Verdict
from qc.models import (
    Cause,
    DesignRun,
    Element,
    Installation,
    NonConformity,
    Project,
    Record,
    Sheet,
    User,
    Zone,
)
from qc.records import payload as parts
from qc.services.basis import concerned_elements
from qc.services.clearance import UNCERTAIN_CAUSES
from qc.services.record_logs import logs_of_elements

Json = dict[str, Any]


def public_link(record: Record) -> str:
    return f"{settings.PUBLIC_URL}/r/{record.token}/"


def header(project: Project, record: Record, reason: str = "") -> Json:
    company = Installation.current()
    logo = company.logo.sha256 if company.logo else None
    details = {
        name: getattr(project, name) for name in ("name", "reference", "address", "client", "contractor")
    }
    return parts.Header(
        number=record.reference,
        issued_at=record.issued_at,
        language="en" if project.language == "en" else "fr",
        time_zone=project.time_zone,
        software=__version__,
        company=parts.Company(name=company.company, address=company.address, logo_sha256=logo),
        project=parts.Project(id=str(project.pk), **details),
        chain=parts.ChainHead(sequence=project.audit_length, hash=project.audit_head),
        link=public_link(record),
        replaces=record.replaces and parts.Predecessor(number=record.replaces.reference, reason=reason),
    ).model_dump(mode="json")


def person(user: User, name: str = "") -> Json:
    return parts.Person(name=name or user.name, company=user.company, phone=user.phone).model_dump()


def of_sheet(project: Project, sheet: Sheet) -> Json:
    tested = set(sheet.tests.values_list("zone_id", flat=True))
    elements = list(concerned_elements(sheet))
    logs = logs_of_elements(elements) if sheet.stage == "cure" else []
    return _evidence(project, sheet.zone_id, elements, tested, sheet) | {
        "logs": [log.model_dump(mode="json") for log in logs]
    }


def of_element(project: Project, element: Element) -> Json:
    return _evidence(project, element.zone_id, [element], set(), None)


def gravity(row: NonConformity) -> Verdict:
    return Verdict.INCOMPLETE if row.cause in UNCERTAIN_CAUSES else Verdict.FAIL


def nonconformity(row: NonConformity, language: str, *, weighs: bool) -> parts.NonConformity:
    """Once closed, that of a series or a design never weighs: their latest result speaks for them."""
    with translation.override(language):
        return parts.NonConformity(
            name=row.reference,
            cause=str(row.get_cause_display()),
            summary=Text.from_json(row.summary).in_language(language),
            subject=row.sheet.reference if row.sheet else "",
            opened_at=row.opened_at,
            weight=gravity(row) if weighs and (row.is_open or not row.subject) else None,
            resolution=None if row.is_open else row.resolution,
            resolution_label=str(row.get_resolution_display()),
            reason=row.reason,
            closed_by=row.closed_by_name,
            closed_at=row.closed_at,
        )


def _evidence(
    project: Project, zone_id: int, elements: Sequence[Element], tested: set[int], sheet: Sheet | None
) -> Json:
    bearing = tested | {element.zone_id for element in elements} or {zone_id}
    zones = Zone.objects.in_bulk({zone_id, *bearing})
    failed = _failed_runs(elements)
    return {
        "zone": {"name": zones[zone_id].name, "description": zones[zone_id].description},
        "assessments": [
            [zones[pk].name, zones[pk].assessment_id] for pk in sorted(bearing) if zones[pk].assessment_id
        ],
        "designs": [
            {
                "element": {"id": str(element.pk), "name": element.name, "description": element.description},
                "zone": zones[element.zone_id].name,
                "rerun_pending": element.rerun_pending,
                "runs": [*failed[element.pk], element.run_id] if element.run_id else [],
            }
            for element in elements
        ],
        "nonconformities": _nonconformities(project, elements, bearing, sheet),
    }


def _failed_runs(elements: Sequence[Element]) -> dict[int, list[int]]:
    """By element, the last run of each earlier revision that the site's measurements made fail."""
    in_force = [element.design_id for element in elements if element.design_id and not element.rerun_pending]
    runs = DesignRun.objects.filter(element__in=elements, verdict=Verdict.FAIL.value).exclude(
        design__in=in_force
    )
    current = {element.run_id for element in elements}
    last: dict[int, dict[int, int]] = defaultdict(dict)
    for pk, element, design, measured in runs.order_by("pk").values_list(
        "pk", "element", "design", "measurements"
    ):
        if measured and pk not in current:
            last[element][design] = pk
    return defaultdict(list, {element: sorted(by_design.values()) for element, by_design in last.items()})


def _nonconformities(
    project: Project, elements: Sequence[Element], zone_ids: Collection[int], sheet: Sheet | None
) -> list[Json]:
    """The sheet's own, those of its series and designs, and whatever else still stands on its elements.

    An earlier revision's does not weigh. It can be closed only once its correction is approved, and a
    correction that still fails opens one of its own.
    """
    sheet_ids = set(sheet.revisions().values_list("pk", flat=True)) if sheet else set()
    linked = NonConformity.elements.through.objects.filter(element__in=elements).values("nonconformity_id")
    near = Q(sheet__in=sheet_ids) | Q(pk__in=linked) | Q(whole_zone=True, zone__in=zone_ids)
    rows = NonConformity.objects.filter(near, project=project).select_related("sheet").order_by("number")
    return [
        nonconformity(row, project.language, weighs=_weighs(row, sheet, sheet_ids)).model_dump(mode="json")
        for row in rows.defer("sheet__content", "sheet__context", "sheet__judgement", "sheet__facts")
        if row.sheet_id in sheet_ids or row.subject or row.is_open or row.is_conceded
    ]


def _weighs(row: NonConformity, sheet: Sheet | None, revisions: Collection[object]) -> bool:
    """A check after cure cannot read as a pass while a logger or a reading shows that the cure failed."""
    if sheet is None or row.sheet_id in revisions:
        return sheet is not None and row.sheet_id == sheet.pk
    return sheet.stage == "cure" and row.cause == Cause.CURE
