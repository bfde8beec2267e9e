import design
from tests.design.cases import beam
from tests.design.sia166.cases import failures, figures, near, refusal, report, skipped


def test_debonding_governs_the_strengthened_beam():
    values = design.check(beam()).values
    # Cracked under 60 kN·m: x = 114.66, I = 812.07e6; 60e6 × 385.34 / (32 837 I) = 0.867 ‰.
    # 2.3 √(1.3533 / 198 000) = 6.013 ‰: 238.12 kN, and 409.57 kN in the steel.
    # x = 142.58 balances them, 56.75 mm deep: 409.57 × 0.39325 + 238.12 × 0.44325
    names = ("eps_0", "eps_fd_lim", "x", "M_Rd")
    assert [values[name] for name in names] == near([0.867, 6.013, 142.58, 266.61])
    # x = 409 565 / (7/9 × 20 × 300) = 87.76; 409.57 × (450 − 0.4048 × 87.76)
    assert values["M_Rd0"] == near(169.76)


def test_an_axial_compression_lets_the_concrete_govern():
    result = report("seismic-column")
    # x = 169.53: 791.14 kN, 68.62 mm deep; strips at 5.848 ‰, 231.58 kN.
    # 409.57 × 0.45 + 231.58 × 0.5 − 791.14 × 0.06862 + 150 × 0.25
    assert (result.values["eps_c"], result["flexure"].capacity) == near((3, 283.31))


def test_the_later_edition_lets_the_concrete_strain_further():
    result = report("seismic-column", concrete={"edition": 2025}, flexure={"N_Ed": 400})
    assert result.values["eps_c"] == near(3.5)


def test_a_steel_plate_yields_before_it_debonds():
    # 2.3 √(1.3533 / 1 680 000) = 2.064 ‰, past yield: 960 × 235 / 1.05 = 214.86 kN.
    # Compression 64.38 mm deep: 409.57 × 0.38562 + 214.86 × 0.43562
    assert report("steel-plates")["flexure"].capacity == near(251.53)


def test_bending_in_grooves_does_not_depend_on_the_bond():
    result = report("grooves")
    assert result.values["eps_fd_lim"] == near(11.636)  # 0.8 × 16 / 1.1
    assert not result["flexure"].depends_on_bond
    assert design.check(beam())["flexure"].depends_on_bond


def test_a_heavily_reinforced_beam_is_not_ductile():
    assert figures(design.check(beam())["ductility"]) == near((142.58 / 450, 0.5 * 435 / 434.78))
    assert "ductility" in failures(design.check(beam(steel=[{"A_s": 2500, "d": 450, "f_yk": 500}])))


def test_yielded_steel_passes_the_tension_from_shear_to_the_strips():
    def under(V_Ed, **more):
        return design.check(beam(flexure={"M_Ed": 250, "V_Ed": V_Ed, **more}))

    plain = under(0)["shear_tension"]
    assert plain.capacity == near(238.12)
    assert under(100)["shear_tension"].demand - plain.demand == near(50)
    assert under(100, alpha=30)["shear_tension"].demand - plain.demand == near(86.6)  # 50 √3
    assert failures(under(100)) == {"shear_tension"}
    assert under(100, stirrups=False)["shear_tension"].verdict == "not_applicable"


def test_elastic_steel_keeps_the_tension_from_shear():
    demands = [design.check(beam(flexure={"M_Ed": 100, "V_Ed": V}))["shear_tension"].demand for V in (0, 100)]
    assert demands[1] == near(demands[0])


def test_service_stresses_add_the_states_before_and_after_bonding():
    result = report("fatigue")
    # n = 6.243. Plain: n × 60e6 × 335.34 / 812.07e6 = 154.68 MPa.
    # Strengthened: x = 125.44, I = 986.07e6, so 2.0548 MPa for each kN·m; × 95
    assert figures(result["service_steel"]) == near((349.89, 400))
    # 240 × 165/205 = 193.17 mm²; d = 458.51; 1135.17 / (300 × 458.51)
    assert result.values["rho"] == near(0.008253)
    assert "deformation" in skipped(result)


def test_fatigue_checks_the_anchorage_the_strips_and_the_steel():
    result = report("fatigue")
    # η_l = 0.8: F_b0 = 25.88 √0.8 = 23.15, l_b0 = 283.5; r = 300 / 425.3 = 0.7054; × 1.2946 × 23.15
    assert figures(result["fatigue"]) == near((12, 21.14))
    # 1.9087 MPa for each kN·m × 55, against 0.8 × 2900 / 1.1
    assert figures(result["fatigue_reinforcement"]) == near((104.98, 2109.1))
    assert figures(result["fatigue_steel"]) == near((92.47, 116))  # 2.0548 × 45


def test_a_missing_strip_doubles_the_fatigue_force_on_the_other():
    assert report("fatigue", {"count": 1})["fatigue"].demand == near(24)


def test_fatigue_without_its_loads_says_what_was_not_checked():
    result = report("fatigue", fatigue=None, anchorage={"F_Efat": None})
    assert result["fatigue"].demand == 20
    assert {"fatigue_steel", "fatigue_reinforcement"} <= skipped(result)
    assert refusal("fatigue", reinforcement={"loading": "variable"}) == "reinforcement.loading"


def test_prestress_adds_its_strain_to_the_debonding_limit():
    result = report("prestress")
    # 108 000 / (120 × 165 000) = 5.4545 ‰, + 0.8 × 6.013; 203.25 kN in the strip.
    # Compression 56.70 mm deep: 409.57 × 0.3933 + 203.25 × 0.4433
    assert (result.values["eps_fd_lim"], result["flexure"].capacity) == near((10.265, 251.18))
    assert result["anchorage"].demand == 133  # 25 + 108
    assert result["prestress_anchor"].demand == 180  # 1.5 × 120
    # 120 000 / 155 881 + (60e6 − 120 000 × 242.45) × 257.55 / 3351.4e6
    assert figures(result["prestress_concrete"]) == near((3.145, 18))


def test_prestress_has_limits():
    assert failures(report("prestress", prestress={"P_max": 110})) == {"prestress_force"}
    assert failures(report("prestress", reinforcement={"count": 2})) == {"prestress_zone"}  # 1.2 × 240 > 260
    assert "field_of_use" in failures(report("prestress", reinforcement={"material": "aramid"}))
    assert refusal("prestress", end_anchor=None) == "end_anchor"


def test_a_force_that_crushes_the_section_fails_rather_than_raises():
    assert "flexure" in failures(design.check(beam(flexure={"N_Ed": 9000})))
