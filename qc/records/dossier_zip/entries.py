"""Whether a document of a dossier verifies, and is what the summary says of it."""

from design.text import Text
from design.verdict import Verdict
from qc.records.dossier_zip.archive import shown
from qc.records.dossier_zip.findings import Failure
from qc.records.payload import CalculationNote, DossierSummary, Entry, Payload
from qc.records.verification import Verification

MOST_DIFFERENCES = 10

_NOT_AS_LISTED = Text(
    "The summary lists it as {listed} ({listed_type}, {listed_verdict}), but it is {number} "
    "({type}, {verdict}).",
    "La synthèse l'annonce comme {listed} ({listed_type}, {listed_verdict}), alors qu'il s'agit de {number} "
    "({type}, {verdict}).",
)
_TYPES = {
    "sheet": Text("record", "procès-verbal"),
    "note": Text("calculation note", "note de calcul"),
    "dossier": Text("dossier", "dossier"),
}
_REFUSED = Text("It does not verify.", "Sa vérification échoue.")
_BOTH = Text.same("{first} {second}")
_OTHER_SITE = Text("It belongs to another site: {name}.", "Il appartient à un autre chantier : {name}.")
_NOT_ITS_SUCCESSOR = Text(
    "The summary and this document disagree on which one it replaces.",
    "La synthèse et ce document ne s'accordent pas sur celui qu'il remplace.",
)
_DESIGN_DOES_NOT_PASS = Text(
    "The summary says that the site passes, but the design in this current note does not.",
    "La synthèse déclare le chantier conforme, alors que le dimensionnement de cette note ne l'est pas.",
)


def failure_of(found: Verification, entry: Entry, summary: DossierSummary) -> Failure | None:
    if found.payload is None or not found.accepted(trust_asked=False):
        differences = found.recomputation.differences if found.recomputation else ()
        words = found.problem or _REFUSED
        for remark in found.recomputation.remarks[:MOST_DIFFERENCES] if found.recomputation else ():
            words = _BOTH.format(first=words, second=remark)
        return Failure(entry, words, differences[:MOST_DIFFERENCES])
    fault = _not_as_listed(found.payload, entry) or _against_the_summary(found.payload, entry, summary)
    return Failure(entry, fault) if fault else None


def _not_as_listed(payload: Payload, entry: Entry) -> Text | None:
    if (payload.header.number, payload.type, payload.verdict) == (entry.number, entry.type, entry.verdict):
        return None
    return _NOT_AS_LISTED.format(
        listed=shown(entry.number),
        listed_type=_TYPES[entry.type],
        listed_verdict=entry.verdict.label,
        number=shown(payload.header.number),
        type=_TYPES[payload.type],
        verdict=payload.verdict.label,
    )


def _against_the_summary(payload: Payload, entry: Entry, summary: DossierSummary) -> Text | None:
    header = payload.header
    if header.project.id != summary.header.project.id:
        return _OTHER_SITE.format(name=shown(header.project.name))
    replaced = header.replaces.number if header.replaces else None
    if any((each.replaced_by == entry.number) != (each.number == replaced) for each in summary.entries):
        return _NOT_ITS_SUCCESSOR
    # Not element by element: work goes on while a dossier is built, so a note may be a run behind.
    if summary.verdict == Verdict.PASS and isinstance(payload, CalculationNote) and not entry.replaced_by:
        passes = all(payload.design_verdict(each) == Verdict.PASS for each in payload.designs)
        return None if passes else _DESIGN_DOES_NOT_PASS
    return None
