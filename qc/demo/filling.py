"""Fills in sheets as a careful crew would, from the rulebook's own forms."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from math import cos, pi, sin
from typing import Any

from qc.models import Element, Project
from qc.rules import get_rulebook, sheet_form

Json = dict[str, Any]

TYPICAL = {
    "flatness_2m": 3,
    "flatness_300": 0.5,
    "flatness_200": 1.5,
    "hollow_2m": 3,
    "hollow_300": 0.5,
    "crack_width": 0.1,
    "glue_thickness": 2.5,
    "glue_on_strip": 1.2,
    "glue_on_substrate": 1,
    "mixing_time": 3,
    "mixing_speed": 280,
    "open_time": 20,
    "edge_margin": 40,
    "strip_gap": 100,
    "water": 16,
    "working_time": 20,
    "lap_length": 350,
    "fire_cover": 22,
    "age": 28,
    "shore_d": 84,
    "count": 1,
    "layers": 1,
}
DOLLY_AREA = pi * 25**2
# Three loops and a tail.
SIGNATURE = [
    [
        (round(4 * step + 22 * cos(step / 2)), round(40 + (30 - step / 2) * sin(step / 2)))
        for step in range(52)
    ]
]


def answers(project: Project, kind: str, elements: Sequence[Element], now: datetime) -> Json:
    """Every required line passes, and what was built is what was designed."""
    form = sheet_form(
        get_rulebook(project.rulebook), kind, [element.facts for element in elements], project.plan
    )
    design = elements[0].design
    assert design is not None
    designed = design.case["reinforcement"] | design.case.get("anchorage", {})
    known = TYPICAL | {name: value for name, value in designed.items() if value is not None}

    def answered(lines: list[Json]) -> Json:
        asked = (line for line in lines if line["required"] and not line["only_if"])
        return {line["id"]: _answer(line, known, now) for line in asked}

    built = form["as_built"]["fields"] if form["as_built"] else []
    return {"lines": answered(form["lines"]), "as_built": answered(built), "signature": SIGNATURE}


def pull_offs(strengths: Sequence[float], first: int) -> list[Json]:
    """As a tester shows them: the load, in kN."""
    return [
        {
            "label": f"P{number}",
            "load": f"{strength * DOLLY_AREA / 1000:.2f}",
            "failure": {"substrate": 100} if number % 4 else {"substrate": 90, "surface_glue": 10},
        }
        for number, strength in enumerate(strengths, first)
    ]


def reading(time: datetime, *, damp: bool = False) -> Json:
    swing = sin(time.timestamp() / 13_751)
    air, rh = (13.5, 88.0) if damp else (18 + 2 * swing, 54 - 6 * swing)
    surface = air - 1.2
    numbers = {"air": air, "rh": rh, "surface": surface, "moisture": 2.6, "reinforcement": air, "resin": air}
    return {"time": time.isoformat()} | {name: f"{number:.1f}" for name, number in numbers.items()}


def batches(element: Element, numbers: tuple[str, str], now: datetime) -> list[Json]:
    mix = {
        "expiry": f"{now + timedelta(days=300):%Y-%m}",
        "mixed_at": (now - timedelta(minutes=22)).isoformat(),
        "used_at": now.isoformat(),
    }
    facts = element.facts
    return [
        {"product": facts.product, "number": numbers[0]},
        {"product": facts.adhesive, "number": numbers[1], **mix},
    ]


def _answer(line: Json, known: Json, now: datetime) -> object:
    if line["type"] == "yes_no":
        return next((check["limit"] for check in line["checks"] if check["op"] == "is"), False)
    return now.isoformat() if line["type"] == "time" else known[line["id"]]
