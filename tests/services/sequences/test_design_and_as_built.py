import pytest

import design
from qc.models import Job
from qc.services.errors import ConflictError
from tests.services.sequences.crew import built, open_causes, reinforced
from tests.site import DRY, SOUND, SUBSTRATE, application, awaited, fresh, readings, series, strip_case


def test_a_longer_anchorage_on_paper_does_not_lengthen_the_one_that_was_built(crew):
    crew.clear()
    crew.bond(built(60))

    crew.redesign(strip_case(l_b=400))

    assert (crew.now.measurements["l_b"], crew.now.run.verdict) == (60, "fail")


def test_a_wider_strip_on_paper_needs_a_sheet_that_says_it_was_built(crew):
    crew.clear()
    sheet = crew.bond()
    crew.cure()

    crew.redesign(reinforced(b_f=120))
    assert (crew.now.verdict, awaited(crew.element)) == ("incomplete", ["sheet_outdated"])

    crew.approve(crew.correct(sheet, sheet.content | {"as_built": sheet.content["as_built"] | {"b_f": 120}}))
    assert crew.now.hold_point == "cleared_to_load"


def test_a_revision_that_asks_nothing_new_of_the_site_withdraws_no_clearance(crew):
    crew.clear()
    crew.bond()
    crew.cure()

    crew.redesign(strip_case() | {"flexure": {"M_0": 60, "M_Ed": 215}})

    assert (crew.now.hold_point, crew.now.verdict) == ("cleared_to_load", "pass")


def test_a_surface_accepted_for_one_adhesive_is_not_accepted_for_a_stricter_one(crew):
    # Sikadur-30 is applied from 8 °C, Sikadur-330 from 10 °C.
    crew.redesign(reinforced(adhesive="sikadur-30"))
    crew.file("pulloff", series(SOUND))
    crew.file("concrete", SUBSTRATE | readings({"air": 9, "rh": 50, "surface": 9, "moisture": 2}))
    assert crew.now.may_bond

    crew.redesign(reinforced(adhesive="sikadur-330"))

    assert awaited(crew.element) == ["sheet_outdated"]


def test_a_repair_replaces_the_short_dimension_once_the_engineer_says_so(crew):
    crew.clear()
    crew.bond(built(60))
    repair = crew.send("application", built(400))
    with pytest.raises(ConflictError, match="as repaired"):
        crew.close("design", "repair")
    crew.approve(repair)
    assert crew.now.measurements["l_b"] == 60

    crew.close("design", "repair")

    assert (crew.now.measurements["l_b"], crew.now.run.verdict) == (400, "pass")


def test_repairing_one_strip_leaves_the_other_as_it_was_measured(crew):
    crew.clear()
    crew.bond(built(80))
    crew.bond(built(60))
    crew.bond(built(400))

    crew.close("design", "repair")

    assert (crew.now.measurements["l_b"], open_causes().count("design")) == (80, 1)


def test_a_cure_is_judged_by_the_adhesive_that_was_used(crew):
    crew.redesign(reinforced(adhesive="sikadur-30"))
    crew.clear()
    content = application()
    content["batches"][1]["product"] = "sikadur-330"
    crew.send("application", content)
    crew.wait(hours=2)

    assert crew.send("climate", readings(DRY | {"air": 9, "surface": 9})).verdict == "fail"


def test_a_design_that_breaks_the_engine_holds_only_its_own_element(crew, monkeypatch):
    other, check = crew.neighbour(), design.check
    crew.redesign(strip_case(l_b=400))
    monkeypatch.setattr(
        design,
        "check",
        lambda case, measured: {}["bug"] if case.anchorage.l_b == 400 else check(case, measured),
    )

    crew.send("pulloff", series(SOUND))

    assert "internal error" in crew.now.run.error["en"]
    assert (crew.now.verdict, fresh(other).verdict, Job.objects.count()) == ("incomplete", "pass", 0)
