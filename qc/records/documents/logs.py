"""Logger files, and what each shows of a cure."""

from collections.abc import Sequence

from design.text import Text
from design.verdict import Verdict
from qc.imports.logger.cure import CureJudgement, Stretch
from qc.plots import palette
from qc.records.documents.common import VERDICT, first_few, joined, labelled
from qc.records.documents.findings import findings_table, in_brief, notices
from qc.records.layout.composer import NOTHING, Column, Composer, Content, Words
from qc.records.payload import Log, LoggedCure

_TITLE = Text("Logger files of the cure", "Enregistrements de la polymérisation")
_SPAN = Text("{start} to {end}", "du {start} au {end}")
_HOLDS = Text(
    "Readings: {n}, {span}. Imported on {time} by {name}.",
    "Relevés : {n}, {span}. Importé le {time} par {name}.",
)
_DETACHED = Text("No longer attached to any element.", "N'est plus rattaché à aucun élément.")
_ESTIMATE = Text("estimated from the air", "estimé d'après l'air")
_NO_GAP = Text("None", "Aucune")
_MORE_GAPS = Text("and {n} more, in the attached data", "et {n} de plus, dans les données jointes")
_UNMET = Text(
    "Logger files that do not show a cure within its limits",
    "Enregistrements qui ne démontrent pas une polymérisation conforme",
)
_MOST_GAPS = 3
_COLUMNS = [
    Column(Text("Elements and cure", "Éléments et période jugée"), 30),
    Column(Text("Lowest margin over the dew point", "Écart minimal au point de rosée"), 18, "right"),
    Column(Text("Time out of range", "Durée hors limites"), 12, "right"),
    Column(Text("Gaps", "Lacunes"), 24),
    Column(VERDICT, 16),
]


def logs_in_brief(pen: Composer, logs: Sequence[Log]) -> None:
    """For page one."""
    lines: list[Words] = [
        labelled(pen, log.name, pen.say(Verdict(cure.judgement["verdict"]).label).lower())
        for log in logs
        for cure in log.cures
        if cure.judgement["verdict"] != Verdict.PASS
    ]
    if lines:
        pen.callout(palette.INCOMPLETE, pen.strong(_UNMET), *first_few(pen, list(dict.fromkeys(lines))))


def logs_section(pen: Composer, logs: Sequence[Log], *, in_dossier: bool) -> None:
    """A record gives every limit; a dossier, those that were not met and where its ZIP holds the file."""
    if logs:
        pen.heading(_TITLE)
    for log in logs:
        pen.subheading(log.name)
        span = _span(pen, Stretch(start=log.start, end=log.end))
        holds = _HOLDS.format(n=log.readings, span=span, time=pen.time(log.imported_at), name=log.imported_by)
        origin: list[Words] = [
            pen.say(holds),
            pen.small(joined([f"SHA-256 {log.sha256}", log.file * in_dossier])),
        ]
        if not log.cures:
            pen.paragraph(*origin, _DETACHED)
            continue
        pen.lead_in(*origin)
        judged = [(cure, CureJudgement.from_json(cure.judgement | {"checkpoints": []})) for cure in log.cures]
        pen.table(_COLUMNS, [_row(pen, *each, with_causes=in_dossier) for each in judged])
        for cure, judgement in () if in_dossier else judged:
            if len(judged) > 1:
                pen.lead_in(pen.strong(", ".join(cure.elements)))
            findings_table(pen, judgement.findings)
            notices(pen, judgement.warnings)


def _span(pen: Composer, stretch: Stretch) -> str:
    return pen.say(_SPAN.format(start=pen.time(stretch.start), end=pen.time(stretch.end)))


def _row(pen: Composer, cure: LoggedCure, judgement: CureJudgement, *, with_causes: bool) -> list[Content]:
    unmet = [each for each in judgement.findings if each.verdict in (Verdict.FAIL, Verdict.INCOMPLETE)]
    gaps: list[Words] = [pen.small(_span(pen, gap)) for gap in judgement.gaps[:_MOST_GAPS]]
    if len(judgement.gaps) > _MOST_GAPS:
        gaps.append(pen.small(_MORE_GAPS.format(n=len(judgement.gaps) - _MOST_GAPS)))
    return [
        [
            joined([cure.zone, ", ".join(cure.elements)]),
            pen.small(_span(pen, judgement.period)),
            *(in_brief(pen, each) for each in unmet if with_causes),
        ],
        [
            pen.number(judgement.lowest_margin, ".2f", "K"),
            pen.small(pen.time(judgement.lowest_margin_at) if judgement.lowest_margin_at else ""),
            pen.small(_ESTIMATE if judgement.margin_is_estimate else ""),
        ],
        _hours(pen, judgement),
        gaps or _NO_GAP,
        pen.verdict(judgement.verdict),
    ]


def _hours(pen: Composer, judgement: CureJudgement) -> str:
    """Neither a brief breach nor a cure with no reading may read as none."""
    if hours := judgement.hours_out_of_range:
        return pen.number(max(hours, 0.1), ".1f", "h")
    return pen.number(0, unit="h") if judgement.readings else NOTHING
