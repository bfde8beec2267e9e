"""Check a case, as designed or with what the site measured."""

from dataclasses import replace

from pydantic import BaseModel

from design import materials
from design.band_coverage import check_band_coverage
from design.calculation import Calculation, Rule
from design.case import BendingCase, Case, ConcreteCase
from design.elsewhere import accept_checks_made_elsewhere
from design.measurements import Measurements
from design.methods import method_of
from design.problems import InputError
from design.report import Bond, Report
from design.revision import as_built
from design.text import Text
from design.validation import described
from design.verdict import Verdict

CHARACTERISTIC_SHARE = 0.7
"""f_hk over f_hm, when only one of them is known (SIA 166 §6.2.5)."""

_LEAST_BOND = 0.01
_BOND = Rule("bond_strength", Text("Bond strength", "Résistance d'adhérence"), "NF EN 1542", bond=True)
_AS_BUILT = Rule("as_built", Text("Reinforcement as built", "Renfort tel qu'exécuté"), "")
_ROOM = Rule(
    "anchorage_room", Text("Room for the anchorage on the span", "Place de l'ancrage dans la travée"), ""
)
_FIXED_END = Rule(
    "anchorage_fixed_end",
    Text("Anchorage beyond the fixed end", "Ancrage au-delà de l'encastrement"),
    "",
    bond=True,
)
_BACK_SPAN = Text(
    "A cantilever's reinforcement must run past the fixed end and be anchored there. Check that end as a "
    "case of its own, then list anchorage_fixed_end in checked_elsewhere.",
    "Le renfort d'une console doit dépasser l'encastrement et y être ancré. Vérifiez cette extrémité dans "
    "un cas distinct, puis indiquez anchorage_fixed_end dans checked_elsewhere.",
)
_NO_BOND = Text(
    "The tests give no usable bond strength.", "Les essais ne donnent aucune adhérence utilisable."
)
_NOT_COMPUTABLE = Text(
    "The design cannot be checked with what was built: {en}.",
    "Le calcul ne peut pas être refait avec ce qui a été exécuté : {fr}.",
)
_MISMATCH = Text(
    "The maker does not list {adhesive} for use with {product}.",
    "Le fabricant ne prévoit pas {adhesive} avec {product}.",
)
_FORCE_SCALED = Text(
    "What was built differs from the design, so the force to anchor goes from {old:g} to {new:g} kN.",
    "Le renfort exécuté diffère du projet : l'effort à ancrer passe de {old:g} à {new:g} kN.",
)
_LENGTH_UNUSED = Text(
    "An anchorage length was measured, but the case has no anchorage to compare it with.",
    "Une longueur d'ancrage a été mesurée, mais le cas ne comporte pas d'ancrage auquel la comparer.",
)
_ASSUMED = Text("Assumed", "Valeur supposée")


def check(case: Case, measurements: Measurements | None = None) -> Report:
    """Raises `SolverError` rather than give a verdict that it could not compute."""
    measured = measurements or Measurements()
    assumed = assumed_bond(case)
    bond = bond_used(case, measured)
    calc = Calculation(case, measured, assumed, bond)
    if bond.f_hm is not None and bond.f_hk is not None and min(bond.f_hm, bond.f_hk) < _LEAST_BOND:
        calc.bond = Bond(max(bond.f_hm, _LEAST_BOND), max(bond.f_hk, _LEAST_BOND), measured=True)
        calc.conclude(_BOND, Verdict.FAIL, _NO_BOND)
    built = None
    try:
        built = as_built(case, measured)
        method_of(built).run(built, calc)
    except InputError as error:
        if built is case:
            raise
        _refuse_as_built(calc, error)
    else:
        _finish(built, calc)
    return replace(calc.report(), substrate=bond)


def assumed_bond(case: Case) -> Bond:
    f_hm, f_hk = case.substrate.f_hm, case.substrate.f_hk
    if f_hm is None and f_hk is None and isinstance(case, ConcreteCase):
        f_hm = materials.f_ctm(case.concrete.f_ck)
    return _completed(f_hm, f_hk, measured=False)


