import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

import design
from design.methods import PACKAGES, variants
from qc.services.designs import save_design
from qc.templatetags.designs import percent
from qc.web.designs.comparison import compare
from qc.web.designs.draft import Draft
from qc.web.designs.form import CaseForm
from tests.design.cases import WEAK, beam
from tests.site import fresh, strip_case


def form_of(case, **more):
    draft = Draft.from_document(case, "en")
    typed = {f"case.{path}": words for path, words in draft.values.items()}
    return {**typed, "table": list(draft.tables), "based_on": 1, **more}


@pytest.fixture
def edit(visit, engineer, element):
    return lambda form: visit(engineer).post(reverse("design-edit", args=[element.pk]), form)


@pytest.mark.parametrize("name", PACKAGES)
def test_every_table_of_a_method_can_be_opened_in_the_editor(edit, name):
    for method in variants(name):
        draft = Draft({"method": [name], "substrate.material": [method.substrates[0]]})
        for addition in CaseForm(draft).root().additions:
            draft.add(addition.path)
        page = edit(
            {"case.method": name, "case.substrate.material": method.substrates[0], "table": draft.tables}
        )
        html = page.content.decode()
        tables = [key.name for key in draft.keys if key.keys]
        assert [table for table in tables if f'name="case.{table}.' not in html] == []


def test_a_refusal_names_the_field_in_french_and_keeps_what_was_typed(edit, engineer, element):
    engineer.language = "fr"
    engineer.save()
    page = edit(form_of(strip_case(), save="", reason="Plan B") | {"case.reinforcement.E_fk": "165"})
    for words in (
        "Renfort › Module d&#x27;élasticité",
        "165 est hors de la plage",
        'value="165"',
        'value="Plan B"',
    ):
        assertContains(page, words, status_code=400)
    assert fresh(element).design.revision == 1


def test_saving_an_unchanged_form_makes_no_revision(edit, element):
    assert edit(form_of(strip_case(), save="")).status_code == 302
    assert fresh(element).design.revision == 1


def test_a_colleagues_revision_is_shown_before_it_can_be_replaced(edit, colleague, element):
    save_design(user=colleague, element=element, case=strip_case(l_b=300))
    page = edit(form_of(strip_case(l_b=200), save=""))
    for words in ("Someone saved revision 2", "150 → <strong>300</strong>", 'name="based_on" value="2"'):
        assertContains(page, words, status_code=400)
    assert fresh(element).design.case["anchorage"]["l_b"] == 300


def test_a_file_that_is_refused_leaves_the_form_as_it_was(edit):
    upload = SimpleUploadedFile("beam.toml", b'method = "sia166"\n[concret]\nf_ck = 30\n')
    page = edit(form_of(strip_case(l_b=222), file=upload))
    for words in ("beam.toml was not imported", "did you mean “concrete”?", 'value="222"'):
        assertContains(page, words)


def test_a_title_stays_text(edit, visit, engineer, element):
    edit(form_of(strip_case() | {"title": "<b>B_1</b>"}, save=""))
    page = visit(engineer).get(reverse("design", args=[element.pk]))
    assertContains(page, "&lt;b&gt;B_1&lt;/b&gt;")
    assertNotContains(page, "<b>")


def test_an_old_run_is_not_shown_beside_a_new_revision(visit, engineer, weak_element):
    save_design(user=engineer, element=weak_element, case=strip_case(l_b=200))
    address = reverse("design", args=[weak_element.pk])
    page = visit(engineer).get(address)
    assertContains(page, "being checked again")
    assertNotContains(page, "17.57")
    assertContains(visit(engineer).get(address, {"revision": 1}), "20 against 17.57 kN")


def test_a_trial_that_is_no_number_says_so(visit, engineer, element):
    page = visit(engineer).get(reverse("design-trial", args=[element.design_id]), {"f_hk": "two"})
    assertContains(page, "f_hk: must be a number")


def test_a_controller_reads_everything_and_an_outsider_nothing(visit, controller, outsider, weak_element):
    element, revision = [weak_element.pk], [weak_element.design_id]
    reads = [reverse("design", args=element)]
    reads += [reverse(f"design-{name}", args=revision) for name in ("plots", "trial", "remedies", "file")]
    writes = [reverse(f"design-{name}", args=element) for name in ("edit", "check")]
    writes += [reverse(f"design-{name}", args=revision) for name in ("adopt", "copy")]
    for user, on_reading, on_writing in ((controller, 200, 403), (outsider, 404, 404)):
        client = visit(user)
        assert {client.get(address).status_code for address in reads} == {on_reading}
        assert {client.post(address).status_code for address in writes} == {on_writing}
    assertNotContains(visit(controller).get(reads[3]), "Adopt")


def test_the_governing_check_comes_first_with_the_steps_that_the_site_changed():
    first = compare(design.check(beam()).to_json(), design.check(beam(), WEAK).to_json())[0]
    assert (first.check["id"], first.governs) == ("anchorage", True)
    steps = {step["symbol"]: step for step in first.steps}
    assert (steps["F_b_Rd"]["before"], steps["F_b_Rd"]["value"]) == pytest.approx((21.56, 17.57), abs=0.005)
    assert steps["F_Ed"]["before"] is None


@pytest.mark.parametrize(
    ("share", "shown"), [(0.863, "86%"), (1, "100%"), (1.002, "100.2%"), (0.9996, "99.96%")]
)
def test_a_utilisation_has_the_digits_that_explain_its_verdict(share, shown, settings):
    settings.LANGUAGE_CODE = "en"
    assert percent({"utilisation": share}) == shown
