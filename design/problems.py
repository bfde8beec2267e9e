"""Input that cannot be used, with the place and the cause."""

from collections.abc import Iterable
from dataclasses import dataclass

from design.text import Text


@dataclass(frozen=True, slots=True)
class Problem:
    path: str
    """Dotted, with list positions from 0, as in `steel.0.d`; empty for the input as a whole."""
    message: Text
    code: str = "invalid"

    def describe(self, language: str) -> str:
        message = self.message.in_language(language)
        if not self.path:
            return message
        return f"{self.path} : {message}" if language.startswith("fr") else f"{self.path}: {message}"


class InputError(ValueError):
    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__("; ".join(problem.describe("en") for problem in self.problems))
