import pytest

from tests.design.carbodur.members import failing, refused, report_of, warns

COLUMN, WRAPPED, HINGE = "en1998-3-column", "en1998-3-wrapped-column", "en1998-3-hinge"
STEEL = [{"A_s": 942, "d": d, "f_yk": 400} for d in (50, 350)]


@pytest.mark.parametrize(
    ("name", "tables", "path"),
    [
        (COLUMN, {"rotation": {"theta_NC": 0.02}}, "rotation.theta_NC"),
        (COLUMN, {"steel": STEEL[1:]}, "steel"),
        (COLUMN, {"seismic": {"CF": None}}, "seismic.CF"),
        (COLUMN, {"shear": {"scheme": "u"}}, "reinforcement"),
        (COLUMN, {"rotation": {"model": "hinge"}}, "rotation.model"),
        (HINGE, {"steel": STEEL}, "steel.0.eps_su"),
        (HINGE, {"rotation": {"model": "hinge_ec2"}}, "rotation.phi_u"),
        (WRAPPED, {"reinforcement": {"corner_radius": None}}, "reinforcement.corner_radius"),
        (WRAPPED, {"confinement": {"eps_ju": 16}}, "confinement.eps_ju"),
        (WRAPPED, {"steel_jacket": {"t_j": 5, "f_yk": 235, "gamma_M": 1}}, "steel_jacket"),
        ("en1998-3-lap", {"steel": STEEL}, "steel.0.f_ym"),
        ("en1998-3-lap", {"rotation": None}, "rotation.theta_NC"),
        ("en1998-3-lap", {"lap": {"l_o": 1500}}, "lap.l_o"),
    ],
)
def test_an_unusable_case_is_refused_by_name(name, tables, path):
    assert refused(name, **tables) == path


@pytest.mark.parametrize(
    ("name", "tables"),
    [
        (WRAPPED, {"reinforcement": {"product": "armo-l500"}}),
        (WRAPPED, {"reinforcement": {"product": "carbodur-s512", "b_f": None}}),
        (WRAPPED, {"reinforcement": {"loading": "fatigue"}}),
        (WRAPPED, {"shear": {"scheme": "u"}}),
        ("en1998-3-round-column", {"shear": {"scheme": "sides"}}),
    ],
)
def test_a_wrap_that_the_annex_does_not_cover_fails(name, tables):
    assert "field_of_use" in failing(report_of(name, **tables))


def test_a_french_product_is_outside_its_approval():
    assert warns(report_of(WRAPPED), "outside the approval")


def test_the_edition_and_the_recalled_readings_are_on_the_note():
    readings = report_of(WRAPPED).readings
    assert any("corrigenda" in reading.text.en for reading in readings)
    assert {"EN 1998-3 (A.28)", "EN 1998-3 (A.34)"} <= {
        reading.clause for reading in readings if reading.recalled
    }


def test_missing_means_and_an_unequal_section_are_pointed_out():
    report = report_of(COLUMN, steel=[STEEL[0], {**STEEL[1], "A_s": 1500}])
    assert warns(report, "mean strengths")
    assert warns(report, "other direction")


def test_a_case_with_no_demand_does_not_pass():
    assert report_of(COLUMN, rotation=None, shear=None, joint=None).verdict == "incomplete"
    assert report_of("en1998-3-concrete-jacket", rotation=None, shear=None).verdict == "incomplete"
