"""Refusals. Bad input is `InputError`; no access is Django's `Http404` or `PermissionDenied`."""

from collections.abc import Iterable
from typing import NoReturn

from django.core.exceptions import ValidationError
from django.db.models import Model
from django.utils import translation

from design.problems import InputError, Problem
from design.text import LANGUAGES, Text

REASON_REQUIRED = Text("Give the reason.", "Indiquez le motif.")
NOT_IN_PROJECT = Text("This is not part of the site.", "Ceci ne fait pas partie du chantier.")


class ConflictError(InputError):
    """The request is well formed, but the state of the site does not allow it."""


def refuse(path: str, message: Text, code: str = "invalid") -> NoReturn:
    raise InputError([Problem(path, message, code)])


def conflict(code: str, message: Text) -> NoReturn:
    raise ConflictError([Problem("", message, code)])


def required_reason(reason: str, path: str = "reason") -> str:
    if not reason.strip():
        refuse(path, REASON_REQUIRED, "required")
    return reason.strip()


def within(prefix: str, problems: Iterable[Problem]) -> InputError:
    return InputError(
        Problem(f"{prefix}.{problem.path}".rstrip("."), problem.message, problem.code) for problem in problems
    )


def in_both_languages(lazy_words: object) -> Text:
    words = {}
    for language in LANGUAGES:
        with translation.override(language):
            words[language] = str(lazy_words)
    return Text.from_json(words)


def check_fields(row: Model) -> None:
    """Refuse what the row's columns cannot hold, naming the field."""
    try:
        row.clean_fields(exclude=[field.name for field in row._meta.fields if field.is_relation])
    except ValidationError as error:
        raise InputError(
            Problem(name, in_both_languages(_FirstMessage(faults[0])), faults[0].code or "invalid")
            for name, faults in error.error_dict.items()
        ) from error


class _FirstMessage:
    def __init__(self, error: ValidationError) -> None:
        self.error = error

    def __str__(self) -> str:
        return self.error.messages[0]
