"""Changes to the reinforcement that are worth trying on any failing case."""

import math
from collections.abc import Iterator
from typing import Any

from design import catalogue
from design.case import BendingCase, Case
from design.catalogue import Product
from design.methods import Candidate
from design.revision import product_changes
from design.text import Text

_COUNT = Text("{new} side by side instead of {old}", "{new} renforts côte à côte au lieu de {old}")
_LAYERS = Text("{new} layer(s) instead of {old}", "{new} couche(s) au lieu de {old}")
_WIDTH = Text("A width of {new:g} mm instead of {old:g}", "Une largeur de {new:g} mm au lieu de {old:g}")
_SPACING = Text("A spacing of {new:g} mm instead of {old:g}", "Un entraxe de {new:g} mm au lieu de {old:g}")
_RADIUS = Text(
    "Corners rounded to {new:g} mm instead of {old:g}", "Angles arrondis à {new:g} mm au lieu de {old:g}"
)
_PRODUCT = Text("Change to {count} × {name}", "Passer à {count} × {name}")
_GROOVES = Text(
    "{count} × {name} in grooves of {width:g} × {depth:g} mm",
    "{count} × {name} dans des rainures de {width:g} × {depth:g} mm",
)
# What a groove adds to the bar's thickness and to its width: the documents ask for different clearances.
_CLEARANCES = ((2, 3), (4, 4), (8, 4))


def general_candidates(case: Case) -> Iterator[Candidate]:
    if case.reinforcement is None:
        return
    if case.is_bent:
        yield from _more_strips(case)
        yield from _grooves(case)
    else:
        yield from _closer_bands(case)
    yield from _other_layers(case)
    yield from _wider(case)
    yield from _other_products(case)
    yield from _rounder_corners(case)


def _fits(case: Case, count: int, width: float) -> bool:
    if isinstance(case, BendingCase) and case.is_bent:
        return count * width <= case.tension_width
    return width <= (getattr(case.reinforcement, "spacing", None) or math.inf)


def _with_count(case: Case, count: int) -> dict[str, Any]:
    """More strips share the same width of concrete."""
    spacing = getattr(case.reinforcement, "spacing", None)
    if spacing and count > case.frp.count:
        return {
            "reinforcement.count": count,
            "reinforcement.spacing": math.floor(spacing * case.frp.count / count),
        }
    return {"reinforcement.count": count}


def _more_strips(case: Case) -> Iterator[Candidate]:
    frp = case.frp
    width = frp.t_f if frp.kind == "nsm" else frp.b_f
    for count in range(frp.count + 1, min(3 * frp.count + 3, frp.count + 24)):
        if _fits(case, count, width):
            yield Candidate(
                "count", _COUNT.format(new=count, old=frp.count), _with_count(case, count), count / frp.count
            )


def _other_layers(case: Case) -> Iterator[Candidate]:
    """One layer fewer is tried too: a thinner stack draws less force to its anchorage."""
    old = case.frp.layers
    if case.frp.kind != "nsm":
        for new in range(max(old - 1, 1), old + 5):
            if new != old:
                yield Candidate(
                    "layers",
                    _LAYERS.format(new=new, old=old),
                    {"reinforcement.layers": new},
                    max(new / old, 1),
                )


def _wider(case: Case) -> Iterator[Candidate]:
    frp = case.frp
    if frp.kind == "nsm" or (frp.kind == "strip" and frp.product):
        return
    pitch = 10 if frp.kind == "strip" else 50
    for width in sorted(
        {pitch * math.ceil(frp.b_f * share / pitch) for share in (1.1, 1.2, 1.35, 1.5, 1.75, 2, 3)}
    ):
        if _fits(case, frp.count, width):
            changes = {"reinforcement.b_f": width, "reinforcement.area": None}
            yield Candidate("width", _WIDTH.format(new=width, old=frp.b_f), changes, width / frp.b_f)


def _closer_bands(case: Case) -> Iterator[Candidate]:
    if old := getattr(case.reinforcement, "spacing", None):
        for new in {max(10 * math.floor(old * tenths / 100), case.frp.b_f) for tenths in range(3, 10)} - {
            old
        }:
            changes = {"reinforcement.spacing": new}
            if case.frp.count > 1:
                # Closer bands must still cover the same length.
                changes["reinforcement.count"] = math.ceil(case.frp.count * old / new)
            yield Candidate("spacing", _SPACING.format(new=new, old=old), changes, old / new)


def _rounder_corners(case: Case) -> Iterator[Candidate]:
    old = getattr(case.reinforcement, "corner_radius", None)
    for new in (20, 25, 30, 35, 40, 50):
        if old is not None and new > old:
            changes = {"reinforcement.corner_radius": new}
            yield Candidate("corner_radius", _RADIUS.format(new=new, old=old), changes, 0.9 + new / 1000)


def _other_products(case: Case) -> Iterator[Candidate]:
    frp = case.frp
    for product in _products(case, frp.kind) if frp.product else ():
        changes = _with_product(case, product)
        width = changes["reinforcement.b_f"] or product.b_f or product.diameter or 0
        for count in (frp.count, frp.count + 1) if case.is_bent else (frp.count,):
            if frp.kind == "nsm" or _fits(case, count, width):
                added = count * frp.layers * _area(product, width) / frp.A_f
                title = _PRODUCT.format(count=count, name=product.name)
                yield Candidate("product", title, changes | _with_count(case, count), 1.05 + abs(added - 1))


def _grooves(case: Case) -> Iterator[Candidate]:
    frp = case.frp
    if frp.kind not in ("strip", "fabric") or not isinstance(case, BendingCase):
        return
    for product in _products(case, "nsm"):
        thickness, height = product.diameter or product.t_f or 0, product.diameter or product.b_f or 0
        area = _area(product, height)
        for count in {math.ceil(share * frp.A_f / area) for share in (0.5, 0.75, 1, 1.5, 2, 3)}:
            for wider, deeper in _CLEARANCES:
                width, depth = thickness + wider, height + deeper
                if _fits(case, count, 2 * width):
                    table = {"count": count, "groove_width": width, "groove_depth": depth}
                    changes = {
                        f"reinforcement.{key}": table.get(key) for key in (*table, "layers", "d_f", "spacing")
                    }
                    title = _GROOVES.format(count=count, name=product.name, width=width, depth=depth)
                    effort = 3 + count * area / frp.A_f + count / 100 + wider / 1000
                    yield Candidate("grooves", title, _with_product(case, product) | changes, effort)


def _products(case: Case, kind: str) -> list[Product]:
    """Others of the same maker, when the case names one."""
    current = case.frp.product
    return [
        product
        for product in (*catalogue.products().values(), *case.products)
        if product.kind == kind
        and (product.t_f or product.diameter)
        and (product.b_f or product.diameter or kind != "nsm")
        and (current is None or (product.maker == current.maker and product.id != current.id))
    ]


def _with_product(case: Case, product: Product) -> dict[str, Any]:
    changes = product_changes(case, product.id)
    adhesive = case.frp.adhesive
    if product.adhesives and (adhesive is None or adhesive.id not in product.adhesives):
        changes |= {"reinforcement.adhesive": product.adhesives[0], "reinforcement.f_at": None}
    return changes


def _area(product: Product, width: float) -> float:
    if product.diameter:
        return math.pi * product.diameter**2 / 4
    return width * (product.t_f or 0)
