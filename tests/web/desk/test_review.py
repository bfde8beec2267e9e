from datetime import timedelta

import pytest
from django.utils import timezone

from qc.models import Review, Sheet, SheetConflict, User
from qc.rules import get_rulebook, kinds_for
from qc.services.elements import create_element
from qc.services.errors import ConflictError
from qc.services.sheets import submit_sheet
from qc.web.desk import sheet_view
from tests.rules.sheets import filled
from tests.site import (
    DAMP,
    DRY,
    SOUND,
    WEAK,
    application,
    approve,
    fresh,
    readings,
    series,
    submission,
    submit,
)
from tests.web.desk.helpers import add_beams, lengthen, post_approval, text, url


@pytest.fixture
def weak(applicator, zone, element):
    return submit(applicator, zone, "pulloff", series(WEAK))


def test_the_governing_check_comes_first_as_designed_beside_as_measured(visit, engineer, weak):
    page = text(visit(engineer).get(url("sheet", weak)))
    assert "1 of 1 fails" in page
    assert page.index("Governs") < page.index("21.56") < page.index("17.57") < page.index("Ductility")


def test_like_elements_share_a_table_and_the_worst_leads(visit, engineer, applicator, zone, element):
    add_beams(engineer, zone, 300, 150, 120)
    create_element(user=engineer, zone=zone, name="Wall")
    reply = visit(engineer).get(url("sheet", submit(applicator, zone, "pulloff", series(WEAK))))
    names = [[name for _pk, name in group.elements] for group in reply.context["groups"]]
    assert names == [["Beam 4"], ["Beam 1", "Beam 3"], ["Beam 2"]]
    assert "3 of 5 fail" in text(reply)
    assert "No design was checked for: Wall" in text(reply)


def test_an_assumed_bond_is_never_shown_as_measured(visit, engineer, applicator, project, zone, element):
    page = text(visit(engineer).get(url("sheet", submit(applicator, zone, "climate", readings(DRY)))))
    assert "Designs, with the assumed bond" in page
    assert "bond assumed" in text(visit(engineer).get(url("project", project)))


def test_while_the_rerun_is_pending_neither_the_old_pass_nor_approval_is_shown(
    visit, engineer, applicator, zone, element
):
    sheet = submit_sheet(user=applicator, submission=submission(zone, "pulloff", series(WEAK))).sheet
    reply = visit(engineer).get(url("sheet", sheet))
    assert "Being checked" in text(reply)
    assert "21.56" not in text(reply)
    assert b'name="basis"' not in reply.content


def test_a_failed_rule_has_its_value_limit_clause_and_action(visit, engineer, applicator, zone):
    page = text(visit(engineer).get(url("sheet", submit(applicator, zone, "climate", readings(DAMP)))))
    # Magnus at 15 °C and 90 % gives a dew point of 13.37 °C, and the surface is at 13.
    row = page[page.index("Required Verdict") :][:300]
    assert all(words in row for words in ("§6.4.3.2", "Corrective action:", "0.37 K", "≥ 3 K", "Fail"))


def test_a_wrong_password_approves_nothing_and_keeps_the_comment(visit, engineer, weak):
    client = visit(engineer)
    reply = post_approval(
        client, weak, client.get(url("sheet", weak)), password="other", comment="Seen on site"
    )
    assert list(reply.context["approval"].errors) == ["password"]
    assert "Seen on site" in text(reply)
    assert not Review.objects.exists()


def test_results_that_moved_are_pointed_out_even_when_the_password_was_wrong(visit, engineer, element, weak):
    client = visit(engineer)
    shown = client.get(url("sheet", weak))
    lengthen(engineer, element)
    page = text(post_approval(client, weak, shown, password="other"))
    assert "Beam 1: you saw revision 1, fail" in page


def test_a_damaged_basis_is_refused(visit, engineer, weak):
    client = visit(engineer)
    assert "Not approved" in text(post_approval(client, weak, client.get(url("sheet", weak)), basis="x"))
    assert not Review.objects.exists()


def test_approving_what_a_colleague_just_approved_says_so(visit, engineer, colleague, weak):
    client = visit(engineer)
    shown = client.get(url("sheet", weak))
    approve(colleague, weak)
    assert "already approved" in text(post_approval(client, weak, shown))


def test_an_approved_sheet_goes_on_showing_what_was_approved(visit, engineer, element, weak):
    approve(engineer, weak)
    lengthen(engineer, element)
    add_beams(engineer, element.zone, 300)
    page = text(visit(engineer).get(url("sheet", weak)))
    assert all(words in page for words in ("17.57", "1 of 1 fails", "has changed since", "PV-0001"))


