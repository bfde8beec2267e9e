"""A verification in words: four separate questions."""

from typing import NamedTuple

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from design.verdict import Verdict
from qc.models import RecordState
from qc.services.record_checks import Checked


class Answer(NamedTuple):
    question: str
    holds: bool | None
    reason: str

    @property
    def verdict(self) -> Verdict:
        return {True: Verdict.PASS, False: Verdict.FAIL, None: Verdict.INCOMPLETE}[self.holds]

    @property
    def word(self) -> str:
        return {True: _("Yes"), False: _("No"), None: _("Unknown")}[self.holds]


def answers(checked: Checked) -> list[Answer]:
    """Of a file that is not intact, nothing else can be told."""
    found, state = checked
    problem = found.problem.in_language(get_language()) if found.problem else ""
    if not found.seal.intact:
        return [Answer(_("Is it intact?"), False, problem)]
    ours = _("It was sealed with a certificate of this service.")
    foreign = _(
        "This service has never used that certificate. Anyone can seal a file with a key of their own."
    )
    follows = _("Each verdict was worked out again from the data inside the file, with the same result.")
    return [
        Answer(_("Is it intact?"), True, _("Not one byte has changed since it was sealed.")),
        Answer(_("Is its signer trusted?"), found.seal.trusted, ours if found.seal.trusted else foreign),
        Answer(
            _("Do its results follow from its data?"),
            found.recomputed if found.read else None,
            problem or follows,
        ),
        Answer(_("Is it current?"), state == RecordState.CURRENT if state else None, standing(state)),
    ]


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
