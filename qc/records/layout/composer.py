"""The verbs that the documents are written in."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date, datetime
from itertools import pairwise
from typing import Literal, NamedTuple
from zoneinfo import ZoneInfo

from reportlab.lib.utils import ImageReader
from reportlab.platypus import CondPageBreak, Flowable, Spacer

from design.text import Text
from design.verdict import Verdict
from qc.plots import palette
from qc.plots.chart import number
from qc.plots.figure import Figure
from qc.plots.shapes import Point
from qc.records.layout import text as styles
from qc.records.layout.blocks import QR_SIDE, BesideQr, Bookmark, PhotoRow, Signed
from qc.records.layout.pages import WIDTH
from qc.records.layout.table import BARE, RULED, Look, Table, make_row, right
from qc.records.layout.text import BODY, SMALL, Span, Style

Words = str | Text | Span
Content = Words | list[Words]
NOTHING = "—"
_KEEP_WHOLE = 130
_MOST_KEPT_TOGETHER = 400
_GAP = 7


class Column(NamedTuple):
    title: Text | str
    share: float
    align: Literal["left", "right"] = "left"


class Composer:
    """A `Text` is the product's own and has its symbols set; a `str` is printed exactly as it is."""

    def __init__(self, language: str, time_zone: str) -> None:
        self.language, self.zone = language, ZoneInfo(time_zone)
        self.story: list[Flowable] = []
        self._headings: list[Flowable] = []
        self._sections = 0

    def say(self, words: Text | str) -> str:
        return words if isinstance(words, str) else words.in_language(self.language)

    def span(self, words: Words, style: Style = BODY) -> Span:
        if isinstance(words, Span):
            return words
        return Span(self.say(words), style if isinstance(words, str) else styles.with_symbols(style))

    def small(self, words: Text | str | None) -> Span:
        return self.span(words or "", SMALL)

    def strong(self, words: Text | str) -> Span:
        return self.span(words, styles.STRONG)

    def subtitle(self, words: Text | str) -> Span:
        return self.span(words, styles.HEADING)

    def verdict(self, verdict: Verdict | str, size: float = BODY.size) -> Span:
        return Span(self.say(Verdict(verdict).label), styles.verdict_style(Verdict(verdict), size))

    def number(self, value: float | None, spec: str = "g", unit: str = "") -> str:
        if value is None:
            return NOTHING
        return number(value, spec, self.language) + (f"\u00a0{unit}" if unit else "")

    def typed(self, value: object) -> str:
        """A decimal with the digits that were typed."""
        if value is None:
            return NOTHING
        digits = str(value).replace("-", "−")
        return digits.replace(".", ",") if self.language == "fr" else digits

    def day(self, day: date | None) -> str:
        return day.strftime("%d/%m/%Y" if self.language == "fr" else "%Y-%m-%d") if day else NOTHING

    def time(self, moment: datetime | None) -> str:
        if moment is None:
            return NOTHING
        local = moment.astimezone(self.zone)
        # In the hour that is lived twice, only the offset tells the two apart.
        repeated = local.replace(fold=0).utcoffset() != local.replace(fold=1).utcoffset()
        return f"{self.day(local)} {local:%H:%M}" + (f" {local:%Z}" if repeated else "")

    def title(self, lines: Sequence[Words], link: str) -> None:
        words = self._block(lines, BARE, WIDTH - QR_SIDE - 16)
        self._add(BesideQr(words, link, WIDTH) if link else words)

    def heading(self, words: Text | str) -> None:
        self._sections += 1
        title = self.span(words, styles.HEADING)
        title = Span(f"{self._sections}   {title.text}", title.style)
        bookmark = Bookmark(title.text, f"section{self._sections}", 0)
        self._headings += [Spacer(0, 6), bookmark, self._block([title], BARE, gap=3)]

    def subheading(self, words: Text | str) -> None:
        self._headings += [Spacer(0, 2), self._block([self.span(words, styles.SUBHEADING)], BARE, gap=2)]

    def lead_in(self, *lines: Words) -> None:
        """A paragraph that stays with what follows it."""
        self._headings.append(self._block(lines, BARE, gap=3))

    def paragraph(self, *lines: Words, gap: float = 5) -> None:
        self._add(self._block(lines, BARE, gap=gap))

    def callout(self, colour: str, *lines: Words) -> None:
        look = Look(across=12, down=7, ruled=False, fill=palette.TINTS[colour], edge=colour)
        self._add(self._block(lines, look, gap=_GAP))

    def table(self, columns: Sequence[Column], rows: Iterable[Sequence[Content]]) -> None:
        """A row that holds a failing verdict is tinted."""
        total = sum(column.share for column in columns)
        widths = [WIDTH * column.share / total for column in columns]
        # Words set to the left must not run into the figures set to the right before them.
        insets = [6.0 * ((a.align, b.align) == ("right", "left")) for a, b in pairwise(columns)]
        look = replace(RULED, insets=(*insets, 0.0))
        titles = [self.span(column.title, styles.COLUMN_HEAD) for column in columns]
        head = make_row(self._cells(columns, titles), widths, look, palette.WASH)
        body = []
        for row in rows:
            cells = self._cells(columns, row)
            failing = any(span.style.icon == Verdict.FAIL for cell in cells for span in cell)
            body.append(make_row(cells, widths, look, palette.TINTS[palette.FAIL] if failing else None))
        if body:
            self._add(Table(widths, body, look, head, _GAP))

    def facts(self, pairs: Iterable[tuple[Text | str, Content | None]], columns: int = 2) -> None:
        """Labelled values, side by side. One with no value is left out."""
        label = replace(BODY, colour=palette.MUTED)
        cells = [
            cell for name, value in pairs if value for cell in ([self.span(name, label)], self._spans(value))
        ]
        widths = [92.0, WIDTH / 2 - 92] * 2 if columns == 2 else [92.0, WIDTH - 92]
        cells += [[]] * (-len(cells) % len(widths))
        rows = [
            make_row(cells[at : at + len(widths)], widths, RULED) for at in range(0, len(cells), len(widths))
        ]
        if rows:
            self._add(Table(widths, rows, RULED, gap=_GAP))

    def figure(self, figure: Figure) -> None:
        self.lead_in(self.strong(Text.same(figure.title)))
        self._add(figure.drawing())
        self.story.append(Spacer(0, _GAP))

    def photos(self, photos: Sequence[tuple[ImageReader | None, list[Words]]]) -> None:
        for at in range(0, len(photos), 2):
            pair = photos[at : at + 2]
            widths = [WIDTH / 2 + 6, WIDTH / 2 - 6][: len(pair)]
            captions = make_row([self._spans(caption) for _, caption in pair], widths, BARE)
            self._add(PhotoRow([image for image, _ in pair], Table(widths, [captions], BARE)))

    def signatures(
        self, signer: list[Words], strokes: Sequence[Sequence[Point]], approver: list[Words]
    ) -> None:
        look = Look(across=9, down=7, ruled=False, fill=palette.WASH)
        widths = [WIDTH * 0.38, WIDTH * 0.24, WIDTH * 0.38]
        row = make_row([self._spans(signer), [], self._spans(approver)], widths, look)
        self._add(Signed(Table(widths, [row], look), strokes))

    def _spans(self, content: Content) -> list[Span]:
        return [self.span(words) for words in (content if isinstance(content, list) else [content])]

    def _cells(self, columns: Sequence[Column], row: Sequence[Content]) -> list[list[Span]]:
        return [
            [right(span) if column.align == "right" else span for span in self._spans(content)]
            for column, content in zip(columns, row, strict=True)
        ]

    def _block(self, lines: Sequence[Words], look: Look, width: float = WIDTH, gap: float = 0) -> Table:
        return Table([width], [make_row([self._spans(list(lines))], [width], look)], look, gap=gap)

    def _add(self, flowable: Flowable) -> None:
        """A heading stays with the start of what it heads, and a short table stays whole."""
        needed = flowable.height
        if isinstance(flowable, Table) and needed > _KEEP_WHOLE:
            needed = flowable.least_height
        needed += sum(heading.height + heading.getSpaceAfter() for heading in self._headings)
        self.story += [CondPageBreak(min(needed + 1, _MOST_KEPT_TOGETHER)), *self._headings, flowable]
        self._headings = []
