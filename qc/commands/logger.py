"""`pastille logger`: read a data-logger export."""

from collections.abc import Iterator
from datetime import datetime

from design.problems import InputError
from design.text import Text
from qc.commands.console import EXIT_PASS, command_parser, print_json
from qc.commands.files import add_file_options, dialogue_for, explain, read_file, remarks
from qc.imports.dialogue import Dialogue
from qc.imports.logger import Log, read_log
from qc.imports.logger.summary import ESTIMATE, summarise

_ANSWERS = {
    "date_order": "dmy, mdy or ymd",
    "time_zone": "of times that state no offset, such as Europe/Paris or UTC+01:00",
    "temperature_unit": "C or F, for columns that state none",
    "humidity_unit": "percent or fraction",
    "air_column": "by number from 1, or by heading",
    "humidity_column": "likewise",
    "surface_column": "likewise, or none",
    "dew_point": "ignore, when the logger's own is far from the computed one",
    "date_column": "by number or heading",
    "time_column": "likewise, when the time of day has its own column",
}
_PERIOD = Text("{count} readings from {start} to {end}", "{count} relevés du {start} au {end}")
_RANGE = Text("{name:<14}{low:6.1f} to {high:5.1f} {unit}", "{name:<14}{low:6.1f} à {high:5.1f} {unit}")
_MARGIN = Text(
    "Lowest margin over the dew point: {margin:.1f} K at {time}",
    "Plus faible écart au point de rosée : {margin:.1f} K le {time}",
)
_GAP = Text("No reading from {start} to {end}", "Aucun relevé du {start} au {end}")
_CHANNELS = (
    ("air", Text.same("Air"), "°C"),
    ("rh", Text("Humidity", "Humidité"), "%"),
    ("surface", Text("Surface", "Support"), "°C"),
    ("dew_point", Text("Dew point", "Point de rosée"), "°C"),
)


def main(argv: list[str]) -> int:
    parser = command_parser("logger", "Read a data-logger export. Gives no verdict.")
    add_file_options(parser, _ANSWERS)
    options = parser.parse_args(argv)
    status = EXIT_PASS
    for name in options.files:
        dialogue = dialogue_for(options, _ANSWERS)
        try:
            log = read_log(read_file(name), dialogue)
        except InputError as error:
            status = explain(name, error, options.lang)
            continue
        if options.json:
            told = {"file": name, "summary": summarise(log).to_json(), **dialogue.to_json()}
            print_json(told | {"readings": [reading.to_json() for reading in log.readings]}, options.lang)
        else:
            print("\n".join([name, *(line.in_language(options.lang) for line in _report(log, dialogue))]))
    return status


def _report(log: Log, dialogue: Dialogue) -> Iterator[Text]:
    summary = summarise(log)
    yield _PERIOD.format(count=summary.count, start=_shown(summary.start), end=_shown(summary.end))
    for channel, name, unit in _CHANNELS:
        if extremes := summary.ranges.get(channel):
            yield _RANGE.format(name=name, low=extremes[0], high=extremes[1], unit=unit)
    yield _MARGIN.format(margin=summary.lowest_margin, time=_shown(summary.lowest_margin_at))
    if summary.margin_is_estimate:
        yield ESTIMATE
    for start, end in summary.gaps:
        yield _GAP.format(start=_shown(start), end=_shown(end))
    for question, answer in dialogue.settled.values():
        yield Text.same("{question} {label}").format(question=question.text, label=question.label_of(answer))
    yield from remarks(dialogue)


def _shown(time: datetime) -> str:
    return time.isoformat(" ", "minutes")
