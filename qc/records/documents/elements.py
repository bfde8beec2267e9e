"""The elements that a sheet covers, with what the approvals' forms ask about each."""

from collections.abc import Sequence

from design.case.member import SUBSTRATES
from design.catalogue import KINDS
from design.text import Text
from qc.records.documents.common import ELEMENT, joined, labelled
from qc.records.documents.supplies import product_names
from qc.records.layout.composer import NOTHING, Column, Composer, Words
from qc.records.payload import Design
from qc.rules import ElementFacts, SheetContext

_MOST_IN_A_CELL = 12
_MANY = Text("{first} and {n} others", "{first} et {n} autres")
_COLUMNS = [
    Column(ELEMENT, 22),
    Column(Text("Type of structure", "Type de structure"), 26),
    Column(Text("Substrate", "Nature du support"), 20),
    Column(Text("Reinforcement and adhesive", "Nature du renfort et colle"), 32),
]


def elements_table(pen: Composer, designs: Sequence[Design], context: SheetContext) -> None:
    """As they were when the sheet arrived. Elements that read alike share a row."""
    known, products = {each.id: each for each in context.elements}, product_names(context)
    rows: dict[tuple[Words, ...], list[str]] = {}
    for element in (design.element for design in designs):
        facts = known.get(element.id)
        system = (_substrate(pen, facts), _system(pen, facts, products)) if facts and facts.method else None
        rows.setdefault((element.description or NOTHING, *(system or (NOTHING, NOTHING))), []).append(
            element.name
        )
    pen.table(_COLUMNS, [[pen.strong(_named(pen, names)), *cells] for cells, names in rows.items()])
    for names in rows.values():
        if len(names) > _MOST_IN_A_CELL:
            pen.paragraph(pen.small(labelled(pen, _named(pen, names), ", ".join(names))))


def _named(pen: Composer, names: list[str]) -> str:
    many = _MANY.format(first=names[0], n=len(names) - 1)
    return pen.say(many) if len(names) > _MOST_IN_A_CELL else ", ".join(names)


def _substrate(pen: Composer, facts: ElementFacts) -> Text:
    strength = f"f_ck = {pen.number(facts.f_ck, unit='MPa')}" if facts.f_ck else ""
    return Text.same(joined([pen.say(SUBSTRATES.get(facts.substrate, facts.substrate)), strength], ", "))


def _system(pen: Composer, facts: ElementFacts, products: dict[str, str]) -> str:
    sizes = [pen.number(facts.dimensions[name]) for name in ("b_f", "t_f") if name in facts.dimensions]
    unnamed = joined(
        [pen.say(KINDS.get(facts.kind or "", "")), f"{' × '.join(sizes)} mm" if sizes else ""], " "
    )
    reinforcement = products.get(facts.product, facts.product) if facts.product else unnamed
    adhesive = products.get(facts.adhesive, facts.adhesive) if facts.adhesive else ""
    return joined([reinforcement, adhesive], " + ") or NOTHING
