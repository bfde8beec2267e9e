"""What an applicator typed on a sheet."""

import calendar
import re
import unicodedata
from datetime import date, datetime
from enum import StrEnum
from typing import Annotated, Literal

from pydantic import AfterValidator, AwareDatetime, BeforeValidator, Field, StrictBool
from pydantic_core import PydanticCustomError

from design.text import Text
from qc.rules.base import Model, Name, Number, OptionalNumber, Prose, Purpose, blank_to_none, number_text


class Failure(StrEnum):
    """Where a pull-off test broke. Forms disagree on the letters, so the meaning is what is stored."""

    SUBSTRATE = "substrate"
    SUBSTRATE_LAYER = "substrate_layer"
    LAYER = "layer"
    BETWEEN_LAYERS = "between_layers"
    SECOND_LAYER = "second_layer"
    SURFACE_GLUE = "surface_glue"
    GLUE = "glue"
    GLUE_DOLLY = "glue_dolly"

    @property
    def code(self) -> str:
        """The letters of NF EN 1542."""
        return _FAILURES[self][0]

    @property
    def label(self) -> Text:
        return _FAILURES[self][1]

    @property
    def in_glue(self) -> bool:
        return "Y" in self.code


_FAILURES = {
    Failure.SUBSTRATE: ("A", Text("In the substrate", "Dans le support")),
    Failure.SUBSTRATE_LAYER: ("A/B", Text("Between substrate and layer", "Entre support et couche")),
    Failure.LAYER: ("B", Text("In the first layer", "Dans la première couche")),
    Failure.BETWEEN_LAYERS: ("B/C", Text("Between two layers", "Entre deux couches")),
    Failure.SECOND_LAYER: ("C", Text("In the second layer", "Dans la deuxième couche")),
    Failure.SURFACE_GLUE: ("-/Y", Text("Between surface and dolly glue", "Entre surface et colle")),
    Failure.GLUE: ("Y", Text("In the dolly glue", "Dans la colle de la pastille")),
    Failure.GLUE_DOLLY: ("Y/Z", Text("Between glue and dolly", "Entre colle et pastille")),
}


def normalise_batch(number: str) -> str:
    """The key that a recall searches: `ab 12-34` and `AB1234` are one batch."""
    return "".join(sign for sign in unicodedata.normalize("NFKD", number).upper() if sign.isalnum())


def _expiry(typed: object) -> object:
    """Labels often give only a month, which then runs to its last day."""
    if not isinstance(typed, str | date | None):
        raise PydanticCustomError("date_type", "not a date")
    if isinstance(typed, str):
        typed = typed.strip()
        if month := re.fullmatch(r"([1-9][0-9]{3})-(0[1-9]|1[0-2])", typed):
            return f"{typed}-{calendar.monthrange(int(month[1]), int(month[2]))[1]}"
        if typed and not re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", typed):
            raise PydanticCustomError("date_type", "not a date")
    return blank_to_none(typed)


def _within_the_calendar(time: AwareDatetime) -> AwareDatetime:
    if not 1900 <= time.year <= 2999:
        raise PydanticCustomError("datetime_type", "not a date and time")
    return time


def _written_out(typed: object) -> object:
    """Pydantic would take `1030`, meant as half past ten, for a second of 1970."""
    if not isinstance(typed, datetime) and not (isinstance(typed, str) and re.match(r"[0-9]{4}-", typed)):
        raise PydanticCustomError("datetime_type", "not a date and time")
    return typed


def _answer(typed: object) -> object:
    is_number = isinstance(typed, int | float) and not isinstance(typed, bool)
    return number_text(typed) if is_number else blank_to_none(typed)


Time = Annotated[AwareDatetime, BeforeValidator(_written_out), AfterValidator(_within_the_calendar)]
OptionalTime = Annotated[Time | None, BeforeValidator(blank_to_none)]
Answer = Annotated[StrictBool | Prose | None, BeforeValidator(_answer)]


class Reading(Model):
    """One look at the climate. Temperatures in °C, `rh` and `moisture` in percent."""

    time: OptionalTime = None
    """Default: when the sheet was measured."""
    air: OptionalNumber = None
    rh: OptionalNumber = None
    surface: OptionalNumber = None
    moisture: OptionalNumber = None
    dew_point: OptionalNumber = None
    """As the instrument shows it."""
    reinforcement: OptionalNumber = None
    resin: OptionalNumber = None


class Position(Model):
    """On the zone's plan, as fractions of its width and height from the top left."""

    x: float = Field(ge=0, le=1)
    y: float = Field(ge=0, le=1)


class PullOffTest(Model):
    label: Name = ""
    load: OptionalNumber = None
    """kN."""
    strength: OptionalNumber = None
    """MPa."""
    diameter: OptionalNumber = None
    """mm. Default: the rulebook's."""
    failure: dict[Failure, Number] = {}
    """Percent of the area."""
    void_reason: Prose = ""
    location: Name = ""
    position: Position | None = None


class Batch(Model):
    product: Name = ""
    """A catalogue id, or the name on the label."""
    number: Name = ""
    component: Name = ""
    expiry: Annotated[date | None, BeforeValidator(_expiry)] = None
    mixed_at: OptionalTime = None
    used_at: OptionalTime = None
    """When the last of the mix was applied."""
    part_mix: bool = False
    weight_a: OptionalNumber = None
    """kg."""
    weight_b: OptionalNumber = None
    mix_ratio: OptionalNumber = None
    """A over B by mass, from the data sheet, for a product whose ratio is not on file."""


class AsBuilt(Model):
    """Named as in `design.Measurements`. Lengths in mm."""

    l_b: OptionalNumber = None
    count: OptionalNumber = None
    layers: OptionalNumber = None
    b_f: OptionalNumber = None
    spacing: OptionalNumber = None
    groove_width: OptionalNumber = None
    groove_depth: OptionalNumber = None
    mortar_thickness: OptionalNumber = None
    corner_radius: OptionalNumber = None
    product: Annotated[Name | None, BeforeValidator(blank_to_none)] = None
    adhesive: Annotated[Name | None, BeforeValidator(blank_to_none)] = None


class Photo(Model):
    id: Name
    sha256: str = Field(pattern=r"^[0-9a-f]{64}$")
    size: int = Field(gt=0, lt=2**40)
    subject: Name = ""
    """The path of what it shows, such as `tests.0` or `lines.flatness_2m`; empty for the sheet."""


Coordinate = Annotated[float, Field(ge=-100_000, le=100_000)]


class SheetContent(Model):
    format: Literal[1] = 1
    lines: dict[Name, Answer] = Field(default={}, max_length=500)
    readings: tuple[Reading, ...] = Field(default=(), max_length=50_000)
    purpose: Purpose = "substrate"
    tests: tuple[PullOffTest, ...] = Field(default=(), max_length=2_000)
    batches: tuple[Batch, ...] = Field(default=(), max_length=500)
    as_built: AsBuilt = AsBuilt()
    instruments: tuple[Name, ...] = Field(default=(), max_length=100)
    photos: tuple[Photo, ...] = Field(default=(), max_length=500)
    location: Name = ""
    remarks: Prose = ""
    signature: tuple[tuple[tuple[Coordinate, Coordinate], ...], ...] = Field(default=(), max_length=1_000)
    """Strokes of (x, y) points, y downwards, in any scale."""
    confirmed: tuple[Name, ...] = ()
    """Paths of implausible values that the applicator stands by."""
