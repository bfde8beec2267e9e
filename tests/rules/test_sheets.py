import json

import pytest

import design
from qc import rules
from tests.rules.sheets import BAR, BAR_3_BY_10, FABRIC, MESH, STRIP, Sheet, by_id, element

FEATURES = {"has": ("wrapped", "anchors", "several", "stacked")}
SIKA = element("strip", "carbodur-s512", "sikadur-30", **FEATURES)
ELEMENTS = {
    "sia166": [
        SIKA,
        BAR.model_copy(update={"features": ("several",)}),
        element("fabric", has=("wrapped",), adhesive="sikadur-330"),
        element("fabric", "csheet-240-300", "resin-55-hp", has=("confinement",)),
        element(adhesive="sikadur-30", material="steel", has=("prestressed",), sizes={"prestress": 100}),
        *(
            element(adhesive="sikadur-30", substrate=name, **FEATURES)
            for name in ("steel", "timber", "masonry")
        ),
    ],
    "carbodur": [
        SIKA,
        element("nsm", "carbodur-nsm-1.030", "sikadur-53", sizes=BAR_3_BY_10, has=("several",)),
    ],
    "csheet": [
        FABRIC,
        element("fabric", "csheet-240-300", "resin-55-hp", has=("anchors", "wrapped", "confinement")),
    ],
    "armo": [MESH, element("mesh", "armo-l500", "armo-crete-d", has=("anchors",))],
}
EVERY_SHEET = [(book.id, kind.id) for book in rules.rulebooks() for kind in book.kinds]


def good_sheets(book, kind):
    suited = [e for e in ELEMENTS[book] if rules.get_rulebook(book).kind(kind).applies_to(e)]
    assert suited
    for each in suited:
        sheet = Sheet(book, kind, each)
        if each.adhesive == "resin-55-hp":
            sheet.lines.pop("shore_d", None)  # S&P states no hardness.
        yield sheet


@pytest.mark.parametrize(("book", "kind"), EVERY_SHEET)
def test_a_good_sheet_passes_and_a_blank_one_is_incomplete(book, kind):
    for sheet in good_sheets(book, kind):
        assert sheet.faults() == {}
        assert sheet.judge().verdict == "pass"
        sheet.content = {}
        assert sheet.judge().verdict == "incomplete"


@pytest.mark.parametrize(("book", "kind"), EVERY_SHEET)
def test_each_line_is_judged_as_the_form_announces(book, kind):
    seen = set()
    for sheet in good_sheets(book, kind):
        for field in rules.sheet_form(sheet.rulebook, kind, sheet.elements)["lines"]:
            name = field["id"]
            if name in seen or name not in sheet.lines:
                continue
            seen.add(name)
            good = sheet.lines.pop(name)
            assert sheet.judge().verdict == ("incomplete" if field["required"] else "pass"), name
            if field["type"] == "yes_no":
                sheet.lines[name] = False
                is_question = field["label"]["en"].endswith("?")
                assert sheet.faults() == ({} if is_question else {f"line.{name}": "fail"})
                assert bool(field["checks"]) != is_question
            sheet.lines[name] = good
    assert seen >= {line.id for line in sheet.rulebook.kind(kind).lines} - {"shore_d"}


def test_every_measurable_line_has_a_limit():
    recorded_only = {"test_temperature"}  # C-Sheet, annex 2.
    for book in rules.rulebooks():
        lines = {line.id for kind in book.kinds for line in kind.lines} - recorded_only
        assert [n for n in lines if book.quantities[n].type == "number" and not book.limits_on[n]] == []


def test_lines_that_do_not_apply_are_not_shown():
    def shown(each):
        form = rules.sheet_form(rules.get_rulebook("sia166"), "application", [each])
        return {line["id"] for line in json.loads(json.dumps(form))["lines"]}

    assert {"glue_thickness", "squeeze_out"} <= shown(STRIP) - shown(FABRIC)
    assert "fibres_wetted" in shown(FABRIC) - shown(STRIP)
    assert "plates_propped" not in shown(STRIP)


def test_lines_about_a_repair_are_asked_only_where_there_is_one():
    sheet = Sheet("sia166", "concrete")
    del sheet.lines["repair_moisture"]
    assert sheet.faults() == {"line.repair_moisture.max": "incomplete"}
    sheet.lines["repaired"] = False
    assert sheet.faults() == {}