def bond_used(case: Case, measured: Measurements) -> Bond:
    if measured.f_hm is None and measured.f_hk is None:
        return assumed_bond(case)
    return _completed(measured.f_hm, measured.f_hk, measured=True)


def _completed(f_hm: float | None, f_hk: float | None, measured: bool) -> Bond:
    if f_hk is None and f_hm is not None:
        f_hk = CHARACTERISTIC_SHARE * f_hm
    if f_hm is None and f_hk is not None:
        f_hm = f_hk / CHARACTERISTIC_SHARE
    return Bond(f_hm, f_hk, measured)


def _refuse_as_built(calc: Calculation, error: InputError) -> None:
    """A product that we do not know leaves the question open; a size that cannot work fails."""
    unknown = all(problem.path.endswith((".product", ".adhesive")) for problem in error.problems)
    causes = {
        language: "; ".join(problem.describe(language) for problem in error.problems)
        for language in ("en", "fr")
    }
    calc.conclude(
        _AS_BUILT, Verdict.INCOMPLETE if unknown else Verdict.FAIL, _NOT_COMPUTABLE.format(**causes)
    )


def _finish(case: Case, calc: Calculation) -> None:
    calc.drop_pending_steps()
    if isinstance(case, BendingCase):
        _finish_bending(case, calc)
    _finish_anchorage(case, calc)
    check_band_coverage(case, calc)
    accept_checks_made_elsewhere(calc)
    _list_defaults(case, "", calc)
    for key in ("f_hm", "f_hk"):
        if not calc.bond.measured and (value := getattr(calc.bond, key)):
            calc.default(f"substrate.{key}", getattr(case.substrate, key), value, "MPa", _ASSUMED)
    if case.reinforcement:
        product, adhesive = case.frp.product, case.frp.adhesive
        if product and adhesive and product.adhesives and adhesive.id not in product.adhesives:
            calc.warn(_MISMATCH.format(adhesive=adhesive.name, product=product.name))


def _finish_bending(case: BendingCase, calc: Calculation) -> None:
    if case.flexure or case.span:
        calc.default("reinforcement.d_f", case.reinforcement.d_f, case.d_f, "mm")
    if case.span:
        calc.default("span.g_0", case.span.g_0, case.span.g, "kN/m")
        if case.span.kind == "cantilever":
            calc.skip(_FIXED_END, _BACK_SPAN)
    if case.section.b_flange:
        calc.default("section.bending", case.section.bending, "hogging" if case.hogging else "sagging")


def _finish_anchorage(case: Case, calc: Calculation) -> None:
    designed, built = (getattr(one, "anchorage", None) for one in (calc.designed, case))
    if designed is None or built is None:
        if calc.measured.l_b is not None:
            calc.warn(_LENGTH_UNUSED)
        return
    if "l_b_available" in calc.values:
        calc.check(_ROOM, built.l_b, calc.values["l_b_available"], "mm")
    if designed.F_Ed != built.F_Ed:
        calc.warn(_FORCE_SCALED.format(old=designed.F_Ed, new=built.F_Ed))


def _list_defaults(table: BaseModel, prefix: str, calc: Calculation) -> None:
    given = table.model_fields_set
    for key, value in table.__dict__.items():
        if value is None or key in ("products", "adhesives", "substrate"):
            continue
        if isinstance(value, BaseModel):
            _list_defaults(value, f"{prefix}{key}.", calc)
        elif isinstance(value, tuple):
            for index, row in enumerate(value):
                if isinstance(row, BaseModel):
                    _list_defaults(row, f"{prefix}{key}.{index}.", calc)
        elif key not in given and value != "" and isinstance(value, str | int | float):
            unit = described(type(table).model_fields[key]).get("unit", "")
            calc.default(prefix + key, None, str(value).lower() if isinstance(value, bool) else value, unit)
