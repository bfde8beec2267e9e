"""Logger exports, attached to the elements whose cure they watched."""

import hashlib
import json
from collections.abc import Collection
from dataclasses import dataclass

from design.text import Text
from qc.imports.logger import Log, read_log
from qc.imports.logger.summary import Summary, summarise
from qc.models import Element, Import, ImportKind, LogJudgement, Project, User
from qc.services import audit
from qc.services.access import Action, authorise, writing
from qc.services.cure_logs import LogJudge, cure_evidence, new_judgement, record_judgements
from qc.services.errors import NOT_IN_PROJECT, conflict, refuse, required_reason
from qc.services.evidence import milestones_of
from qc.services.files import store_file
from qc.services.hold_points import refresh_elements
from qc.services.imports.originals import Imported, Upload, earlier_import, keep_import

NO_ELEMENT = Text(
    "Choose the elements that the logger watched.", "Choisissez les éléments que l’enregistreur surveillait."
)
NOT_A_LOG = Text("This file is not a logger export.", "Ce fichier n’est pas un export d’enregistreur.")
NOT_ATTACHED = Text(
    "The log is not attached to this element.", "L’enregistrement n’est pas rattaché à cet élément."
)


@dataclass(frozen=True)
class LogPreview:
    log: Log
    summary: Summary
    judgements: list[LogJudgement]
    """Not saved."""
    earlier: Import | None


def preview_log(*, user: User, project: Project, upload: Upload, elements: Collection[Element]) -> LogPreview:
    authorise(user, project.pk, Action.RECORD)
    log, _stored, fingerprint = _read(project, upload)
    judgements = _judgements(project, Import(), log, _in_project(project, elements))
    return LogPreview(
        log, summarise(log), judgements, earlier_import(project.pk, ImportKind.LOG, fingerprint)
    )


def import_log(*, user: User, project: Project, upload: Upload, elements: Collection[Element]) -> Imported:
    """A log that the project already has is only attached to the elements that lack it."""
    authorise(user, project.pk, Action.RECORD)
    log, stored, fingerprint = _read(project, upload)
    with writing(user, project.pk, Action.RECORD) as project:
        targets = _required(project, elements)
        earlier = earlier_import(project.pk, ImportKind.LOG, fingerprint)
        record = earlier or keep_import(
            project,
            user,
            ImportKind.LOG,
            upload,
            made=summarise(log).to_json(),
            fingerprint=fingerprint,
            readings=store_file(stored, folder="logs", suffix=".json", media_type="application/json"),
        )
        _attach(project, user, record, log, targets)
    return Imported(record, is_new=earlier is None)


def attach_log(*, user: User, record: Import, elements: Collection[Element]) -> None:
    with writing(user, record.project_id, Action.RECORD) as project:
        if record.kind != ImportKind.LOG:
            conflict("not_a_log", NOT_A_LOG)
        _attach(project, user, record, None, _required(project, elements))


def detach_log(*, user: User, record: Import, element: Element, reason: str) -> None:
    """For a log given to the wrong element. Its judgement is kept, and so is any non-conformity."""
    with writing(user, record.project_id, Action.MANAGE) as project:
        reason = required_reason(reason)
        if not record.judgements.filter(element=element, is_current=True).update(is_current=False):
            refuse("element", NOT_ATTACHED)
        audit.log(project, user, "log.detached", record.name, id=record.pk, element=element.pk, reason=reason)
        refresh_elements(project, [element.pk])


def _read(project: Project, upload: Upload) -> tuple[Log, bytes, str]:
    log = read_log(upload.data, upload.dialogue, project.clock)
    stored = json.dumps(log.to_json(), separators=(",", ":")).encode()
    return log, stored, hashlib.sha256(stored).hexdigest()


def _in_project(project: Project, elements: Collection[Element]) -> list[Element]:
    wanted = {element.pk for element in elements}
    found = list(Element.objects.with_state().filter(project=project, pk__in=wanted))
    if len(found) != len(wanted):
        refuse("elements", NOT_IN_PROJECT)
    return found


def _required(project: Project, elements: Collection[Element]) -> list[Element]:
    if not elements:
        refuse("elements", NO_ELEMENT, "required")
    return _in_project(project, elements)


def _attach(project: Project, user: User, record: Import, log: Log | None, elements: list[Element]) -> None:
    attached = set(record.judgements.filter(is_current=True).values_list("element_id", flat=True))
    new = [element for element in elements if element.pk not in attached]
    if new:
        ids = [element.pk for element in new]
        audit.log(project, user, "log.attached", record.name, id=record.pk, elements=ids)
        record_judgements(project, [(None, row) for row in _judgements(project, record, log, new)])
        refresh_elements(project, ids)


def _judgements(
    project: Project, record: Import, log: Log | None, elements: list[Element]
) -> list[LogJudgement]:
    judge, milestones = LogJudge(project), milestones_of(elements)
    if log is not None:
        judge.logs[record.pk] = log
    evidence = cure_evidence([element.pk for element in elements], milestones)
    inputs = {element.pk: judge.inputs(element, *evidence[element.pk]) for element in elements}
    return [new_judgement(record, e, inputs[e.pk], judge.judge(record, inputs[e.pk])) for e in elements]
