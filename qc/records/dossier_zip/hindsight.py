"""What is known today of a dossier's documents, gathered: errata, and verdicts that would differ."""

from dataclasses import astuple, dataclass, field, replace
from typing import NamedTuple

from design.text import LANGUAGES, Text
from qc.records.payload import Entry, Json
from qc.records.recompute import Note, Recomputation
from qc.records.recompute.ledger import Coverage
from qc.records.recompute.today import Today

_MOST_NAMED = 20
_CURRENT = Text(
    "Documents of this dossier that would be judged differently today: {documents}.",
    "Documents de ce dossier qui seraient jugés autrement aujourd'hui : {documents}.",
)
_REPLACED = Text(
    "Documents that would be judged differently today, and that the dossier lists as replaced: {documents}.",
    "Documents qui seraient jugés autrement aujourd'hui, et que le dossier dit remplacés : {documents}.",
)
_VERDICTS = Text.same("{number} ({recorded} → {today})")
_OF = Text("{number}: {words}", "{number} : {words}")
_OTHERS = Text("{count} more", "{count} autres")


class Rejudged(NamedTuple):
    entry: Entry
    today: Today

    @property
    def words(self) -> Text:
        entry, verdict = self.entry, self.today.verdict
        if verdict is None or verdict == entry.verdict:
            return Text.same(entry.number)
        return _VERDICTS.format(number=entry.number, recorded=entry.verdict.label, today=verdict.label)

    def to_json(self) -> Json:
        listed = self.entry.model_dump(include={"number", "file", "replaced_by"})
        return listed | {"recorded": self.entry.verdict} | self.today.to_json()


@dataclass
class Hindsight:
    """Of the documents that verify."""

    found: list[tuple[Entry, Recomputation]] = field(default_factory=list)

    @property
    def rejudged(self) -> list[Rejudged]:
        differing = (
            Rejudged(entry, each.today)
            for entry, each in self.found
            if each.today.elements or each.today.verdict not in (None, entry.verdict)
        )
        return sorted(differing, key=lambda each: each.entry.number)

    def to_json(self, summary: Recomputation) -> Json:
        whole = self._whole(summary).to_json()
        whole["today"]["documents"] = [each.to_json() for each in self.rejudged]
        return whole

    def notes(self, summary: Recomputation) -> list[Note]:
        whole = self._whole(summary)
        current = [each for each in self.rejudged if not each.entry.replaced_by]
        replaced = [each for each in self.rejudged if each.entry.replaced_by]
        # Nobody opens 500 documents to find an erratum, so here each one is a warning.
        warnings = replace(whole, coverage=Coverage()).notes()
        counts = replace(whole, errata=(), today=Today(None), unpublished_rulebooks=(), remarks=()).notes()
        return [
            *([Note(_CURRENT.format(documents=_named(current)), prominent=True)] if current else []),
            *(Note(note.text, prominent=True) for note in warnings),
            *([Note(_REPLACED.format(documents=_named(replaced)))] if replaced else []),
            *counts,
        ]

    def _whole(self, summary: Recomputation) -> Recomputation:
        """As if the dossier were one document."""
        parts = [summary, *(each for _, each in self.found)]
        changed = (one for each in self.rejudged if not each.entry.replaced_by for one in each.today.elements)
        remarks = [
            _OF.format(number=e.number, words=words) for e, each in self.found for words in each.remarks
        ]
        return replace(
            summary,
            software=", ".join(sorted({each.software for each in parts})),
            coverage=Coverage(*map(sum, zip(*(astuple(each.coverage) for each in parts), strict=True))),
            errata=tuple({erratum.id: erratum for each in parts for erratum in each.errata}.values()),
            today=Today(None, tuple(dict.fromkeys(changed))),
            unpublished_rulebooks=tuple(sorted({n for each in parts for n in each.unpublished_rulebooks})),
            remarks=tuple(remarks[:_MOST_NAMED]),
        )


def _named(documents: list[Rejudged]) -> Text:
    named = [each.words for each in documents[:_MOST_NAMED]]
    if others := len(documents) - len(named):
        named.append(_OTHERS.format(count=others))
    return Text(**{code: ", ".join(each.in_language(code) for each in named) for code in LANGUAGES})