@pytest.mark.parametrize(
    ("book", "each", "kinds"),
    [
        ("sia166", STRIP, ["pulloff", "concrete", "application", "cure"]),
        ("sia166", element(substrate="steel"), ["steel", "application", "cure"]),
        ("carbodur", BAR, ["pulloff", "grooves", "embedding", "cure"]),
        ("carbodur", SIKA, ["pulloff", "substrate", "application", "anchors", "cure"]),
        ("armo", MESH, ["pulloff", "substrate", "application", "adhesion"]),
    ],
)
def test_an_element_needs_the_sheets_of_its_own_system(book, each, kinds):
    required = rules.required_kinds(rules.get_rulebook(book), each, rules.ControlPlan())
    assert [kind.id for kind in required] == kinds


def test_a_sheet_for_grooves_accepts_no_surface_for_strips():
    assert Sheet("carbodur", "grooves", BAR, STRIP).faults()["line.sheet"] == "incomplete"


@pytest.mark.parametrize(
    ("book", "kind", "each"),
    [
        ("armo", "climate", STRIP),
        ("sia166", "pulloff", MESH),
        ("csheet", "substrate", BAR),
        ("carbodur", "substrate", FABRIC),
        ("carbodur", "application", element(substrate="timber")),
    ],
)
def test_a_rulebook_passes_nothing_that_it_does_not_cover(book, kind, each):
    sheet = Sheet(book, kind, each)
    assert sheet.faults() == {"line.rulebook": "incomplete"}
    form = rules.sheet_form(sheet.rulebook, kind, [each])
    assert [obstacle["id"] for obstacle in form["obstacles"]] == ["line.rulebook"]


def test_on_one_sheet_the_strictest_limit_governs_and_names_its_elements():
    sheet = Sheet("sia166", "application", element("strip", id="strip"), element("fabric", id="fabric"))
    sheet.content["as_built"]["layers"] = 3
    finding = by_id(sheet.judge().findings)["as_built.layers.max"]
    assert (finding.verdict, finding.limit, finding.elements) == ("fail", 2, ("strip",))


def test_a_groove_cut_deeper_needs_more_concrete_beside_it():
    sheet = Sheet("sia166", "grooves", BAR)
    sheet.lines |= {"groove_depth": "25", "groove_edge": "49"}  # Eq. 18: 2 × 25.
    assert sheet.faults() == {"line.groove_edge.min": "fail"}
    form = {line["id"]: line for line in rules.sheet_form(sheet.rulebook, "grooves", [BAR])["lines"]}
    assert form["groove_edge"]["scaled"] == [{"line": "groove_depth", "times": 2}]


def test_a_dimension_that_was_not_asked_for_is_judged_all_the_same():
    sheet = Sheet("sia166", "application")
    sheet.content["as_built"]["corner_radius"] = "10"
    assert sheet.faults() == {"as_built.corner_radius.min": "fail"}


def test_as_built_values_go_back_into_the_design():
    sheet = Sheet("carbodur", "application")
    sheet.content["as_built"] |= {"l_b": "512,5", "count": "3"}
    built = design.Measurements(**sheet.facts().as_built)
    assert (built.l_b, built.count, built.product, built.adhesive) == (
        512.5,
        3,
        "carbodur-s512",
        "sikadur-30",
    )


def test_the_adhesion_of_a_mesh_goes_back_into_the_design():
    assert Sheet("armo", "adhesion").facts().adhesion == pytest.approx(3.2)


def test_an_element_takes_its_groove_limits_from_its_design():
    case = design.parse_case(
        {
            "method": "sia166",
            "concrete": {"f_ck": 25},
            "section": {"b": 1000, "h": 200},
            "steel": [{"A_s": 565, "d": 170, "f_yk": 500}],
            "reinforcement": {
                "product": "carbodur-nsm-1.030",
                "adhesive": "sikadur-330",
                "groove_width": 5,
                "groove_depth": 14,
                "exposure": "sheltered",
            },
            "anchorage": {"l_b": 300, "F_Ed": 20},
        }
    )
    judgement = Sheet("sia166", "grooves", rules.element_facts("e1", "Slab", case)).judge()
    limits = {finding.id: finding.limit for finding in judgement.findings}
    # A bar of 3 × 10 mm: SIA's widths, and the deeper of SIA's 10 + 2 and Sika's 10 + 4.
    assert [limits[f"line.groove_{name}"] for name in ("width.min", "width.max", "depth.min")] == [4, 6, 14]
    assert "line.groove_widths" in by_id(judgement.warnings)
