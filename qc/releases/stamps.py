"""Names all that a stored result rests on besides its inputs, so that one out of date can be told."""

import hashlib
import json
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import design
from config import __version__
from design import catalogue
from design.problems import InputError
from qc.rules import get_rulebook
from qc.rules.library import data_folders

Stamp = dict[str, Any]

_ROOT = Path(design.__file__).parents[1]
# Hashed as well as numbered, so that a correction cannot ship unnoticed under an old number.
_JUDGING_SOURCE = ("design/**/*.py", "qc/rules/*.py", "qc/imports/logger/cure.py")


def stamp(rulebook: str, version: str | None = None) -> Stamp:
    """Of what is computed now, by the latest version of that rulebook unless one is named."""
    name, digest = _fingerprint(rulebook, version, catalogue.installed(), data_folders())
    return {
        "release": __version__,
        "engine": design.ENGINE_VERSION,
        "catalogue": catalogue.built_in().edition,
        "rulebook": name,
        "digest": digest,
    }


@lru_cache(maxsize=64)
def _fingerprint(
    rulebook: str, version: str | None, entries: catalogue.Catalogue, _folders: tuple[Path, ...]
) -> tuple[str, str]:
    try:
        book = get_rulebook(rulebook, version)
    except InputError:
        # An installation's own, whose file has gone: nothing that it judged can be confirmed.
        return rulebook, ""
    items = [item.model_dump() for shelf in catalogue.SHELVES for item in getattr(entries, shelf).values()]
    data = json.dumps([_source(), book.to_json(), items], sort_keys=True)
    return f"{book.id}-{book.version}", hashlib.sha256(data.encode()).hexdigest()[:16]


@cache
def _source() -> str:
    digest = hashlib.sha256()
    for path in sorted(path.as_posix() for pattern in _JUDGING_SOURCE for path in _ROOT.glob(pattern)):
        digest.update(Path(path).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()
