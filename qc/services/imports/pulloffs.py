"""A laboratory's pull-off results, which become a sheet like any other."""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from uuid import uuid4

from django.utils import timezone

from design.text import Text
from qc.imports.dialogue import Choice, Dialogue, Question, refusal
from qc.imports.pulloff import PullOffFile, read_pull_offs
from qc.models import Element, Import, ImportKind, Instrument, Project, Standing, User, Zone
from qc.rules import Kind, PullOffTest, Purpose, SeriesResult, get_rulebook, judge_series, kinds_for
from qc.rules.context import CLOCK_TOLERANCE
from qc.services import audit
from qc.services.access import Action, authorise, writing
from qc.services.errors import refuse
from qc.services.imports.originals import Imported, Upload, earlier_import, keep_import
from qc.services.series import counted_tests
from qc.services.sheets import submit_sheet
from qc.services.submission import Submission
from qc.services.zones import IN_THE_FUTURE

NO_SUCH_PURPOSE = Text(
    "The site’s rulebook has no such tests for this zone.",
    "Le référentiel du chantier ne prévoit pas ces essais pour cette zone.",
)
_KNOWN = Text(
    "Tests with the same number and result as those of {sheets}: {count}, from row {row}. What are they?",
    "Essais de même numéro et de même résultat que ceux de {sheets} : {count}, dès la ligne {row}. "
    "Que sont-ils ?",
)
_KNOWN_CHOICES = (
    Choice("skip", Text("the same tests: leave them out", "les mêmes essais : les laisser de côté")),
    Choice("add", Text("other tests: add them", "d’autres essais : les ajouter")),
)
_ALREADY_THERE = Text("already on sheet {sheet}", "déjà sur la fiche {sheet}")
_NOTHING_NEW = Text(
    "The zone already has every test of this file.", "La zone a déjà tous les essais de ce fichier."
)
_ORIGIN = Text("Imported from {name} (SHA-256 {sha256}).", "Importé de {name} (SHA-256 {sha256}).")
_ROW_NOTE = Text("Row {row} left out: {reason}", "Ligne {row} écartée : {reason}")
_NOTES_ON_THE_SHEET = 30


@dataclass(frozen=True)
class PullOffPreview:
    file: PullOffFile
    series: SeriesResult
    """Of the file's tests alone, as their sheet will be judged."""
    kind: Kind
    fingerprint: str
    earlier: Import | None


def preview_pull_offs(
    *, user: User, zone: Zone, upload: Upload, purpose: Purpose = "substrate"
) -> PullOffPreview:
    authorise(user, zone.project_id, Action.RECORD)
    return _compared(zone.project, zone, upload, _read(zone.project, upload, purpose))


def import_pull_offs(
    *,
    user: User,
    zone: Zone,
    upload: Upload,
    measured_at: datetime,
    purpose: Purpose = "substrate",
    instrument: Instrument | None = None,
) -> Imported:
    """`measured_at` is when the tests were made: those from before a rework do not describe the surface."""
    authorise(user, zone.project_id, Action.RECORD)
    if measured_at > timezone.now() + CLOCK_TOLERANCE:
        refuse("measured_at", IN_THE_FUTURE)
    file = _read(zone.project, upload, purpose)
    with writing(user, zone.project_id, Action.RECORD) as project:
        preview = _compared(project, Zone.objects.get(pk=zone.pk), upload, file)
        if preview.earlier:
            return Imported(preview.earlier, is_new=False)
        content = preview.file.content.to_json() | {
            "instruments": [str(instrument.pk)] if instrument else [],
            "remarks": _remarks(upload, project.language),
        }
        sent = Submission(
            id=uuid4(), zone=zone.pk, kind=preview.kind.id, content=content, measured_at=measured_at
        )
        sheet = submit_sheet(user=user, submission=sent).sheet
        # The sheet has moved the audit chain on.
        project.refresh_from_db()
        made = {"rows": preview.file.rows}
        record = keep_import(
            project, user, ImportKind.PULLOFF, upload, made=made, fingerprint=preview.fingerprint, sheet=sheet
        )
    return Imported(record, is_new=True)


