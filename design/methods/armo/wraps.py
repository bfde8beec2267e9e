"""Mesh round a beam or a column. The source gives the strain limits; the models are those of C-Sheet."""

from design.calculation import Calculation
from design.methods.armo import formulas, readings
from design.methods.armo.case import ArmoCase
from design.methods.armo.mesh import write_design_values
from design.methods.armo.readings import EXAMPLE_1, EXAMPLE_2, at
from design.methods.csheet import column, truss
from design.methods.csheet.detailing import LAP
from design.methods.csheet.formulas import shear
from design.methods.csheet.tables import Column, TrussShear
from design.text import Text

_NO_SHEAR_TESTS = Text(
    "The design basis gives no shear formula, and no test of mesh in mortar confirms the one used here.",
    "La base de dimensionnement ne donne pas de formule d'effort tranchant, et aucun essai de "
    "treillis sous mortier ne confirme celle utilisée ici.",
)
_NO_COLUMN_RESULT = Text(
    "The design basis prints no result for a column, so this one could not be compared with the maker's.",
    "La base de dimensionnement n'imprime aucun résultat pour un poteau : celui-ci n'a pas pu être "
    "comparé à celui du fabricant.",
)
_NO_LAP = Text(
    "The design basis gives no length for it: show that the lap anchors the mesh.",
    "La base de dimensionnement n'en fixe pas la longueur : justifiez que le recouvrement ancre le treillis.",
)
_SHARP = Text("Sharp corners", "Angles vifs")


def check_shear(case: ArmoCase, table: TrussShear, calc: Calculation) -> None:
    frp, clause, free_ends = case.frp, at("6.1.2"), truss.FREE_ENDS[table.scheme]
    truss.check_field(case, table, calc, clause)
    E_fd, limit = write_design_values(frp, formulas.EPS_SHEAR, calc)
    stress = calc.step("sigma_fw", shear.sigma_fw(limit, E_fd), "MPa", clause, "{eps_fd_lim} · {E_fd} / 1000")
    length = calc.step(
        "l_bd", max(formulas.l_bd(stress * frp.area, frp.b_f), formulas.L_B_MIN), "mm", EXAMPLE_1,
        "max({sigma_fw} · {t_f} / {tau_bd}, 300)", t_f=frp.area / frp.b_f, tau_bd=formulas.TAU_BD,
    )  # fmt: skip
    d, h_f = case.effective_depth, truss.band_height(case, table, calc)
    z_f = calc.step(
        "z_f", min(0.9 * d, max(h_f - free_ends * length, 0.0)), "mm", clause,
        "min(0.9 · {d}, max({h_f} − {free_ends} · {l_bd}, 0))",
        d=d, h_f=h_f, free_ends=free_ends, reading=readings.SHEAR_MODEL,
    )  # fmt: skip
    truss.check_eurocode(case, table, z_f, stress, calc, clause)
    truss.check_spacing(case, calc)
    if not free_ends:
        calc.skip(LAP._replace(clause=at("4")), _NO_LAP)
    calc.warn(_NO_SHEAR_TESTS)


def check_column(case: ArmoCase, table: Column, calc: Calculation) -> None:
    E_fd, limit = write_design_values(case.frp, formulas.EPS_AXIAL, calc)
    given = 0.0 if case.section.D else case.reinforcement.corner_radius
    radius = calc.default("reinforcement.corner_radius", given, 0.0, "mm", _SHARP)
    calc.read(readings.AXIAL_STRESS)
    calc.read(readings.COLUMN_MODEL)
    column.check_column(
        case, table, column.Wrap(E_fd, limit, radius, 1.0, formulas.EPS_C_LIM), calc, EXAMPLE_2
    )
    calc.skip(LAP._replace(clause=at("4")), _NO_LAP)
    calc.warn(_NO_COLUMN_RESULT)
