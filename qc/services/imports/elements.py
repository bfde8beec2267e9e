"""Element lists: zones, elements and their designs, all or nothing."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from design.problems import InputError, Problem
from design.text import Text
from qc.imports.dialogue import Choice, Dialogue, Question, excerpt
from qc.imports.elements import ListedElement, read_elements
from qc.imports.elements.reader import PROBLEMS_SHOWN, placed
from qc.models import Element, Import, ImportKind, Project, User, Zone
from qc.services import audit
from qc.services.access import Action, authorise, writing
from qc.services.designs import CheckedCase, add_revision, checked_case
from qc.services.imports.originals import Imported, Upload, earlier_import, keep_import
from qc.services.series import reassess_zone

Change = Literal["new", "revised", "same", "kept"]

_REVISE = Text(
    "The site already has another design for {names}. Which is to stand?",
    "Le chantier a déjà un autre dimensionnement pour {names}. Lequel retenir ?",
)
_REVISE_CHOICES = (
    Choice("revise", Text("the file’s, as a new revision", "celui du fichier, comme nouvelle révision")),
    Choice("keep", Text("the site’s", "celui du chantier")),
)


@dataclass(frozen=True)
class ElementLine:
    listed: ListedElement
    checked: CheckedCase | None
    existing: Element | None
    change: Change

    def to_json(self) -> dict[str, Any]:
        report = self.checked.report if self.checked else {}
        titles = {check["id"]: check["title"] for check in report.get("checks", ())}
        return {
            "row": self.listed.row,
            "zone": self.listed.zone,
            "name": self.listed.name,
            "change": self.change,
            "method": report.get("method"),
            "verdict": report.get("verdict"),
            "governing": titles.get(report.get("governing")),
        }


@dataclass(frozen=True)
class ElementsPreview:
    lines: list[ElementLine]
    fingerprint: str
    earlier: Import | None


def preview_elements(*, user: User, project: Project, upload: Upload) -> ElementsPreview:
    authorise(user, project.pk, Action.MANAGE)
    return _compared(project, _checked(read_elements(upload.data, upload.dialogue)), upload.dialogue)


def import_elements(*, user: User, project: Project, upload: Upload) -> Imported:
    authorise(user, project.pk, Action.MANAGE)
    checked = _checked(read_elements(upload.data, upload.dialogue))
    with writing(user, project.pk, Action.MANAGE) as locked:
        preview = _compared(locked, checked, upload.dialogue)
        if preview.earlier:
            return Imported(preview.earlier, is_new=False)
        made = {"elements": [line.to_json() for line in preview.lines]}
        record = keep_import(
            locked, user, ImportKind.ELEMENTS, upload, made=made, fingerprint=preview.fingerprint
        )
        _apply(
            locked, user, [line for line in preview.lines if line.change in ("new", "revised")], record.name
        )
    return Imported(record, is_new=True)


def _checked(listed: list[ListedElement]) -> list[tuple[ListedElement, CheckedCase | None]]:
    """The slow part, done before the project is locked, and once for rows that share a design."""
    known: dict[str, CheckedCase] = {}
    checked: list[tuple[ListedElement, CheckedCase | None]] = []
    problems: list[Problem] = []
    for element in listed:
        if element.case is None:
            checked.append((element, None))
            continue
        document = element.case.to_json()
        key = audit.digest(document)
        try:
            known[key] = known.get(key) or checked_case(document)
        except InputError as error:
            problems += [placed(problem, element.row) for problem in error.problems]
        else:
            checked.append((element, known[key]))
    if problems:
        raise InputError(problems[:PROBLEMS_SHOWN])
    return checked


def _compared(
    project: Project, checked: list[tuple[ListedElement, CheckedCase | None]], dialogue: Dialogue
) -> ElementsPreview:
    rows = Element.objects.filter(project=project).select_related("zone", "design")
    on_site = {(_key(element.zone.name), _key(element.name)): element for element in rows}
    found = [on_site.get((_key(listed.zone), _key(listed.name))) for listed, _ in checked]
    values = [[e.zone, e.name, e.description, case and case.case] for e, case in checked]
    lines = list(_lines(checked, found, revise=True))
    fingerprint = audit.digest(values)
    # A list that was imported whole must not undo the revisions made since.
    if earlier := earlier_import(project.pk, ImportKind.ELEMENTS, fingerprint):
        return ElementsPreview(list(_lines(checked, found, revise=False)), fingerprint, earlier)
    clashes = [
        line.existing for line in lines if line.change == "revised" and line.existing and line.existing.design
    ]
    if clashes:
        question = Question("designs", _REVISE.format(names=excerpt(audit.names(clashes))), _REVISE_CHOICES)
        if dialogue.ask(question) == "keep":
            lines, fingerprint = list(_lines(checked, found, revise=False)), audit.digest(["keep", values])
            earlier = earlier_import(project.pk, ImportKind.ELEMENTS, fingerprint)
    return ElementsPreview(lines, fingerprint, earlier)


def _lines(
    checked: list[tuple[ListedElement, CheckedCase | None]], found: list[Element | None], *, revise: bool
) -> Iterator[ElementLine]:
    for (listed, case), element in zip(checked, found, strict=True):
        change: Change
        if element is None:
            change = "new"
        elif case is None or (element.design and element.design.case == case.case):
            change = "same"
        else:
            change = "revised" if revise or element.design is None else "kept"
        yield ElementLine(listed, case, element, change)


def _key(name: str) -> str:
    return " ".join(name.casefold().split())


def _apply(project: Project, user: User, lines: list[ElementLine], source: str) -> None:
    zones = {_key(zone.name): zone for zone in Zone.objects.filter(project=project)}
    changed: dict[Zone, list[Element]] = {}
    for line in lines:
        listed, element = line.listed, line.existing
        if _key(listed.zone) not in zones:
            zones[_key(listed.zone)] = zone = Zone.objects.create(project=project, name=listed.zone)
            audit.log(project, user, "zone.created", zone.name, zone=zone.pk)
        if element is None:
            zone = zones[_key(listed.zone)]
            element = Element.objects.create(
                project=project, zone=zone, name=listed.name, description=listed.description
            )
            audit.log(project, user, "element.created", element.name, element=element.pk, zone=zone.pk)
        if line.checked:
            add_revision(project, user, element, line.checked, reason=source)
        changed.setdefault(element.zone, []).append(element)
    for zone, elements in changed.items():
        reassess_zone(project, zone, elements)
