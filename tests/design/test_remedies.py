import design
from design import Measurements
from tests.design.cases import WEAK, beam


def test_a_passing_case_needs_no_remedy():
    assert design.remedies(beam()).remedies == ()


def test_the_shortest_anchorage_that_holds_comes_first():
    found = design.remedies(beam(), WEAK)
    # 22.8 · r (2 − r) = 20 kN at r = 0.6496 of l_b0d = 287.9 mm, which is 187 mm.
    assert (found.remedies[0].kind, found.remedies[0].changes) == ("length", {"anchorage.l_b": 190})
    assert found.longer_anchorage_helps is True


def test_every_remedy_passes_when_checked_afresh_from_its_document():
    found = design.remedies(beam(section={"b": 600}, anchorage={"F_Ed": 24}), WEAK).to_json()["remedies"]
    assert {remedy["kind"] for remedy in found} >= {"count", "grooves"}
    assert found[-1]["kind"] == "grooves"
    for remedy in found:
        assert design.check(design.parse_case(remedy["case"]), WEAK).verdict == "pass"


def test_it_says_when_a_longer_anchorage_cannot_help():
    found = design.remedies(beam(anchorage={"F_Ed": 24}), WEAK)
    assert found.longer_anchorage_helps is False
    assert "cannot help" in found.notes[0].en
    assert "22.8 kN" in found.notes[0].en


def test_no_remedy_puts_more_strips_on_a_face_than_fit():
    for remedy in design.remedies(beam(flexure={"M_Ed": 300}), WEAK).remedies:
        frp = remedy.case.frp
        assert frp.kind == "nsm" or frp.count * frp.b_f <= 300


def test_a_length_as_built_does_not_mask_the_remedy():
    built = WEAK.model_copy(update={"l_b": 120})
    first = design.remedies(beam(), built).remedies[0]
    assert first.title.en == "Lengthen the anchorage from 120 to 190 mm"
    assert first.case.anchorage.l_b == 190


def test_concrete_too_weak_for_its_surface_leaves_only_grooves():
    found = design.remedies(beam(section={"b": 600}), Measurements(f_hm=1.9, f_hk=1.33))
    assert [remedy.kind for remedy in found.remedies] == ["grooves"]


def test_a_missing_strip_is_put_back():
    first = design.remedies(beam(), Measurements(count=1)).remedies[0]
    assert (first.kind, first.case.frp.count) == ("rebuild", 2)


def test_a_hopeless_case_says_so():
    found = design.remedies(beam(flexure={"M_Ed": 2000}))
    assert found.remedies == ()
    assert "redesign" in found.notes[-1].en


def test_another_reinforcement_does_not_inherit_what_was_checked_elsewhere():
    found = design.remedies(beam(checked_elsewhere=["shear"]), WEAK).remedies
    kept = {remedy.kind: remedy.case.checked_elsewhere for remedy in found}
    assert kept.pop("length") == ("shear",)
    assert set(kept.values()) == {()}
