"""Finds and reads the rulebook files: those shipped, and those in the folder `PASTILLE_RULEBOOKS`."""

import os
import tomllib
from collections.abc import Iterable
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from design.problems import InputError, Problem
from design.text import Text
from qc.rules.rulebook import AS_BUILT_FIELDS, READING_QUANTITIES, SERIES_QUANTITIES, TEST_FIELDS, Rulebook

DATA = Path(__file__).parent / "data"


def data_folders() -> tuple[Path, ...]:
    extra = os.environ.get("PASTILLE_RULEBOOKS")
    return (DATA, Path(extra)) if extra else (DATA,)


def get_rulebook(rulebook_id: str, version: str | None = None) -> Rulebook:
    """The latest version, unless one is named."""
    files = _files(data_folders())
    versions = files.get(rulebook_id)
    if not versions:
        message = Text(
            "There is no rulebook “{name}”; choose from {known}.",
            "Le référentiel « {name} » n’existe pas ; choisissez parmi {known}.",
        )
        raise InputError([Problem("rulebook", message.format(name=rulebook_id, known=", ".join(files)))])
    version = version or _latest(versions)
    if version not in versions:
        message = Text(
            "The rulebook “{name}” has no version {version}.",
            "Le référentiel « {name} » n’a pas de version {version}.",
        )
        raise InputError([Problem("rulebook_version", message.format(name=rulebook_id, version=version))])
    return _load(versions[version])


def published(rulebook_id: str, version: str | None = None) -> Rulebook | None:
    """Among those shipped alone. The latest version, unless one is named."""
    versions = _files((DATA,)).get(rulebook_id, {})
    path = versions.get(version or _latest(versions)) if versions else None
    return _load(path) if path else None


def rulebooks() -> tuple[Rulebook, ...]:
    return tuple(get_rulebook(rulebook_id) for rulebook_id in _files(data_folders()))


def read_data(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(path.read_text(encoding="utf-8-sig"), parse_float=Decimal)
    except (OSError, ValueError) as error:
        raise unusable_file(path, error) from error


def unusable_file(path: Path, cause: Exception | str) -> InputError:
    if isinstance(cause, ValidationError):
        cause = "; ".join(f"{'.'.join(map(str, e['loc']))} {e['msg']}".strip() for e in cause.errors())
    message = Text(
        "This data file cannot be used: {cause}", "Ce fichier de données est inutilisable : {cause}"
    )
    return InputError([Problem(str(path), message.format(cause=str(cause)))])


def _latest(versions: Iterable[str]) -> str:
    return max(versions, key=lambda name: [int(part) for part in name.split(".")])


@cache
def _files(folders: tuple[Path, ...]) -> dict[str, dict[str, Path]]:
    """By id and version, from the names alone, so that a command reads only the file that it needs."""
    found: dict[str, dict[str, Path]] = {}
    for folder in folders:
        if not folder.is_dir():
            raise unusable_file(folder, "PASTILLE_RULEBOOKS is not a folder")
        for path in sorted(folder.glob("*.toml")):
            rulebook_id, _, version = path.stem.rpartition("-")
            if not rulebook_id or not all(part.isdecimal() for part in version.split(".")):
                raise unusable_file(path, "name it <id>-<version>.toml")
            if found.setdefault(rulebook_id, {}).setdefault(version, path) != path:
                raise unusable_file(path, "this version is already published; give it a new number")
    return found


@cache
def _load(path: Path) -> Rulebook:
    try:
        rulebook = Rulebook.from_json(_without_unused(_with_base(path)))
    except ValidationError as error:
        raise unusable_file(path, error) from error
    if path.stem != f"{rulebook.id}-{rulebook.version}":
        raise unusable_file(path, f"name it {rulebook.id}-{rulebook.version}.toml")
    return rulebook


def _with_base(path: Path, heirs: tuple[Path, ...] = ()) -> dict[str, Any]:
    data = read_data(path)
    base = data.pop("extends", None)
    if base is None:
        return data
    for folder in (path.parent, DATA, DATA / "common"):
        candidate = folder / f"{base}.toml"
        if candidate in (*heirs, path):
            raise unusable_file(path, f"it extends {base}, which extends it")
        if candidate.is_file():
            return _merged(_with_base(candidate, (*heirs, path)), data)
    raise unusable_file(path, f"it extends {base}, which does not exist")


def _merged(base: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    """Tables merge key by key; anything else, lists included, is replaced."""
    merged = dict(base)
    for key, value in own.items():
        both_tables = isinstance(value, dict) and isinstance(base.get(key), dict)
        merged[key] = _merged(base[key], value) if both_tables else value
    return merged


def _without_unused(data: dict[str, Any]) -> dict[str, Any]:
    """Every record embeds its rulebook, so the shared wording that it does not use is left out."""
    used = {*READING_QUANTITIES, *TEST_FIELDS, *SERIES_QUANTITIES, *AS_BUILT_FIELDS}
    used |= {line.get("id") for kind in data.get("kinds", ()) for line in kind.get("lines", ())}
    return data | {
        "quantities": {key: value for key, value in data.get("quantities", {}).items() if key in used}
    }
