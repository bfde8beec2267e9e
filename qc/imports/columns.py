"""Naming a column to the user, and asking which of several is meant."""

from collections.abc import Mapping, Sequence

from design.text import Text
from qc.imports.dialogue import Choice, Dialogue, Question, excerpt

NO_COLUMN = "none"

_LABEL = Text("column {number}, “{heading}”", "colonne {number}, « {heading} »")
_UNNAMED = Text("column {number}", "colonne {number}")


def column_label(column: int, heading: str) -> Text:
    return (_LABEL if heading else _UNNAMED).format(number=column + 1, heading=excerpt(heading))


def choose_column(
    dialogue: Dialogue,
    key: str,
    text: Text,
    headings: Mapping[int, str],
    likely: Sequence[int | None],
    *,
    optional: bool = False,
) -> int | None:
    """The one likely column, unless the user names another. None among `likely` stands for no column."""
    ordered = sorted(headings, key=lambda column: column not in likely)
    choices = [Choice(str(c + 1), column_label(c, headings[c]), headings[c]) for c in ordered]
    if optional:
        choices.append(Choice(NO_COLUMN, Text("none", "aucune")))
    default = None
    if len(likely) == 1:
        default = NO_COLUMN if likely[0] is None else str(likely[0] + 1)
    answer = dialogue.ask(Question(key, text, tuple(choices)), default)
    return None if answer == NO_COLUMN else int(answer) - 1
