from tests.design.carbodur.members import failing, near, refused, report_of, warns

BEAM, COLUMN, WRAPPED = "en1998-3-beam-shear", "en1998-3-column", "en1998-3-wrapped-column"
JACKETED = "en1998-3-concrete-jacket"


def test_only_a_demand_checked_elsewhere_stands_for_the_demands():
    bare = {"rotation": None, "shear": None}
    assert report_of(JACKETED, checked_elsewhere=["joint"], **bare).verdict == "incomplete"
    assert report_of(JACKETED, checked_elsewhere=["chord_rotation"], **bare).verdict == "pass"


def test_bands_are_incomplete_without_the_share_that_they_add_to():
    shear = {"V_Rd": None, "V_Ed": 100}
    assert report_of(BEAM, shear=shear).verdict == "incomplete"
    declared = {"shear": shear, "checked_elsewhere": ["shear_ec2"]}
    assert report_of(BEAM, **declared).verdict == "pass"
    assert report_of(BEAM, {"f_hm": 2.0}, **declared).verdict == "incomplete"


def test_a_concrete_jacket_takes_nine_tenths_of_the_given_resistances_too():
    result = report_of(JACKETED, shear={"V_Rd": 335})
    assert result["shear"].capacity == near(0.9 * 335)
    assert result["shear_crushing"].capacity == near(0.9 * 1100)


def test_a_typed_ductility_is_never_below_that_of_a_given_rotation():
    result = report_of(COLUMN, rotation={"theta_NC": None}, shear={"mu_pl": 0})
    assert result.values["mu_pl"] == near(12 / result.values["theta_y"] - 1)


def test_steel_straps_that_a_crack_can_pass_between_are_not_counted():
    # The gap of 450 mm exceeds 0.9 · 350.
    result = report_of("en1998-3-steel-jacket", steel_jacket={"b": 300, "s": 750})
    assert (result.values["V_j"], failing(result)) == (0, {"shear"})


def test_a_wrap_shorter_than_the_hinge_adds_no_rotation():
    # A.4.4.3(7) alone would ask for 800 · (1 − 1/1.3) = 185 mm.
    result = report_of(WRAPPED, seismic={"L_V": 800}, reinforcement={"length": 190})
    bare = report_of(COLUMN, seismic={"L_V": 800})
    assert result.values["theta_um"] == near(bare.values["theta_um"])
    assert warns(result, "400 mm")


def test_confinement_needs_the_mean_strength_since_its_demand_grows_with_it():
    assert refused(WRAPPED, concrete={"f_cm": None}) == "concrete.f_cm"


def test_a_fabric_laid_in_mortar_is_outside_the_annex():
    assert failing(report_of(BEAM, {"adhesive": "armo-crete-d"})) == {"field_of_use"}
