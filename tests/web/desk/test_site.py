"""The board, zones, elements, settings, certificates and the audit trail."""

import re
from pathlib import Path

from django.core.files.uploadedfile import SimpleUploadedFile

from qc import services
from qc.models import Calibration, Element, Instrument, Membership, Zone
from qc.services.elements import create_element
from qc.web.desk import forms
from qc.web.desk.timeline import ACTIONS, TOPICS
from tests.site import DAMP, DRY, SOUND, WEAK, application, clear_to_bond, fresh, readings, series, submit
from tests.web.desk.helpers import add_beams, text, url


def listed(client, project, **filters):
    return [element.name for element in client.get(url("project", project), filters).context["page"]]


def test_the_board_lists_the_worst_first_and_filters(visit, engineer, applicator, project, zone, element):
    add_beams(engineer, zone, 300, 120)
    create_element(user=engineer, zone=zone, name="Poteau d'ÉTAGE")
    submit(applicator, zone, "pulloff", series(WEAK))
    client = visit(engineer)
    assert listed(client, project) == ["Beam 3", "Beam 1", "Poteau d'ÉTAGE", "Beam 2"]
    assert listed(client, project, verdict="pass") == ["Beam 2"]
    assert listed(client, project, q="etage poteau") == ["Poteau d'ÉTAGE"]
    assert listed(client, project, hold_point="curing") == []
    assert len(listed(client, project, zone="9" * 30, page="x")) == 4


def test_the_board_says_why_an_element_fails(visit, engineer, applicator, project, zone, element):
    submit(applicator, zone, "climate", readings(DAMP))
    assert "Beam 1 Level -1 Fail Climate out of limits" in text(visit(engineer).get(url("project", project)))


def test_zones_and_elements_are_created_renamed_and_deleted(visit, engineer, project):
    client = visit(engineer)
    assert client.get(url("element-new", project)).url == url("zone-new", project)
    client.post(url("zone-new", project), {"name": "Deck"})
    zone = Zone.objects.get()
    client.post(url("element-new", project), {"zone": zone.pk, "name": "Slab"})
    element = Element.objects.get()
    client.post(url("zone-edit", zone), {"name": "Roof"})
    client.post(url("element-edit", element), {"name": "Slab A"})
    assert (fresh(zone).name, fresh(element).name) == ("Roof", "Slab A")

    assert "is kept" in text(client.post(url("zone-delete", zone)))
    client.post(url("element-delete", element))
    client.post(url("zone-delete", zone))
    assert not Zone.objects.exists()
    assert "Element deleted · Slab A" in text(client.get(url("timeline", project)))


def test_a_refused_form_names_the_field_and_keeps_what_was_typed(visit, engineer, project, zone, other_zone):
    client = visit(engineer)
    reply = client.post(url("zone-new", project), {"name": zone.name, "description": "North side"})
    assert list(reply.context["form"].errors) == ["name"]
    assert "North side" in text(reply)
    for foreign in (other_zone.pk, "9" * 30):
        reply = client.post(url("element-new", project), {"zone": foreign, "name": "Slab"})
        assert list(reply.context["form"].errors) == ["zone"]
        reply = client.post(
            url("zone-split", zone), {"name": "East", "reason": "Pour", "elements": [foreign]}
        )
        assert list(reply.context["form"].errors) == ["elements"]


def test_the_zone_gives_its_statistics_and_what_is_still_to_gain(visit, engineer, applicator, zone, element):
    submit(applicator, zone, "pulloff", series(WEAK[:3]))
    assert "2 more tests are needed" in text(visit(engineer).get(url("zone", zone)))
    submit(applicator, zone, "pulloff", series(WEAK[3:]))
    page = text(visit(engineer).get(url("zone", zone)))
    # s = √(0.05 / 4) = 0.112.
    assert all(
        words in page
        for words in ("2.250", "0.112", "1.575", "8 tests", "1 design does not hold", "The design holds")
    )


def test_a_test_is_excluded_and_reinstated_with_a_reason(visit, engineer, applicator, zone, element):
    test = submit(applicator, zone, "pulloff", series((*SOUND, 4.8))).tests.last()
    client = visit(engineer)
    assert "Core cracked" in text(
        client.post(url("test-exclude", test), {"reason": "Core cracked"}, follow=True)
    )
    assert fresh(zone).assessment.f_hm == 3.0
    client.post(url("test-reinstate", test), {"reason": "It was sound"})
    assert fresh(zone).assessment.f_hm == 3.3


def test_a_rework_is_dated_by_the_clock_of_the_site(visit, engineer, zone):
    visit(engineer).post(url("zone-rework", zone), {"reason": "Ground", "at": "2020-07-01T10:00"})
    assert fresh(zone).reworked_at.isoformat() == "2020-07-01T08:00:00+00:00"


def test_a_rework_retires_the_tests(visit, engineer, applicator, zone, element):
    submit(applicator, zone, "pulloff", series(WEAK))
    page = text(visit(engineer).post(url("zone-rework", zone), {"reason": "Ground"}, follow=True))
    assert "No pull-off test counts yet" in page
    assert page.count("Before the surface was reworked") == 5


