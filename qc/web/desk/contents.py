"""What was typed on a sheet, in the reader's words."""

from collections.abc import Iterator, Mapping
from datetime import date, datetime
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from design import catalogue
from qc.rules import ControlPlan, Rulebook, SheetContent
from qc.rules.lines import to_time
from qc.services import audit
from qc.templatetags.pastille import number, when, words


class Entry(NamedTuple):
    label: str
    value: str


class Transcript:
    """Every answer of a sheet by its path, such as `tests.0.load`. Times follow the current time zone."""

    def __init__(self, content: SheetContent, rulebook: Rulebook, instruments: Mapping[str, str]) -> None:
        self.content, self.rulebook, self.instruments = content, rulebook, instruments
        self.products = product_names()

    def entries(self) -> dict[str, Entry]:
        return {path: Entry(self.label(path), value) for path, value in self._values() if value}

    def label(self, path: str) -> str:
        """A path comes from a client, and may name nothing."""
        part, _dot, rest = path.partition(".")
        if part in ("lines", "as_built"):
            return self._field(rest)
        rows = {"readings": _("Reading"), "tests": _("Test"), "batches": _("Batch"), "photos": _("Photo")}
        position, _dot, name = rest.partition(".")
        if part not in rows or not (position.isascii() and position.isdecimal()):
            return self._field(path)
        row = f"{rows[part]} {int(position) + 1}"
        if part == "tests" and int(position) < len(self.content.tests):
            row = f"{rows[part]} {self.content.tests[int(position)].label or int(position) + 1}"
        return f"{row} · {self._field(name)}" if name else row

    def answer(self, name: str, value: Any) -> str:
        quantity = self.rulebook.quantities.get(name)
        if value is None or value == "":
            return ""
        if isinstance(value, bool):
            return _("Yes") if value else _("No")
        if isinstance(value, datetime) or (quantity and quantity.type == "time"):
            time = value if isinstance(value, datetime) else to_time(value)
            return when(time) if time else str(value)
        if isinstance(value, date):
            return f"{value:%d/%m/%Y}"
        if quantity and quantity.type == "number":
            return f"{number(value)}\u00a0{quantity.unit}".strip()
        return self.products.get(value, value) if name in ("product", "adhesive") else str(value)

    def _values(self) -> Iterator[tuple[str, str]]:
        content = self.content
        for part, answers in (("lines", content.lines), ("as_built", dict(content.as_built))):
            yield from ((f"{part}.{name}", self.answer(name, value)) for name, value in answers.items())
        if content.tests:
            purpose = self.rulebook.series.purposes.get(content.purpose)
            yield "purpose", words(purpose.label) if purpose else content.purpose
        for part in ("readings", "tests", "batches"):
            for position, row in enumerate(getattr(content, part)):
                for name, value in row:
                    yield f"{part}.{position}.{name}", self._cell(name, value)
        for position, photo in enumerate(content.photos):
            yield f"photos.{position}", f"{self.label(photo.subject)} ({photo.sha256[:8]})".strip()
        yield "instruments", ", ".join(self.instruments.get(name, name) for name in content.instruments)
        yield "location", content.location
        yield "remarks", content.remarks
        yield "confirmed", ", ".join(map(self.label, content.confirmed))
        yield "signature", f"({audit.digest(content.signature)[:8]})" if content.signature else ""

    def _cell(self, name: str, value: Any) -> str:
        if name == "failure":
            return ", ".join(f"{where.code} {number(value[where])}\u00a0%" for where in sorted(value))
        if name == "position":
            return f"{number(100 * value.x, 1)} % · {number(100 * value.y, 1)} %" if value else ""
        return self.answer(name, value or None)

    def _field(self, name: str) -> str:
        if quantity := self.rulebook.quantities.get(name):
            return words(quantity.label)
        return {
            "time": _("Time"),
            "label": _("Label"),
            "failure": _("Failure type"),
            "void_reason": _("Why it is void"),
            "location": _("Location"),
            "position": _("Position on the plan"),
            "product": _("Product"),
            "adhesive": _("Adhesive"),
            "number": _("Batch number"),
            "component": _("Component"),
            "expiry": _("Use by"),
            "mixed_at": _("Mixed"),
            "used_at": _("Last applied"),
            "part_mix": _("Part of a kit"),
            "weight_a": _("Weight of A (kg)"),
            "weight_b": _("Weight of B (kg)"),
            "mix_ratio": _("Ratio A/B"),
            "purpose": _("Surface tested"),
            "instruments": _("Instruments"),
            "remarks": _("Remarks"),
            "confirmed": _("Unusual values confirmed on site"),
            "signature": _("Signature"),
        }.get(name, name)


def product_names() -> dict[str, str]:
    return {key: item.name for key, item in (*catalogue.products().items(), *catalogue.adhesives().items())}


def signature_drawing(content: SheetContent) -> dict[str, str] | None:
    """An SVG `viewBox` and path. Each stroke repeats its first point, so that a dot shows."""
    strokes = [stroke for stroke in content.signature if stroke]
    if not strokes:
        return None
    xs, ys = zip(*(point for stroke in strokes for point in stroke), strict=True)
    width, height = max(xs) - min(xs), max(ys) - min(ys)
    edge = 0.04 * (max(width, height) or 1)
    return {
        "box": f"{min(xs) - edge:g} {min(ys) - edge:g} {width + 2 * edge:g} {height + 2 * edge:g}",
        "path": " ".join(
            "M" + " ".join(f"{x:g},{y:g}" for x, y in (stroke[0], *stroke)) for stroke in strokes
        ),
    }


def dew_margin(rulebook: Rulebook, plan: ControlPlan) -> float | None:
    """How far above the dew point the substrate must stay, for plots."""
    limits = [limit.value for limit in rulebook.limits_on["margin"] if limit.op[0] == ">"]
    limits += [plan.limits["margin"].min] if "margin" in plan.limits else []
    return max((float(value) for value in limits if value), default=None)
