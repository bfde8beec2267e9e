import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from design.problems import InputError
from qc.models import AuditEvent, FloorPlan, Pin
from qc.services.elements import create_element, delete_element
from qc.services.floor_plans import marks_of, place_pin, remove_pin, save_floor_plan
from qc.services.members import set_member
from tests.site import SOUND, series, submit
from tests.web.desk.helpers import picture, text, url


def add_plan(engineer, project, image=None, **options):
    return save_floor_plan(
        user=engineer, plan=FloorPlan(project=project), name="Level", image=image or picture(), **options
    )


def placed(plan):
    return {mark.label: (mark.x, mark.y, mark.verdict) for mark in marks_of(plan) if mark.x is not None}


def test_a_photo_of_a_plan_is_turned_upright_and_a_large_scan_shrunk(engineer, project):
    turned = Image.Exif()
    turned[0x0112] = 6
    photo = add_plan(engineer, project, picture(form="JPEG", exif=turned))
    scan = add_plan(engineer, project, picture((8000, 100), "TIFF", "1"))
    assert [(plan.width, plan.height) for plan in (photo, scan)] == [(200, 400), (4000, 50)]
    assert scan.image.media_type == "image/png"


def test_a_transparent_drawing_gets_white_paper(engineer, project):
    plan = add_plan(engineer, project, picture(mode="RGBA", colour=(0, 0, 0, 0)))
    assert Image.open(io.BytesIO(plan.image.read())).getpixel((5, 5)) == (255, 255, 255)


@pytest.mark.parametrize("content", [b"%PDF-1.7", b"<svg/>", picture()[:100]], ids=["pdf", "svg", "cut"])
def test_what_is_no_image_is_refused_with_advice(visit, engineer, project, content):
    given = {"name": "Level", "image": SimpleUploadedFile("plan.png", content)}
    assert "Export a PDF or CAD drawing as PNG" in text(
        visit(engineer).post(url("floor-plan-new", project), given)
    )
    assert not FloorPlan.objects.exists()


def test_a_dolly_is_green_only_when_its_series_passes(engineer, applicator, project, zone, element):
    plan = add_plan(engineer, project, zones=[zone])
    tests = series((3.0, 0.9, 2.0))["tests"]
    tests[2]["void_reason"] = "Off centre"
    content = {"tests": [test | {"position": {"x": 0.1, "y": 0.2}} for test in tests]}
    submit(applicator, zone, "pulloff", {"tests": content["tests"][:1]})
    assert placed(plan) == {"F-0001 · 1": (0.1, 0.2, "incomplete")}
    submit(applicator, zone, "pulloff", {"tests": content["tests"][1:]})
    assert [verdict for *_place, verdict in placed(plan).values()] == ["fail", "fail", "not_applicable"]

    newer = add_plan(engineer, project, zones=[zone])
    assert (len(placed(plan)), len(placed(newer))) == (0, 3)


def test_a_pin_follows_its_dolly_through_a_correction(engineer, applicator, project, zone, element):
    plan, first = add_plan(engineer, project), submit(applicator, zone, "pulloff", series(SOUND))
    pin = place_pin(user=engineer, plan=plan, target=first.tests.first(), x=0.5, y=0.25)
    submit(
        applicator, zone, "pulloff", series(SOUND) | {"remarks": "Dry"}, replaces=first.pk, reason="Remark"
    )
    assert placed(plan) == {"F-0001.2 · 1": (0.5, 0.25, "pass")}
    remove_pin(user=engineer, pin=pin)
    assert placed(plan) == {}


def test_a_pin_moves_and_goes_with_its_element(engineer, project, zone):
    plan, wall = add_plan(engineer, project), create_element(user=engineer, zone=zone, name="Wall")
    for x in (0.2, 1):
        place_pin(user=engineer, plan=plan, target=wall, x=x, y=0)
    assert placed(plan) == {"Wall": (1, 0, "incomplete")}
    with pytest.raises(InputError, match="off the plan"):
        place_pin(user=engineer, plan=plan, target=wall, x=float("nan"), y=0)
    delete_element(user=engineer, element=wall)
    assert not Pin.objects.exists()


def test_a_plan_is_renamed_and_deleted_on_its_page(visit, engineer, project, element):
    plan, client = add_plan(engineer, project), visit(engineer)
    place_pin(user=engineer, plan=plan, target=element, x=0.5, y=0.5)
    page = text(client.post(url("floor-plan-edit", plan), {"name": "Roof"}, follow=True))
    assert ("Roof" in page, Pin.objects.count()) == (True, 1)
    assert "No floor plan yet" in text(client.post(url("floor-plan-delete", plan), follow=True))


def test_the_api_does_the_same(api, engineer, controller, project, zone, element):
    desk = api(engineer)
    given = {
        "project": project.pk,
        "name": "Level",
        "zones": [zone.pk],
        "image": SimpleUploadedFile("a.png", picture()),
    }
    plan = desk.post("/api/v1/floor-plans/", given, format="multipart").json()
    address, where = f"/api/v1/floor-plans/{plan['id']}/", {"plan": plan["id"], "x": 0.5, "y": 0.1}
    assert desk.patch(address, {"name": "Roof"}).json() == plan | {"name": "Roof"}
    assert desk.post("/api/v1/pins/", where).status_code == 400
    assert api(controller).post("/api/v1/pins/", where | {"element": element.pk}).status_code == 403
    pin = desk.post("/api/v1/pins/", where | {"element": element.pk}).json()

    [mark] = api(controller).get(f"{address}marks/").json()["results"]
    assert (mark["name"], mark["verdict"], mark["x"]) == ("Beam 1", "incomplete", 0.5)
    assert api(controller).get(f"{address}image/")["Content-Type"] == "image/png"
    assert [desk.delete(path).status_code for path in (f"/api/v1/pins/{pin['id']}/", address)] == [204, 204]
    assert [event.action for event in AuditEvent.objects.filter(project=project)[:5]] == [
        *("floor_plan.deleted", "pin.removed", "pin.placed", "floor_plan.changed", "floor_plan.added")
    ]


def test_nothing_of_another_site_goes_on_a_plan_even_for_an_engineer_of_both(
    engineer, outsider, project, other_zone
):
    set_member(user=outsider, project=other_zone.project, username="engineer", role="engineer")
    pier = create_element(user=engineer, zone=other_zone, name="Pier")
    with pytest.raises(InputError, match="not part of the site"):
        place_pin(user=engineer, plan=add_plan(engineer, project), target=pier, x=0, y=0)
    with pytest.raises(InputError, match="not part of the site"):
        add_plan(engineer, project, zones=[other_zone])
