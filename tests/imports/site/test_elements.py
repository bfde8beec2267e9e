import pytest
from django.core.exceptions import PermissionDenied

from design.problems import InputError
from qc.imports.dialogue import Ambiguous
from qc.models import AuditEvent, Element, Zone
from qc.services.designs import save_design
from qc.services.imports import import_elements, import_pull_offs
from qc.services.jobs import run_due_jobs
from tests.imports.site.files import EXAMPLES, hours_ago, series_text, upload
from tests.site import WEAK, strip_case

LIST = (EXAMPLES / "elements.csv").read_text("utf-8-sig")


@pytest.fixture
def bring(engineer, project):
    return lambda text, **answers: import_elements(
        user=engineer, project=project, upload=upload(text, **answers)
    )


def first_beam():
    return Element.objects.get(name="Poutre P1")


def test_a_list_makes_its_zones_elements_and_designs(bring):
    bring(LIST)
    made = [
        (e.zone.name, e.name, e.design and e.design.case["steel"][0]["A_s"]) for e in Element.objects.all()
    ]
    assert made == [
        ("Rampe", "Dalle D1", None),
        ("Niveau −1", "Poutre P1", 942),
        ("Niveau −1", "Poutre P2", 1257),
    ]


def test_listed_elements_join_the_zone_of_that_name_and_get_its_measurements(bring, applicator, zone):
    import_pull_offs(user=applicator, zone=zone, upload=upload(series_text(WEAK)), measured_at=hours_ago(1))
    bring(LIST.replace("Niveau −1", "LEVEL  -1"))
    run_due_jobs()
    assert first_beam().zone == zone
    assert first_beam().run.report["substrate"]["f_hk"] == pytest.approx(0.7 * 2.25)


def test_one_bad_row_imports_nothing(bring):
    with pytest.raises(InputError, match="Row 3"):
        bring(LIST.replace(";550;", ";haute;"))
    assert not Zone.objects.exists()


def test_the_same_list_again_does_not_undo_a_later_revision(bring, engineer):
    bring(LIST)
    save_design(user=engineer, element=first_beam(), case=strip_case())
    events = AuditEvent.objects.count()
    assert (bring(LIST).is_new, first_beam().design.revision, AuditEvent.objects.count()) == (
        False,
        2,
        events,
    )


@pytest.mark.parametrize(("answer", "l_b"), [("revise", 400), ("keep", 300)])
def test_a_design_is_never_replaced_without_asking(bring, answer, l_b):
    bring(LIST)
    changed = LIST.replace(";200;300;", ";200;400;")
    with pytest.raises(Ambiguous, match="Poutre P1"):
        bring(changed)
    bring(changed, designs=answer)
    assert (first_beam().design.case["anchorage"]["l_b"], Element.objects.count()) == (l_b, 3)


def test_only_an_engineer_imports_a_list(applicator, project):
    with pytest.raises(PermissionDenied):
        import_elements(user=applicator, project=project, upload=upload(LIST))
