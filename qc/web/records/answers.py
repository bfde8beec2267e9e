"""A verification in words: separate questions, each with its own answer."""

from typing import NamedTuple

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from design.text import Text
from design.verdict import Verdict
from qc.models import RecordState
from qc.records.dossier_zip.findings import DossierVerification
from qc.records.verification import Verification
from qc.services.record_checks import Checked


class Answer(NamedTuple):
    question: str
    holds: bool | None
    reason: str
    in_part: bool = False

    @property
    def verdict(self) -> Verdict:
        return {True: Verdict.PASS, False: Verdict.FAIL, None: Verdict.INCOMPLETE}[self.holds]

    @property
    def word(self) -> str:
        return (
            _("In part") if self.in_part else {True: _("Yes"), False: _("No"), None: _("Unknown")}[self.holds]
        )


def answers(checked: Checked) -> list[Answer]:
    """Of a file that is not intact, nothing else can be told, but that it is not the one issued."""
    found, dossier, told = checked.verification, checked.dossier, [_intact(checked)]
    if found.seal.intact:
        told.append(_trusted(found))
        told += [_complete(dossier), _all_follow(dossier)] if dossier else [_follows(found)]
        told.append(_current(checked.state))
    if checked.counterfeit_of:
        # What is unknown of it would only soften that.
        return [_not_issued(checked.counterfeit_of), *(each for each in told if each.holds is not None)]
    return told


def vouched_for(checked: Checked) -> bool:
    """Whether the page may show the document's verdict as a fact."""
    dossier = checked.dossier
    spoilt = dossier is not None and (not dossier.intact or dossier.recomputed is False)
    return checked.verification.accepted(trust_asked=True) and not spoilt and not checked.counterfeit_of


def standing(state: RecordState | None) -> str:
    return {
        RecordState.CURRENT: _("No later document replaces it."),
        RecordState.REPLACED: _("A later document replaces it. Ask its issuer for that one."),
        RecordState.OUTDATED: _(
            "What it reports has changed since it was issued. Ask its issuer for a new one."
        ),
        RecordState.PENDING: _("This number was issued, but no sealed file bears it yet."),
        None: _("This service does not keep this file."),
    }[state]


def _intact(checked: Checked) -> Answer:
    found = checked.verification
    question = _("Is its summary intact?") if checked.dossier else _("Is it intact?")
    if not found.seal.intact:
        return Answer(question, False, _said(found.problem))
    added_to = _(
        "What was sealed is unchanged. Only validation data or an archive timestamp was added since."
    )
    unchanged = _("Not one byte has changed since it was sealed.")
    return Answer(question, True, added_to if found.seal.added_to else unchanged)


def _trusted(found: Verification) -> Answer:
    ours = _("It was sealed with a certificate of this service.")
    foreign = _(
        "This service has never used that certificate. Anyone can seal a file with a key of their own."
    )
    return Answer(_("Is its signer trusted?"), found.seal.trusted, ours if found.seal.trusted else foreign)


def _follows(found: Verification) -> Answer:
    same = _("Each verdict was worked out again from the data inside the file, with the same result.")
    if found.recomputation and found.recomputation.coverage.explained:
        same = _("They were worked out again, and differ only where an erratum says that they should.")
    holds = found.recomputed if found.read else None
    return Answer(_("Do its results follow from its data?"), holds, _said(found.problem) or same)


def _complete(dossier: DossierVerification) -> Answer:
    question, files = _("Are its files those of the sealed list?"), dossier.files
    if files is None:
        return Answer(question, None, _("The list was not read, so no file was compared."))
    same = _("All %(count)d files were compared. None is missing, extra or swapped.") % {
        "count": files.listed
    }
    return Answer(question, files.agree, _said(files.problem) or same)


def _all_follow(dossier: DossierVerification) -> Answer:
    summary, documents = _follows(dossier.summary), dossier.documents
    if not summary.holds:
        return summary
    same = _("The summary and every document that it lists were worked out again from their own data.")
    reason = _said(documents.problem) or same
    return Answer(summary.question, dossier.recomputed, reason, in_part=dossier.recomputed is None)


def _current(state: RecordState | None) -> Answer:
    return Answer(_("Is it current?"), state == RecordState.CURRENT if state else None, standing(state))


def _not_issued(number: str) -> Answer:
    reason = _(
        "It bears the link of %(number)s, but it is not the file that this service issued under that "
        "number. Do not rely on it: ask the issuer for the original."
    )
    return Answer(_("Is it the file that was issued?"), False, reason % {"number": number})


def _said(words: Text | None) -> str:
    return words.in_language(get_language()) if words else ""
