"""Takes in a sheet: judges it, freezes it, and passes on what it says."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django.db import IntegrityError
from django.db.models import Q
from django.http import Http404
from django.utils import timezone

from design.problems import Problem
from design.text import Text
from qc.models import (
    BatchUse,
    Cause,
    Design,
    Element,
    Photo,
    Project,
    Sheet,
    SheetConflict,
    SheetElement,
    SheetStatus,
    User,
    Zone,
)
from qc.models.lookup import rows_where
from qc.releases.stamps import stamp
from qc.rules import SheetContext, SheetFacts, judge_sheet, named_products, sheet_facts
from qc.services import audit
from qc.services.access import Action, writing
from qc.services.consequences import draw_consequences
from qc.services.errors import NOT_IN_PROJECT, ConflictError, conflict, refuse
from qc.services.failures import Failure, report_failures
from qc.services.hold_points import refresh_elements
from qc.services.judging import element_facts_at, instrument_facts, training_facts
from qc.services.rejudging import rejudged, store_rejudgement
from qc.services.series import counted_tests
from qc.services.submission import ParsedSubmission, Submission, parse_submission

OTHER_AUTHOR = Text(
    "Someone else filled in this sheet. It is sent when they log in.",
    "Cette fiche a été remplie par une autre personne. Elle partira quand celle-ci se connectera.",
)
ID_TAKEN = Text("This id is in use: make a new one.", "Cet identifiant est déjà pris : créez-en un autre.")
SAME_KIND = Text(
    "A correction is of the same kind as the sheet that it corrects.",
    "Une correction est du même type que la fiche qu'elle corrige.",
)
TWO_VERSIONS = Text(
    "{reference} — another version arrived, from {author}. Both are kept for the engineer.",
    "{reference} — une autre version a été reçue, de {author}. Les deux sont conservées pour l'ingénieur.",
)


class Submitted(NamedTuple):
    sheet: Sheet
    created: bool


def submit_sheet(*, user: User, submission: Submission) -> Submitted:
    """The same sheet again changes nothing. A version that clashes is kept, then `ConflictError` says so."""
    if submission.author not in (None, user.pk):
        refuse("author", OTHER_AUTHOR, "other_author")
    zone = next(iter(rows_where(Zone, id=submission.zone)), None)
    if zone is None:
        refuse("zone", NOT_IN_PROJECT, "not_found")
    try:
        with writing(user, zone.project_id, Action.RECORD) as project:
            parsed = parse_submission(submission, project.rulebook)
            rival = _rival(project, submission)
            if rival is None:
                return Submitted(store_sheet(project, user, zone, parsed), created=True)
            if rival.pk == submission.id and rival.submission_hash == parsed.hash:
                return Submitted(rival, created=False)
            message = _keep_conflict(project, user, rival, parsed)
    except Http404:
        refuse("zone", NOT_IN_PROJECT, "not_found")
    except IntegrityError:
        # Only two sites, each under its own lock, can race for one id.
        if not Sheet.objects.filter(pk=submission.id).exists():
            raise
        conflict("id_taken", ID_TAKEN)
    raise ConflictError([Problem("", message, "conflict")])


def store_sheet(project: Project, author: User, zone: Zone, parsed: ParsedSubmission) -> Sheet:
    """The caller holds the project's lock, and has ruled out a rival."""
    sent, content, now = parsed.sent, parsed.content, timezone.now()
    former = _corrected(project, sent)
    elements = _elements(project, sent)
    if content.tests:
        # Read again in any case: it was read before the lock, and another series may have come since.
        zone = Zone.objects.get(pk=_tested_zone(zone, elements, former))
    context = SheetContext(
        kind=parsed.kind.id,
        plan=project.plan,
        elements=element_facts_at(parsed.kind.stage, elements),
        products=named_products(content),
        instruments=instrument_facts(project, content.instruments),
        training=training_facts(project, author.pk),
        earlier_tests=counted_tests(zone, content.purpose, without=former) if content.tests else 0,
        time_zone=project.time_zone,
        measured_at=sent.measured_at or sent.device_time or now,
        device_time=sent.device_time,
        received_at=now,
    )
    if former and sent.measured_at is None:
        context = context.model_copy(update={"measured_at": former.measured_at + context.clock_skew})
    judgement, facts = (
        judge_sheet(content, context, parsed.rulebook),
        sheet_facts(content, context, parsed.rulebook),
    )
    project.sheet_count += former is None
    sheet = Sheet.objects.create(
        id=sent.id,
        project=project,
        number=former.number if former else project.sheet_count,
        revision=former.revision + 1 if former else 1,
        replaces=former,
        reason=sent.reason.strip(),
        zone=zone,
        rulebook=parsed.rulebook.id,
        rulebook_version=parsed.rulebook.version,
        kind=parsed.kind.id,
        stage=parsed.kind.stage,
        title=parsed.kind.title.to_json(),
        author=author,
        author_name=author.name,
        # A date to come would outlast a rework or a new application.
        measured_at=min(facts.measured_at, now),
        received_at=now,
        content=parsed.document,
        content_hash=parsed.content_hash,
        submission_hash=parsed.hash,
        context=context.to_json(),
        judgement=judgement.to_json(),
        facts=facts.to_json(),
        verdict=judgement.verdict.value,
        made_by=stamp(parsed.rulebook.id, parsed.rulebook.version),
    )
    if former:
        former.status = SheetStatus.REPLACED
        former.save(update_fields=["status"])
    SheetElement.objects.bulk_create(
        SheetElement(sheet=sheet, element=element, stage=sheet.stage, received_at=now) for element in elements
    )
    Photo.objects.bulk_create(
        Photo(project=project, sheet=sheet, client_id=p.id, sha256=p.sha256, size=p.size, subject=p.subject)
        for p in content.photos
    )
    expiries = {batch.number: batch.expiry for batch in content.batches}
    BatchUse.objects.bulk_create(
        BatchUse(project=project, sheet=sheet, expiry=expiries.get(use.number), **use.to_json())
        for use in facts.batches
    )
    details = {"sheet": str(sheet.pk), "kind": sheet.kind, "verdict": sheet.verdict, "reason": sheet.reason}
    action = "sheet.corrected" if former else "sheet.submitted"
    audit.log(project, author, action, sheet.reference, content_hash=sheet.content_hash, **details)
    # A tablet with no signal may have filled it in under an older version of the rulebook.
    if sheet.made_by != project.judged_with and (newer := rejudged(sheet)):
        store_rejudgement(project, sheet, newer)
        judgement, facts = sheet.judged, SheetFacts.from_json(newer.facts)
    draw_consequences(project, sheet, content, judgement, facts, elements)
    return sheet


