import pytest
from django.urls import reverse

from qc.models import Import
from qc.services.imports import import_log
from tests.imports.site.files import AMBIGUOUS_LOG, hours_ago, log_text, posted, series_text, upload
from tests.site import SOUND


@pytest.fixture
def post(visit, engineer, project):
    def sent(page, content, **fields):
        return visit(engineer).post(reverse(page, args=[project.pk]), {"file": posted(content), **fields})

    return sent


@pytest.fixture
def kept(engineer, project, element):
    text = log_text(hours_ago(9), range(3)) + "".join(f"\n<b>note {n}</b>;;;" for n in range(150))
    return import_log(user=engineer, project=project, upload=upload(text), elements=[element]).record


def test_only_what_was_previewed_is_imported(post, zone):
    fields = {"zone": zone.pk, "purpose": "substrate", "measured_at": "2025-07-01T08:00"}
    fields["import"] = post("import-pulloff", series_text(SOUND), **fields).context["previewed"]
    assert post("import-pulloff", series_text([1.0, *SOUND]), **fields).status_code == 200
    assert post("import-pulloff", series_text(SOUND), **fields).status_code == 302
    assert Import.objects.get().sheet.measured_at.isoformat() == "2025-07-01T06:00:00+00:00"


def test_an_answer_does_not_carry_over_to_another_file(post):
    answer = {
        "answer.date_order": "dmy",
        "answers_for": post("import-log", AMBIGUOUS_LOG).context["answers_for"],
    }
    assert post("import-log", AMBIGUOUS_LOG, **answer).context["summary"]["start"].startswith("2025-04-03")
    assert (
        post("import-log", AMBIGUOUS_LOG.replace("03/", "05/"), **answer).context["question"].id
        == "date_order"
    )


def test_the_loggers_clock_and_the_dollys_diameter_can_be_given(post, zone):
    log = post("import-log", "Date;Air (°C);HR (%)\n2025-07-01 08:00;20;50", time_zone="UTC")
    assert log.context["summary"]["start"] == "2025-07-01T08:00:00+00:00"
    tests = post("import-pulloff", "Essai;kN\n1;11\n2;11", zone=zone.pk, purpose="substrate", diameter="75")
    # 11 000 N / (π × 75² / 4) mm²
    assert tests.context["series"].f_hm == pytest.approx(2.490, abs=1e-3)


def test_a_refusal_names_its_row_on_the_page(post, zone):
    page = post("import-pulloff", series_text([2.5, "2.x4"]), zone=zone.pk, purpose="substrate")
    assert "Row 3" in page.text


def test_every_row_left_out_can_be_listed(visit, controller, kept):
    page = visit(controller).get(reverse("import", args=[kept.pk])).text
    assert ("150 rows are left out" in page, "<b>note" in page) == (True, False)
    listing = visit(controller).get(reverse("import-skipped", args=[kept.pk]))
    assert len(b"".join(listing.streaming_content).splitlines()) == 151


def test_a_log_is_detached_with_a_reason_and_attached_again(visit, engineer, kept, element):
    client, current = visit(engineer), kept.judgements.filter(is_current=True)
    assert client.post(reverse("import-detach", args=[kept.pk]), {"element": element.pk}).status_code == 200
    client.post(reverse("import-detach", args=[kept.pk]), {"element": element.pk, "reason": "Wrong beam"})
    assert not current.exists()
    client.post(reverse("import-attach", args=[kept.pk]), {"elements": [element.pk]})
    assert current.exists()


def test_a_controller_reads_and_an_outsider_finds_nothing(visit, controller, outsider, project, kept):
    reading = [reverse(name, args=[project.pk]) for name in ("imports", "exports")]
    reading += [reverse(name, args=[kept.pk]) for name in ("import", "import-original")]
    writing = [reverse(f"import-{kind}", args=[project.pk]) for kind in ("log", "pulloff", "elements")]
    assert [visit(controller).get(url).status_code for url in reading + writing] == [200] * 4 + [403] * 3
    assert {visit(outsider).get(url).status_code for url in reading + writing} == {404}
