"""The editor's form, drawn from the case models: a key that a method adds appears unaided. No Django."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from design.case.hints import HINTS
from design.outline import Key
from design.problems import Problem
from design.text import Text
from qc.web.designs.draft import PREFIX, Draft, as_typed
from qc.web.designs.pickers import Choices, choices_for, picked_product

# The member comes before what is bonded to it; the rest follow in the model's order.
_FIRST = ("concrete", "section", "steel", "tendons", "reinforcement", "substrate")
_LAST = ("products", "adhesives")
_CLOSING = "checked_elsewhere"

# A table with more keys than this folds the optional ones away, unless they are filled in or usual.
_SHORT_TABLE = 4
_USUAL = frozenset(
    ("product", "adhesive", "count", "layers", "spacing",
     "M_0", "M_Ed", "M_Ek", "V_Ed", "F_Ed", "q", "G", "Q")
)  # fmt: skip
_OF_A_PRODUCT = ("b_f", "t_f", "E_fk", "f_fuk", "eps_fuk")
_USUAL_FOR_KIND = {
    "nsm": ("groove_width", "groove_depth"),
    "mesh": ("b_f", "mortar_thickness"),
    "fabric": ("b_f", "corner_radius"),
}
_NARROW_CHOICE = 30
_REDRAWS = re.compile(r"method|substrate\.material|.*\.(product|id)|reinforcement\.kind")
_RANGE = Text("From {low:g} to {high:g} {unit}", "De {low:g} à {high:g} {unit}")


@dataclass(frozen=True)
class Field:
    key: Key
    name: str
    typed: list[str]
    choices: list[Choices]
    default: Text | None
    hint: Text | None
    errors: list[Text]
    redraws: bool
    """Whether a change to it changes the form itself."""

    @property
    def value(self) -> str:
        return "; ".join(self.typed)

    @property
    def is_wide(self) -> bool:
        """Whether its choices are too long to be read in one column."""
        return any(
            len(words.fr) > _NARROW_CHOICE for group in self.choices for words in group.options.values()
        )

    @property
    def range(self) -> Text | None:
        if self.key.range is None:
            return None
        return _RANGE.format(low=self.key.range[0], high=self.key.range[1], unit=self.key.unit)


@dataclass(frozen=True)
class Addition:
    path: str
    title: Text


@dataclass
class Table:
    path: str
    title: Text
    hint: Text | None = None
    removable: bool = False
    errors: list[Text] = field(default_factory=list)
    fields: list[Field] = field(default_factory=list)
    folded: list[Field] = field(default_factory=list)
    tables: list["Table"] = field(default_factory=list)
    additions: list[Addition] = field(default_factory=list)
    """Tables or rows that can be added."""


@dataclass(frozen=True)
class CaseForm:
    draft: Draft
    problems: Sequence[Problem] = ()
    """With paths inside the case."""
    skipped: Mapping[str, Text] = field(default_factory=dict)
    """The checks that the case does not make, which may be declared as made elsewhere."""

    def root(self) -> Table:
        keys = sorted(self.draft.keys, key=lambda key: place_on_form(key.name))
        table = Table("", Text("Method", "Méthode"), self.draft.method.field_of_use)
        return self._filled(table, [key for key in keys if key.name != _CLOSING])

    def closing(self) -> Field:
        return self._field(next(key for key in self.draft.keys if key.name == _CLOSING), _CLOSING)

    def _filled(self, table: Table, keys: Sequence[Key]) -> Table:
        for key in keys:
            path = f"{table.path}.{key.name}".lstrip(".")
            if key.form == "rows":
                self._add_rows(table, key, path)
            elif key.form != "table":
                drawn = self._field(key, path)
                in_sight = not table.path or len(keys) <= _SHORT_TABLE or self._is_usual(table.path, drawn)
                (table.fields if in_sight else table.folded).append(drawn)
            elif self.draft.has_table(key, path):
                inner = Table(path, key.label, _hint(path), key.optional, self._errors(path))
                table.tables.append(self._filled(inner, key.keys))
            else:
                table.additions.append(Addition(path, key.label))
        if not table.fields:
            table.fields, table.folded = table.folded, []
        return table

    def _add_rows(self, table: Table, key: Key, path: str) -> None:
        rows = self.draft.rows(path)
        another = Addition(f"{path}.{len(rows)}", key.label)
        if not rows:
            table.additions.append(another)
            return
        group = Table(path, key.label, _hint(path), errors=self._errors(path), additions=[another])
        for number, row in enumerate(rows, 1):
            title = Text("No. {n}", "N° {n}").format(n=number)
            group.tables.append(self._filled(Table(row, title, None, True, self._errors(row)), key.keys))
        table.tables.append(group)

    def _field(self, key: Key, path: str) -> Field:
        choices = choices_for(self.draft, key, path, self.skipped)
        return Field(
            key=key,
            name=PREFIX + path,
            typed=self.draft.values.get(path, []),
            choices=choices,
            default=self._default(key, path, choices),
            hint=_hint(path),
            errors=self._errors(path),
            redraws=bool(_REDRAWS.fullmatch(path)),
        )

    def _default(self, key: Key, path: str, choices: list[Choices]) -> Text | None:
        product = picked_product(self.draft, path.rpartition(".")[0])
        value = getattr(product, key.name, None) or key.default
        if not isinstance(value, str | int | float) or value == "":
            return None
        words = Text(as_typed(value, "en"), as_typed(value, "fr"))
        return next((group.options[words.en] for group in choices if words.en in group.options), words)

    def _is_usual(self, table: str, drawn: Field) -> bool:
        name = drawn.key.name
        if drawn.key.required or drawn.typed or drawn.errors or name in _USUAL:
            return True
        if table != "reinforcement":
            return name in ("kind", "material", *_OF_A_PRODUCT)
        product = picked_product(self.draft, table)
        if product is None and name in ("kind", *_OF_A_PRODUCT):
            return not self.draft.typed("reinforcement.product")
        kind = self.draft.typed("reinforcement.kind") or (product.kind if product else "")
        return name in _USUAL_FOR_KIND.get(kind, ())

    def _errors(self, path: str) -> list[Text]:
        return [problem.message for problem in self.problems if problem.path == path]


def place_on_form(path: str) -> int:
    table = path.partition(".")[0]
    return _FIRST.index(table) - len(_FIRST) if table in _FIRST else int(table in _LAST)


def _hint(path: str) -> Text | None:
    return HINTS.get(re.sub(r"\.\d+", "", path))
