"""A case while it is being typed: words by dotted key, valid or not. No Django."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count, takewhile
from typing import Any, Self

from design.methods import PACKAGES, Method, variants
from design.outline import Key, outline

PREFIX = "case."
"""Of the names of the form's fields, and of the paths in a service's refusal."""

_FIRST_TABLES = ("steel.0", "flexure", "anchorage")


@dataclass
class Draft:
    values: dict[str, list[str]] = field(default_factory=dict)
    tables: set[str] = field(default_factory=set)
    """The optional tables and the rows that are on the form, filled in or not."""

    @classmethod
    def blank(cls, rulebook: str) -> Self:
        method = next((name for name in PACKAGES if name.startswith(rulebook)), "sia166")
        return cls({"method": [method]}, set(_FIRST_TABLES))

    @classmethod
    def from_form(cls, posted: Iterable[tuple[str, list[str]]]) -> Self:
        draft = cls()
        for name, words in posted:
            if name == "table":
                draft.tables.update(words)
            elif name.startswith(PREFIX) and (typed := [word.strip() for word in words if word.strip()]):
                draft.values[name.removeprefix(PREFIX)] = typed
        return draft

    @classmethod
    def from_document(cls, document: Mapping[str, Any], language: str) -> Self:
        material = document.get("substrate", {}).get("material", "")
        draft = cls({"method": [document["method"]], "substrate.material": [material] if material else []})
        draft._load(draft.keys, document, "", language)
        return draft

    @property
    def variants(self) -> list[Method[Any]]:
        name = self.typed("method")
        return variants(name if name in PACKAGES else "sia166")

    @property
    def method(self) -> Method[Any]:
        material, known = self.typed("substrate.material") or "concrete", self.variants
        return next((method for method in known if material in method.substrates), known[0])

    @property
    def keys(self) -> tuple[Key, ...]:
        return outline(self.method.case)

    def typed(self, path: str) -> str:
        return next(iter(self.values.get(path, ())), "")

    def rows(self, path: str) -> list[str]:
        return list(takewhile(self.tables.__contains__, (f"{path}.{index}" for index in count())))

    def has_table(self, key: Key, path: str) -> bool:
        return not key.optional or path in self.tables

    def add(self, path: str) -> None:
        self.tables.add(path)

    def remove(self, path: str) -> None:
        """The rows after a removed one move up."""
        parent = path.rpartition(".")[0]
        rows = self.rows(parent)
        later = rows[rows.index(path) :] if path in rows else [path]
        moves: dict[str, str | None] = {path: None, **dict(zip(later[1:], later, strict=False))}

        def moved(name: str) -> str | None:
            for old, new in moves.items():
                if name == old or name.startswith(f"{old}."):
                    return new and new + name.removeprefix(old)
            return name

        self.values = {new: words for name, words in self.values.items() if (new := moved(name))}
        self.tables = {new for name in self.tables if (new := moved(name))}

    def document(self) -> dict[str, Any]:
        """For `design.parse_case`, which reads numbers as they were typed."""
        return self._table(self.keys, "")

    def set_aside(self) -> dict[str, list[str]]:
        """What was typed for another method. It stays on the form, should that method be picked again."""
        used = set(self._paths(self.keys, ""))
        return {path: words for path, words in self.values.items() if words and path not in used}

    def _paths(self, keys: tuple[Key, ...], prefix: str) -> Iterator[str]:
        for key in keys:
            path = prefix + key.name
            if not key.keys:
                yield path
            for table in self._tables_of(key, path):
                yield from self._paths(key.keys, f"{table}.")

    def _tables_of(self, key: Key, path: str) -> list[str]:
        if key.form == "rows":
            return self.rows(path)
        return [path] if key.form == "table" and self.has_table(key, path) else []

    def _table(self, keys: tuple[Key, ...], prefix: str) -> dict[str, Any]:
        table: dict[str, Any] = {}
        for key in keys:
            path = prefix + key.name
            inner = [self._table(key.keys, f"{name}.") for name in self._tables_of(key, path)]
            if key.form == "rows" and inner:
                table[key.name] = inner
            elif inner and (inner[0] or key.required or key.optional):
                table[key.name] = inner[0]
            elif not key.keys and self.values.get(path):
                table[key.name] = _read(key, self.values[path])
        return table

    def _load(self, keys: tuple[Key, ...], table: Mapping[str, Any], prefix: str, language: str) -> None:
        for key in keys:
            if key.name not in table:
                continue
            path, value = prefix + key.name, table[key.name]
            if not key.keys:
                self.values[path] = _written(key, value, language)
                continue
            inner = (
                {f"{path}.{n}": row for n, row in enumerate(value)} if key.form == "rows" else {path: value}
            )
            for name, row in inner.items():
                self.tables.add(name)
                self._load(key.keys, row, f"{name}.", language)


def as_typed(value: object, language: str) -> str:
    """Every digit, so that saving a form unchanged changes nothing."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        digits = repr(value).removesuffix(".0")
        return digits.replace(".", ",") if language.startswith("fr") else digits
    return str(value)


def _written(key: Key, value: Any, language: str) -> list[str]:
    if key.form == "properties":
        lines = [f"{name} = {as_typed(number, language)}" for name, number in value.items()]
        return ["\n".join(lines)] if lines else []
    items = value if key.form == "list" else [value]
    return [as_typed(item, language) for item in items if item != ""]


def _read(key: Key, words: list[str]) -> Any:
    if key.form == "list":
        return [item.strip() for word in words for item in word.split(";") if item.strip()]
    if key.form == "properties":
        pairs = (line.partition("=") for line in words[0].splitlines() if line.strip())
        return {name.strip(): number.strip().replace(",", ".") for name, _, number in pairs}
    return words[0]
