"""The shear that bonded FRP carries on a web with straight sides (A.22 to A.31)."""

import math
from dataclasses import dataclass

from design.calculation import Calculation
from design.methods.en1998_3 import readings
from design.methods.en1998_3.formulas import frp_shear as formulas
from design.methods.en1998_3.member import Member
from design.methods.en1998_3.readings import at, eq
from design.methods.en1998_3.tables import CyclicShear
from design.methods.en1998_3.wrap import Wrap, thickness
from design.text import Text

DENSE = 0.75
"""From this share of the web covered, A.22 is above most tests."""

_OVERESTIMATES = Text(
    "Laboratory tests show that A.22 overestimates sheets and close bands: it gives about 1.6 times the "
    "measured share, and even its design value is above many tests. Confirm the shear by another method.",
    "Les essais montrent que A.22 surestime les feuilles et les bandes serrées : elle donne environ 1,6 fois "
    "la part mesurée, et même sa valeur de calcul dépasse de nombreux essais. "
    "Confirmez l'effort tranchant par une autre méthode.",
)
_SCATTERED = Text(
    "In laboratory tests, about one beam in ten with open bands gained less "
    "than the design value of A.22 or A.23.",
    "En laboratoire, environ une poutre sur dix à bandes ouvertes a gagné moins "
    "que la valeur de calcul de A.22 ou A.23.",
)
_FLAT_STRUTS = Text(
    "Struts flatter than 45° raise the composite's share beyond what was compared with "
    "tests. Give V_Rd and V_Rd_max for the same angle.",
    "Des bielles à moins de 45° portent la part du composite au-delà de ce qui a été comparé aux "
    "essais. Donnez V_Rd et V_Rd_max pour le même angle.",
)
MISSED = Text(
    "The gap between bands is so wide that a crack can pass between them: they are not counted.",
    "Le vide entre les bandes laisse passer une fissure : elles ne sont pas comptées.",
)


@dataclass(frozen=True, slots=True)
class Bands:
    """In N, mm, MPa and degrees. The spacing runs along the axis, and is None for a continuous sheet."""

    scheme: str
    b_w: float
    z: float
    """0.9 d, or the part of it that open bands are bonded on."""
    t_f: float
    E_f: float
    f_fu: float
    width: float
    spacing: float | None
    f_ctm: float
    beta: float = 90.0
    theta: float = 45.0
    radius: float = 0.0
    gamma_fd: float = 1.5

    @property
    def angles(self) -> tuple[float, float]:
        return math.radians(self.theta), math.radians(self.beta)

    @property
    def w_f(self) -> float:
        return self.width if self.spacing else formulas.w_f_sheet(self.z / 0.9, self.z, *self.angles)

    @property
    def s_f(self) -> float:
        return max(self.spacing * math.sin(self.angles[1]), self.w_f) if self.spacing else self.w_f

    @property
    def k_b(self) -> float:
        return formulas.k_b(self.w_f, self.s_f)

    @property
    def f_fdd(self) -> float:
        return formulas.f_fdd(self.E_f, self.f_ctm, self.k_b, self.t_f, self.gamma_fd)

    @property
    def L_e(self) -> float:
        return formulas.L_e(self.E_f, self.t_f, formulas.tau_max(self.f_ctm, self.k_b))

    @property
    def f_fu_W(self) -> float:
        return formulas.f_fu_W(self.f_fdd, formulas.eta_R(self.radius, self.b_w), self.f_fu)

    @property
    def L_eq(self) -> float:
        return formulas.L_eq(self.k_b, self.f_fdd, self.E_f, self.angles[1])

    @property
    def z_rid_eq(self) -> float:
        return formulas.z_rid_eq(self.z, self.L_e, self.L_eq, self.angles[1])

    @property
    def printed_stress(self) -> float:
        """A.24, A.29 or A.30."""
        if self.scheme == "wrapped":
            return formulas.f_fdd_e_W(self.f_fdd, self.f_fu_W, self.L_e, self.z, self.angles[1])
        if self.scheme == "u":
            return formulas.f_fdd_e_U(self.f_fdd, self.L_e, self.z, self.angles[1])
        return formulas.f_fdd_e_S(self.f_fdd, self.z_rid_eq, self.L_eq, self.z)

    @property
    def greatest_stress(self) -> float:
        strength = self.f_fu / self.gamma_fd
        if self.scheme == "sides" and self.z_rid_eq <= self.L_eq:
            return 0.0
        return strength if self.scheme == "wrapped" else min(strength, self.f_fdd)

    @property
    def f_fdd_e(self) -> float:
        return min(self.printed_stress, self.greatest_stress)

    @property
    def V_Rd_f(self) -> float:
        """Before γ_el."""
        share = formulas.V_Rd_f_sides if self.scheme == "sides" else formulas.V_Rd_f
        return share(self.z / 0.9, self.f_fdd_e, self.t_f, self.w_f / self.s_f, *self.angles)

    @property
    def overestimated(self) -> bool:
        return self.scheme != "sides" and self.w_f / self.s_f >= DENSE


