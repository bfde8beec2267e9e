"""The font, and how words are measured and set in it."""

import re
import unicodedata
from functools import cache, lru_cache

import font_source_sans_pro
from reportlab.lib.colors import Color, HexColor
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.textobject import PDFTextObject

REGULAR = "SourceSansPro"
BOLD = "SourceSansProSemibold"
SUBSCRIPT_SCALE = 0.76
SUBSCRIPT_DROP = 0.18

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "Delta": "Δ", "eps": "ε", "eta": "η", "theta": "θ",
    "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "rho": "ρ", "sigma": "σ", "tau": "τ",
    "phi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω",
}  # fmt: skip
_SPELT_GREEK = re.compile(rf"\b({'|'.join(_GREEK)})(?=_)")
_BARE_GREEK = re.compile(rf"\b(?:{'|'.join(_GREEK)})\b")
# One or two letters, then an underscore: `f_hk` is a symbol, `checked_elsewhere` is not.
_SYMBOL = re.compile(
    r"((?<![^\W\d])[^\W\d_]{1,2}′?|\))_([^\W_²³⁴]+(?:(?:[_,]|(?<=\d)\.(?=\d))[^\W_²³⁴]+)*∞?)"
)
_SAME_SIGN = {
    "\t": "    ", "\u2009": "\u202f", "‑": "-", "⌀": "Ø", "∛": "³√", "⁻": "¯", "⋅": "·",
    "⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")",
}  # fmt: skip


@cache
def font(name: str) -> TTFont:
    loaded = TTFont(name, font_source_sans_pro.font_files_ttf[name], asciiReadable=True)
    registerFont(loaded)
    return loaded


@cache
def _widths(name: str) -> dict[str, float]:
    face = font(name).face
    return {chr(code): face.charWidths[code] / 1000 for code in face.charToGlyph if 32 <= code < 0xFFFF}


def printable(text: str) -> str:
    """A character that the font lacks is written as its code, such as `[U+2717]`, and never dropped."""
    known = _widths(REGULAR)
    if known.keys() >= set(text):
        return text
    return "".join(
        sign if sign in known else _SAME_SIGN.get(sign, f"[U+{ord(sign):04X}]")
        for sign in unicodedata.normalize("NFC", text)
    )


def in_greek(formula: str) -> str:
    """For formulas only: in prose, `nu` is a French word."""
    return _BARE_GREEK.sub(lambda found: _GREEK[found[0]], formula)


def runs(text: str, symbols: bool) -> list[str]:
    """Stretches on the line and below it, in turn: `f_hk = 2` gives `f`, `hk`, ` = 2`."""
    if not symbols or "_" not in text:
        return [text]
    first, *rest = _SYMBOL.split(_SPELT_GREEK.sub(lambda found: _GREEK[found[1]], text))
    parts = [first]
    for base, subscript, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        parts[-1] += base
        parts += [subscript.replace("_", ","), after]
    return parts


@lru_cache(maxsize=8192)
def width(text: str, name: str, symbols: bool) -> float:
    """Of printable text, for a font size of 1."""
    known = _widths(name)
    return sum(
        sum(map(known.__getitem__, run)) * (SUBSCRIPT_SCALE if index % 2 else 1)
        for index, run in enumerate(runs(text, symbols))
    )


def set_line(pen: PDFTextObject, text: str, name: str, size: float, symbols: bool) -> None:
    """Write printable text where the pen stands; its font is already `name` at `size`."""
    for index, run in enumerate(runs(text, symbols)):
        if index % 2:
            pen.setFont(name, size * SUBSCRIPT_SCALE)
            pen.setRise(-size * SUBSCRIPT_DROP)
            pen.textOut(run)
            pen.setRise(0)
            pen.setFont(name, size)
        elif run:
            pen.textOut(run)


@cache
def colour(code: str) -> Color:
    return HexColor(code)