def _rival(project: Project, sent: Submission) -> Sheet | None:
    """The stored sheet of this id, or else the correction that came first."""
    same_id = next(iter(rows_where(Sheet, id=sent.id)), None)
    if same_id and same_id.project_id != project.pk:
        conflict("id_taken", ID_TAKEN)
    if same_id or not sent.replaces:
        return same_id
    return Sheet.objects.filter(project=project, replaces_id=sent.replaces).first()


def _corrected(project: Project, sent: Submission) -> Sheet | None:
    if not sent.replaces:
        return None
    former = Sheet.objects.filter(project=project, pk=sent.replaces).first()
    if former is None:
        refuse("replaces", NOT_IN_PROJECT)
    if former.kind != sent.kind:
        refuse("kind", SAME_KIND)
    return former


def _elements(project: Project, sent: Submission) -> Sequence[Element]:
    """Those named may lie in another zone: a split can move them while a tablet has no signal."""
    where: dict[str, Any] = {"id": set(sent.elements)} if sent.elements else {"zone_id": sent.zone}
    needed = ("name", "zone_id", "design_id", "measurements", "bonded_at", "loadable_at")
    elements = rows_where(Element, only=needed, project_id=project.pk, **where)
    if len(elements) < len(set(sent.elements)):
        refuse("elements", NOT_IN_PROJECT)
    designs = rows_where(
        Design, only=("element_id", "facts", "newer_facts"), id={e.design_id for e in elements if e.design_id}
    )
    by_element = {design.element_id: design for design in designs}
    for element in elements:
        element.design = by_element.get(element.pk)
    return sorted(elements, key=lambda element: element.name)


def _tested_zone(sent: Zone, elements: Sequence[Element], former: Sheet | None) -> int:
    """Tests follow the elements that they name, if a split has moved them all."""
    zone_ids = {element.zone_id for element in elements}
    return zone_ids.pop() if len(zone_ids) == 1 and not (former and former.zone_id == sent.pk) else sent.pk


def _keep_conflict(project: Project, user: User, rival: Sheet, parsed: ParsedSubmission) -> Text:
    now = timezone.now()
    whole = parsed.sent.to_json() | {"content": parsed.document, "rulebook_version": parsed.rulebook.version}
    kept, created = SheetConflict.objects.get_or_create(
        sheet=rival,
        submission_hash=parsed.hash,
        defaults={
            "project": project,
            "submission": whole,
            "author": user,
            "author_name": user.name,
            "received_at": now,
        },
    )
    message = TWO_VERSIONS.format(reference=rival.reference, author=kept.author_name)
    if created:
        audit.log(
            project,
            user,
            "sheet.conflict",
            rival.reference,
            conflict=kept.pk,
            content_hash=parsed.content_hash,
        )
        sent = parsed.sent
        named = Element.objects.filter(
            Q(pk__in=sent.elements) if sent.elements else Q(zone=sent.zone), project=project
        )
        element_ids = sorted(
            {*rival.links.values_list("element_id", flat=True), *named.values_list("pk", flat=True)}
        )
        failure = Failure(
            cause=Cause.CONFLICT,
            key=kept.key,
            summary=message,
            zone_id=rival.zone_id,
            whole_zone=rival.stage == "pulloff",
            element_ids=element_ids,
            sheet_id=rival.pk,
        )
        report_failures(project, [failure])
        refresh_elements(project, [*element_ids, *rival.zone.elements.values_list("pk", flat=True)])
    return message
