import re
from datetime import timedelta

from django.utils import timezone

from qc.models import Element, Notification
from qc.services import inbox
from qc.services.members import set_member
from tests.cast import make_user
from tests.site import DAMP, DRY, SUBSTRATE, WEAK, application, readings, series, submit
from tests.web.desk.helpers import add_beams, lengthen, text, url


def items(client, **filters):
    return client.get("/api/v1/inbox/", filters).json()["results"]


def test_the_worst_comes_first(api, engineer, applicator, zone, element):
    routine = submit(applicator, zone, "climate", readings(DRY))
    substrate = submit(applicator, zone, "concrete", SUBSTRATE)
    damp = submit(applicator, zone, "climate", readings(DAMP))
    tests = submit(applicator, zone, "pulloff", series(WEAK))
    Element.objects.update(next_reading_due=timezone.now() - timedelta(hours=1))

    assert [(item["kind"], item["cause"] or item["sheet"]) for item in items(api(engineer))] == [
        ("design", "design"),
        ("nonconformity", "climate"),
        *(("sheet", str(sheet.pk)) for sheet in (damp, substrate, tests, routine)),
        ("reading", None),
    ]
    assert [item["element"] for item in items(api(engineer), kind="reading")] == [element.pk]


def test_designs_that_fail_together_take_one_line_led_by_the_worst(
    visit, engineer, applicator, zone, element
):
    add_beams(engineer, zone, 160, 160)
    lengthen(engineer, element)
    add_beams(engineer, zone, 150, prefix="Joist")
    submit(applicator, zone, "pulloff", series(WEAK))
    page = text(visit(engineer).get("/"))
    assert "3 Designs that do not hold" in page
    assert "Joist 2 and 2 more" in page
    assert "17.57 kN" in page


def test_a_mended_design_is_no_longer_counted_as_failing(visit, engineer, applicator, zone, element):
    submit(applicator, zone, "pulloff", series(WEAK))
    lengthen(engineer, element)
    page = text(visit(engineer).get("/"))
    assert "0 Designs that do not hold" in page
    assert "Mended, to close" in page


def test_it_holds_only_the_sites_where_one_is_an_engineer(
    api, engineer, outsider, project, applicator, zone, element
):
    submit(applicator, zone, "pulloff", series(WEAK))
    assert items(api(outsider), project=project.pk) == []
    set_member(user=engineer, project=project, username="outsider", role="controller")
    assert items(api(outsider)) == []
    assert items(api(engineer), project=project.pk + 1) == []


def test_a_flood_of_readings_hides_no_other_sheet(monkeypatch, engineer, applicator, zone):
    monkeypatch.setattr(inbox, "MOST_SHEETS", 2)
    for _ in range(3):
        submit(applicator, zone, "climate", readings(DRY))
    tests = submit(applicator, zone, "pulloff", series(WEAK))
    sheets = [item.sheet for item in inbox.inbox(engineer)]
    assert (sheets[0], len(sheets)) == (tests.pk, 3)


def test_each_role_lands_on_what_serves_it(visit, applicator, controller):
    assert visit(applicator).get("/").url == url("tablet")
    assert visit(controller).get("/").url == url("controller-home")
    assert not re.search(b">(Inbox|Tablet)<", visit(controller).get(url("projects")).content)


def test_with_no_site_it_says_what_to_do(visit, outsider):
    assert url("project-new") in visit(outsider).get("/").content.decode()
    newcomer = visit(make_user("newcomer"))
    assert "Your user name is newcomer" in text(newcomer.get("/"))
    assert newcomer.get(url("project-new")).status_code == 403


def test_counts_are_in_french_too(visit, engineer, applicator, project, zone, element):
    add_beams(engineer, zone, 150)
    submit(applicator, zone, "pulloff", series(WEAK))
    engineer.language = "fr"
    engineer.save()
    assert "2 non-conformités ouvertes" in text(visit(engineer).get(url("project", project)))


def test_a_notification_is_read_by_opening_it_or_with_all_the_others(
    visit, engineer, colleague, applicator, zone, element
):
    submit(applicator, zone, "pulloff", series(WEAK))
    unread = Notification.objects.filter(read_at=None)
    assert "Unread" in text(visit(engineer).get(url("notifications")))
    visit(engineer).get(url("nonconformity", unread[0].nonconformity))
    assert [row.user for row in unread.all()] == [colleague]
    visit(colleague).post(url("notifications"))
    assert not unread.exists()


def test_a_recall_finds_a_batch_however_it_is_typed(visit, engineer, outsider, applicator, zone, element):
    submit(applicator, zone, "application", application(), elements=[element])
    page = text(visit(engineer).get(url("recall"), {"q": " ab1234"}))
    assert all(words in page for words in ("Car park", "Beam 1", "Sikadur-30", "AB 12-34", "F-0001"))
    assert "No sheet received" in text(visit(engineer).get(url("recall"), {"q": "--"}))
    assert "No sheet received" in text(visit(outsider).get(url("recall"), {"q": "AB1234"}))
