"""Every limit, read from its clause. Nothing here comes from the rulebook files."""

from dataclasses import dataclass
from decimal import Decimal

from qc.rules import ElementFacts
from tests.rules.sheets import BAR, BAR_3_BY_10, FABRIC, MESH, STRIP, element


@dataclass(frozen=True)
class Stated:
    book: str
    sheet: str
    element: ElementFacts
    quantity: str
    op: str
    limit: Decimal | None
    beyond: str
    """The verdict past the limit, or "warning"."""
    optional: bool
    purpose: str | None

    def __str__(self):
        return f"{self.book}-{self.sheet}-{self.quantity}{self.op}{self.limit}-{self.purpose or ''}"


def stated(book, sheet, element, *rows, beyond="fail", purposes=(None,)):
    """A row reads "air surface >= 8". A name ending in ? may be left blank; a limit of ? is not known."""
    return [
        Stated(
            book, sheet, element, name.rstrip("?"), op, None if limit == "?" else Decimal(limit),
            beyond, name.endswith("?"), purpose,
        )
        for *names, op, limit in map(str.split, rows)
        for name in names
        for purpose in purposes
    ]  # fmt: skip


SURFACES = ("substrate", "repair_mortar")
ANY_STRIP, ANY_FABRIC = element("strip"), element("fabric")
SIKA_STRIP = element("strip", "carbodur-s512", has=("several", "wrapped"))
SEVERAL = {"has": ("several",)}
ROD_8 = {"diameter": 8, "bar_width": 8, "bar_depth": 8, "groove_depth": 12}
DEEP_BAR = {"t_f": 2.5, "bar_width": 2.5, "bar_depth": 20, "groove_depth": 24}
ALL_TEMPERATURES = "air surface resin? reinforcement?"

SIA = [
    # §6.4.3.2, §6.3.1.6; §6.4.3.1 leaves the range to the adhesive.
    *stated("sia166", "application", ANY_STRIP, "margin reinforcement_margin >= 3", "moisture < 4"),
    *stated("sia166", "climate", ANY_STRIP, f"{ALL_TEMPERATURES} >= 8", f"{ALL_TEMPERATURES} <= 35",
            beyond="incomplete"),
    # §6.2.4, §4.3.2.9, §6.3.1.13; §6.5.6 by analogy.
    *stated("sia166", "pulloff", ANY_STRIP, "each > 1.5", "characteristic >= 1.5", purposes=SURFACES),
    *stated("sia166", "pulloff", ANY_FABRIC, "each > 1.0", "characteristic >= 1.5", purposes=SURFACES),
    *stated("sia166", "pulloff", element("nsm"), "each > 1.5", purposes=SURFACES),
    *stated("sia166", "witness", ANY_STRIP, "each > 1.5", purposes=["witness"]),
    *stated("sia166", "witness", ANY_FABRIC, "each > 1.0", purposes=["witness"]),
    # §6.3.1.9, §6.3.1.12, §6.3.1.16, §6.3.2.1
    *stated("sia166", "concrete", element("fabric", has=("wrapped",)),
            "flatness_2m <= 5", "flatness_300 <= 1", "corner_radius >= 25", "repair_moisture < 4"),
    *stated("sia166", "masonry", element(substrate="masonry"), "flatness_2m <= 5", "moisture < 4"),
    *stated("sia166", "timber", element(substrate="timber"), "flatness_300 <= 1"),
    *stated("sia166", "steel", element(substrate="steel"), "blast_grade >= 2.5"),
    # Eq. 16: 3 + 1 and 3 + 3. §4.3.3.7: 10 + 2. Eq. 18 and 19: 32 exceeds 2 × 15 and 1.5 × 15.
    *stated("sia166", "grooves", element("nsm", sizes=BAR_3_BY_10, **SEVERAL), "groove_width >= 4",
            "groove_width <= 6", "groove_depth >= 12", "groove_edge groove_spacing >= 32"),
    # Eq. 17: 8 + 2 and 8 + 4.
    *stated("sia166", "grooves", element("nsm", sizes=ROD_8), "groove_width >= 10", "groove_width <= 12"),
    # Eq. 18 and 19: 2 × 24 and 1.5 × 24.
    *stated("sia166", "grooves", element("nsm", sizes=DEEP_BAR, **SEVERAL),
            "groove_edge >= 48", "groove_spacing >= 36"),
    *stated("sia166", "grooves", element("nsm"), "groove_width >= ?"),
    # §6.4.6.3, §5.2.10, §5.2.11, §5.2.12, §5.2.7
    *stated("sia166", "application", ANY_STRIP, "glue_thickness >= 2", "crossing_glue <= 5", "layers <= 2"),
    *stated("sia166", "application", element("fabric", has=("confinement",)),
            "layers <= 8", "lap_length >= 150"),
    # The design's 100 kN, and our 10 % above it.
    *stated("sia166", "application", element(has=("prestressed",), sizes={"prestress": 100}),
            "prestress_applied >= 100", "prestress_applied <= 110"),
    *stated("sia166", "cure", ANY_STRIP, "shore_d? >= ?"),
    # What the approvals add for their own products; their clauses are cited below.
    *stated("sia166", "application", SIKA_STRIP,
            "margin > 3", "air surface resin? >= 8", "air surface resin? <= 35", "spacing? <= 500"),
    *stated("sia166", "cure", STRIP, "shore_d? > 70"),
    *stated("sia166", "pulloff", BAR, "characteristic >= 1.5", purposes=SURFACES),
    *stated("sia166", "grooves", element("nsm", "carbodur-nsm-2.025", sizes=DEEP_BAR, **SEVERAL),
            "groove_depth >= 24", "groove_spacing >= 60"),
    *stated("sia166", "grooves", element("nsm", method="carbodur-tr55", sizes=BAR_3_BY_10),
            "groove_width >= 7", "groove_width <= 11"),
    *stated("sia166", "application", FABRIC, "margin > 3", "surface > 8", "surface < 30", "layers <= 5"),
    *stated("sia166", "concrete", FABRIC, "flatness_300 < 1"),
    *stated("sia166", "pulloff", FABRIC, "characteristic > 1.5", purposes=SURFACES),
]  # fmt: skip

