"""Checks that the engineer made in other software. They stand only while the site is as good as assumed."""

from design.calculation import Calculation, Rule
from design.revision import as_built_changes
from design.text import Text
from design.verdict import Verdict

TITLES = {
    "anchorage": Text("End anchorage", "Ancrage d'extrémité"),
    "flexure": Text("Bending", "Flexion"),
    "service_steel": Text("Steel stress in service", "Contrainte de l'acier en service"),
    "shear": Text("Shear", "Effort tranchant"),
    "confinement": Text("Confinement", "Confinement"),
    "fatigue": Text("Fatigue", "Fatigue"),
    "chord_rotation": Text("Chord rotation", "Rotation de corde"),
    "lap_splice": Text("Lap splice", "Recouvrement"),
}

_STANDS = Text(
    "Checked in other software, with the assumed bond strengths.",
    "Vérifié dans un autre logiciel, avec les résistances d'adhérence supposées.",
)
_WEAKER = Text(
    "Checked in other software, but the measured bond is below the assumed one: check it again.",
    "Vérifié ailleurs, mais l'adhérence mesurée est inférieure à l'hypothèse : à vérifier de nouveau.",
)
_BUILT_OTHERWISE = Text(
    "Checked in other software, but not for the reinforcement as it was built: check it again.",
    "Vérifié dans un autre logiciel, mais pas pour le renfort tel qu'exécuté : à vérifier de nouveau.",
)
_COMPUTED_HERE = Text(
    "“{id}” is listed as checked elsewhere, but its inputs are here: the result computed here stands.",
    "« {id} » est déclaré vérifié ailleurs, mais ses données sont là : le calcul fait ici prévaut.",
)
_UNKNOWN = Text(
    "“{id}” is listed as checked elsewhere, but this case has no such check.",
    "« {id} » est déclaré vérifié ailleurs, mais ce cas ne comporte pas cette vérification.",
)


def accept_checks_made_elsewhere(calc: Calculation) -> None:
    for name in dict.fromkeys(calc.designed.checked_elsewhere):
        skipped = next((gap for gap in calc.not_checked if gap.id == name), None)
        if any(check.id == name for check in calc.checks):
            calc.warn(_COMPUTED_HERE.format(id=name))
        elif skipped:
            calc.not_checked[:] = [gap for gap in calc.not_checked if gap.id != name]
            _accept(calc, Rule(name, skipped.title, skipped.clause, skipped.depends_on_bond))
        elif name in TITLES:
            _accept(calc, Rule(name, TITLES[name], "", bond=True))
        else:
            calc.warn(_UNKNOWN.format(id=name))


def _accept(calc: Calculation, rule: Rule) -> None:
    if rule.bond and _is_weaker(calc):
        calc.conclude(rule, Verdict.INCOMPLETE, _WEAKER)
    elif _was_built_otherwise(calc):
        calc.conclude(rule, Verdict.INCOMPLETE, _BUILT_OTHERWISE)
    else:
        calc.conclude(rule, Verdict.PASS, _STANDS)


def _is_weaker(calc: Calculation) -> bool:
    pairs = ((calc.bond.f_hm, calc.assumed.f_hm), (calc.bond.f_hk, calc.assumed.f_hk))
    return any(used is not None and (assumed is None or used < assumed - 1e-9) for used, assumed in pairs)


def _was_built_otherwise(calc: Calculation) -> bool:
    """A longer anchorage or a rounder corner is harmless, as is a detail that the design leaves open."""
    if _stops_short(calc) or _has_gaps(calc):
        return True
    for path, built in as_built_changes(calc.designed, calc.measured).items():
        table, key = path.split(".")
        designed = getattr(getattr(calc.designed, table), key)
        if designed is None and key not in ("product", "b_f"):
            continue
        if key not in ("l_b", "corner_radius", "mortar_thickness") or built < designed:
            return True
    return False


def _stops_short(calc: Calculation) -> bool:
    """With no length left beyond the anchorage point, whatever length the other software assumed."""
    return calc.measured.l_b is not None and calc.measured.l_b <= 0


def _has_gaps(calc: Calculation) -> bool:
    """A sheet round the member is designed continuous unless it has a spacing."""
    case = calc.designed
    if case.reinforcement is None or case.reinforcement.spacing or case.is_bent:
        return False
    return case.frp.kind in ("fabric", "mesh") and (calc.measured.spacing or 0) > case.frp.b_f
