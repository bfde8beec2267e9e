"""Headings and labels, reduced to what they say."""

import re
import unicodedata
from contextlib import suppress
from functools import lru_cache

_SAME_MEANING = str.maketrans(
    {"º": "°", "˚": "°", "ø": " diam ", "Ø": " diam ", "⌀": " diam ", "∅": " diam ", "φ": " diam "}
    | {"Φ": " diam ", "σ": " sigma ", "Δ": " delta ", "∆": " delta ", "’": "'", "−": "-", "–": "-", "—": "-"}
)
_CAMEL_JOINT = re.compile(r"(?<=[a-z]{3})(?=[A-Z])")
_WORD = re.compile(r"[a-z]+")


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Lower case, without accents, with single spaces."""
    if "Ã" in text or "Â" in text:
        # UTF-8 that a spreadsheet opened as cp1252 and saved again.
        with suppress(UnicodeError):
            text = text.encode("cp1252").decode("utf-8")
    letters = unicodedata.normalize("NFKD", text.translate(_SAME_MEANING))
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).casefold().split())


def words(text: str) -> list[str]:
    """`AirTemp_2 (°C)` gives air, temp, c."""
    return _WORD.findall(fold(_CAMEL_JOINT.sub(" ", text)))


class Vocabulary:
    """Whole words; `luft*` is any word that starts so, and `*kraft` any that ends so."""

    def __init__(self, entries: str) -> None:
        patterns = "|".join(entry.replace("*", "[a-z]*") for entry in entries.split())
        self._pattern = re.compile(f"(?:{patterns})")

    def __contains__(self, word: str) -> bool:
        return self._pattern.fullmatch(word) is not None

    def found_in(self, text: str) -> bool:
        return any(word in self for word in words(text))
