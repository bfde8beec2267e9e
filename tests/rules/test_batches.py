import pytest

from qc import rules
from tests.rules.sheets import BAR, NOON, STRIP, Sheet, at, by_id, element

DATED = {"number": "X-1", "expiry": "2027-01", "mixed_at": at(minutes=-10), "used_at": at()}


def bonding(*elements, book="sia166", kind="application", **resin):
    """Batch 0 is the reinforcement and batch 1 the adhesive."""
    sheet = Sheet(book, kind, *elements)
    sheet.batches = sheet.content["batches"]
    sheet.batches[1] |= resin
    return sheet


@pytest.mark.parametrize("typed", ["AB1234", "ab 12-34", " a.b/12\u202f34 ", "ＡＢ１２３４"])
def test_a_batch_has_one_key_however_it_is_spaced_or_cased(typed):
    use = bonding(number=typed).facts().batches[1]
    assert (use.product, use.number, use.key) == ("sikadur-30", typed, "AB1234")


@pytest.mark.parametrize("typed", ["", " ", "--"])
def test_a_batch_needs_its_number(typed):
    assert bonding(number=typed).faults() == {"batch.1.number": "incomplete"}


@pytest.mark.parametrize(
    ("expiry", "verdict"),
    [("2026-03-01", "fail"), ("2026-03-02", "pass"), ("2026-03-03", "pass"), ("2026-02", "fail"),
     ("2026-03", "pass"), ("", "incomplete")],
)  # fmt: skip
def test_a_batch_may_be_used_through_its_last_day(expiry, verdict):
    assert bonding(expiry=expiry).judge().verdict == verdict


def test_the_day_of_use_is_the_sites():
    assert bonding(expiry="2026-03-02").judge(time_zone="Pacific/Auckland").verdict == "fail"


def test_a_slow_clock_does_not_pass_an_expired_batch():
    sheet = bonding(expiry="2026-03-10")
    assert sheet.faults(device_time=NOON, received_at=at(days=30)) == {"batch.1.expiry": "fail"}
    assert sheet.faults(received_at=at(days=30)) == {"batch.1.expiry": "incomplete"}


@pytest.mark.parametrize(
    ("air", "minutes", "verdict"),
    # Sikadur-30 lasts 90 min at 20 °C (table 1), so 45 min at 30 °C; the cold lengthens nothing.
    [(20, 89, "pass"), (20, 90, "pass"), (20, 91, "fail"), (30, 45, "pass"), (30, 46, "fail"),
     (10, 91, "fail"), (20, -5, "incomplete")],
)  # fmt: skip
def test_a_mix_is_applied_within_its_pot_life(air, minutes, verdict):
    sheet = bonding(mixed_at=at(minutes=-minutes))
    sheet.content["readings"][0] |= {"air": air, "rh": 30}
    assert by_id(sheet.judge().findings)["batch.1.pot_life"].verdict == verdict


def test_a_mix_with_no_end_is_judged_on_the_end_of_bonding_and_never_on_the_sheets_time():
    sheet = bonding(used_at=None)
    assert sheet.faults() == {}
    del sheet.lines["bonded_at"]
    assert sheet.faults() == {"line.bonded_at": "incomplete", "batch.1.pot_life": "incomplete"}


def test_one_time_serves_both_components_but_not_a_second_pack():
    sheet = bonding(component="A")
    sheet.batches.append({"product": "sikadur-30", "number": "R-2", "expiry": "2027-01"})
    assert sheet.faults() == {"batch.2.pot_life": "incomplete"}
    sheet.batches[2]["component"] = "B"
    assert sheet.faults() == {}


@pytest.mark.parametrize(
    ("weight_a", "verdict"),
    [("2.939", "fail"), ("2.94", "pass"), ("3.06", "pass"), ("3.061", "fail"), ("", "incomplete")],
)
def test_a_part_mix_is_weighed_to_two_percent(weight_a, verdict):
    assert bonding(part_mix=True, weight_a=weight_a, weight_b="1", mix_ratio="3").judge().verdict == verdict


def test_a_product_is_known_by_the_name_on_its_label():
    assert bonding(product="SIKADUR® 30").faults() == {}


def test_a_resin_from_outside_the_system_fails():
    assert bonding(product="resin-55-hp").faults() == {"batch.1.system": "fail", "batch.1.designed": "fail"}
    assert bonding(product="Glue from the van").faults()["batch.1.system"] == "fail"