CARBODUR = [
    # Annex 3 sheet 2, §2.4.4.1.2, §2.4.3.4; §2.4.6.2, §2.4.6.3, §2.4.2.2, §2.4.2.3
    *stated("carbodur", "application", SIKA_STRIP,
            "margin > 3", "air surface resin >= 8", "air surface resin <= 35", "moisture < 4",
            "mixing_time >= 3", "mixing_speed <= 300", "glue_on_strip >= 1", "glue_on_strip <= 1.5",
            "open_time <= 50", "strip_gap >= 5", "edge_margin >= 0", "spacing <= 500", "l_b >= 500"),
    # §2.4.4.1.1; "about 1 mm" in §2.4.6.3.
    *stated("carbodur", "application", STRIP,
            "rh <= 80", "glue_on_substrate >= 0.5", "glue_on_substrate <= 1.5", beyond="warning"),
    # §2.4.3.2, §2.3.3, and our minimum for a single test.
    *stated("carbodur", "pulloff", STRIP, "each mean characteristic >= 1.5", purposes=SURFACES),
    *stated("carbodur", "pulloff", BAR, "characteristic >= 1.5", purposes=SURFACES),
    *stated("carbodur", "witness", STRIP, "each >= 1.5", purposes=["witness"]),
    # §2.4.3.3, annex 3 sheet 1
    *stated("carbodur", "substrate", SIKA_STRIP,
            "crack_width <= 0.3", "flatness_2m <= 5", "flatness_200 <= 3", "corner_radius >= 20"),
    *stated("carbodur", "substrate", STRIP,
            "storage_temperature? >= 10", "storage_temperature? <= 20", beyond="warning"),
    # §2.4.2.4: 3 + 4, 3 + 8, 10 + 4, 3 × 10. §2.4.7.3.
    *stated("carbodur", "grooves", element("nsm", None, "sikadur-53", sizes=BAR_3_BY_10, **SEVERAL),
            "groove_width >= 7", "groove_width <= 11", "groove_depth >= 14", "cover_left >= 5",
            "groove_spacing bar_edge >= 30", "groove_slope <= 2"),
    # Designed to SIA 166, whose eq. 16 and 17 then govern.
    *stated("carbodur", "grooves", element("nsm", method="sia166", sizes=BAR_3_BY_10),
            "groove_width >= 4", "groove_width <= 6"),
    *stated("carbodur", "grooves", element("nsm", method="sia166", sizes=ROD_8),
            "groove_width >= 10", "groove_width <= 12"),
    *stated("carbodur", "grooves", element("nsm", method="sia166"), "groove_width >= ?"),
    # Annex 3 sheet 2; table 1.
    *stated("carbodur", "cure", STRIP, "shore_d? > 70"),
    *stated("carbodur", "cure", BAR, "shore_d? >= 80"),
    *stated("carbodur", "cure", ANY_STRIP, "shore_d? >= ?"),
    *stated("carbodur", "climate", BAR, f"{ALL_TEMPERATURES} >= 10"),
    *stated("carbodur", "climate", element("nsm", None, "sikadur-53"), f"{ALL_TEMPERATURES} <= 30"),
    # §2.4.6.3, SikaWrap FX-50C
    *stated("carbodur", "anchors", element(has=("anchors",)),
            "anchor_delay >= 24", "hole_diameter hole_radius >= 20", "hole_diameter <= 20",
            "hole_depth >= 100", "hole_angle <= 30", "fan_length >= 200", "fan_width <= 50"),
]  # fmt: skip

