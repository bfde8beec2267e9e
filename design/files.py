"""Read TOML and JSON documents as editors and other programs really save them."""

import codecs
import json
import re
import tomllib
from functools import partial
from pathlib import Path
from typing import Any

from design.problems import InputError, Problem
from design.text import Text

_FENCED = re.compile(r"\s*```\w*(\n.*\n)```\s*", re.DOTALL)
_TOML_SLIPS = (
    (
        re.compile(r"^[ \t]*\w+[ \t]*=[ \t]*-?\d+,\d+", re.MULTILINE),
        Text(
            "line {line}, “{typed}”: write a decimal point, or put the number in quotes",
            "ligne {line}, « {typed} » : écrivez un point décimal, ou mettez le nombre entre guillemets",
        ),
    ),
)
_JSON_SLIPS = (
    (
        re.compile(r"^[ \t]*/[/*]", re.MULTILINE),
        Text("line {line}: JSON takes no comments", "ligne {line} : JSON n'admet pas de commentaires"),
    ),
    (
        re.compile(r",(?=\s*[}\]])"),
        Text(
            "line {line}: JSON takes no comma after the last entry",
            "ligne {line} : JSON n'admet pas de virgule après la dernière entrée",
        ),
    ),
)


def read_document(path: str | Path) -> dict[str, Any]:
    try:
        content = Path(path).read_bytes()
    except OSError as error:
        cause = Text("cannot be read ({cause})", "lecture impossible ({cause})").format(cause=error.strerror)
        raise InputError([Problem("", cause)]) from None
    return parse_document(content)


def parse_document(content: bytes) -> dict[str, Any]:
    """The content decides between JSON and TOML, whatever the file is called."""
    text = _decode(content).replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    if fenced := _FENCED.fullmatch(text):
        text = fenced[1]
    if not text.strip():
        raise InputError([Problem("", Text("the file is empty", "le fichier est vide"))])
    is_json = text.lstrip().startswith(("{", "//", "/*"))
    try:
        return _parse(text, is_json)
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        message = Text("not valid {syntax}: {cause}", "{syntax} non valide : {cause}")
        cause = message.format(syntax="JSON" if is_json else "TOML", cause=str(error))
        raise InputError([Problem("", _usual_slip(text, is_json) or cause)]) from None


def _usual_slip(text: str, is_json: bool) -> Text | None:
    for pattern, advice in _JSON_SLIPS if is_json else _TOML_SLIPS:
        if found := pattern.search(text):
            return advice.format(line=text.count("\n", 0, found.start()) + 1, typed=found[0].strip())
    return None


def _parse(text: str, is_json: bool) -> dict[str, Any]:
    load = partial(json.loads, object_pairs_hook=_without_repeats) if is_json else tomllib.loads
    try:
        document: dict[str, Any] = load(text)
    except ValueError:
        # Text pasted from a word processor or an e-mail has no-break spaces between its keys and values.
        document = load(text.replace("\u00a0", " ").replace("\u202f", " "))
    return document


def _decode(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif b"\0" in content[:2]:
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
    else:
        encoding = "utf-8-sig"
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise InputError([Problem(key, Text("is given twice", "figure deux fois"))])
        table[key] = value
    return table
