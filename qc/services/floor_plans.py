"""A site's floor plans, and where its elements and dollies are on them."""

import io
from collections.abc import Collection
from dataclasses import dataclass

from django.db.models import QuerySet
from PIL import Image, ImageOps

from design.text import Text
from design.verdict import Verdict
from qc.models import Element, FloorPlan, Pin, Project, Standing, User, Zone, ZoneTest
from qc.services import audit
from qc.services.access import Action, authorise, writing
from qc.services.errors import NOT_IN_PROJECT, check_fields, refuse
from qc.services.files import store_file
from qc.services.inbox import SHEET_BULK
from qc.services.series import IN_SERIES

MAX_BYTES = 20_000_000
MAX_PIXELS = 70_000_000
LONGEST_SIDE = 4000

NOT_AN_IMAGE = Text(
    "This is not a whole PNG, JPEG, WebP or TIFF image. Export a PDF or CAD drawing as PNG first.",
    "Ce n'est pas une image PNG, JPEG, WebP ou TIFF complète. Exportez d'abord un PDF ou un DWG en PNG.",
)
TOO_LARGE = Text(
    "The image is over 20 MB or 70 megapixels. Export it at a lower resolution.",
    "L'image dépasse 20 Mo ou 70 mégapixels. Exportez-la à une résolution plus faible.",
)
OFF_THE_PLAN = Text("This point is off the plan.", "Ce point est hors du plan.")


@dataclass(frozen=True, kw_only=True)
class Mark:
    """An element or a dolly with its result. It has no `x` and `y` until it is on the plan."""

    target: Element | ZoneTest
    label: str
    verdict: str
    x: float | None = None
    y: float | None = None
    pin: int | None = None

    @property
    def kind(self) -> str:
        return "element" if isinstance(self.target, Element) else "test"


def save_floor_plan(
    *, user: User, plan: FloorPlan, name: str, zones: Collection[Zone] = (), image: bytes | None = None
) -> FloorPlan:
    """`plan` may be a new `FloorPlan(project=...)`. Another image keeps the pins where they are."""
    authorise(user, plan.project_id, Action.MANAGE)
    picture = _upright(image or b"") if image is not None or plan.pk is None else None
    with writing(user, plan.project_id, Action.MANAGE) as project:
        action = "floor_plan.changed" if plan.pk else "floor_plan.added"
        if any(zone.project_id != project.pk for zone in zones):
            refuse("zones", NOT_IN_PROJECT)
        plan.name = name.strip()
        if picture:
            content, form, (plan.width, plan.height) = picture
        check_fields(plan)
        if picture:
            plan.image = store_file(content, folder="plans", suffix=f".{form}", media_type=f"image/{form}")
        plan.save()
        # A position typed on a sheet is on its zone's plan, so a zone has only one.
        FloorPlan.zones.through.objects.filter(zone__in=zones).delete()
        plan.zones.set(zones)
        audit.log(project, user, action, plan.name, floor_plan=plan.pk, sha256=plan.image.sha256)
    return plan


def delete_floor_plan(*, user: User, plan: FloorPlan) -> None:
    with writing(user, plan.project_id, Action.MANAGE) as project:
        audit.log(project, user, "floor_plan.deleted", plan.name, floor_plan=plan.pk)
        plan.delete()


def place_pin(*, user: User, plan: FloorPlan, target: Element | ZoneTest, x: float, y: float) -> Pin:
    """Moves it, if it is pinned already."""
    with writing(user, plan.project_id, Action.MANAGE) as project:
        kind = "element" if isinstance(target, Element) else "test"
        if target.project_id != project.pk:
            refuse(kind, NOT_IN_PROJECT)
        for name, share in (("x", x), ("y", y)):
            if not 0 <= share <= 1:
                refuse(name, OFF_THE_PLAN)
        _pins_of(target).delete()
        pin = Pin.objects.create(project=project, plan=plan, x=x, y=y, **{kind: target})
        audit.log(project, user, "pin.placed", _label(target), floor_plan=plan.pk, x=x, y=y)
    return pin


def remove_pin(*, user: User, pin: Pin) -> None:
    with writing(user, pin.project_id, Action.MANAGE) as project:
        target = pin.element or pin.test
        assert target is not None
        audit.log(project, user, "pin.removed", _label(target), floor_plan=pin.plan_id)
        _pins_of(target).delete()


