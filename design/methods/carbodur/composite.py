"""The composite's design values under each method, with their working."""

from dataclasses import dataclass

from design.calculation import Calculation
from design.case import Frp
from design.methods.carbodur import readings
from design.methods.carbodur.case import CarbodurCase
from design.methods.carbodur.formulas import composite, prestress
from design.methods.carbodur.readings import ANNEX_1, at
from design.methods.carbodur.scope import has_own_values
from design.text import Text

_NO_MEANS = Text(
    "The AFGC method takes mean values. None is known for this "
    "reinforcement, so its characteristic ones are used.",
    "La méthode AFGC utilise des valeurs moyennes. Faute de les connaître, "
    "les valeurs caractéristiques sont retenues.",
)


@dataclass(frozen=True, slots=True)
class Composite:
    modulus: float
    strength: float
    """TR55's f_fd, or the AFGC's mean f_fu."""
    strain_limit: float
    """In bending, ‰."""


def tr55_values(frp: Frp, calc: Calculation) -> tuple[float, float, float]:
    """E_fd, ε_fd in ‰ and f_fd."""
    clause = at("2.3.2.4.2")
    E_fd = calc.step("E_fd", composite.E_fd(frp.E_fk), "MPa", clause, "{E_fk} / (1.1 · 1.05)", E_fk=frp.E_fk)
    eps_fd = calc.step(
        "eps_fd", composite.eps_fd(frp.eps_fuk), "‰", clause, "{eps_fk} / (1.25 · 1.05)",
        eps_fk=frp.eps_fuk, reading=readings.STRAIN_FACTOR,
    )  # fmt: skip
    factored = "{f_fk} / (1.1 · 1.25 · 1.05²)"
    if frp.kind == "nsm":
        f_fd = calc.step(
            "f_fd",
            composite.f_fd_groove(frp.f_fuk, frp.E_fk, frp.eps_fuk / 1000),
            "MPa",
            ANNEX_1,
            f"min({factored}, {{E_fd}} · {{eps_fd}} / 1000)",
            f_fk=frp.f_fuk,
            reading=readings.GROOVE_STRENGTH,
        )
    else:
        f_fd = calc.step("f_fd", composite.f_fd(frp.f_fuk), "MPa", clause, factored, f_fk=frp.f_fuk)
    calc.publish("E_fd", "eps_fd", "f_fd")
    return E_fd, eps_fd, f_fd


def tr55_composite(case: CarbodurCase, calc: Calculation) -> Composite:
    E_fd, eps_fd, f_fd = tr55_values(case.frp, calc)
    at_crack = calc.step(
        "eps_mt_lim", 1000 * composite.eps_mt_lim(eps_fd / 1000, f_fd, E_fd), "‰", ANNEX_1,
        "min({eps_fd}, 1000 · {f_fd} / {E_fd}, 8.5)", reading=readings.STRAIN_CAPS,
    )  # fmt: skip
    limit = 1000 * composite.eps_fe(at_crack / 1000)
    calc.step("eps_fd_lim", limit, "‰", at("2.3.7.3.1"), "min({eps_mt_lim}, 8)")
    calc.publish("eps_mt_lim", "eps_fd_lim")
    return Composite(E_fd, f_fd, limit)


def afgc_composite(case: CarbodurCase, calc: Calculation) -> Composite:
    E_f, f_fu, eps_fu = _means(case, calc)
    calc.step("E_f", E_f, "MPa", ANNEX_1)
    f_fud = calc.step(
        "f_fud", composite.f_fud(f_fu), "MPa", at("2.3.2.4.1"), "0.65 · {f_fu} / 1.25", f_fu=f_fu
    )
    limit = 1000 * composite.eps_fud(f_fud, E_f)
    calc.step("eps_fud", limit, "‰", ANNEX_1, "min(1000 · {f_fud} / {E_f}, 8.5)")
    if case.tendons:
        limit = min(limit, prestress.eps_f_prestressed(eps_fu))
        calc.step("eps_fd_lim", limit, "‰", at("2.3.6.2.3"), "min({eps_fud}, {eps_fu} / 2)", eps_fu=eps_fu)
    else:
        limit = min(limit, eps_fu)
        calc.step("eps_fd_lim", limit, "‰", ANNEX_1, "min({eps_fud}, {eps_fu})", eps_fu=eps_fu)
    calc.publish("E_f", "f_fud", "eps_fud", "eps_fd_lim")
    return Composite(E_f, f_fu, limit)


def _means(case: CarbodurCase, calc: Calculation) -> tuple[float, float, float]:
    frp = case.frp
    means = frp.product.properties if frp.product and not has_own_values(case) else {}
    if all(means.get(key, 0) > 0 for key in ("E_f", "f_fu", "eps_fu")):
        return means["E_f"], means["f_fu"], means["eps_fu"]
    calc.warn(_NO_MEANS)
    return frp.E_fk, frp.f_fuk, frp.eps_fuk