def _read(project: Project, upload: Upload, purpose: Purpose) -> PullOffFile:
    return read_pull_offs(upload.data, upload.dialogue, purpose=purpose, rulebook_id=project.rulebook)


def _compared(project: Project, zone: Zone, upload: Upload, file: PullOffFile) -> PullOffPreview:
    rulebook, purpose = get_rulebook(project.rulebook), file.content.purpose
    elements = [element.facts for element in Element.objects.with_state().filter(zone=zone)]
    kind = next((kind for kind in kinds_for(rulebook, elements) if purpose in kind.purposes), None)
    if kind is None:
        refuse("purpose", NO_SUCH_PURPOSE)
    fingerprint = audit.digest([zone.pk, purpose, [_identity(test) for test in file.content.tests]])
    earlier = earlier_import(project.pk, ImportKind.PULLOFF, fingerprint) or _same_rows(project, upload, file)
    if earlier is None:
        file = _without_known_tests(zone, file, upload.dialogue)
    series = judge_series(
        {f"tests.{position}": test for position, test in enumerate(file.content.tests)},
        rulebook,
        elements=elements,
        plan=project.plan,
        purpose=purpose,
        earlier_tests=0 if earlier else counted_tests(zone, purpose, without=None),
    )
    return PullOffPreview(file, series, kind, fingerprint, earlier)


def _identity(test: PullOffTest) -> str:
    """The same however many zeros a spreadsheet kept."""
    result = (test.load, None) if test.load else (None, test.strength)
    return "|".join([test.label.casefold(), *(f"{Decimal(n).normalize():f}" if n else "" for n in result)])


def _same_rows(project: Project, upload: Upload, file: PullOffFile) -> Import | None:
    """The same rows of the same file are the same tests, in whatever zone or unit they were first read."""
    imports = Import.objects.filter(project=project, kind=ImportKind.PULLOFF, original__sha256=upload.sha256)
    sheet = upload.dialogue.to_json()["read_as"].get("sheet")
    same_sheet = (row for row in imports if row.account["read_as"].get("sheet") == sheet)
    return next((row for row in same_sheet if set(row.account["made"]["rows"]) >= set(file.rows)), None)


def _without_known_tests(zone: Zone, file: PullOffFile, dialogue: Dialogue) -> PullOffFile:
    """A laboratory sends its sheet again with more rows. Counting the first twice would flatter f_hk."""
    stored = zone.tests.filter(purpose=file.content.purpose).exclude(standing=Standing.CORRECTED)
    rows = stored.select_related("sheet").only("zone", "typed", "label", "sheet__number", "sheet__revision")
    sheets, unmatched = {}, Counter[str]()
    for row in rows:
        identity = _identity(PullOffTest.from_json(row.typed | {"label": row.label}))
        sheets[identity] = row.sheet.reference
        unmatched[identity] += 1
    known = {}
    for position, identity in enumerate(map(_identity, file.content.tests)):
        if unmatched[identity] > 0:
            unmatched[identity] -= 1
            known[position] = sheets[identity]
    if not known:
        return file
    names = audit.names(sorted(set(known.values())))
    text = _KNOWN.format(count=len(known), sheets=names, row=file.rows[min(known)])
    if dialogue.ask(Question("known_tests", text, _KNOWN_CHOICES)) == "add":
        return file
    if len(known) == len(file.rows):
        raise refusal(_NOTHING_NEW, code="nothing_new")
    for position, sheet in known.items():
        dialogue.skip(file.rows[position], _ALREADY_THERE.format(sheet=sheet))
    return file.only([position for position in range(len(file.rows)) if position not in known])


def _remarks(upload: Upload, language: str) -> str:
    """So that whoever approves the sheet, or reads its record, sees what the reader had to say."""
    skipped = (_ROW_NOTE.format(row=entry.row, reason=entry.reason) for entry in upload.dialogue.skipped)
    notes = [_ORIGIN.format(name=upload.name, sha256=upload.sha256), *upload.dialogue.warnings, *skipped]
    lines = [note.in_language(language) for note in notes[:_NOTES_ON_THE_SHEET]]
    return "\n".join([*lines, "…"] if len(notes) > len(lines) else lines)
