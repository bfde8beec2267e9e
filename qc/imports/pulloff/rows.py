"""Which rows under the headings are tests."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import combinations, islice

from design.text import Text
from qc.imports.dialogue import Choice, Dialogue, Question, excerpt, refusal
from qc.imports.logger.commas import MIXED_COMMAS
from qc.imports.numbers import is_blank, parse_number, parse_result
from qc.imports.pulloff.failures import parse_failure
from qc.imports.pulloff.layout import MEASURES, Layout, Role, is_heading_row
from qc.imports.tables import Row
from qc.imports.words import Vocabulary, fold, words

MAX_TESTS = 2_000

_SUMMARY = Vocabulary(
    "moy moyen* mean average avg mittel* mw durchschnitt* median* ecart* std stdev stddev sd deviation "
    "standard* sigma variance variation* cv cov coef* min mini minim* max maxi maxim* kleinst* lowest "
    "highest total* somme sum summe nombre nb count anzahl fhm fhk fctm fctk ftk fcsm hm hk caracteristique "
    "characteristic charakteristisch* exig* requi* specifi* crit* limit* seuil soll* anforderung* "
    "etendue range"
)
_MEAN = Vocabulary("moy moyenne* mean average avg mittel mittelwert* durchschnitt* median*")
_NOTE = Vocabulary(
    "diam* temperat* humidit* date datum operat* technicien* visa signature unterschrift page seite tel "
    "appareil* conclusion* legend* note nota remarque* observation*"
)
_TEST_LABEL = re.compile(r"(?:[a-z°#. ]{0,14}[-_/. ]?\d+[a-z']{0,3}){1,4}|[a-z]")
_WHOLE = re.compile(r"[0-9]+")

_TOO_MANY = Text(
    "The file holds more than 2,000 rows of tests. Import one zone at a time.",
    "Le fichier compte plus de 2 000 lignes d’essais. Importez une zone à la fois.",
)
_OTHER_HEADINGS = Text(
    "a second table starts here, with other headings. Save each series as a file of its own.",
    "un second tableau commence ici, avec d’autres en-têtes. "
    "Enregistrez chaque série dans son propre fichier.",
)
_MISALIGNED = Text(
    "its cells do not line up with the headings.", "ses cellules sont décalées par rapport aux en-têtes."
)
_HEADINGS = Text("headings", "en-têtes")
_A_SUMMARY = Text("a summary, not a test: “{words}”", "une synthèse, pas un essai : « {words} »")
_NO_RESULT = Text("no result: “{words}”", "aucun résultat : « {words} »")
_UNLABELLED = Text(
    "Row {row} (“{words}”) has a value, but no test number or failure type as the others have. "
    "What are such rows?",
    "La ligne {row} (« {words} ») a une valeur, mais ni numéro d’essai ni type de rupture comme les autres. "
    "Que sont ces lignes ?",
)
_TESTS_OR_NOT = (
    Choice("tests", Text("tests", "des essais")),
    Choice("skip", Text("summaries or notes", "des synthèses ou des notes")),
)


def rows_of_tests(layout: Layout, dialogue: Dialogue) -> list[Row]:
    rows = list(islice(layout.table.rows_from(layout.sample[0].number), MAX_TESTS + 1))
    if len(rows) > MAX_TESTS:
        raise refusal(_TOO_MANY, code="too_large")
    return _Sorter(layout, dialogue).tests(rows)


class _Sorter:
    def __init__(self, layout: Layout, dialogue: Dialogue) -> None:
        self.layout, self.dialogue = layout, dialogue
        self.measures = layout.columns(*MEASURES)
        self.width = max(row.width for row in layout.heading_rows)

    def tests(self, rows: list[Row]) -> list[Row]:
        tests: list[Row] = []
        other_headings = None
        last_value = max(
            (row.number for row in rows if self._has_value(row) and self._is_named(row)), default=0
        )
        for written in rows:
            if is_heading_row(written) and not self._is_named(written):
                known = any(
                    top.cells[: top.width] == written.cells[: written.width]
                    for top in self.layout.heading_rows
                )
                if not known and sum(map(bool, written.cells)) > 1:
                    other_headings = written.number
                self.dialogue.skip(written.number, _HEADINGS)
            elif reason := self._why_not(written, tests, among_tests=written.number < last_value):
                self.dialogue.skip(written.number, reason.format(words=_quoted(written)))
            elif other_headings is not None:
                raise refusal(_OTHER_HEADINGS, row=other_headings)
            else:
                tests.append(self._aligned(written))
        return tests

    def _why_not(self, row: Row, earlier: list[Row], *, among_tests: bool) -> Text | None:
        numbered, broke = self._is_numbered(row), self._has_failure(row)
        written = any(row.cell(column) for column in self.measures)
        if self._is_headed_as_summary(row):
            return _A_SUMMARY
        if broke:
            return None if numbered or written else _NO_RESULT
        if numbered:
            # A form's spare lines come numbered and empty, after the tests.
            return None if written or (among_tests and self._label_is_like(row, earlier)) else _NO_RESULT
        if any(_SUMMARY.found_in(cell) for cell in self._labels(row)):
            return _A_SUMMARY
        if not self._has_value(row):
            garbled = any(re.search(r"\d|^#|^nan$|^inf", fold(row.cell(column))) for column in self.measures)
            return None if garbled and not any(map(_NOTE.found_in, row.cells)) else _NO_RESULT
        if any(_NOTE.found_in(cell) for cell in self._labels(row)[:1]):
            return _A_SUMMARY
        return self._why_not_unnamed(row, earlier)

    def _why_not_unnamed(self, row: Row, earlier: list[Row]) -> Text | None:
        if not earlier or not all(map(self._is_named, earlier[:3])):
            return None
        if self._sums_up(row, earlier):
            return _A_SUMMARY
        text = _UNLABELLED.format(row=row.number, words=_quoted(row))
        return None if self.dialogue.ask(Question("odd_rows", text, _TESTS_OR_NOT)) == "tests" else _A_SUMMARY

    def _sums_up(self, row: Row, earlier: list[Row]) -> bool:
        """An unlabelled mean or total, to the digits shown."""
        column, shown = next((c, n) for c in self.measures if (n := parse_result(row.cell(c))))
        values = [number.value for test in earlier if (number := parse_result(test.cell(column)))]
        slack = Decimal(1).scaleb(min(-1, int(shown.value.as_tuple().exponent))) / 2 + Decimal("1e-9")
        total = sum(values, Decimal())
        return (
            len(values) > 1 and min(abs(shown.value - total), abs(shown.value - total / len(values))) <= slack
        )

    def _labels(self, row: Row) -> list[str]:
        remarks = self.layout.columns(Role.REMARK, Role.LOCATION, Role.ZONE)
        return [
            c for i, c in enumerate(row.cells) if c and (i == 0 or i not in remarks) and not parse_number(c)
        ]

    def _label(self, row: Row) -> str:
        """The test's number: under its heading, else in a first column that holds nothing known."""
        columns = self.layout.columns(Role.LABEL) or ([] if 0 in self.layout.roles else [0])
        return fold(row.cell(columns[0])) if columns else ""

    def _is_headed_as_summary(self, row: Row) -> bool:
        label = self._label(row)
        said, has_number = words(label), any(map(str.isdigit, label))
        if _MEAN.found_in(label) and (
            said[0] in _MEAN or not has_number or "essais" in said or "tests" in said
        ):
            return True
        # `CV1` or `Seuil 2`, with a failure type, is a test.
        return bool(said) and said[0] in _SUMMARY and not (has_number and self._has_failure(row))

    def _is_numbered(self, row: Row) -> bool:
        label = self._label(row)
        fits = (
            len(label) <= 24 and _TEST_LABEL.fullmatch(label) and label not in ("s", "n", "m", "x", "v", "k")
        )
        return bool(fits) and not _SUMMARY.found_in(label) and not _NOTE.found_in(label)

    def _label_is_like(self, row: Row, earlier: list[Row]) -> bool:
        """`Zone 2` alone on its row is a subtitle; `P3` after `P2` is a test that gave nothing."""
        if not earlier:
            return self._label(row).isdigit()
        return words(self._label(row)) == words(self._label(earlier[-1]))

    def _has_failure(self, row: Row) -> bool:
        in_words = any(parse_failure(row.cell(column)) for column in self.layout.columns(Role.FAILURE))
        return in_words or any(parse_number(row.cell(column)) for column in self.layout.columns(Role.SHARE))

    def _is_named(self, row: Row) -> bool:
        return self._is_numbered(row) or self._has_failure(row)

    def _has_value(self, row: Row) -> bool:
        return any(parse_result(row.cell(column)) for column in self.measures)

    def _aligned(self, row: Row) -> Row:
        separator = self.layout.table.separator
        if separator == " " and len(row.cells) != self.width:
            raise refusal(_MISALIGNED, row=row.number)
        too_long = len(row.cells) > len(self.layout.heading_rows[0].cells) or row.width > self.width
        if separator != "," or not (too_long or self._has_stray_fraction(row)):
            return row
        spare = max(row.width - self.width, int(self._has_stray_fraction(row)))
        repairs = list(islice(self._rejoined(row, spare), 2)) if 0 < spare <= 4 else []
        if len(repairs) == 1:
            return repairs[0]
        if repairs or any(self._may_be_split(row, column) for column in self.measures):
            raise refusal(MIXED_COMMAS, row=row.number)
        # `90% A, 10% Y` or a remark, with no quotes, in the last column.
        last = self.width - 1
        if self.layout.roles.get(last) in (Role.FAILURE, Role.REMARK):
            return Row(row.number, [*row.cells[:last], ", ".join(filter(None, row.cells[last:]))])
        if (
            spare > 0
            and not all(is_blank(cell) for cell in row.cells[self.width :])
            and last not in self.measures
        ):
            raise refusal(_MISALIGNED, row=row.number)
        return row

    def _has_stray_fraction(self, row: Row) -> bool:
        """Digits where the failure type belongs, just after a whole number."""
        failures = self.layout.columns(Role.FAILURE, Role.REMARK)
        return any(column + 1 in failures and self._may_be_split(row, column) for column in self.measures)

    def _may_be_split(self, row: Row, column: int) -> bool:
        return bool(_WHOLE.fullmatch(row.cell(column)) and _WHOLE.fullmatch(row.cell(column + 1)))

    def _rejoined(self, row: Row, spare: int) -> Iterator[Row]:
        """Every way to put `spare` unquoted decimal commas back inside numbers."""
        numeric = self.layout.columns(*MEASURES, Role.DIAMETER, Role.AREA, Role.SIDE)[:8]
        for split in combinations(numeric, spare):
            cells = list(row.cells)
            for column in split:
                if not self._may_be_split(Row(row.number, cells), column):
                    break
                cells[column : column + 2] = [",".join(cells[column : column + 2])]
            else:
                yield Row(row.number, cells)


def _quoted(row: Row) -> str:
    return excerpt(" ".join(filter(None, row.cells)))
