"""What a site has approved and what it still lacks: the dossier's summary, and the controller's page."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from django.db.models import Q

from design.text import Text
from design.verdict import Verdict
from qc.models import (
    BatchUse,
    Element,
    HoldPoint,
    NonConformity,
    Project,
    Record,
    RecordType,
    Sheet,
    SheetElement,
    SheetStatus,
)
from qc.records import payload as parts
from qc.records.documents.wording import product_name
from qc.rules import get_rulebook
from qc.services import record_snapshots
from qc.services.record_lists import listed, subject_of, title_of
from qc.services.record_logs import logs_of_site

_NO_ELEMENT = Text("No element has been entered.", "Aucun élément n'a été saisi.")
_AWAITS = Text("Not cleared to load. Awaited: {what}", "Mise en charge non autorisée. En attente : {what}")
_FAILS = Text("A result of this element is a failure.", "Un résultat de cet élément est non conforme.")
_UNKNOWN = Text("A result of this element is incomplete.", "Un résultat de cet élément est incomplet.")
_UNSEALED = Text("Issued, but not sealed yet.", "Émis, mais pas encore scellé.")
_SHEETS = {
    SheetStatus.SUBMITTED.value: Text("{title}: awaiting approval", "{title} : en attente de visa"),
    SheetStatus.RETURNED.value: Text(
        "{title}: returned, not yet corrected", "{title} : renvoyée, non corrigée"
    ),
}


def contents(project: Project) -> dict[str, Any]:
    """The caller holds the project's lock, so that the lists are of one moment."""
    records = listed(Record.objects.filter(project=project).exclude(type=RecordType.DOSSIER)).order_by(
        "-type", "number"
    )
    sealed = [record for record in records if hasattr(record, "seal")]
    rows = NonConformity.objects.filter(project=project).select_related("sheet").order_by("number")
    rulebook, language = get_rulebook(project.rulebook), project.language
    lists: dict[str, list[Any]] = {
        "entries": [_entry(record, language) for record in sealed],
        "elements": list(_elements(project, sealed)),
        "batches": list(_batches(project, sealed)),
        "logs": logs_of_site(project),
        "outstanding": outstanding(project, language),
        "nonconformities": [
            record_snapshots.nonconformity(row, language, weighs=True) for row in rows.iterator(50)
        ],
    }
    return {
        "rulebook": rulebook.title.in_language(language),
        **{name: [each.model_dump(mode="json") for each in items] for name, items in lists.items()},
    }


def outstanding(project: Project, language: str) -> list[parts.Outstanding]:
    """Failures first."""
    found = [
        parts.Outstanding(subject=subject, what=what.in_language(language), verdict=verdict)
        for subject, what, verdict in _outstanding(project)
    ]
    return sorted(found, key=lambda item: item.verdict != Verdict.FAIL)


def _outstanding(project: Project) -> Iterator[tuple[str, Text, Verdict]]:
    for row in NonConformity.objects.filter(project=project, closed_at=None).order_by("number"):
        yield row.reference, Text.from_json(row.summary), record_snapshots.gravity(row)
    elements = Element.objects.filter(project=project).select_related("zone").order_by("zone__name", "name")
    if not elements:
        yield project.name, _NO_ELEMENT, Verdict.INCOMPLETE
    for element in elements:
        subject, failed = f"{element.zone.name} · {element.name}", element.verdict == Verdict.FAIL
        verdict = Verdict.FAIL if failed else Verdict.INCOMPLETE
        if element.hold_point != HoldPoint.CLEARED_TO_LOAD:
            awaited = [Text.from_json(each["message"]) for each in element.awaiting]
            what = Text("; ".join(each.en for each in awaited), " ; ".join(each.fr for each in awaited))
            words = _AWAITS.format(what=what)
            yield subject, Text.same("{a} {b}").format(a=_FAILS, b=words) if failed else words, verdict
        elif element.verdict != Verdict.PASS:
            yield subject, _FAILS if failed else _UNKNOWN, verdict
    waiting = Sheet.objects.filter(project=project, status__in=_SHEETS).order_by("number")
    for sheet in waiting.only("number", "revision", "title", "status"):
        yield sheet.reference, _SHEETS[sheet.status].format(title=sheet.heading), Verdict.INCOMPLETE
    unsealed = Record.objects.filter(project=project, seal=None).exclude(type=RecordType.DOSSIER)
    for record in unsealed.defer("snapshot").order_by("pk"):
        yield record.reference, _UNSEALED, Verdict.INCOMPLETE


def _entry(record: Record, language: str) -> parts.Entry:
    successor = getattr(record, "replaced_by", None)
    return parts.Entry(
        number=record.reference,
        type="sheet" if record.type == RecordType.SHEET else "note",
        title=title_of(record).in_language(language),
        subject=subject_of(record),
        issued_at=record.issued_at,
        verdict=Verdict(record.seal.verdict),
        replaced_by=successor.reference if successor else None,
        file=f"{'replaced' if successor else 'records'}/{record.reference}.pdf",
        sha256=record.seal.file.sha256,
    )


def _current_by_sheet(records: list[Record]) -> dict[Any, str]:
    return {
        each.review.sheet_id: each.reference
        for each in records
        if each.review and not hasattr(each, "replaced_by")
    }


def _elements(project: Project, records: list[Record]) -> Iterator[parts.ElementLine]:
    by_sheet = _current_by_sheet(records)
    by_element, by_zone = defaultdict(set), defaultdict(set)
    for element_id, sheet_id in SheetElement.objects.filter(sheet__project=project).values_list(
        "element", "sheet"
    ):
        by_element[element_id].add(by_sheet.get(sheet_id, ""))
    for zone_id, sheet_id in Sheet.objects.filter(~Q(tests=None), project=project).values_list(
        "tests__zone", "pk"
    ):
        by_zone[zone_id].add(by_sheet.get(sheet_id, ""))
    for record in records:
        if record.design and not hasattr(record, "replaced_by"):
            by_element[record.design.element_id].add(record.reference)
    elements = Element.objects.filter(project=project).order_by("zone__name", "name")
    for pk, zone_id, zone, name, pending, verdict in elements.values_list(
        "pk", "zone", "zone__name", "name", "rerun_pending", "run__verdict"
    ):
        yield parts.ElementLine(
            zone=zone,
            name=name,
            verdict=Verdict.INCOMPLETE if pending or not verdict else Verdict(verdict),
            records=sorted((by_element[pk] | by_zone[zone_id]) - {""}),
        )


def _batches(project: Project, records: list[Record]) -> Iterator[parts.BatchLine]:
    """Approved or not, since a recall must find every place where a batch went."""
    by_sheet = _current_by_sheet(records)
    uses = BatchUse.objects.filter(project=project).exclude(sheet__status=SheetStatus.REPLACED).order_by("pk")
    numbers: dict[tuple[str, str], str] = {}
    elements, documents = defaultdict(set), defaultdict(set)
    for product, key, number, sheet_id, element in uses.values_list(
        "product", "key", "number", "sheet", "sheet__elements__name"
    ):
        numbers.setdefault((product, key), number)
        elements[product, key].add(element or "")
        documents[product, key].add(by_sheet.get(sheet_id, ""))
    for batch, number in sorted(numbers.items()):
        yield parts.BatchLine(
            product=product_name(batch[0]),
            number=number,
            elements=sorted(elements[batch] - {""}),
            records=sorted(documents[batch] - {""}),
        )
