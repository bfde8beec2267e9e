"""What recomputing a document found, as data and in words."""

from dataclasses import asdict, dataclass
from typing import NamedTuple

from design.text import LANGUAGES, Text
from design.verdict import Verdict
from qc import releases
from qc.records.payload import Json
from qc.records.recompute.ledger import Coverage, Difference
from qc.records.recompute.today import Today
from qc.releases import Erratum

_MOST_NAMED = 20
_NEVER_RELEASED = Text(
    "The document claims to come from Pastille {then}, which is no release that Pastille {now} knows. "
    "If it is a later one, verify with that; otherwise the document is not genuine.",
    "Le document se dit issu de Pastille {then}, qui n'est pas une version connue de Pastille {now}. "
    "Si elle est plus récente, vérifiez avec celle-ci ; sinon le document n'est pas authentique.",
)
_UNEXPLAINED = Text(
    "The results do not follow from the document's own data, and no erratum for Pastille {then} explains it.",
    "Les résultats ne découlent pas des données du document, et aucun erratum de Pastille {then} ne "
    "l'explique.",
)
_VERDICT_TODAY = Text(
    "Today's verdict on this evidence is “{today}”, where the document says “{recorded}”.",
    "Le verdict actuel sur ces éléments de preuve est « {today} », là où le document dit « {recorded} ».",
)
_ELEMENTS_TODAY = Text(
    "Pastille {now} would judge these elements differently: {elements}. Ask the site's engineer.",
    "Pastille {now} jugerait autrement ces éléments : {elements}. Consultez l'ingénieur du chantier.",
)
_CHANGED = Text("{name} ({recorded} → {today})", "{name} ({recorded} → {today})")
_OTHERS = Text("{count} more", "{count} autres")
_UNSAFE = Text(
    "Erratum {id} (the old result could be unsafe): {text}",
    "Erratum {id} (l'ancien résultat pouvait être du côté de l'insécurité) : {text}",
)
_SAFE = Text(
    "Erratum {id} (the old result was on the safe side): {text}",
    "Erratum {id} (l'ancien résultat était du côté de la sécurité) : {text}",
)
_ALL = Text(
    "Made by Pastille {then}. Checks and findings recomputed: all {compared}.",
    "Établi par Pastille {then}. Vérifications et constats recalculés : {compared} sur {compared}.",
)
_SOME = Text(
    "Made by Pastille {then}. Checks and findings recomputed: {compared} of {total}. Errata explain why the "
    "others differ, so their figures are not proved.",
    "Établi par Pastille {then}. Vérifications et constats recalculés : {compared} sur {total}. Des errata "
    "expliquent l'écart des autres, dont les valeurs ne sont donc pas prouvées.",
)
_ADDED = Text(
    "Checks added since, which the document does not hold: {added}.",
    "Vérifications ajoutées depuis, absentes du document : {added}.",
)
_UNPUBLISHED = Text(
    "The rulebook “{name}” is not one that Pastille publishes. Its limits are the signer's own: read them.",
    "Le référentiel « {name} » n'est pas publié par Pastille. Ses limites sont celles du signataire : "
    "lisez-les.",
)


class Note(NamedTuple):
    text: Text
    prominent: bool = False


@dataclass(frozen=True)
class Recomputation:
    software: str
    is_released: bool
    verdict: Verdict
    differences: tuple[Difference, ...]
    """Those that nothing explains."""
    coverage: Coverage
    errata: tuple[Erratum, ...]
    """Those that touch the document, whether or not they change its results."""
    today: Today
    unpublished_rulebooks: tuple[str, ...]
    remarks: tuple[Text, ...] = ()

    @property
    def explanation(self) -> Text | None:
        if not self.differences:
            return None
        words = _UNEXPLAINED if self.is_released else _NEVER_RELEASED
        return words.format(then=self.software[:40], now=releases.running().version)

    def to_json(self) -> Json:
        return {
            "errata": [each.to_json() for each in self.errata],
            "today": self.today.to_json(),
            "coverage": asdict(self.coverage),
            "unpublished_rulebooks": list(self.unpublished_rulebooks),
            "remarks": [each.to_json() for each in self.remarks],
        }

    def notes(self) -> list[Note]:
        """What a reader must know besides the three answers, the weightiest first."""
        notes, today, counts = [], self.today, self.coverage
        if today.verdict not in (None, self.verdict) and today.verdict:
            words = _VERDICT_TODAY.format(today=today.verdict.label, recorded=self.verdict.label)
            notes.append(Note(words, prominent=True))
        if today.elements:
            words = _ELEMENTS_TODAY.format(now=releases.running().version, elements=self._changed())
            notes.append(Note(words, prominent=True))
        notes += [Note(_UNPUBLISHED.format(name=name), prominent=True) for name in self.unpublished_rulebooks]
        notes += [Note(each, prominent=True) for each in self.remarks]
        if self.differences:
            return notes
        notes += [Note((_UNSAFE if e.unsafe else _SAFE).format(id=e.id, text=e.text)) for e in self.errata]
        if total := counts.compared + counts.explained:
            words = _SOME if counts.explained else _ALL
            notes.append(Note(words.format(then=self.software, compared=counts.compared, total=total)))
        return notes + ([Note(_ADDED.format(added=counts.added))] if counts.added else [])

    def _changed(self) -> Text:
        worsened_first = sorted(self.today.elements, key=lambda each: each.today == Verdict.PASS)
        named = [
            _CHANGED.format(name=each.name, recorded=each.recorded.label, today=each.today.label)
            for each in worsened_first[:_MOST_NAMED]
        ]
        if others := len(worsened_first) - len(named):
            named.append(_OTHERS.format(count=others))
        return Text(**{code: ", ".join(each.in_language(code) for each in named) for code in LANGUAGES})
