"""Stresses under service loads (§4.7.3) and under fatigue loads (§4.3.8)."""

from collections.abc import Callable

from design import bending
from design.bending import FRP, Actions
from design.calculation import Calculation, Rule
from design.methods.sia166.case import SiaCase
from design.methods.sia166.design_values import DesignValues, check_rupture
from design.methods.sia166.flexure import reinforcement_layer
from design.methods.sia166.formulas import flexure as formulas
from design.methods.sia166.formulas.materials import f_sd
from design.methods.sia166.member import Member, concrete_modulus
from design.section import State, under_moment
from design.text import Text

STEEL = Rule(
    "service_steel", Text("Steel stress in service", "Contrainte de l'acier en service"), "SIA 166 §4.7.3.1"
)
DEFORMATION = Rule(
    "deformation",
    Text("Deflection and crack width", "Flèche et ouverture des fissures"),
    "SIA 166 §4.7.3.3, §4.7.3.4",
)
FATIGUE_STEEL = Rule("fatigue_steel", Text("Fatigue of the steel", "Fatigue de l'acier"), "SIA 166 §4.3.8.3")
FATIGUE_REINFORCEMENT = Rule(
    "fatigue_reinforcement", Text("Reinforcement under fatigue", "Renfort en fatigue"), "SIA 166 §4.3.8.4"
)

Stresses = Callable[[float], bending.Service | State]


def stresses_under(
    case: SiaCase,
    values: DesignValues,
    member: Member,
    actions: Actions,
    limit_state: State,
    calc: Calculation,
) -> Stresses:
    """The cracked elastic stresses as a function of the moment (§4.7.2.1)."""
    before = bending.elastic_section(case, member.bars, concrete_modulus(case, calc))
    if case.prestress:
        # Decompression is not linear, so the prestrain goes into one analysis.
        prestrain = limit_state.section.layer(FRP).prestrain
        stressed = before.plus(reinforcement_layer(case, values, prestrain=prestrain))
        return lambda M: under_moment(stressed, M, actions.N_0)
    after = before.plus(bending.frp_layer(case, values.E_fd))
    return lambda M: bending.superpose(before, after, actions.M_0, M, actions.N_0)


def check_service(
    case: SiaCase,
    values: DesignValues,
    member: Member,
    actions: Actions,
    stresses: Stresses,
    calc: Calculation,
) -> None:
    calc.skip(
        DEFORMATION,
        Text(
            "They follow SIA 262, with ρ from eq. 49.", "Elles relèvent de la SIA 262, avec ρ selon l'éq. 49."
        ),
    )
    _write_ratio(case, values, member, calc)
    M = actions.M_Eqp if actions.M_Ek is None else actions.M_Ek
    if M is None:
        calc.drop_pending_steps()
        calc.skip(STEEL, Text("No service moment is given.", "Aucun moment de service n'est indiqué."))
        return
    given, state = case.service.sigma_s_adm if case.service else None, stresses(M)
    bar = max(member.tension_bars, key=lambda bar: state.stress(bar.name) / min(given or bar.f_yk, bar.f_yk))
    note = Text("Cracked section under {M:.1f} kN·m", "Section fissurée sous {M:.1f} kN·m").format(M=M)
    sigma_s = calc.step("sigma_s", state.stress(bar.name), "MPa", "§4.7.2.1", note=note)
    calc.publish("sigma_s")
    unless = Text(
        "f_sd; crack control to SIA 269/2 may ask for less",
        "f_sd ; la fissuration selon SIA 269/2 peut exiger moins",
    )
    limit = calc.default("service.sigma_s_adm", given, f_sd(bar.f_yk), "MPa", unless)
    calc.check(STEEL, sigma_s, min(limit, bar.f_yk), "MPa")


def _write_ratio(case: SiaCase, values: DesignValues, member: Member, calc: Calculation) -> None:
    E_s, A_f, b_eff = bending.deepest(member.bars).E_s, values.frp.A_f, member.plain.shape.bands[0][2]
    n = calc.step("n_f", values.E_fd / E_s, "", "§4.7.3.3", "{E_fd} / {E_s}", E_s=E_s)
    d = calc.step(
        "d_m", formulas.d_weighted(member.A_s, member.d, A_f, case.d_f, n), "mm", "§4.7.3.3",
        "({A_s} · {d} + {A_f} · {n_f} · {d_f}) / ({A_s} + {A_f} · {n_f})",
        A_s=member.A_s, d=member.d, A_f=A_f, d_f=case.d_f,
    )  # fmt: skip
    calc.step(
        "rho", formulas.rho(member.A_s, A_f, n, b_eff, d), "", "eq. 49",
        "({A_s} + {A_f} · {n_f}) / ({b_eff} · {d_m})", A_s=member.A_s, A_f=A_f, b_eff=b_eff,
    )  # fmt: skip
    calc.publish("d_m", "rho")


def check_fatigue(
    case: SiaCase, values: DesignValues, member: Member, stresses: Stresses, calc: Calculation
) -> None:
    table = case.fatigue
    if table is None:
        return
    high, low = stresses(table.M_max), stresses(table.M_min)
    if values.frp.material == "steel":
        calc.skip(
            FATIGUE_REINFORCEMENT,
            Text("A steel plate follows SIA 263.", "Une lamelle en acier relève de la SIA 263."),
        )
    else:
        sigma_f = calc.step("sigma_f_max", high.stress(FRP), "MPa", note=Text("Under M_max", "Sous M_max"))
        check_rupture(sigma_f, values, calc, FATIGUE_REINFORCEMENT)
    name = bending.deepest(member.bars).name
    most, least = high.stress(name), low.stress(name)
    calc.publish(delta_sigma_s=most - least)
    if table.delta_sigma_s_adm is not None:
        calc.step(
            "delta_sigma_s",
            most - least,
            "MPa",
            "",
            "{sigma_s_max} − {sigma_s_min}",
            sigma_s_max=most,
            sigma_s_min=least,
        )
        calc.check(FATIGUE_STEEL, most - least, table.delta_sigma_s_adm, "MPa")


def list_fatigue_gaps(case: SiaCase, calc: Calculation) -> None:
    if case.reinforcement.loading != "fatigue":
        return
    if case.fatigue is None:
        calc.skip(
            FATIGUE_REINFORCEMENT,
            Text("The case has no [fatigue] table.", "Le cas n'a pas de table [fatigue]."),
        )
    if case.fatigue is None or case.fatigue.delta_sigma_s_adm is None:
        reason = Text(
            "It usually governs, and its limit comes from SIA 262: fatigue.delta_sigma_s_adm is not given.",
            "Elle est en général déterminante ; sa limite vient de la SIA 262 "
            ": fatigue.delta_sigma_s_adm manque.",
        )
        calc.skip(FATIGUE_STEEL, reason)
