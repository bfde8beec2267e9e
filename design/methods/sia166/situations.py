"""Heat, the loss of the reinforcement, and earthquakes (§2.4.2, §4.1.1, §4.3.9)."""

from design.bending import Actions
from design.calculation import Calculation, Rule
from design.case import Frp
from design.methods.sia166.case import SiaCase
from design.methods.sia166.declared import has_designed_adhesive
from design.methods.sia166.formulas.materials import T_ser_max
from design.methods.sia166.member import Member, check_plain
from design.methods.sia166.tables import Accidental, Temperature
from design.text import Text
from design.verdict import Verdict

TEMPERATURE = Rule(
    "service_temperature", Text("Service temperature", "Température de service"), "SIA 166 §2.4.2.3"
)
_LOSS = "SIA 166 §4.1.1.3, §2.3.2.8"
LOSS_BENDING = Rule(
    "accidental", Text("Bending without the reinforcement", "Flexion après défaillance du renfort"), _LOSS
)
LOSS_SHEAR = Rule(
    "accidental_shear",
    Text("Shear without the reinforcement", "Effort tranchant après défaillance du renfort"),
    _LOSS,
)
LOSS_AXIAL = Rule(
    "accidental_axial", Text("Column without the wrap", "Poteau après défaillance du confinement"), _LOSS
)
BEHAVIOUR = Rule(
    "behaviour_factor", Text("Behaviour factor q", "Coefficient de comportement q"), "SIA 166 §4.3.9.4"
)
HINGE = Rule(
    "plastic_hinge",
    Text("No strip in a plastic hinge", "Pas de lamelle dans une rotule plastique"),
    "SIA 166 §4.3.9.4.3",
)
HELD = Rule("strips_wrapped", Text("Strips held by a wrap", "Lamelles enveloppées"), "SIA 166 §4.3.9.5.4")
JOINTS = Rule(
    "strip_joints", Text("No joints in the strips", "Pas de jointure de lamelles"), "SIA 166 §5.2.5"
)

_NOT_GIVEN = Text("accidental.{key} is not given.", "accidental.{key} n'est pas indiqué.")


def check_temperature(table: Temperature | None, frp: Frp, calc: Calculation, *, sustained: bool) -> None:
    adhesive = frp.adhesive
    typed = table.T_g if table and has_designed_adhesive(frp, calc) else None
    stated = (typed, adhesive.glass_transition if adhesive else None)
    T_g = min(filter(None, stated), default=None)
    if T_g is not None and T_g < 40:
        reason = Text("The adhesive's T_g is under 40 °C.", "La T_g de la colle est inférieure à 40 °C.")
        calc.outside("SIA 166 §3.3.2.4", reason)
    if table is None:
        calc.skip(
            TEMPERATURE, Text("temperature.T_ser is not given.", "temperature.T_ser n'est pas indiquée.")
        )
        return
    if T_g is None:
        note = Text(
            "The adhesive's T_g is unknown: give temperature.T_g.",
            "La T_g de la colle est inconnue : indiquez temperature.T_g.",
        )
        calc.conclude(TEMPERATURE, Verdict.INCOMPLETE, note)
        return
    limit = T_ser_max(T_g, sustained=sustained)
    calc.step("T_ser_max", limit, "°C", "§2.4.2.3", f"{{T_g}} − {T_g - limit:g}", T_g=T_g)
    if adhesive and adhesive.service_temperature and adhesive.service_temperature < limit:
        note = Text("Declared for the adhesive", "Valeur déclarée de la colle")
        limit = calc.step("T_ser_max", adhesive.service_temperature, "°C", "§3.3.2.5", note=note)
    calc.check(TEMPERATURE, table.T_ser, limit, "°C")


def check_loss_in_bending(
    case: SiaCase, member: Member | None, actions: Actions | None, calc: Calculation
) -> None:
    table = case.accidental or Accidental()
    M = table.M_Ed
    if actions and actions.M_Eqp is not None:
        note = Text("The quasi-permanent moment", "Le moment quasi permanent")
        M = calc.default("accidental.M_Ed", M, actions.M_Eqp, "kN·m", note)
    if M is None or member is None:
        calc.skip(LOSS_BENDING, _NOT_GIVEN.format(key="M_Ed"))
        return
    N = table.N_Ed or 0.0
    if actions and actions.N_0:
        N = calc.default("accidental.N_Ed", table.N_Ed, actions.N_0, "kN")
    check_plain(LOSS_BENDING, member, calc, M=M, N=N)


def check_loss_of_wrap(case: SiaCase, calc: Calculation) -> None:
    table = case.accidental or Accidental()
    if case.shear and table.V_Ed is None:
        calc.skip(LOSS_SHEAR, _NOT_GIVEN.format(key="V_Ed"))
    elif case.shear and table.V_Ed is not None:
        by_stirrups = min(calc.values["V_Rd_s"], calc.values["V_Rd_c"])
        note = Text("The steel stirrups alone", "Les seuls étriers en acier")
        calc.check(
            LOSS_SHEAR,
            table.V_Ed,
            calc.default("shear.V_Rd0", case.shear.V_Rd0, by_stirrups, "kN", note),
            "kN",
        )
    if case.confinement and table.N_Ed is None:
        calc.skip(LOSS_AXIAL, _NOT_GIVEN.format(key="N_Ed"))
    elif case.confinement and table.N_Ed is not None:
        calc.check(LOSS_AXIAL, table.N_Ed, calc.values["N_Rd0"], "kN")


def check_seismic(case: SiaCase, calc: Calculation) -> None:
    table = case.seismic
    if table is None:
        return
    ductile = table.behaviour == "ductile"
    calc.check(BEHAVIOUR, table.q, 3.0 if ductile else 1.5, "")
    if case.is_wrap:
        return
    if ductile:
        note = Text(
            "Where a hinge can form, only wraps and bonded stirrups are allowed.",
            "Là où une rotule peut se former, seuls le confinement et les étriers collés sont admis.",
        )
        calc.conclude(HINGE, not table.plastic_hinge, note)
    if table.member == "column":
        calc.conclude(HELD, table.wrapped)
    if table.member == "wall":
        calc.conclude(JOINTS, not table.spliced)