# §2.2.2.3.5, in g/m², by the fabric's weight: Resin 55 HP, then Resicem HP.
CONSUMPTION = {
    200: ((600, 800), (1100, 1500)),
    300: ((700, 1000), (1300, 1600)),
    400: ((900, 1300), (1400, 1800)),
    600: ((1100, 1500), (1500, 1900)),
}
CSHEET = [
    # §2.5.1.4, annex 3, §2.5.2.1, §2.5.1.5, §2.4.6
    *stated("csheet", "application", ANY_FABRIC,
            "margin > 3", "surface > 8", "surface < 30", "air resin? reinforcement >= 8",
            "air resin? reinforcement <= 35", "moisture < 4", "layers <= 5", "edge_margin >= 0"),
    *stated("csheet", "climate", element("fabric", None, "resicem-hp"), "moisture < 10"),
    # §2.5.1.1, and our minimum for a single test.
    *stated("csheet", "pulloff", FABRIC, "each >= 1.5", "characteristic > 1.5", purposes=SURFACES),
    *stated("csheet", "pulloff", FABRIC, "core_depth? >= 5"),
    *stated("csheet", "witness", FABRIC, "each >= 1.5", purposes=["witness"]),
    # §2.5.1.2, §2.5.1.3
    *stated("csheet", "substrate", element("fabric", has=("wrapped",)),
            "hollow_2m <= 5", "hollow_300 < 1", "corner_radius >= 25"),
    *stated("csheet", "cure", FABRIC, "shore_d? >= ?"),
    # §2.4.5.3, §2.5.2.4
    *stated("csheet", "anchors", element("fabric", has=("anchors",)),
            "hole_diameter >= 14", "hole_diameter <= 14", "hole_depth >= 200", "hole_angle >= 20",
            "hole_angle <= 30", "hole_radius >= 25", "fan_length >= 250", "fan_width >= 100",
            "fan_width <= 150"),
    *(
        limit
        for weight, ranges in CONSUMPTION.items()
        for resin, (low, high) in zip(("resin-55-hp", "resicem-hp"), ranges, strict=True)
        for limit in stated("csheet", "application", element("fabric", f"csheet-240-{weight}", resin),
                            f"consumption? >= {low}", f"consumption? <= {high}", beyond="warning")
    ),
]  # fmt: skip

DRY_MIX, ANY_MESH = element("mesh", "armo-l500", "armo-crete-d4"), element("mesh")
ARMO = [
    # Tables 16 and 17, §11.3, §4.2
    *stated("armo", "application", ANY_MESH, "air surface resin? >= 5", "air surface resin? <= 30",
            "fire_cover >= 20", "l_b lap_length >= 300", "water mortar_thickness >= ?"),
    *stated("armo", "application", MESH,
            "water >= 15", "water <= 17", "working_time <= 30", "mortar_thickness >= 5",
            "mortar_thickness <= 50"),
    *stated("armo", "application", DRY_MIX, "mortar_thickness >= 12", "mortar_thickness <= 40"),
    *stated("armo", "application", DRY_MIX, "water >= 9", "water <= 11", beyond="warning"),
    *stated("armo", "pulloff", MESH, "mean >= 1.5", purposes=(*SURFACES, "frcm")),
    *stated("armo", "pulloff", DRY_MIX, "mean > 1.5", purposes=["repair_mortar"]),
    *stated("armo", "adhesion", DRY_MIX, "mean > 1.0", purposes=["frcm"]),
    *stated("armo", "adhesion", ANY_MESH, "mean >= 1.5", purposes=["frcm"], beyond="incomplete"),
    *stated("armo", "adhesion", MESH, "age >= 28", beyond="warning"),
]  # fmt: skip

STATED = [*SIA, *CARBODUR, *CSHEET, *ARMO]
