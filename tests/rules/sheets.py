"""Elements, and sheets filled in as on a good day."""

from datetime import UTC, datetime, timedelta

from design import catalogue
from qc import rules
from qc.rules.products import product_facts

NOON = datetime(2026, 3, 2, 12, tzinfo=UTC)
# The dew point of 20 °C at 50 % is 9.26 °C.
READING = {"air": "20", "rh": "50", "surface": "18", "moisture": "2", "reinforcement": "18", "resin": "18"}
GOOD = {
    "flatness_2m": "2", "flatness_300": "0.5", "flatness_200": "1", "hollow_2m": "2", "hollow_300": "0.5",
    "corner_radius": "30", "repair_moisture": "2", "blast_grade": "3", "crack_width": "0", "core_depth": "15",
    "storage_temperature": "15", "groove_depth": "15", "groove_edge": "80", "groove_spacing": "100",
    "groove_slope": "1", "cover_left": "10", "bar_edge": "80", "glue_thickness": "2.5", "crossing_glue": "4",
    "lap_length": "350", "prestress_applied": "105", "shore_d": "85", "mixing_time": "3", "open_time": "15",
    "mixing_speed": "250", "glue_on_strip": "1.2", "glue_on_substrate": "1", "edge_margin": "10",
    "strip_gap": "10", "anchor_delay": "30", "hole_depth": "200", "hole_angle": "25", "hole_radius": "25",
    "fan_length": "250", "consumption": "900", "water": "16", "working_time": "20", "fire_cover": "25",
    "mortar_thickness": "35", "age": "28", "l_b": "600", "count": "2", "layers": "1", "b_f": "50",
    "spacing": "200", "groove_width": "5", "hole_diameter": "20", "fan_width": "50",
    "test_temperature": "18",
}  # fmt: skip
GOOD_UNDER = {"carbodur": {"groove_width": "8"}, "csheet": {"hole_diameter": "14", "fan_width": "150"}}


def element(kind="strip", product=None, adhesive=None, *, id="e1", has=(), sizes=None, **facts):
    items = (catalogue.products().get(product), catalogue.adhesives().get(adhesive))
    return rules.ElementFacts(
        id=id,
        kind=kind,
        product=product,
        adhesive=adhesive,
        features=has,
        dimensions={"l_b": 600} | (sizes or {}),
        products=tuple(product_facts(item) for item in items if item),
        **facts,
    )


BAR_3_BY_10 = {"t_f": 3, "bar_width": 3, "bar_depth": 10, "groove_depth": 15}
STRIP = element("strip", "carbodur-s512", "sikadur-30")
BAR = element("nsm", "carbodur-nsm-1.030", "sikadur-330", sizes=BAR_3_BY_10)
FABRIC = element("fabric", "csheet-240-300", "resin-55-hp")
MESH = element("mesh", "armo-l500", "armo-crete-w")
USUAL = {"sia166": STRIP, "carbodur": STRIP, "csheet": FABRIC, "armo": MESH}


def at(**delta):
    return (NOON + timedelta(**delta)).isoformat()


def series_of(*strengths):
    return [{"strength": str(strength), "failure": {"substrate": 100}} for strength in strengths]


def filled(rulebook, kind, element, now=NOON):
    """Content that passes, with every line answered and every question answered yes."""
    sheet = rulebook.kind(kind)
    numbers = GOOD | GOOD_UNDER.get(rulebook.id, {})

    def answers(lines):
        by_type = {"yes_no": True, "time": now.isoformat(), "text": "Seen"}
        return {
            line.id: by_type.get(rulebook.quantities[line.id].type) or numbers[line.id]
            for line in lines
            if line.applies_to(element)
        }

    content = {"lines": answers(sheet.lines), "as_built": answers(sheet.as_built)}
    if sheet.readings:
        content["readings"] = [dict(READING)]
    if sheet.purposes:
        content |= {"purpose": sheet.purposes[0], "tests": series_of(3.0, 3.1, 3.2, 3.3, 3.4)}
    if sheet.batches == "required":
        anchor = {"carbodur": "sikawrap-fx-50c", "csheet": "c-anchor"}.get(rulebook.id)
        content["batches"] = [
            {
                "product": anchor if sheet.places == "anchor" else element.product or "Laminate",
                "number": "L-1",
            },
            {
                "product": element.adhesive or "Epoxy",
                "number": "R-1",
                "expiry": (now + timedelta(days=200)).date().isoformat(),
                "mixed_at": (now - timedelta(minutes=20)).isoformat(),
                "used_at": now.isoformat(),
            },
        ]
    return content


def context_for(kind, content, elements, **changes):
    usual = {"measured_at": NOON, "received_at": NOON, "training": [rules.Training(reference="T-1")]}
    return rules.SheetContext(
        kind=kind, elements=elements, products=rules.named_products(content), **usual | changes
    )


class Sheet:
    """A passing sheet to spoil: edit `content`, then `judge`."""

    def __init__(self, book, kind, *elements):
        self.rulebook, self.kind = rules.get_rulebook(book), kind
        self.elements = elements or (USUAL[book],)
        self.content = filled(self.rulebook, kind, self.elements[0])
        self.lines = self.content["lines"]

    def arguments(self, plan=None, **changes):
        content = rules.parse_content(self.content, self.rulebook, self.kind)
        plan = rules.parse_plan(plan or {}, self.rulebook)
        return content, context_for(self.kind, content, self.elements, plan=plan, **changes), self.rulebook

    def judge(self, **changes):
        return rules.judge_sheet(*self.arguments(**changes))

    def facts(self, **changes):
        return rules.sheet_facts(*self.arguments(**changes))

    def faults(self, **changes):
        """The verdict of each finding that keeps the sheet from passing."""
        findings = self.judge(**changes).findings
        return {found.id: found.verdict for found in findings if found.verdict in ("fail", "incomplete")}


def by_id(items):
    return {item.id: item for item in items}


def judged_series(tests, book="sia166", elements=(STRIP,), **options):
    """`tests` holds strengths, or whole tests. Their ids are "1", "2" and so on."""
    typed = [test if isinstance(test, dict) else series_of(test)[0] for test in tests]
    parsed = {str(number): rules.PullOffTest.from_json(test) for number, test in enumerate(typed, 1)}
    return rules.judge_series(parsed, rules.get_rulebook(book), elements=elements, **options)