def test_nobody_is_offered_their_own_sheet(visit, engineer, zone):
    reply = visit(engineer).get(url("sheet", submit(engineer, zone, "pulloff", series(SOUND))))
    assert "Nobody approves their own sheet" in text(reply)
    assert b'value="approve"' not in reply.content


def test_returning_needs_a_comment(visit, engineer, weak):
    client = visit(engineer)
    assert "Nothing was saved" in text(client.post(url("sheet", weak), {"do": "return", "comment": " "}))
    reply = client.post(url("sheet", weak), {"do": "return", "comment": "Add <b>photos</b>"}, follow=True)
    assert fresh(weak).status == "returned"
    assert "Add <b>photos</b>" in text(reply)


def test_a_correction_shows_only_what_differs(visit, engineer, applicator, zone, weak):
    typed = series((2.1, 2.4, 2.2, 3.2, 2.25))
    second = submit(applicator, zone, "pulloff", typed, replaces=weak.pk, reason="Digits swapped")
    changes = visit(engineer).get(url("sheet", second)).context["changes"]
    changes = [
        (row["label"][:6], row["first"], row["second"]) for row in changes if row["label"] != "Measured on"
    ]
    assert changes == [("Test 4", "2.3\u00a0MPa", "3.2\u00a0MPa")]
    assert "A correction has replaced this sheet. F-0001.2" in text(visit(engineer).get(url("sheet", weak)))


def test_it_warns_of_a_wrong_clock_and_of_a_newer_rulebook(visit, monkeypatch, engineer, applicator, zone):
    sheet = submit(applicator, zone, "climate", readings(DRY), device_time=timezone.now() + timedelta(days=2))
    newer = get_rulebook("sia166").model_copy(update={"version": "99"})
    monkeypatch.setattr(
        sheet_view,
        "get_rulebook",
        lambda name, version=None: get_rulebook(name, version) if version else newer,
    )
    page = text(visit(engineer).get(url("sheet", sheet)))
    assert "The tablet's clock said" in page
    assert "The latest is version 99" in page


@pytest.mark.parametrize(
    ("choice", "references"),
    [("correction", ["F-0001.2", "F-0001"]), ("separate", ["F-0002", "F-0001"]), ("neither", ["F-0001"])],
)
def test_two_versions_stand_side_by_side_until_the_engineer_decides(
    visit, engineer, applicator, zone, choice, references
):
    first = submit(applicator, zone, "climate", readings(DRY))
    with pytest.raises(ConflictError):
        submit(applicator, zone, "climate", readings(DRY | {"air": 21}), id=first.pk)
    client, address = visit(engineer), url("conflict", SheetConflict.objects.get())
    assert address in client.get(url("sheet", first)).content.decode()
    assert "Differs 20 °C 21 °C" in text(client.get(address))

    assert client.post(address, {"choice": choice, "reason": "Asked the crew"}).status_code == 302
    assert [sheet.reference for sheet in Sheet.objects.all()] == references
    assert not first.nonconformities.get().is_open


@pytest.mark.parametrize("rulebook", ["sia166", "carbodur", "csheet", "armo"])
def test_every_answer_of_every_kind_of_sheet_is_shown(visit, engineer, applicator, zone, rulebook):
    book, element = get_rulebook(rulebook), create_element(user=engineer, zone=zone, name="Beam")
    for kind in kinds_for(book, [element.facts]):
        content = filled(book, kind.id, element.facts, timezone.now()) | {
            "remarks": "œ ≥ <b>",
            "location": "Axis C",
        }
        sheet = submit(applicator, zone, kind.id, content, elements=[element])
        page = "".join(text(visit(engineer).get(url("sheet", sheet))).split())
        labels = [
            book.quantities[name].label.en.replace("_", "")
            for part in ("lines", "as_built")
            for name in content[part]
        ]
        assert [words for words in (*labels, "œ ≥ <b>", "Axis C") if "".join(words.split()) not in page] == []


def test_a_batch_number_that_looks_like_a_date_stays_as_typed(visit, engineer, applicator, zone, element):
    batches = [{"product": "sikadur-30", "number": "2026-01-05", "expiry": "2099-12"}]
    sheet = submit(applicator, zone, "application", application(batches=batches), elements=[element])
    page = text(visit(engineer).get(url("sheet", sheet)))
    assert ("05/01/2026" in page, "≤ 31/12/2099" in page) == (False, True)


def test_an_engineer_with_a_second_factor_is_asked_for_the_code(visit, monkeypatch, engineer, weak):
    monkeypatch.setattr(User, "uses_totp", True)
    client = visit(engineer)
    assert list(post_approval(client, weak, client.get(url("sheet", weak))).context["approval"].errors) == [
        "code"
    ]
