"""A copy of this checkout, made into a later release as docs/contributing.md says that one is.

It corrects a coefficient, adds a check and withdraws a product.
"""

import re
import shutil
from pathlib import Path

from qc import releases

ROOT = Path(__file__).parents[2]
VERSION, ENGINE = "99.0.0", "99"
# A full anchorage resists in proportion to √G (SIA 166 §4.3.2.3, eq. 11), so to 0.8 of what it did.
ENERGY_SHARE, RESISTANCE_SHARE = 0.64, 0.8
WIDEST_STRIP = 120
WITHDRAWN = "carbodur-s812"

COEFFICIENT = f"""

_published = G_Fcd


def G_Fcd(*factors):
    return {ENERGY_SHARE} * _published(*factors)
"""
CHECK = f"""

_published = check_layers


def check_layers(frp, calc):
    _published(frp, calc)
    rule = Rule("strip_width", Text("Width of a strip", "Largeur d'une lamelle"), "")
    calc.check(rule, frp.b_f, {WIDEST_STRIP}, "mm")
"""
ERRATA = """
[[errata]]
id = "T-1"
releases = {earlier}
unsafe = true
methods = ["sia166"]
checks = ["anchorage"]
changes = ["capacity"]
ratio = [1, 1.25]
values = ["G_Fcd", "l_b0d", "F_b0_Rd", "F_b_Rd"]
en = "The fracture energy of a joint on the surface was too high."
fr = "L'énergie de rupture d'un joint en surface était trop élevée."

[[errata]]
id = "T-2"
releases = {earlier}
unsafe = true
products = ["{product}"]
en = "One strip is withdrawn."
fr = "Une lamelle est retirée."
"""


def copy_checkout(folder):
    for name in ("config", "design", "qc", "templates"):
        shutil.copytree(ROOT / name, folder / name)
    return folder


def later_release(folder):
    """To put in PYTHONPATH, which comes before the installed product."""
    copy_checkout(folder)
    now, earlier = releases.running(), [each.version for each in releases.releases()]
    edition = now.catalogue + 1
    _set(folder / "config/__init__.py", "__version__", VERSION)
    _set(folder / "design/report.py", "ENGINE_VERSION", ENGINE)
    _append(folder / "design/methods/sia166/formulas/anchorage.py", COEFFICIENT)
    _append(folder / "design/methods/sia166/detailing.py", CHECK)
    _append(
        folder / "design/catalogue/data/later.toml",
        f'maker = "Sika"\nedition = {edition}\nwithdrawn = ["{WITHDRAWN}"]\n',
    )
    _append(
        folder / "qc/releases/data/releases.toml",
        f'\n[[releases]]\nversion = "{VERSION}"\nengine = "{ENGINE}"\ncatalogue = {edition}\n'
        f'layout = {now.layout}\nchecks = ["strip_width"]\n',
    )
    _append(folder / "qc/releases/data/errata.toml", ERRATA.format(earlier=earlier, product=WITHDRAWN))
    return folder


def _set(path, name, value):
    text, count = re.subn(rf"(?m)^{name} = .*", f'{name} = "{value}"', path.read_text("utf-8"))
    assert count == 1
    path.write_text(text, "utf-8")


def _append(path, text):
    with path.open("a", encoding="utf-8") as file:
        file.write(text)