def test_a_split_takes_elements_and_tests_to_a_new_zone(visit, engineer, applicator, zone, element):
    submit(applicator, zone, "pulloff", series(WEAK))
    moved = [test.pk for test in submit(applicator, zone, "pulloff", series(SOUND)).tests.all()]
    given = {"name": "East", "reason": "Two pours", "elements": [element.pk], "tests": moved}
    assert "2.100" in text(visit(engineer).post(url("zone-split", zone), given, follow=True))
    assert fresh(element).zone.name == "East"


def test_an_element_shows_its_cure_and_what_is_awaited(visit, engineer, applicator, zone, element):
    clear_to_bond(applicator, engineer, zone)
    submit(applicator, zone, "application", application(), elements=[element])
    submit(applicator, zone, "climate", readings(DRY))
    reply = visit(engineer).get(url("element", element))
    assert [step["point"] for step in reply.context["steps"] if step["current"]] == ["curing"]
    assert all(words in text(reply) for words in ("Earliest loading", "Approval of the sheet", "Sikadur-30"))
    assert (len(reply.context["sheets"]), bool(reply.context["climate"])) == (4, True)


def test_sheets_are_found_by_number_verdict_and_element(
    visit, monkeypatch, engineer, applicator, project, zone, element
):
    [other] = add_beams(engineer, zone, 150)
    submit(applicator, zone, "climate", readings(DRY), elements=[element])
    submit(applicator, zone, "climate", readings(DAMP), elements=[other])

    def numbers(**filters):
        return [
            sheet.number
            for sheet in visit(engineer).get(url("sheets", project), filters).context["leaf"].rows
        ]

    assert (numbers(q="f-0001"), numbers(verdict="fail"), numbers(element=element.pk)) == ([1], [2], [1])
    monkeypatch.setattr(forms, "PAGE_SIZE", 1)
    assert (numbers(page=-1), numbers(page=2), numbers(page="9" * 30)) == ([2], [1], [])


def test_the_control_plan_takes_commas_and_only_tightens(visit, engineer, project):
    client, given = visit(engineer), {"do": "plan", "estimator": "sia166", "min_tests": 8}
    reply = client.post(url("project-settings", project), given | {"limits.margin.min": "2,5"})
    assert "can only tighten" in reply.context["plan"].errors["limits.margin.min"][0]
    assert b'value="2,5"' in reply.content

    reply = client.post(url("project-settings", project), given | {"limits.margin.min": "4,5"}, follow=True)
    plan = fresh(project).plan
    assert (plan.min_tests, list(plan.limits), plan.limits["margin"].min) == (8, ["margin"], "4.5")
    assert b'value="4.5"' in reply.content


def test_the_details_change_and_the_trail_says_how(visit, engineer, project):
    given = {
        "do": "details",
        "name": "Car park B",
        "rulebook": "sia166",
        "time_zone": "Europe/Zurich",
        "language": "en",
    }
    visit(engineer).post(url("project-settings", project), given)
    page = text(visit(engineer).get(url("timeline", project), {"topic": "site"}))
    assert "engineer Site details changed · Car park B Name → Car park B" in page


def test_a_calibration_is_added_downloaded_and_withdrawn(visit, engineer, controller, project):
    client = visit(engineer)
    client.post(url("instrument-new", project), {"name": "Tester", "kind": "pulloff_tester"})
    instrument = Instrument.objects.get()
    assert "No valid certificate" in text(client.get(url("instruments", project)))
    dates = {"valid_from": "2020-01-01", "valid_until": "2099-01-01"}
    reply = client.post(
        url("calibration-new", instrument), dates | {"file": SimpleUploadedFile("a.pdf", b"words")}
    )
    assert list(reply.context["form"].errors) == ["file"]
    reply = client.post(
        url("calibration-new", instrument),
        dates | {"file": SimpleUploadedFile("a.pdf", b"%PDF-1")},
        follow=True,
    )
    assert "Valid today" in text(reply)

    calibration = Calibration.objects.get()
    assert "Valid today" not in text(client.post(url("calibration-withdraw", calibration), follow=True))
    assert "No longer on site" in text(client.post(url("instrument-retire", instrument), follow=True))
    assert visit(controller).get(url("calibration-file", calibration)).getvalue() == b"%PDF-1"


def test_training_for_another_system_is_not_valid_here(visit, engineer, applicator):
    address = url("training-new", Membership.objects.get(user=applicator))
    dates = {"valid_from": "2020-01-01", "valid_until": "2099-01-01"}
    assert "Valid today" not in text(visit(engineer).post(address, dates | {"rulebook": "armo"}, follow=True))
    assert "Valid today" in text(visit(engineer).post(address, dates | {"rulebook": "sia166"}, follow=True))


def test_the_trail_has_words_and_a_topic_for_every_action():
    source = "".join(path.read_text() for path in Path(services.__file__).parent.rglob("*.py"))
    nouns = {noun for _title, topic in TOPICS.values() for noun in topic}
    logged = set(re.findall(r'audit\.log\(\s*\w+,\s*[\w.]+,\s*"(\w+\.\w+)"', source))
    assert len(logged) > 20
    assert logged - ACTIONS.keys() == set()
    assert {action.partition(".")[0] for action in ACTIONS} == nouns
