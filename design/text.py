"""Words in both languages.

Results are stored once and read years later in either language, so they carry both.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from string import Formatter
from typing import Any, Self

LANGUAGES = ("fr", "en")


@dataclass(frozen=True, slots=True)
class Text:
    en: str
    fr: str

    @classmethod
    def same(cls, words: str) -> Self:
        """A name or symbol that needs no translation."""
        return cls(words, words)

    @classmethod
    def from_json(cls, data: Mapping[str, str]) -> Self:
        return cls(data["en"], data["fr"])

    def to_json(self) -> dict[str, str]:
        return {"en": self.en, "fr": self.fr}

    def in_language(self, language: str) -> str:
        return self.fr if language.startswith("fr") else self.en

    def format(self, **values: object) -> "Text":
        """Fill `{name}` fields. Numbers take a decimal comma in French; a `Text` follows the language."""
        return Text(_ENGLISH.vformat(self.en, (), values), _FRENCH.vformat(self.fr, (), values))


def format_number(value: float | Decimal, spec: str, language: str) -> str:
    digits = format(value, spec)
    return digits.replace(".", ",") if language.startswith("fr") else digits


class _LanguageFormatter(Formatter):
    def __init__(self, language: str) -> None:
        self.language = language

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Text):
            return value.in_language(self.language)
        if isinstance(value, float | Decimal):
            return format_number(value, format_spec, self.language)
        return format(value, format_spec)


_ENGLISH = _LanguageFormatter("en")
_FRENCH = _LanguageFormatter("fr")