def bonded_share(member: Member, table: CyclicShear, wrap: Wrap, calc: Calculation) -> float:
    """V_Rd,f in kN, with its working."""
    frp, z = wrap.frp, _depth(member, table, wrap, calc)
    theta = calc.default("shear.theta", table.theta, 45.0, "°")
    # A crack may be as steep as 45°, whatever the design angle.
    if z <= 0 or (wrap.spacing and wrap.spacing - frp.b_f >= z):
        calc.warn(MISSED)
        return calc.step("V_f", 0.0, "kN", at("A.4.4.2(4)"))
    bands = Bands(
        wrap.scheme, member.b, z, thickness(wrap, calc), frp.E_fk, frp.f_fuk, frp.b_f, wrap.spacing,
        _f_ctm(member, calc), wrap.beta, theta, wrap.radius, member.case.seismic.gamma_fd,
    )  # fmt: skip
    _write_bond(bands, calc)
    _write_stress(bands, calc)
    _warn(bands, calc)
    if bands.scheme == "sides":
        clause, reading, layout = eq("A.23"), None, "sin({beta}°) / sin({theta}°) · {w_f} / {s_f}"
    else:
        clause, reading = eq("A.22"), readings.COVERAGE
        layout = "({w_f} / {s_f})² · (cot({theta}°) + cot({beta}°)) · sin({beta}°)"
    formula = "{z_f} · {f_fdd_e} · 2 · {t_f} · " + layout + " / 1000"
    return calc.step(
        "V_f", bands.V_Rd_f / 1000, "kN", clause, formula, beta=bands.beta, theta=theta, reading=reading
    )


def _warn(bands: Bands, calc: Calculation) -> None:
    if bands.overestimated:
        calc.warn(_OVERESTIMATES)
    elif bands.scheme != "wrapped":
        calc.warn(_SCATTERED)
    if bands.theta < 45:
        calc.warn(_FLAT_STRUTS)


def _depth(member: Member, table: CyclicShear, wrap: Wrap, calc: Calculation) -> float:
    section, d, clause = member.case.section, member.d, at("A.4.4.2(4)")
    if wrap.scheme == "wrapped":
        return calc.step("z_f", 0.9 * d, "mm", clause, "0.9 · {d}", d=d)
    web = member.h - (section.h_flange or 0.0)
    h_f = min(calc.default("shear.h_f", table.h_f, web, "mm"), web)
    # Bands rise from the free face of the web, which is the compressed one in a hogging T.
    idle = 0.1 * d if section.b_flange and section.bending == "hogging" else member.h - d
    return calc.step(
        "z_f", min(0.9 * d, h_f - idle), "mm", clause, "min(0.9 · {d}, {h_f} − {h_idle})",
        d=d, h_f=h_f, h_idle=idle, reading=readings.BONDED_DEPTH,
    )  # fmt: skip


