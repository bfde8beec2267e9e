"""What the commands that read a table share: opening the file, and turning a question into an option."""

import argparse
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path

from design.problems import InputError
from design.text import Text
from qc.commands.console import EXIT_UNUSABLE, refuse
from qc.imports.dialogue import Ambiguous, Dialogue, refusal
from qc.imports.tables.limits import MAX_BYTES

_CANNOT_OPEN = Text("The file cannot be opened: {cause}.", "Le fichier ne peut pas être ouvert : {cause}.")
_SETTLE = Text("Settle it with one of:", "Précisez-le avec l’une de ces options :")
_SKIPPED = Text("Skipped row {row}: {reason}", "Ligne {row} ignorée : {reason}")
_WARNING = Text("Warning: {warning}", "Attention : {warning}")


def add_file_options(parser: argparse.ArgumentParser, answers: Mapping[str, str]) -> None:
    """`answers` gives the help of each option that settles a question, by the question's id."""
    parser.add_argument(
        "files", nargs="+", metavar="FILE", help="CSV, TSV, text or xlsx; - for standard input"
    )
    group = parser.add_argument_group("where the file is ambiguous")
    for key, words in {"sheet": "the workbook's sheet, by name", **answers}.items():
        group.add_argument(_option(key), metavar=key.rpartition("_")[2].upper(), help=words)


def dialogue_for(options: argparse.Namespace, keys: Iterable[str]) -> Dialogue:
    return Dialogue({key: answer for key in ("sheet", *keys) if (answer := getattr(options, key))})


def read_file(name: str) -> bytes:
    """Never more than one byte past the limit, which is enough to refuse it."""
    try:
        if name == "-":
            return sys.stdin.buffer.read(MAX_BYTES + 1)
        with Path(name).open("rb") as stream:
            return stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise refusal(_CANNOT_OPEN.format(cause=error.strerror or "")) from None


def explain(name: str, error: InputError, language: str) -> int:
    refuse(name, error.problems, language)
    if isinstance(error, Ambiguous):
        print(_SETTLE.in_language(language), file=sys.stderr)
        for choice in error.question.choices:
            option = f"{_option(error.question.id)} {choice.value}"
            print(f"  {option:<26} {choice.label.in_language(language)}", file=sys.stderr)
    return EXIT_UNUSABLE


def remarks(dialogue: Dialogue, more_warnings: Iterable[Text] = ()) -> list[Text]:
    skipped = [_SKIPPED.format(row=entry.row, reason=entry.reason) for entry in dialogue.skipped]
    return skipped + [_WARNING.format(warning=warning) for warning in (*dialogue.warnings, *more_warnings)]


def _option(key: str) -> str:
    return "--" + key.replace("_", "-")