def marks_of(plan: FloorPlan) -> list[Mark]:
    """Those on this plan, and those on no plan yet."""
    pins = Pin.objects.filter(project_id=plan.project_id)
    of_elements = {pin.element_id: pin for pin in pins.filter(test=None)}
    of_tests = {
        _dolly(pin.test): pin
        for pin in pins.exclude(test=None).select_related("test__sheet").defer(*_bulk("test__sheet"))
        if pin.test
    }
    zone_ids = set(plan.zones.values_list("pk", flat=True))
    marks = []

    def add(
        target: Element | ZoneTest, verdict: str, pin: Pin | None, typed: dict[str, float] | None
    ) -> None:
        if pin is None:
            x, y = (typed["x"], typed["y"]) if typed else (None, None)
            marks.append(Mark(target=target, label=_label(target), verdict=verdict, x=x, y=y))
        elif pin.plan_id == plan.pk:
            marks.append(
                Mark(target=target, label=_label(target), verdict=verdict, x=pin.x, y=pin.y, pin=pin.pk)
            )

    for element in Element.objects.filter(project_id=plan.project_id).select_related("zone"):
        add(element, element.verdict, of_elements.get(element.pk), None)
    verdicts = _dolly_verdicts(plan.project)
    tests = ZoneTest.objects.filter(project_id=plan.project_id).exclude(standing=Standing.CORRECTED)
    for test in tests.select_related("sheet", "zone").defer(*_bulk("sheet")):
        typed = test.typed.get("position") if test.sheet.zone_id in zone_ids else None
        verdict = verdicts[str(test.pk)] if test.standing in IN_SERIES else Verdict.NOT_APPLICABLE
        add(test, verdict, of_tests.get(_dolly(test)), typed)
    return marks


def _bulk(sheet: str) -> list[str]:
    return [f"{sheet}__{name}" for name in SHEET_BULK]


def _dolly_verdicts(project: Project) -> dict[str, Verdict]:
    """A dolly passes only with its series: where the limit is on the mean, no single one is below it."""
    verdicts = {}
    assessed = Zone.objects.filter(project=project).exclude(assessment=None)
    for every in assessed.values_list("assessment__series", flat=True):
        for series in every.values():
            for test in series["tests"]:
                if test["below_minimum"] and test["status"] in ("counts", "excluded"):
                    verdicts[test["id"]] = Verdict.FAIL
                else:
                    verdicts[test["id"]] = (
                        Verdict(series["verdict"]) if test["counts"] else Verdict.NOT_APPLICABLE
                    )
    return verdicts


def _dolly(test: ZoneTest) -> tuple[int, int, str]:
    """The same through a sheet's corrections, so that its pin stays."""
    return test.sheet.number, test.position, test.label


def _pins_of(target: Element | ZoneTest) -> QuerySet[Pin]:
    if isinstance(target, Element):
        return Pin.objects.filter(element=target)
    number, position, label = _dolly(target)
    return Pin.objects.filter(
        project_id=target.project_id, test__sheet__number=number, test__position=position, test__label=label
    )


def _label(target: Element | ZoneTest) -> str:
    return target.name if isinstance(target, Element) else f"{target.sheet.reference} · {target.label}"


def _upright(content: bytes) -> tuple[bytes, str, tuple[int, int]]:
    """Drawn again on white, so that every browser shows it the same way up and pins stay in place."""
    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG", "WEBP", "TIFF")) as opened:
            if len(content) > MAX_BYTES or opened.width * opened.height > MAX_PIXELS:
                raise Image.DecompressionBombError
            form = "jpeg" if opened.format in ("JPEG", "MPO") else "png"
            opened.draft(None, (LONGEST_SIDE, LONGEST_SIDE))
            drawing = ImageOps.exif_transpose(opened)
        # Pillow would shrink black-and-white and palette images by dropping lines.
        drawing = drawing.convert("RGBA" if drawing.has_transparency_data else "RGB")
    except Image.DecompressionBombError:
        refuse("image", TOO_LARGE, "too_large")
    except (OSError, SyntaxError, ValueError):
        refuse("image", NOT_AN_IMAGE, "not_a_picture")
    drawing.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    paper, stream = Image.new("RGB", drawing.size, "white"), io.BytesIO()
    paper.paste(drawing, mask=drawing if drawing.mode == "RGBA" else None)
    paper.save(stream, form, quality=88)
    return stream.getvalue(), form, paper.size