def _f_ctm(member: Member, calc: Calculation) -> float:
    CF, assumed = member.case.seismic.CF, calc.assumed.f_hm or calc.f_hm
    return calc.step(
        "f_ctm", min(calc.f_hm, assumed) / CF, "MPa", eq("A.25"), "min({f_hm}, {f_hm_design}) / {CF}",
        f_hm=calc.f_hm, f_hm_design=assumed, CF=CF, reading=readings.TENSILE_STRENGTH,
    )  # fmt: skip


def _write_bond(bands: Bands, calc: Calculation) -> None:
    clause, beta = at("A.4.4.2(4)"), bands.beta
    if bands.spacing:
        calc.step("w_f", bands.w_f, "mm", clause)
        calc.step(
            "s_f", bands.s_f, "mm", clause, "{spacing} · sin({beta}°)", spacing=bands.spacing, beta=beta
        )
    else:
        formula = "{z_f} · sin({theta}° + {beta}°) / sin({theta}°)"
        calc.step("w_f", bands.w_f, "mm", clause, formula, theta=bands.theta, beta=beta)
        calc.step("s_f", bands.s_f, "mm", clause, "{w_f}")
    calc.step("k_b", bands.k_b, "", eq("A.25"), "√(1.5 · (2 − {w_f} / {s_f}) / (1 + {w_f} / 100))")
    formula = "√(0.6 · {E_f} · {f_ctm} · {k_b} / {t_f}) / {gamma_fd}"
    calc.step("f_fdd", bands.f_fdd, "MPa", eq("A.25"), formula, E_f=bands.E_f, gamma_fd=bands.gamma_fd)
    formula = "√({E_f} · {t_f} / √(4 · 1.8 · {f_ctm} · {k_b}))"
    calc.step("L_e", bands.L_e, "mm", eq("A.28"), formula, E_f=bands.E_f, reading=readings.BOND_LENGTH)
    calc.publish("f_ctm", "k_b", "f_fdd", "L_e")


def _write_stress(bands: Bands, calc: Calculation) -> None:
    k, reach, beta = "(1 − 2 / π)", "{L_e} · sin({beta}°) / {z_f}", bands.beta
    if bands.scheme == "wrapped":
        eta_R = formulas.eta_R(bands.radius, bands.b_w)
        calc.step(
            "eta_R", eta_R, "", eq("A.27"), "0.2 + 1.6 · min({R} / {b_w}, 0.5)", R=bands.radius, b_w=bands.b_w
        )
        formula = "{f_fdd} + max({eta_R} · {f_fu} − {f_fdd}, 0)"
        calc.step("f_fu_W", bands.f_fu_W, "MPa", eq("A.26"), formula, f_fu=bands.f_fu)
        clause = eq("A.24")
        formula = (
            f"max({{f_fdd}} · (1 − {k} · {reach} / 2) + ({{f_fu_W}} − {{f_fdd}}) · (1 − {reach}) / 2, 0)"
        )
    elif bands.scheme == "u":
        clause, formula = eq("A.29"), f"{{f_fdd}} · max(1 − {k} · {reach}, 0)"
    else:
        formula = "{k_b} / 3 · {E_f} / {f_fdd} · sin({beta}°)"
        calc.step("L_eq", bands.L_eq, "mm", eq("A.31"), formula, E_f=bands.E_f, beta=beta)
        calc.step(
            "z_rid_eq", bands.z_rid_eq, "mm", eq("A.31"), "{z_f} − {L_e} · sin({beta}°) + {L_eq}", beta=beta
        )
        clause = eq("A.30")
        formula = f"{{f_fdd}} · {{z_rid_eq}} / {{z_f}} · (1 − √({k} · {{L_eq}} / {{z_rid_eq}}))²"
        formula = formula if bands.printed_stress else ""
    calc.step("f_fdd_e", bands.printed_stress, "MPa", clause, formula, beta=beta)
    if bands.f_fdd_e < bands.printed_stress:
        formula = "min({f_fdd_e}, {f_max})"
        calc.step(
            "f_fdd_e",
            bands.f_fdd_e,
            "MPa",
            clause,
            formula,
            f_max=bands.greatest_stress,
            reading=readings.STRESS_CAP,
        )
    calc.publish("f_fdd_e")
