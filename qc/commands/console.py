"""Options, output and exit statuses that the standalone commands share."""

import argparse
import io
import json
import os
import sys
from collections.abc import Iterable, Mapping

from design.problems import Problem
from design.text import LANGUAGES
from design.verdict import Verdict

EXIT_PASS = 0
EXIT_NOT_PASSED = 1
EXIT_UNUSABLE = 2

_PAIR = frozenset(LANGUAGES)
_PLAIN = frozenset({str, float, int, bool, type(None)})


def command_parser(name: str, description: str) -> argparse.ArgumentParser:
    for stream in (sys.stdout, sys.stderr):
        # A console that lacks ‰ or ≥ should not cost the user the report.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    parser = argparse.ArgumentParser(prog=f"pastille {name}", description=description)
    parser.add_argument("--json", action="store_true", help="one JSON object a line, with unrounded numbers")
    parser.add_argument(
        "--lang", choices=LANGUAGES, default=_system_language(), help="default: the system's, else English"
    )
    return parser


def print_json(result: Mapping[str, object], language: str) -> None:
    print(json.dumps(in_language(result, language), allow_nan=False))


def in_language(data: object, language: str) -> object:
    """Replace every `{"en": …, "fr": …}` pair in JSON data by its words in one language."""
    if isinstance(data, Mapping):
        if data.keys() == _PAIR:
            return data[language]
        return {
            key: value if type(value) in _PLAIN else in_language(value, language)
            for key, value in data.items()
        }
    if isinstance(data, list | tuple):
        return [in_language(value, language) for value in data]
    return data


def refuse(source: object, problems: Iterable[Problem], language: str) -> int:
    for problem in problems:
        print(f"{source}: {problem.describe(language)}", file=sys.stderr)
    return EXIT_UNUSABLE


def exit_status(verdict: Verdict | str) -> int:
    return EXIT_PASS if verdict == Verdict.PASS else EXIT_NOT_PASSED


def _system_language() -> str:
    locale = os.environ.get("LC_ALL") or os.environ.get("LC_MESSAGES") or os.environ.get("LANG", "")
    return "fr" if locale.startswith("fr") else "en"
