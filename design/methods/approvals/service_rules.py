"""The checks in service, with no clause: each method adds its own."""

from design.calculation import Calculation, Rule
from design.text import Text


def _rule(name: str, en: str, fr: str) -> Rule:
    return Rule(name, Text(en, fr), "")


CONCRETE = _rule("service_concrete", "Concrete stress in service", "Contrainte du béton en service")
LASTING = _rule(
    "service_concrete_permanent",
    "Concrete stress under quasi-permanent loads",
    "Contrainte du béton sous charges quasi permanentes",
)
STEEL = _rule("service_steel", "Steel stress in service", "Contrainte de l'acier en service")
COMPOSITE = _rule("service_frp", "Composite stress in service", "Contrainte du composite en service")
CRACKS = _rule("crack_width", "Crack width", "Ouverture des fissures")
TENDON = _rule("service_tendon", "Tendon stress in service", "Contrainte des câbles en service")
DECOMPRESSION = _rule(
    "decompression",
    "Cover zone under quasi-permanent loads",
    "Section d'enrobage sous charges quasi permanentes",
)
WHEN_BONDED = _rule("tension_when_bonded", "Tension when bonded", "Traction lors du renforcement")
COVER = _rule("tension_cover", "Tension in the cover zone", "Traction dans la section d'enrobage")
FACE = _rule("tension_face", "Tension outside the cover zone", "Traction hors de la section d'enrobage")
COVER_FREQUENT = _rule(
    "tension_cover_frequent", "Cover zone under frequent loads", "Section d'enrobage sous charges fréquentes"
)
STEEL_FREQUENT = _rule(
    "service_steel_frequent",
    "Steel stress under frequent loads",
    "Contrainte de l'acier sous charges fréquentes",
)
RISE = _rule("tendon_rise", "Rise of the tendon stress", "Surtension des câbles")
RISE_FREQUENT = _rule(
    "tendon_rise_frequent",
    "Rise of the tendon stress under frequent loads",
    "Surtension des câbles sous charges fréquentes",
)
LEAST_AREA = _rule("minimum_area", "Least area of composite", "Section minimale de renfort")

NO_SERVICE_MOMENT = Text("The case gives no flexure.M_Ek.", "Le cas n'indique pas flexure.M_Ek.")
NO_LASTING_MOMENT = Text("The case gives no flexure.M_Eqp.", "Le cas n'indique pas flexure.M_Eqp.")
CRACKS_ELSEWHERE = Text(
    "Where the composite leaves cracks uncovered, check them to EN 1992-1-1 §7.3.",
    "Là où le composite ne couvre pas les fissures, vérifiez-les selon le §7.3 de l'EN 1992-1-1.",
)


def check_concrete(
    rule: Rule, sigma_c: float, share: float, f_ck: float, calc: Calculation, clause: str
) -> None:
    limit = calc.step("sigma_c_lim", share * f_ck, "MPa", clause, f"{share} · {{f_ck}}", f_ck=f_ck)
    calc.check(rule._replace(clause=clause), sigma_c, limit, "MPa")


def skip_rare_stresses(calc: Calculation, clause: str) -> None:
    for rule in (CONCRETE, STEEL, COMPOSITE):
        calc.skip(rule._replace(clause=clause), NO_SERVICE_MOMENT)
