"""What a note prints must be what was computed, for CarboDur and for EN 1998-3."""

import math
import re

import pytest

import design
from design.report import PLACEHOLDER
from tests.design.carbodur.members import FOLDER, report_of

NAMES = sorted(path.stem for prefix in ("carbodur", "en1998") for path in FOLDER.glob(f"{prefix}*.toml"))
VARIANTS = [
    ("carbodur-tr55-grooves", {"reinforcement": {"product": "carbodur-bc6"}, "flexure": {"M_Ed": 75}}),
    ("carbodur-afgc-beam", {"cracking": {"severity": "very_harmful"}}),
    ("en1998-3-beam-shear", {"shear": {"scheme": "sides", "alpha": 60, "theta": 35}}),
    ("en1998-3-beam-shear", {"shear": {"alpha": 45}, "reinforcement": {"spacing": None, "f_fuk": 400}}),
    (
        "en1998-3-wall",
        {"seismic": {"yield_form": "b", "rho_d": 0.3, "V_Rc": 50}, "rotation": {"model": "plastic"}},
    ),
    ("en1998-3-hinge", {"rotation": {"model": "hinge_ec2", "phi_u": 100}}),
    ("en1998-3-lap", {"lap": {"rule": "clamping"}, "reinforcement": {"b_f": 100, "spacing": 150}}),
]
SIGNS = {"·": "*", "−": "-", "√": "sqrt", "^": "**", "²": "**2", "π": "pi", "°": "*pi/180"}


def evaluate(step):
    text = PLACEHOLDER.sub(lambda name: f"({step.inputs[name[1]]!r})", step.formula)
    text = re.sub("|".join(map(re.escape, SIGNS)), lambda sign: SIGNS[sign[0]], text)
    return eval(text, {**vars(math), "cot": lambda angle: 1 / math.tan(angle)})


@pytest.mark.parametrize(("name", "tables"), [(name, {}) for name in NAMES] + VARIANTS)
def test_every_printed_formula_gives_its_printed_result(name, tables):
    steps = [step for check in report_of(name, **tables).checks for step in check.working if step.formula]
    assert len(steps) > 5
    for step in steps:
        assert evaluate(step) == pytest.approx(step.value, rel=1e-9, abs=1e-9), step.symbol


@pytest.mark.parametrize("name", NAMES)
def test_an_example_passes(name):
    assert report_of(name).verdict == "pass"


@pytest.mark.parametrize("name", NAMES)
def test_only_checks_that_say_so_depend_on_the_bond(name):
    weak, strong = (report_of(name, {"f_hk": f_hk}) for f_hk in (0.7, 2.5))
    for check in weak.checks:
        other = strong[check.id]
        assert check.depends_on_bond or (check.demand, check.capacity) == (other.demand, other.capacity)


def test_a_bond_of_zero_fails_without_an_error():
    for name in NAMES:
        assert (
            design.check(
                design.load_case(FOLDER / f"{name}.toml"), design.Measurements(f_hm=0, f_hk=0)
            ).verdict
            == "fail"
        )
