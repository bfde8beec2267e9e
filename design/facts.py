"""What the site rules need to know of a design."""

from dataclasses import asdict, dataclass
from typing import Any

from design.case import Case
from design.catalogue import Adhesive, Product


@dataclass(frozen=True, slots=True)
class ReinforcementFacts:
    """All but `method` and `substrate` are None for a member with no bonded reinforcement."""

    method: str
    substrate: str
    f_ck: float | None = None
    kind: str | None = None
    material: str | None = None
    product: Product | None = None
    adhesive: Adhesive | None = None
    b_f: float | None = None
    t_f: float | None = None
    diameter: float | None = None
    count: int | None = None
    layers: int | None = None
    spacing: float | None = None
    groove_width: float | None = None
    groove_depth: float | None = None
    corner_radius: float | None = None
    mortar_thickness: float | None = None
    l_b: float | None = None
    wraps_corners: bool = False

    def to_json(self) -> dict[str, Any]:
        items = {"product": self.product, "adhesive": self.adhesive}
        return asdict(self) | {key: item.model_dump(mode="json") for key, item in items.items() if item}


def reinforcement_facts(case: Case) -> ReinforcementFacts:
    facts: dict[str, Any] = {
        "f_ck": getattr(getattr(case, "concrete", None), "f_ck", None),
        "l_b": getattr(getattr(case, "anchorage", None), "l_b", None),
    }
    if table := case.reinforcement:
        frp = case.frp
        for key in ("kind", "material", "product", "adhesive", "b_f", "t_f", "diameter", "count", "layers"):
            facts[key] = getattr(frp, key)
        for key in ("spacing", "groove_width", "groove_depth", "corner_radius", "mortar_thickness"):
            facts[key] = getattr(table, key)
        facts["wraps_corners"] = _wraps_corners(case)
    return ReinforcementFacts(case.method, case.substrate.material, **facts)


def _wraps_corners(case: Case) -> bool:
    if getattr(getattr(case, "section", None), "D", None):
        return False
    scheme = getattr(getattr(case, "shear", None), "scheme", "sides")
    has_radius = getattr(case.reinforcement, "corner_radius", None) is not None
    return has_radius or scheme != "sides" or getattr(case, "confinement", None) is not None
