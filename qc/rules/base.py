"""What every stored rules document shares: strict models, typed numbers and the one comparison."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field
from pydantic_core import PydanticCustomError

Operator = Literal[">", ">=", "<", "<="]
Stage = Literal["pulloff", "substrate", "climate", "application", "cure", "loading", "inspection"]
Purpose = Literal["substrate", "repair_mortar", "witness", "frcm"]
Severity = Literal["fail", "incomplete", "warning"]

# Closer than this is equal. It absorbs the last bits of a logarithm, so that a browser and the server
# agree at a limit, and is far below anything an instrument reads.
TOLERANCE = Decimal("1e-10")

MAX_NAME = 200
MAX_PROSE = 100_000

_NUMBER = re.compile(r"[+-]?([0-9]{1,12}\.?[0-9]{0,30}|\.[0-9]{1,30})")
_SPELLINGS = str.maketrans({",": ".", "−": "-", "–": "-"})
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        return cls.model_validate(data)

    def to_json(self) -> dict[str, Any]:
        return self.model_dump(mode="json")


def number_text(typed: object) -> str:
    """A typed number with a point and an ASCII minus. Its digits stay as typed: `2,50` is `2.50`."""
    if isinstance(typed, float | Decimal):
        exact = Decimal(str(typed))
        typed = format(exact, "f") if exact.is_finite() and abs(exact.adjusted()) < 30 else ""
    digits = str(typed).strip().translate(_SPELLINGS) if isinstance(typed, str | int) else ""
    if not _NUMBER.fullmatch(digits):
        raise PydanticCustomError("number", "not a number")
    whole, _, fraction = digits.lstrip("+-").partition(".")
    return ("-" if digits[0] == "-" else "") + (whole or "0") + (f".{fraction}" if fraction else "")


def to_decimal(typed: object) -> Decimal | None:
    try:
        return Decimal(number_text(typed))
    except PydanticCustomError:
        return None


def blank_to_none(value: object) -> object:
    return None if isinstance(value, str) and not value.strip() else value


def storable(text: str) -> str:
    if _UNSTORABLE.search(text):
        raise PydanticCustomError("character", "holds a character that cannot be stored")
    return text


Number = Annotated[str, BeforeValidator(number_text)]
OptionalNumber = Annotated[Number | None, BeforeValidator(blank_to_none)]
Name = Annotated[str, Field(max_length=MAX_NAME), AfterValidator(storable)]
Prose = Annotated[str, Field(max_length=MAX_PROSE), AfterValidator(storable)]


def holds(value: Decimal, operator: Operator, limit: Decimal) -> bool:
    excess = value - limit if operator[0] == ">" else limit - value
    return excess >= -TOLERANCE if operator[-1] == "=" else excess > TOLERANCE


def to_float(number: Decimal | str | None) -> float | None:
    return None if number is None else float(number)
