"""A column of 400 × 400 under 640 kN, L_V = 1500: f_c = 20, f_y = 400 and f_yw = 300 once divided by 1.2.

ν = 0.2, ω = ω′, α = 0.4832 × 0.4423 = 0.2137, ρ_sx = 0.001257, so 25^c = 1.013.
A.1 gives 16 × 0.786 × 1.962 × 1.588 × 1.013 = 39.70 mrad.
A.3 gives 14.5 × 0.7579 × 1.8206 × 1.588 × 1.013 = 32.19.
"""

import pytest

from tests.design.carbodur.members import failing, near, report_of, warns

COLUMN, WRAPPED = "en1998-3-column", "en1998-3-wrapped-column"


def test_yield_of_the_section():
    values = report_of(COLUMN).values
    # x = 161.7: concrete 0.613 × 8000 × 161.7 = 793 kN, bars +223.6 and −376.8, in all 640 kN
    assert values["phi_y"] == near(10.62)  # 2 / 188.3
    assert values["M_y"] == near(201.7)  # 793 × 0.1407 + 600.4 × 0.150
    assert values["theta_y"] == near(9.189)  # 5.311 + 1.890 + 1.988
    assert values["EI_eff"] == near(10_972)  # 201.65 × 1.5 / (3 × 0.009189)


def test_shear_cracks_shift_the_tension_only_if_they_come_first():
    assert report_of(COLUMN, seismic={"V_Rc": 100}).values["theta_y"] == near(10.25)  # + 10.62 × 0.3 / 3
    assert report_of(COLUMN, seismic={"V_Rc": None}).values["theta_y"] == near(9.189)


def test_the_second_form_of_the_rotation_at_yield():
    assert report_of(COLUMN, seismic={"yield_form": "b"}).values["theta_y"] == near(
        9.601
    )  # 5.311 + 1.82 + 2.470


def test_the_three_limit_states():
    report = report_of(COLUMN)
    capacities = [report[f"chord_rotation{state}"].capacity for state in ("", "_sd", "_dl")]
    assert capacities == near([21.84, 16.38, 9.189])  # 39.70 × 0.825 / 1.5, then three quarters
    assert failing(report_of(COLUMN, rotation={"theta_SD": 17, "M_Ed": 205})) == {
        "chord_rotation_sd",
        "yield_moment",
    }


@pytest.mark.parametrize(
    ("member", "model", "theta_um"),
    [
        ({"detailed": True}, "total", 26.47),  # 39.70 / 1.5
        ({"role": "secondary"}, "total", 32.75),  # 39.70 × 0.825
        ({"brittle_steel": True}, "total", 13.65),  # 21.84 / 1.6
        ({"bars": "smooth"}, "total", 15.22),  # 39.70 × 0.575 / 1.5
        ({"rho_d": 0.5}, "total", 24.42),  # 21.84 × √1.25
        ({}, "plastic", 23.94),  # 9.189 + 32.19 × 0.825 / 1.8
        ({"brittle_steel": True}, "plastic", 16.57),  # 9.189 + 14.75 / 2
        ({"bars": "smooth"}, "plastic", 15.90),  # 9.189 + 32.19 × 0.375 / 1.8
    ],
)
def test_factors_on_the_ultimate_rotation(member, model, theta_um):
    assert report_of(COLUMN, seismic=member, rotation={"model": model}).values["theta_um"] == near(theta_um)


def test_a_wall_with_smooth_lapped_bars():
    values = report_of("en1998-3-wall").values
    # Web bars count in tension: 16 × 0.902 × (0.5726 × 23.33)^0.225 × (4360 / 2000)^0.35 = 33.97
    assert values["theta_um"] == near(6.788)  # 33.97 × 0.55 × 0.872 / 1.6 / 1.5
    assert values["theta_y"] == near(values["phi_y"] * 5 / 3 + 1.325 + 0.096)


@pytest.mark.parametrize("lap", [{"hooks": False}, {"l_o": 230}])
def test_smooth_bars_need_hooks_and_fifteen_diameters(lap):
    assert "field_of_use" in failing(report_of("en1998-3-wall", lap=lap))


def test_a_hinge_from_the_curvature_of_the_confined_core():
    values = report_of("en1998-3-hinge").values
    assert values["f_cc"] == near(26.70)  # 20 × (1 + 3.7 × (0.5198 × 0.00589 × 20)^0.86)
    # The bars reach 50 ‰ with x = 81.8 in the core: 326 × 26.7 × 81.8 × 0.899 = 640 kN
    assert values["phi_u"] == near(216.2)  # 50 / (313 − 81.8)
    assert values["theta_um"] == near(40.62)  # (9.189 + 0.2056 × 326.8 × 0.8911) / 1.7


def test_a_hinge_from_a_given_curvature():
    values = report_of("en1998-3-hinge", rotation={"model": "hinge_ec2", "phi_u": 100}).values
    assert values["theta_um"] == near(27.28)  # L_pl = 647.3; (9.189 + 0.08938 × 647.3 × 0.7842) / 2


def test_a_wrap_raises_the_ultimate_rotation_but_not_the_yield():
    values = report_of(WRAPPED).values
    # ρ_f = 0.002505, f_f,e = 3600 × 0.6844 = 2464, α = 1 − 2 × 340² / 480 000 = 0.5183
    assert values["theta_um"] == near(36.54)  # 21.84 × 25^(0.5183 × 0.002505 × 2464 / 20)
    assert values["theta_y"] == near(9.189)


@pytest.mark.parametrize("wrap", [{"length": 340}, {"b_f": 100, "spacing": 150}])
def test_a_short_or_broken_wrap_gives_the_plain_member(wrap):
    report = report_of(WRAPPED, reinforcement=wrap)  # it must cover 1500 × (1 − 1 / 1.3) = 346 mm
    assert report.values["theta_um"] == near(21.84)
    assert warns(report, "adds nothing")


def test_a_concrete_jacket_is_one_section_that_yields_later():
    rough, smooth = (
        report_of("en1998-3-concrete-jacket", concrete_jacket={"roughened": flag}).values
        for flag in (True, False)
    )
    assert rough["nu"] == near(0.05926)  # 640 000 / (600² × 30)
    # φ_y = 2.5 / (550 − 170); 3.290 + 1.35 × 1.6 + 2.5 / 500 × 20 × 500 / (6 × 5.477) = 6.971
    assert (rough["theta_y"], smooth["theta_y"]) == near((1.05 * 6.971, 1.2 * 6.971))
    assert rough["theta_um"] == smooth["theta_um"]


def test_a_round_member_has_no_empirical_rotation():
    assert (
        report_of("en1998-3-round-column", rotation={"theta_NC": 10})["chord_rotation"].verdict
        == "incomplete"
    )


def test_an_axial_force_that_crushes_the_section_fails():
    assert failing(report_of(COLUMN, seismic={"N": 5000})) == {"field_of_use"}