def test_another_product_of_the_system_fails_and_is_passed_to_the_design():
    sheet = bonding(BAR, product="sikadur-30")
    sheet.batches[0]["product"] = "carbodur-bc6"
    assert sheet.faults() == {"batch.0.designed": "fail", "batch.1.designed": "fail"}
    assert {"product": "carbodur-bc6", "adhesive": "sikadur-30"}.items() <= sheet.facts().as_built.items()


def test_the_resin_really_used_brings_its_own_limits():
    sheet = bonding(element(), product="sikadur-330")
    sheet.content["readings"][0]["air"] = 9
    assert sheet.faults() == {"climate.air.min": "fail"}


@pytest.mark.parametrize(("row", "role"), [(0, "reinforcement"), (1, "adhesive")])
@pytest.mark.parametrize("each", [STRIP, element()], ids=["catalogue", "own"])
def test_both_the_reinforcement_and_its_adhesive_are_recorded(each, row, role):
    sheet = bonding(each)
    del sheet.batches[row]
    assert sheet.faults() == {f"batch.{role}.number": "incomplete"}


def test_an_unknown_adhesive_needs_an_expiry_too():
    assert bonding(element(), expiry="", mixed_at="").faults() == {"batch.adhesive.number": "incomplete"}


def test_two_batches_of_one_unknown_product_are_not_both_roles():
    sheet = bonding(element())
    sheet.batches[0] = sheet.batches[1] | {"number": "R-2"}
    assert sheet.faults() == {"batch.reinforcement.number": "incomplete"}


def test_an_unknown_product_does_not_stand_in_for_the_designed_adhesive():
    sheet = bonding(element(adhesive="sikadur-30"), product="Glue from the van")
    assert sheet.faults() == {"batch.adhesive.number": "incomplete"}


@pytest.mark.parametrize(("product", "verdict"), [("sikadur-52", "pass"), ("resin-220", "fail")])
def test_only_the_same_makers_auxiliary_resin_may_serve_beside_the_adhesive(product, verdict):
    sheet = bonding()
    sheet.batches.append(DATED | {"product": product})
    assert sheet.judge().verdict == verdict


def test_an_auxiliary_resin_is_no_substitute_and_expires_too():
    assert bonding(product="sikadur-52").judge().verdict == "fail"
    sheet = bonding()
    sheet.batches.append({"product": "sikadur-52", "number": "X-1"})
    assert sheet.faults() == {"batch.2.expiry": "incomplete"}


def test_sikas_anchors_take_their_own_two_resins_and_their_own_cord():
    anchored = element("strip", "carbodur-s512", "sikadur-30", has=("anchors",))
    sheet = bonding(anchored, book="carbodur", kind="anchors")
    sheet.batches += [DATED | {"product": name} for name in ("anchorfix-3030", "sikadur-52")]
    assert sheet.faults() == {}
    offered = rules.sheet_form(sheet.rulebook, "anchors", [anchored])["batches"]["products"]
    assert {product["id"] for product in offered if product["offered"]} == {
        batch["product"] for batch in sheet.batches
    } | {"carbodur-s512"}
    sheet.batches[0]["product"] = "c-anchor"
    assert sheet.faults() == {"batch.0.system": "fail"}


def test_a_sheet_for_two_designs_needs_the_product_of_each():
    sheet = bonding(STRIP, element("strip", "carbodur-s812", "sikadur-30", id="wide"))
    assert by_id(sheet.judge().failures)["batch.0.designed"].elements == ("wide",)
    sheet.batches.append({"product": "carbodur-s812", "number": "L-2"})
    assert sheet.faults() == {}


def test_the_form_gives_each_design_once_and_knows_products_that_it_does_not_offer():
    form = rules.sheet_form(rules.get_rulebook("sia166"), "application", [STRIP, STRIP, element()])["batches"]
    assert form["designs"] == [
        {"product": "carbodur-s512", "adhesive": "sikadur-30", "system": ["sikadur-30"]},
        {"product": None, "adhesive": None, "system": []},
    ]
    offered = {product["id"]: product["offered"] for product in form["products"]}
    assert (offered["sikadur-30"], offered["resin-55-hp"]) == (True, False)
