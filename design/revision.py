"""Change a case: to what was built, or to what a remedy proposes."""

import math
from collections.abc import Mapping
from typing import Any

from design import materials
from design.bending import FRP, Bar, elastic_section, frp_layer
from design.case import BendingCase, Case
from design.catalogue.schema import Dimensions
from design.measurements import Measurements
from design.parsing import parse_case
from design.section import under_moment

_AS_BUILT = (
    "count", "layers", "b_f", "spacing", "groove_width", "groove_depth", "mortar_thickness", "corner_radius",
)  # fmt: skip


def revise(case: Case, changes: Mapping[str, Any]) -> Case:
    """`changes` holds dotted keys; None removes one. A typed force to anchor follows the reinforcement."""
    if not changes:
        return case
    document = case.to_json()
    for path, value in changes.items():
        *tables, key = path.split(".")
        table = document
        for name in tables:
            table = table[int(name)] if isinstance(table, list) else table.setdefault(name, {})
        if value is None:
            table.pop(key, None)
        else:
            table[key] = value
    return _with_forces_scaled(case, parse_case(document))


def as_built(case: Case, measured: Measurements) -> Case:
    return revise(case, as_built_changes(case, measured))


def as_built_changes(case: Case, measured: Measurements) -> dict[str, Any]:
    """Only what differs from the design."""
    table = case.reinforcement
    if table is None:
        return {}
    changes: dict[str, Any] = {}
    if measured.product and measured.product != table.product:
        changes |= product_changes(case, measured.product)
    if measured.adhesive and measured.adhesive != table.adhesive:
        changes |= {"reinforcement.adhesive": measured.adhesive, "reinforcement.f_at": None}
    designed = {**{key: getattr(table, key) for key in _AS_BUILT}, "b_f": None if changes else case.frp.b_f}
    for key in _AS_BUILT:
        if getattr(measured, key) not in (None, designed[key]):
            changes[f"reinforcement.{key}"] = getattr(measured, key)
    if measured.b_f not in (None, case.frp.b_f) and table.area:
        changes["reinforcement.area"] = None
    anchorage = getattr(case, "anchorage", None)
    if anchorage and measured.l_b not in (None, anchorage.l_b):
        changes["anchorage.l_b"] = measured.l_b
    return changes


def product_changes(case: Case, product_id: str) -> dict[str, Any]:
    """Another product brings its own values; a fabric or a mesh is still cut to the designed width."""
    changes: dict[str, Any] = {
        f"reinforcement.{key}": None for key in (*Dimensions.model_fields, "kind", "material")
    }
    product = case.known_products.get(product_id)
    if product and (product.kind in ("fabric", "mesh") or not (product.b_f or product.diameter)):
        changes["reinforcement.b_f"] = case.frp.b_f
    # An ageing factor from tests belongs to the fibre that was tested.
    if product and product.material != case.frp.material and getattr(case.reinforcement, "eta_e", None):
        changes["reinforcement.eta_e"] = None
    return {**changes, "reinforcement.product": product_id}


def _with_forces_scaled(old: Case, new: Case) -> Case:
    anchorage = getattr(new, "anchorage", None)
    if not anchorage or old.reinforcement == new.reinforcement:
        return new
    typed = {key: force for key, force in anchorage if key.startswith("F_E") and force}
    factor = _force_factor(old, new) if typed else 1.0
    if math.isclose(factor, 1):
        return new
    scaled = {key: math.ceil(force * factor * 100 - 1e-6) / 100 for key, force in typed.items()}
    return new.model_copy(update={"anchorage": anchorage.model_copy(update=scaled)})


def _force_factor(old: Case, new: Case) -> float:
    """How the force in one strip changes, when the moment that caused it is not known.

    Once the steel has yielded, the reinforcement carries a fixed total. Before that, a stiffer reinforcement
    draws more force. The larger of the two is safe for both.
    """
    return max(old.frp.count / new.frp.count, _elastic_force(new) / _elastic_force(old))


def _elastic_force(case: Case) -> float:
    """In one strip, under a unit moment; with no steel to share it, under a unit strain."""
    frp = case.frp
    if not isinstance(case, BendingCase) or not case.steel:
        return frp.E_fk * frp.area
    steel = [Bar("", layer.A_s, layer.d, layer.f_yk, layer.E_s or 200_000, math.inf) for layer in case.steel]
    section = elastic_section(case, steel, case.concrete.E_cm or materials.E_cm(case.concrete.f_ck))
    return under_moment(section.plus(frp_layer(case, frp.E_fk)), 1.0).force(FRP) / frp.count
