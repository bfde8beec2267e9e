"""Words broken into lines. There is no markup, so what a user typed is printed as typed."""

import re
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from design.verdict import Verdict
from qc.plots import palette
from qc.plots.lettering import BOLD, REGULAR, printable, width

_NEW_LINE = re.compile("\r\n|[\r\n\u2028\u2029]")
# French punctuation stays on the line of its word, and a sign on that of its number.
_WORDS = re.compile(" *(?:[«≥≤<>] )?[^ ]+(?: [?!:;»](?![^ .,]))?")


@dataclass(frozen=True, slots=True)
class Style:
    size: float = 8.8
    colour: str = palette.INK
    font: str = REGULAR
    align: Literal["left", "right"] = "left"
    symbols: bool = False
    """Whether `f_hk` is set with a subscript. Never for what a user typed."""
    icon: Verdict | None = None

    @property
    def leading(self) -> float:
        return self.size * 1.28

    @property
    def indent(self) -> float:
        return self.size * 1.35 if self.icon else 0.0

    def width(self, text: str) -> float:
        return width(text, self.font, self.symbols) * self.size


BODY = Style()
STRONG = Style(font=BOLD)
SMALL = Style(size=7.6, colour=palette.MUTED)
COLUMN_HEAD = Style(size=7.6, colour=palette.MUTED, font=BOLD, symbols=True)
GROUP_HEAD = Style(colour=palette.ACCENT, font=BOLD)
SUBHEADING = Style(size=9.6, font=BOLD)
HEADING = Style(size=11.5, colour=palette.ACCENT, font=BOLD)
TITLE = Style(size=19, font=BOLD)


class Span(NamedTuple):
    text: str
    style: Style = BODY


def verdict_style(verdict: Verdict, size: float = BODY.size) -> Style:
    return Style(size, palette.VERDICT_COLOURS[verdict], BOLD, icon=verdict)


def with_symbols(style: Style) -> Style:
    return replace(style, symbols=True)


def break_lines(span: Span, room: float) -> list[Span]:
    style = span.style
    return [
        Span(line, style)
        for paragraph in _NEW_LINE.split(span.text)
        for line in _break_paragraph(printable(paragraph), style, room - style.indent)
    ]


def _break_paragraph(text: str, style: Style, room: float) -> list[str]:
    if len(text) < 200 and style.width(text) <= room:
        return [text]
    lines, line, used = [], "", 0.0
    for word in _WORDS.findall(text.rstrip(" ")):
        needed = style.width(word)
        if line and used + needed > room:
            lines.append(line)
            word = word.lstrip(" ")
            line, used, needed = "", 0.0, style.width(word)
        if needed > room:
            *full, word = _break_word(word, style, room)
            lines += full
            needed = style.width(word)
        line, used = line + word, used + needed
    return [*lines, line]


def _break_word(word: str, style: Style, room: float) -> list[str]:
    pieces, used = [""], 0.0
    for sign in word:
        if pieces[-1] and used + style.width(sign) > room:
            pieces.append("")
            used = 0.0
        pieces[-1] += sign
        used += style.width(sign)
    return pieces
