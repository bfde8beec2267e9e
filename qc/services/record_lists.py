"""Reads documents for lists: what each is about, and why one is not sealed yet."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from design.text import Text
from qc.models import (
    BatchUse,
    DesignRun,
    Dossier,
    Element,
    Job,
    NonConformity,
    Record,
    RecordState,
    RecordType,
    Rejudgement,
    Sheet,
    SheetElement,
    SheetStatus,
    UpgradeLine,
    ZoneTest,
)
from qc.rules import normalise_batch

_TITLES = {
    RecordType.NOTE.value: Text("Calculation note", "Note de calcul"),
    RecordType.DOSSIER.value: Text("Site dossier", "Dossier de contrôle du chantier"),
}
_BULKY = (
    *("snapshot", "replaces__snapshot", "replaced_by__snapshot", "review__basis"),
    *(f"review__sheet__{name}" for name in ("content", "context", "judgement", "facts")),
    *(f"design__{name}" for name in ("case", "report", "passing_range", "facts")),
)


def listed(records: QuerySet[Record]) -> QuerySet[Record]:
    """With all that a row of a list shows, in one query."""
    related = (
        "project",
        "seal__file",
        "replaces",
        "replaced_by",
        "review__sheet__zone",
        "design__element__zone",
    )
    return records.select_related(*related).defer(*_BULKY).annotate(worsened=_worsened_by_an_upgrade())


def _worsened_by_an_upgrade() -> Exists:
    """Whether an element of a record's sheet has got worse since it was issued."""
    sheet = OuterRef(OuterRef("review__sheet"))
    return Exists(
        UpgradeLine.objects.filter(
            Exists(SheetElement.objects.filter(sheet=sheet, element=OuterRef("element")))
            | Exists(ZoneTest.objects.filter(sheet=sheet, zone=OuterRef("element__zone"))),
            project=OuterRef("project"),
            upgrade__started_at__gt=OuterRef("issued_at"),
            worse=True,
        )
    )


def state_of(record: Record) -> RecordState:
    """A row from `listed` spares most of the queries."""
    if not hasattr(record, "seal"):
        return RecordState.PENDING
    if hasattr(record, "replaced_by"):
        return RecordState.REPLACED
    if record.project.upgrade_id:
        return RecordState.OUTDATED
    if record.review:
        sheet = record.review.sheet
        rejudged = sheet.rejudgement is not None and sheet.rejudgement.judged_at > record.issued_at
        overtaken = sheet.status == SheetStatus.REPLACED or rejudged or _is_worsened(record)
    elif record.design:
        overtaken = not _run_stands(record.design.element, record.run_id)
    else:
        since = (
            Record.objects.filter(pk__gt=record.pk),
            Sheet.objects.filter(received_at__gt=record.issued_at),
            DesignRun.objects.filter(run_at__gt=record.issued_at, repeats=None),
            Rejudgement.objects.filter(judged_at__gt=record.issued_at),
            NonConformity.objects.filter(
                Q(opened_at__gt=record.issued_at) | Q(closed_at__gt=record.issued_at)
            ),
        )
        overtaken = any(rows.filter(project_id=record.project_id).exists() for rows in since)
    return RecordState.OUTDATED if overtaken else RecordState.CURRENT


def _is_worsened(record: Record) -> bool:
    known: bool | None = getattr(record, "worsened", None)
    return Record.objects.filter(_worsened_by_an_upgrade(), pk=record.pk).exists() if known is None else known


def _run_stands(element: Element, run_id: int | None) -> bool:
    if element.rerun_pending or element.run_id == run_id:
        return not element.rerun_pending
    runs = DesignRun.objects.filter(pk__in=(run_id, element.run_id)).only("repeats")
    return len({run.origin_id for run in runs}) == 1


def title_of(record: Record) -> Text:
    return record.review.sheet.heading if record.review else _TITLES[record.type]


def subject_of(record: Record) -> str:
    if record.review:
        return f"{record.review.sheet.zone.name} · {record.review.sheet.reference}"
    if record.design:
        return f"{record.design.element.zone.name} · {record.design.element.name}"
    return ""


def about_elements(elements: QuerySet[Element]) -> Q:
    """A zone's pull-off tests bear on each of its elements."""
    named = SheetElement.objects.filter(element__in=elements).values("sheet_id")
    tested = ZoneTest.objects.filter(zone__in=elements.values("zone_id")).values("sheet_id")
    return Q(review__sheet__in=named) | Q(review__sheet__in=tested) | Q(design__element__in=elements)


def matching(records: QuerySet[Record], words: str) -> QuerySet[Record]:
    """By element, zone, batch number however it is spaced, or document number."""
    words = words.replace("\0", "").strip()
    if not words:
        return records
    sites = records.order_by().values("project_id")
    named = Q(name__icontains=words) | Q(zone__name__icontains=words)
    found = about_elements(Element.objects.filter(named, project__in=sites))
    if key := normalise_batch(words):
        found |= Q(
            review__sheet__in=BatchUse.objects.filter(project__in=sites, key__contains=key).values("sheet_id")
        )
    if numbered := Record.parse_reference(words):
        found |= Q(type=numbered[0], number=numbered[1])
    return records.filter(found)


def cause_of_delay(row: Record | Dossier) -> Text | None:
    """Why the last attempt to seal or to build it failed, while it waits for the next."""
    kind, done = (
        ("seal", hasattr(row, "seal")) if isinstance(row, Record) else ("dossier", bool(row.archive_id))
    )
    errors = Job.objects.filter(kind=kind, subject=str(row.pk)).values_list("error", flat=True)
    error = None if done else errors.first()
    return Text.from_json(error) if error else None
