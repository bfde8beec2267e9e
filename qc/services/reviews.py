"""The engineer approves or returns a sheet. Neither changes its verdict."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from django.db.models import QuerySet

from design.problems import Problem
from design.text import Text
from qc.models import Decision, Photo, PhotoFile, Project, Review, Sheet, SheetStatus, User
from qc.services import audit, records
from qc.services.access import Action, authorise, writing
from qc.services.basis import concerned_elements, differences, elements_of_any_revision, review_basis
from qc.services.errors import ConflictError, refuse, required_reason
from qc.services.failures import left_incomplete, report_failures
from qc.services.identity import confirm_identity
from qc.services.measurements import update_elements
from qc.services.nonconformities import reopen_unfounded
from qc.services.upgrades.holding import UPGRADING

NOT_WAITING = {
    SheetStatus.APPROVED: Text("This sheet is already approved.", "Cette fiche est déjà visée."),
    SheetStatus.RETURNED: Text("This sheet was returned.", "Cette fiche a été renvoyée."),
    SheetStatus.REPLACED: Text(
        "A correction has replaced this sheet: review that one.",
        "Une correction a remplacé cette fiche : c'est elle qu'il faut viser.",
    ),
}
OWN_SHEET = Text(
    "Nobody approves their own sheet: another engineer must.",
    "Nul ne vise sa propre fiche : un autre ingénieur doit le faire.",
)
RERUN_PENDING = Text(
    "The designs are being checked again with the measured values. Wait for the results.",
    "Les dimensionnements sont en cours de recalcul avec les valeurs mesurées. Attendez les résultats.",
)
PHOTOS_MISSING = Text(
    "Photos still on the tablet: {count}. They arrive when it has a signal.",
    "Photos encore sur la tablette : {count}. Elles arriveront dès qu'elle aura du réseau.",
)
CONFIRM_TESTS = Text(
    "Confirm each void test and glue failure: {labels}.",
    "Confirmez chaque essai annulé et chaque rupture dans la colle : {labels}.",
)


def approve_sheet(
    *,
    user: User,
    sheet: Sheet,
    basis: Mapping[str, Any],
    password: str,
    code: str = "",
    comment: str = "",
    confirmed_tests: Collection[str] = (),
) -> Review:
    """`basis` is the `review_basis` that the engineer was shown. The record is `review.record`."""
    authorise(user, sheet.project_id, Action.MANAGE)
    # Before the lock, since a password is slow to check on purpose.
    confirm_identity(user, password=password, code=code)
    with writing(user, sheet.project_id, Action.MANAGE) as project:
        sheet = Sheet.objects.get(pk=sheet.pk)
        current = review_basis(sheet)
        stale = [Problem("basis", words, "stale") for words in differences(sheet, basis, current)]
        if problems := [*approval_obstacles(user, sheet), *stale]:
            raise ConflictError(problems)
        confirmed = _confirmed(sheet, confirmed_tests)
        opened = report_failures(project, list(left_incomplete(sheet, sheet.judged)))
        current["nonconformities"] += [row.pk for row in opened]
        review = _decide(project, user, sheet, Decision.APPROVED, comment.strip(), current, confirmed)
        records.issue_sheet_record(review, project)
    return review


def return_sheet(*, user: User, sheet: Sheet, comment: str) -> Review:
    """It vouches for nothing, but its tests and failures go on counting until a correction replaces them."""
    with writing(user, sheet.project_id, Action.MANAGE) as project:
        sheet = Sheet.objects.get(pk=sheet.pk)
        if problems := list(_not_waiting(sheet)):
            raise ConflictError(problems)
        comment = required_reason(comment, "comment")
        return _decide(project, user, sheet, Decision.RETURNED, comment, review_basis(sheet), [])


def approval_obstacles(user: User, sheet: Sheet) -> Iterator[Problem]:
    """Why this engineer cannot approve the sheet now."""
    yield from _not_waiting(sheet)
    # Whoever took the measurements, or wrote this revision.
    if sheet.revisions().filter(author=user, revision__in=(1, sheet.revision)).exists():
        yield Problem("", OWN_SHEET, "own_sheet")
    if Project.objects.filter(pk=sheet.project_id).exclude(upgrade=None).exists():
        yield Problem("", UPGRADING, "rerun_pending")
    elif concerned_elements(sheet).filter(rerun_pending=True).exists():
        yield Problem("", RERUN_PENDING, "rerun_pending")
    if count := missing_photos(sheet).count():
        yield Problem("", PHOTOS_MISSING.format(count=count), "photos_missing")


def missing_photos(sheet: Sheet) -> QuerySet[Photo]:
    return sheet.photos.exclude(
        sha256__in=PhotoFile.objects.filter(project_id=sheet.project_id).values("sha256")
    )


def _not_waiting(sheet: Sheet) -> Iterator[Problem]:
    if sheet.status != SheetStatus.SUBMITTED:
        yield Problem("", NOT_WAITING[SheetStatus(sheet.status)], sheet.status)


def _confirmed(sheet: Sheet, confirmed: Collection[str]) -> list[str]:
    series = sheet.judged.series
    doubtful = [test for test in series.tests if test.id in series.to_confirm] if series else []
    if labels := [test.label for test in doubtful if test.id not in confirmed]:
        refuse("confirmed_tests", CONFIRM_TESTS.format(labels=", ".join(labels)), "confirm")
    return [test.id for test in doubtful]


def _decide(
    project: Project,
    user: User,
    sheet: Sheet,
    decision: Decision,
    comment: str,
    basis: dict[str, Any],
    confirmed: list[str],
) -> Review:
    review = Review.objects.create(
        project=project,
        sheet=sheet,
        decision=decision,
        comment=comment,
        basis=basis,
        confirmed_tests=confirmed,
        reviewer=user,
        reviewer_name=user.name,
    )
    sheet.status = decision.value
    sheet.save(update_fields=["status"])
    details = {
        "verdict": sheet.in_force.verdict,
        "decision": decision.value,
        "comment": comment,
        "basis": basis,
    }
    audit.log(project, user, f"sheet.{decision.value}", sheet.reference, sheet=str(sheet.pk), **details)
    update_elements(project, list(elements_of_any_revision(sheet).with_state()))
    if decision == Decision.RETURNED:
        reopen_unfounded(project, sheet)
    return review
