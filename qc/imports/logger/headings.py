"""What a logger's column holds, by its heading or its unit, in French, English or German."""

import re
from enum import Enum, auto

from qc.imports.words import Vocabulary, fold, words


class Channel(Enum):
    TEMPERATURE = auto()
    """Of something unnamed: usually the air."""
    AIR = auto()
    SURFACE = auto()
    HUMIDITY = auto()
    DEW_POINT = auto()
    DECOY = auto()


TIME = Vocabulary(
    "date* time* heure* horodat* temps jour datum* zeit* uhrzeit messzeit* epoch unix utc created"
)
ELAPSED = Vocabulary("duration duree dauer elapsed ecoule* interval* runtime laufzeit uptime")
PROBE = Vocabulary("probe sonde *fuhler *fuehler thermocouple tc ntc ext extern* ir")
AVERAGE = Vocabulary("avg average mean moy moyenne mittel*")
EVENT = Vocabulary("host coupler button end stopped started bad good serial event*")

_TEMPERATURE = Vocabulary("temp temperat* *temperatur temp[cf] tmp celsius fahrenheit airtemp surf*temp")
_SYMBOL = Vocabulary("t ta ts tair tamb tsurf tl to")
_HUMIDITY = Vocabulary("rh hr rf ur hum humi humid humidit* relhum* hygro* *feuchte *feuchtigkeit")
_DEW_POINT = Vocabulary("dew* rosee taupunkt* td tdp dp dpt tp pdr")
_AIR = Vocabulary("air airtemp ambi* amb luft* umgebung* raum* room dry seche ta tair tamb tl")
_SURFACE = Vocabulary(
    "surf* support substrat* beton* concrete oberfl* untergrund* bauteil* ts tsurf to paroi contact "
    "subjectile"
)
_NOT_A_READING = Vocabulary(
    "max* min mini minim* std stddev dev deviation ecart alarm* alert* limit* seuil threshold high low hi lo "
    "setpoint consigne grenz* soll* delta diff* margin marge spread abstand offset status"
)
_SOMETHING_ELSE = Vocabulary(
    "wet wetbulb humide feuchtkugel* globe wbgt nwb chill windchill heat heatindex humidex feels apparent* "
    "ressentie gefuhlte cpu pcb board chip batt* bat pile akku* abs absolu* vpd soil water eau wasser* "
    "resin* harz* moisture mixing frost signal rssi light memory memoire"
)
_UNIT_NAMES = {
    "C": re.compile(r"(?:[°\ufffd]|\bdeg\w*\.?) ?c\b|celsius|[(\[] ?[*?o]?c ?[)\]]|(?:^|[_ ,/]|temp|deg)c$"),
    "F": re.compile(
        r"(?:[°\ufffd]|\bdeg\w*\.?) ?f\b|fahrenheit|[(\[] ?[*?o]?f ?[)\]]|(?:^|[_ ,/]|temp|deg)f$"
    ),
}
_NOT_RELATIVE = re.compile(r"\bg ?/ ?(?:m|kg)|\bppm|\b[hk]?pa\b")
_LABEL_OF_THE_DEVICE = re.compile(r"\(?\b(?:lgr|sen) s/n.*|(?<=\d) ?min\b", re.IGNORECASE)
_UNIT_WORDS = Vocabulary("c f k rh hr rf r h deg degc degf")


def temperature_unit(text: str) -> str | None:
    folded = fold(text)
    named = [unit for unit, pattern in _UNIT_NAMES.items() if pattern.search(folded)]
    return named[0] if len(named) == 1 else None


def names_a_channel(cell: str) -> bool:
    """True for a heading in words, false for a bare unit such as `%RH`."""
    said = words(cell)
    if all(word in _UNIT_WORDS for word in said) and fold(cell).startswith(("%", "°", "(", "[")):
        return False
    return any(word in known for word in said for known in (_TEMPERATURE, _SYMBOL, _HUMIDITY, _DEW_POINT))


def place(heading: str) -> Channel:
    """Where a temperature is taken. A heading that names both places is their difference."""
    in_air, on_surface = _AIR.found_in(heading), _SURFACE.found_in(heading)
    if in_air == on_surface:
        return Channel.TEMPERATURE
    return Channel.AIR if in_air else Channel.SURFACE


def channel(heading: str, cell_unit: str = "") -> Channel | None:
    heading = _LABEL_OF_THE_DEVICE.sub("", heading)
    in_degrees = bool(temperature_unit(heading) or temperature_unit(cell_unit))
    in_percent = "%" in fold(heading + cell_unit)
    is_humidity = _HUMIDITY.found_in(f"{heading} {cell_unit}") or re.search(r"\br\. ?[fh]\b", fold(heading))
    is_temperature = _TEMPERATURE.found_in(heading) or _SYMBOL.found_in(heading)
    is_dew_point = _DEW_POINT.found_in(heading)
    if not (in_degrees or in_percent or is_humidity or is_temperature or is_dew_point):
        return None
    if _NOT_A_READING.found_in(heading) or _SOMETHING_ELSE.found_in(heading):
        return Channel.DECOY
    if is_dew_point:
        is_difference = _SURFACE.found_in(heading) or re.search(r"\bt\w* ?- ?td", fold(heading))
        return Channel.DECOY if is_difference or in_percent else Channel.DEW_POINT
    if not in_degrees and (in_percent or is_humidity):
        return _humidity(heading, named=bool(is_humidity))
    return place(heading)


def _humidity(heading: str, *, named: bool) -> Channel:
    is_of_the_air = not _SURFACE.found_in(heading) and not _NOT_RELATIVE.search(fold(heading))
    # A bare percentage is humidity only under a heading that says nothing else.
    unnamed = all(len(word) < 3 or word in ("channel", "canal", "kanal", "voie") for word in words(heading))
    return Channel.HUMIDITY if is_of_the_air and (named or unnamed) else Channel.DECOY
