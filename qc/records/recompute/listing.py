"""Whether a dossier's summary lists every document that it cites, and every number that was issued."""

from design.text import Text
from qc.records.payload import DossierSummary
from qc.records.recompute.coherence import require_weight
from qc.records.recompute.ledger import Difference, Ledger

ONLY_THE_SUMMARY = Text(
    "This is only a dossier's summary. Verify the whole ZIP to recompute its documents and learn of errata.",
    "Ceci n'est que la synthèse d'un dossier. Vérifiez le ZIP entier pour recalculer ses documents et "
    "connaître les errata.",
)
_MOST_SHOWN = 10


def check_listing(ledger: Ledger, summary: DossierSummary) -> None:
    listed = [entry.number for entry in summary.entries]
    # A document that could not be sealed is outstanding, under its number.
    issued = {*listed, *(item.subject for item in summary.outstanding)}
    cited = {number for line in summary.elements for number in line.records}
    cited |= {number for line in summary.batches for number in line.records}
    cited |= {entry.replaced_by for entry in summary.entries if entry.replaced_by}
    # Numbers have no gaps, so the one before each was issued too.
    cited |= {before for number in listed if (before := _previous(number))}
    missing = sorted(cited - issued)[:_MOST_SHOWN]
    ledger.differences += [Difference(f"entries.{number}", None, "present") for number in missing]
    ledger.require("entries", len(listed), len(set(listed)))
    for each in summary.nonconformities:
        if each.resolution is None:
            require_weight(ledger, each)


def _previous(number: str) -> str | None:
    prefix, _, count = number.rpartition("-")
    return f"{prefix}-{int(count) - 1:04}" if int(count) > 1 else None
