"""Bonding on steel: the joint and its anchorage (§4.4.2, §4.4.5), and damaged ties (§4.4.4)."""

from design.calculation import Calculation, Rule
from design.methods.sia166 import anchorage, bond, detailing, scope, service, situations, steel_beam
from design.methods.sia166.declared import NOT_AS_DECLARED, check_declared, has_designed_adhesive
from design.methods.sia166.design_values import DesignValues, bond_ageing, design_values
from design.methods.sia166.formulas import steel as formulas
from design.methods.sia166.steel_case import AdhesiveJoint, SteelCase, Tie
from design.text import Text
from design.verdict import Verdict

FIELD_OF_USE = Text(
    "Unstressed strips and fabrics on the surface of steel, in any exposure but severe, with an adhesive "
    "whose bond law is bilinear. The member stays elastic; its stability and its fatigue follow SIA 263.",
    "Lamelles et tissus passifs collés en surface sur l'acier, hors exposition sévère, avec une colle à loi "
    "d'adhérence bilinéaire. L'élément reste élastique ; sa stabilité et sa fatigue relèvent de la SIA 263.",
)

ANCHORAGE = anchorage.ON_SURFACE._replace(clause="SIA 166 §4.4.2, eq. 43", bond=False)
FATIGUE = anchorage.FATIGUE._replace(clause="SIA 166 §4.4.5.5", bond=False)
FATIGUE_STEEL = service.FATIGUE_STEEL._replace(clause="SIA 166 §4.4.5.3")
ADHESIVE = Rule(
    "adhesive_stress", Text("Tension in the adhesive", "Traction dans la colle"), "SIA 166 §4.4.3.4, eq. 47"
)
DAMAGED = Rule("tie_damaged", Text("Damaged tie alone", "Barre endommagée seule"), "SIA 166 §4.4.4.2")


def run(case: SteelCase, calc: Calculation) -> None:
    frp, table = case.frp, case.reinforcement
    if not scope.is_covered(frp, calc):
        return
    if frp.kind == "nsm" or table.exposure == "severe":
        reason = Text(
            "On steel, neither grooves nor a severe exposure are allowed.",
            "Sur l'acier, ni les rainures ni l'exposition sévère ne sont admises.",
        )
        calc.outside("SIA 166 §2.4.1.5, §4.4.2", reason)
        return
    scope.check_materials(table, frp, calc)
    values = design_values(table, frp, calc)
    eta_u = bond_ageing("on_steel", table, calc)
    _check_anchorage(case, values, eta_u, calc)
    _check_adhesive(case.joint, values, eta_u, calc)
    if case.tie:
        _check_tie(case.tie, calc)
    else:
        steel_beam.check_beam(case, values, calc)
    situations.check_temperature(case.temperature, frp, calc, sustained=table.loading != "variable")
    detailing.check_layers(frp, calc)
    if case.profile:
        detailing.check_fit(frp, table.spacing, case.profile.b, calc)
    if frp.material == "carbon":
        calc.warn(
            Text(
                "Carbon must not touch the steel: a primer or a glass layer keeps them apart (§2.4.6).",
                "Le carbone ne doit pas toucher l'acier : un primer ou une "
                "couche de verre les sépare (§2.4.6).",
            )
        )


def _check_anchorage(case: SteelCase, values: DesignValues, eta_u: float, calc: Calculation) -> None:
    F_Ed = _force(case, values, calc)
    if not has_designed_adhesive(values.frp, calc):
        calc.conclude(ANCHORAGE, Verdict.INCOMPLETE, NOT_AS_DECLARED)
        return
    end = _bonded_end(case.joint, values, eta_u, calc)
    calc.check(ANCHORAGE, F_Ed, bond.static_resistance(end, case.anchorage.l_b, calc), "kN")
    if case.reinforcement.loading == "fatigue":
        F_fat = calc.default("anchorage.F_Efat", case.anchorage.F_Efat, F_Ed, "kN")
        limit = calc.step("F_b_Rd_fat", formulas.F_fat_max(end.F_b0_Rd), "kN", "§4.4.5.5", "0.5 · {F_b0_Rd}")
        calc.check(FATIGUE, F_fat, limit, "kN")
        calc.skip(FATIGUE_STEEL, Text("It follows SIA 263.", "Elle relève de la SIA 263."))


def _force(case: SteelCase, values: DesignValues, calc: Calculation) -> float:
    typed, M = case.anchorage.F_Ed, case.anchorage.M_Ed
    if tie := case.tie:
        count = values.frp.count
        missing = max(tie.N_Rd_intact, tie.N_Ed) - tie.N_Rd_damaged
        calc.step(
            "F_Ed", max(missing / count, typed or 0), "kN", "§4.4.4.1",
            "max((max({N_Rd_intact}, {N_Ed}) − {N_Rd_damaged}) / {n}, {F_given})",
            n=count, F_given=typed or 0, **tie.model_dump(),
        )  # fmt: skip
    elif case.profile and M is not None:
        steel_beam.write_force_to_anchor(case.profile, values, M, calc)
    else:
        calc.step("F_Ed", typed or 0, "kN")
    calc.publish("F_Ed")
    return calc.values["F_Ed"]


def _bonded_end(
    joint: AdhesiveJoint, values: DesignValues, eta_u: float, calc: Calculation
) -> bond.BondedEnd:
    G = calc.step(
        "G_Fad", formulas.G_Fad(joint.t_a, joint.D_ak, eta_u, values.eta_l), "N/mm", "eq. 45",
        "243 · {eta_u} · {eta_l} · {t_a}^0.4 · {D_ak}^1.7 / 1.5", t_a=joint.t_a, D_ak=joint.D_ak,
    )  # fmt: skip
    tau = calc.step(
        "tau_a_max_d", formulas.tau_a_max_d(joint.f_ak, eta_u, values.eta_l), "MPa", "eq. 46",
        "0.9 · {eta_u} · {eta_l} · {f_ak} / 1.5", f_ak=joint.f_ak,
    )  # fmt: skip
    return bond.on_surface(values, ("G_Fad", G), ("tau_a_max_d", tau), ("eq. 43", "eq. 44"), calc)


def _check_adhesive(joint: AdhesiveJoint, values: DesignValues, eta_u: float, calc: Calculation) -> None:
    if joint.sigma_a is None or joint.f_ask is None:
        calc.skip(ADHESIVE, Text("joint.sigma_a is not given.", "joint.sigma_a n'est pas indiquée."))
        return
    limit = calc.step(
        "sigma_a_max", formulas.sigma_a_max(joint.f_ask, eta_u, values.eta_l), "MPa", "eq. 47",
        "{eta_u} · {eta_l} · {f_ask} / 1.5", f_ask=joint.f_ask,
    )  # fmt: skip
    check_declared(ADHESIVE, joint.sigma_a, limit, "MPa", values.frp, calc, whole=True)


def _check_tie(tie: Tie, calc: Calculation) -> None:
    """That the reinforcement restores the resistance is checked by its anchorage."""
    half = calc.step(
        "N_min", formulas.N_damaged_min(tie.N_Ed), "kN", "§4.4.4.2", "0.5 · {N_Ed}", N_Ed=tie.N_Ed
    )
    calc.check(DAMAGED, half, tie.N_Rd_damaged, "kN")
