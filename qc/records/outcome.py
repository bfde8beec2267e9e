"""The verdict on page one, and the parts that it is the worst of."""

from typing import NamedTuple

from design.text import Text
from design.verdict import Verdict, worst
from qc.records.payload import DossierSummary, Evidence, NonConformity, Payload, SheetRecord

CONCESSION = "concession"


class Ground(NamedTuple):
    id: str
    name: Text
    verdict: Verdict


def overall(payload: Payload) -> Verdict:
    return worst(ground.verdict for ground in grounds(payload))


def grounds(payload: Evidence | DossierSummary) -> list[Ground]:
    found = _dossier_grounds(payload) if isinstance(payload, DossierSummary) else _evidence_grounds(payload)
    if weights := [each.weight for each in payload.nonconformities if each.weight and stands(each)]:
        found.append(Ground("nonconformities", Text("Non-conformities", "Non-conformités"), worst(weights)))
    return found


def stands(nonconformity: NonConformity) -> bool:
    """Still open, or accepted as it is: a concession mends nothing."""
    return nonconformity.resolution in (None, CONCESSION)


def _evidence_grounds(evidence: Evidence) -> list[Ground]:
    found = []
    if isinstance(evidence, SheetRecord):
        verdict = Verdict(evidence.sheet.judgement["verdict"])
        found.append(Ground("sheet", Text("Checks on this sheet", "Contrôles de la fiche"), verdict))
    if verdicts := [series.result["verdict"] for series in evidence.series]:
        found.append(
            Ground("series", Text("The zone's pull-off tests", "Pastillage de la zone"), worst(verdicts))
        )
    if evidence.designs:
        verdict = worst(map(evidence.design_verdict, evidence.designs))
        found.append(Ground("designs", Text("Design", "Dimensionnement"), verdict))
    return found


def _dossier_grounds(dossier: DossierSummary) -> list[Ground]:
    designs = worst(element.verdict for element in dossier.elements)
    complete = worst([Verdict.PASS, *(item.verdict for item in dossier.outstanding)])
    return [
        Ground("designs", Text("Designs as measured", "Dimensionnements selon les mesures"), designs),
        Ground("outstanding", Text("Checks and approvals", "Contrôles et visas"), complete),
    ]
