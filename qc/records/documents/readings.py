"""Climate readings."""

from collections.abc import Sequence
from itertools import groupby

from design.text import Text
from design.verdict import Verdict, worst
from qc.plots.climate import climate_plot
from qc.records.documents.common import VERDICT
from qc.records.layout.composer import NOTHING, Column, Composer, Content
from qc.rules import Judgement, Reading
from qc.rules.results import ReadingResult

# Twenty pages. Only a logger gives more, and those are summed up by day.
MOST_LISTED = 1000

_TYPED = {
    "air": Text("Air\n°C", "Air\n°C"),
    "rh": Text("Humidity\n%", "Humidité\n%"),
    "surface": Text("Substrate\n°C", "Support\n°C"),
    "reinforcement": Text("Fibre\n°C", "Renfort\n°C"),
    "resin": Text("Resin\n°C", "Résine\n°C"),
    "moisture": Text("Moisture\n%", "Eau\n%"),
    "dew_point": Text("Dew, read\n°C", "Rosée lue\n°C"),
}
_DEW_POINT = Text("Dew pt\n°C", "Rosée\n°C")
_MARGIN = Text("Margin\nK", "Écart\nK")
_BY_DAY = Text(
    "The {n} readings are summed up by day; every one of them is in the attached data.",
    "Les {n} relevés sont résumés par jour ; tous figurent dans les données jointes.",
)
_METHOD = Text(
    "Dew point by Magnus's formula over water, or the instrument's if higher. Margin: substrate less dew "
    "point. Moisture: that of the substrate.",
    "Point de rosée selon la formule de Magnus sur l'eau, ou celui de l'appareil s'il est plus élevé. "
    "Écart : support moins point de rosée. Eau : teneur en eau du support.",
)


def readings_section(pen: Composer, readings: Sequence[Reading], judgement: Judgement) -> None:
    pen.heading(Text("Climate readings", "Relevés climatiques"))
    if len(readings) > MOST_LISTED:
        _by_day(pen, judgement.readings)
    else:
        _each(pen, readings, judgement.readings)
    pen.paragraph(pen.small(_METHOD))
    if len(readings) > 1:
        limits = [f.limit for f in judgement.findings if f.id.startswith("climate.margin.")]
        margin = max((limit for limit in limits if isinstance(limit, float)), default=None)
        pen.figure(climate_plot(judgement.readings, pen.language, time_zone=pen.zone.key, margin=margin))


def _each(pen: Composer, readings: Sequence[Reading], results: Sequence[ReadingResult]) -> None:
    names = [name for name in _TYPED if any(getattr(reading, name) is not None for reading in readings)]
    numbers = [*(_TYPED[name] for name in names), _DEW_POINT, _MARGIN]
    columns = [
        Column(Text("Date and time", "Date et heure"), 22),
        *(Column(n, 11.5, "right") for n in numbers),
    ]
    rows: list[list[Content]] = [
        [
            pen.time(result.time),
            *(pen.typed(getattr(reading, name)) for name in names),
            pen.number(result.dew_point, ".2f"),
            pen.number(result.margin, ".2f"),
            pen.verdict(result.verdict),
        ]
        for reading, result in zip(readings, results, strict=True)
    ]
    pen.table([*columns, Column(VERDICT, 24)], rows)


def _by_day(pen: Composer, results: Sequence[ReadingResult]) -> None:
    pen.paragraph(_BY_DAY.format(n=len(results)))
    titles = [Text("Readings", "Relevés"), Text("Failing", "En défaut"), *list(_TYPED.values())[:3], _MARGIN]
    rows: list[list[Content]] = []
    in_order = sorted(results, key=lambda result: result.time)
    for day, group in groupby(in_order, key=lambda result: result.time.astimezone(pen.zone).date()):
        taken = list(group)
        failing = sum(result.verdict == Verdict.FAIL for result in taken)
        ranges = [
            _range(pen, [getattr(r, name) for r in taken]) for name in ("air", "rh", "surface", "margin")
        ]
        rows.append(
            [
                pen.day(day),
                str(len(taken)),
                str(failing),
                *ranges,
                pen.verdict(worst(r.verdict for r in taken)),
            ]
        )
    pen.table(
        [Column(Text("Day", "Jour"), 11), *(Column(t, 12, "right") for t in titles), Column(VERDICT, 17)],
        rows,
    )


def _range(pen: Composer, values: Sequence[float | None]) -> str:
    known = [value for value in values if value is not None]
    return f"{pen.number(min(known), '.1f')} … {pen.number(max(known), '.1f')}" if known else NOTHING
