"""The pressure that a wrap must give for a gain in curvature ductility (A.4.4.3(2) to (5))."""

from design.calculation import Calculation, Rule
from design.methods.en1998_3 import readings
from design.methods.en1998_3.formulas import frp_confinement as formulas
from design.methods.en1998_3.member import Member
from design.methods.en1998_3.readings import at, eq
from design.methods.en1998_3.tables import Ductility
from design.methods.en1998_3.wrap import Wrap, efficiency, mean_thickness
from design.text import Text

PRESSURE = Rule("confinement", Text("Confining pressure", "Pression de confinement"), at("A.4.4.3"))
LENGTH = Rule(
    "hinge_covered",
    Text("Length of wrap over the hinge", "Longueur de chemisage sur la rotule"),
    at("A.4.4.3(1)"),
)

_NOT_A_HOOP = Text(
    "Only closed hoops round a rectangle or a circle confine the concrete.",
    "Seules des frettes fermées autour d'un rectangle ou d'un cercle confinent le béton.",
)
_ENOUGH = Text("The member already has the target ductility.", "L'élément a déjà la ductilité visée.")


def check_confinement(member: Member, table: Ductility, wrap: Wrap, calc: Calculation) -> None:
    if not wrap.is_hoop or member.case.section.b_flange:
        calc.outside(PRESSURE.clause, _NOT_A_HOOP)
        return
    I_chi = calc.step(
        "I_chi", table.mu_target / table.mu_available, "", at("A.4.4.3(2)"), "{mu_tar} / {mu_ava}",
        mu_tar=table.mu_target, mu_ava=table.mu_available,
    )  # fmt: skip
    if I_chi <= 1:
        calc.conclude(PRESSURE, True, _ENOUGH)
        return
    needed = calc.step(
        "f_l_req", formulas.f_l_required(I_chi, member.f_c, table.eps_cu / 1000, table.eps_ju / 1000), "MPa",
        eq("A.34"), "0.4 · {I_chi}² · {f_c} · ({eps_cu} / 1000)² / ({eps_ju} / 1000)^1.5",
        eps_cu=table.eps_cu, eps_ju=table.eps_ju, reading=readings.PRESSURE,
    )  # fmt: skip
    D, E_f = max(member.b, member.h), wrap.frp.E_fk
    on_a_circle = formulas.f_l(E_f, table.eps_ju / 1000, mean_thickness(wrap, calc), D)
    given = calc.step(
        "f_l", efficiency(wrap, member, calc) * on_a_circle, "MPa", PRESSURE.clause,
        "{k} · 2 · {E_f} · {eps_ju} / 1000 · {t_f_mean} / {D}", E_f=E_f, eps_ju=table.eps_ju, D=D,
    )  # fmt: skip
    calc.publish("I_chi", "f_l_req", "f_l")
    calc.check(PRESSURE, needed, given, "MPa")
    least = calc.step(
        "length_min", member.h, "mm", LENGTH.clause, "{h}", h=member.h, reading=readings.HINGE_LENGTH
    )
    calc.check(LENGTH, least, wrap.length, "mm")
