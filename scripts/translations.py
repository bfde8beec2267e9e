"""Compile and check the French translations, with no need for GNU gettext.

    python scripts/translations.py compile
    python scripts/translations.py missing [PATH...]   entries to paste into a .po file
    python scripts/translations.py check               missing, unused, conflicting or ill-formed entries

Each area of the product has its own file in qc/locale/fr/; they compile into one catalogue.
"""

import io
import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog, Message
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parent.parent
FRENCH = ROOT / "qc" / "locale" / "fr"
KEYWORDS = DEFAULT_KEYWORDS | {
    "gettext_lazy": None,
    "gettext_noop": None,
    "ngettext_lazy": (1, 2),
    "pgettext_lazy": ((1, "c"), 2),
}
PLACEHOLDER = re.compile(r"%\(\w+\)|\{\w+")


def translated_messages() -> Iterator[tuple[Path, Message]]:
    for path in sorted(FRENCH.glob("*.po")):
        with path.open("rb") as stream:
            catalogue = read_po(stream, locale="fr", abort_invalid=True)
        yield from ((path, message) for message in catalogue if message.id and all(_forms(message.string)))


def compile_catalogue() -> None:
    catalogue = Catalog(locale="fr", fuzzy=False)
    # Babel gives French a third form, for millions. Gettext and Django know two.
    catalogue.mime_headers = [("Plural-Forms", "nplurals=2; plural=(n > 1);")]
    for _path, message in translated_messages():
        catalogue.add(message.id, message.string, context=message.context)
    target = FRENCH / "LC_MESSAGES" / "django.mo"
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f"{os.getpid()}.mo")
    with draft.open("wb") as stream:
        write_mo(stream, catalogue)
    draft.replace(target)


def used_messages(paths: list[Path]) -> Catalog:
    from django.conf import settings
    from django.utils.translation.template import templatize

    if not settings.configured:
        settings.configure(USE_I18N=True)
    catalogue = Catalog(locale="fr")
    for path in sorted(file for root in paths for file in ([root] if root.is_file() else root.rglob("*"))):
        if path.suffix in (".html", ".txt"):
            source = "\n".join(line.strip() for line in templatize(path.read_text("utf-8")).splitlines())
        elif path.suffix == ".py":
            source = path.read_text("utf-8")
        else:
            continue
        for _line, words, _comments, context in extract("python", io.BytesIO(source.encode()), KEYWORDS):
            catalogue.add(words, context=context)
    return catalogue


def missing_messages(used: Catalog) -> Catalog:
    known = {_key(message) for _path, message in translated_messages()}
    missing = Catalog(locale="fr")
    for message in used:
        if message.id and _key(message) not in known:
            missing.add(message.id, context=message.context)
    return missing


def faults() -> Iterator[str]:
    used = used_messages([ROOT / "qc", ROOT / "config", ROOT / "templates"])
    yield from (f"no French for {message.id!r}" for message in missing_messages(used) if message.id)
    used_keys = {_key(message) for message in used}
    first_seen: dict[tuple[str | None, str], Path] = {}
    for path, message in translated_messages():
        if _key(message) not in used_keys:
            yield f"{path.name}: nothing uses {message.id!r}"
        if (first := first_seen.setdefault(_key(message), path)) != path:
            yield f"{path.name}: {message.id!r} is already in {first.name}"
        if _placeholders(message.id) != _placeholders(message.string):
            yield f"{path.name}: the placeholders of {message.id!r} differ in French"


def _forms(words: str | tuple[str, ...] | list[str] | None) -> tuple[str, ...]:
    return (words or "",) if not isinstance(words, tuple | list) else tuple(words)


def _key(message: Message) -> tuple[str | None, str]:
    return message.context, _forms(message.id)[0]


def _placeholders(words: str | tuple[str, ...] | list[str] | None) -> set[str]:
    return set(PLACEHOLDER.findall(" ".join(_forms(words))))


def main(command: str = "", *paths: str) -> int:
    if command == "compile":
        compile_catalogue()
        return 0
    if command == "missing":
        used = used_messages([Path(path) for path in paths] or [ROOT / "qc", ROOT / "templates"])
        write_po(sys.stdout.buffer, missing_messages(used), omit_header=True, width=0)
        return 0
    if command == "check":
        found = list(faults())
        print("\n".join(found) or "Every string has its French.")
        return 1 if found else 0
    print(__doc__, file=sys.stderr)
    return 2


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
