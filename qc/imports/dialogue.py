"""What a reader has to say: refusals, questions, skipped rows and warnings."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from design.problems import InputError, Problem
from design.text import Text

_AT_ROW = Text("Row {row}: {message}", "Ligne {row} : {message}")
_QUOTED_LENGTH = 60


def at_row(row: int, message: Text) -> Text:
    return _AT_ROW.format(row=row, message=message)


def refusal(message: Text, *, row: int | None = None, code: str = "unreadable") -> InputError:
    return InputError([Problem("", message if row is None else at_row(row, message), code)])


def excerpt(words: str) -> str:
    """A cell's text, short and printable enough to be quoted in a message."""
    line = "".join(c if c.isprintable() else " " for c in words[: _QUOTED_LENGTH + 1])
    return line if len(line) <= _QUOTED_LENGTH else line[:-1] + "…"


@dataclass(frozen=True, slots=True)
class Choice:
    value: str
    label: Text
    alias: str = ""
    """Another way to give this answer, such as a column's heading for its number."""


@dataclass(frozen=True, slots=True)
class Question:
    id: str
    """The answer's key; with hyphens, the command-line option."""
    text: Text
    choices: tuple[Choice, ...]

    def match(self, answer: str) -> str | None:
        wanted = answer.strip().casefold()
        by_value = [choice for choice in self.choices if choice.value.casefold() == wanted]
        found = by_value or [choice for choice in self.choices if choice.alias.casefold() == wanted]
        return found[0].value if len(found) == 1 else None

    def label_of(self, answer: str) -> Text:
        return next(choice.label for choice in self.choices if choice.value == answer)

    def to_json(self) -> dict[str, Any]:
        choices = [{"value": choice.value, "label": choice.label.to_json()} for choice in self.choices]
        return {"id": self.id, "text": self.text.to_json(), "choices": choices}


class Ambiguous(InputError):
    """The file can be read in more than one way, and only its owner knows which."""

    def __init__(self, question: Question) -> None:
        self.question = question
        super().__init__([Problem("", question.text, "ambiguous")])


@dataclass(frozen=True, slots=True)
class Skipped:
    row: int
    reason: Text

    def to_json(self) -> dict[str, Any]:
        return {"row": self.row, "reason": self.reason.to_json()}


@dataclass(slots=True)
class Dialogue:
    """The answers given for one file, and everything that reading it decided or left out."""

    answers: Mapping[str, str] = field(default_factory=dict)
    settled: dict[str, tuple[Question, str]] = field(default_factory=dict)
    skipped: list[Skipped] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)

    def ask(self, question: Question, default: str | None = None) -> str:
        """The user's answer, else what the file itself shows. With neither, stop and ask."""
        given = self.answers.get(question.id)
        answer = question.match(given) if given else default
        if answer is None:
            raise Ambiguous(question)
        self.settled[question.id] = (question, answer)
        return answer

    def skip(self, row: int, reason: Text) -> None:
        self.skipped.append(Skipped(row, reason))

    def warn(self, warning: Text) -> None:
        if warning not in self.warnings:
            self.warnings.append(warning)

    def to_json(self) -> dict[str, Any]:
        return {
            "read_as": {key: answer for key, (_, answer) in self.settled.items()},
            "skipped": [entry.to_json() for entry in sorted(self.skipped, key=lambda entry: entry.row)],
            "warnings": [warning.to_json() for warning in self.warnings],
        }
