"""Floor plans, with elements and dollies pinned on them."""

from functools import partial
from itertools import groupby
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST, require_safe

from design.verdict import Verdict
from qc.downloads import download
from qc.models import FloorPlan, Pin, Project, Zone, ZoneTest
from qc.services import floor_plans
from qc.services.access import Action, fetch
from qc.services.floor_plans import Mark
from qc.templatetags.pastille import number
from qc.web.desk.forms import Ticks, attempt, form_page, posted
from qc.web.desk.results import GRAVITY
from qc.web.forms import NumberField, ServiceForm
from qc.web.pages import get_or_post, render_page, user_of


class PlanForm(ServiceForm):
    name = forms.CharField(label=_("name"), max_length=200)
    image = forms.FileField(
        label=_("Image"),
        help_text=_("PNG, JPEG, WebP or TIFF, up to 20 MB."),
        widget=forms.FileInput({"accept": "image/png,image/jpeg,image/webp,image/tiff"}),
    )

    def __init__(self, plan: FloorPlan, **sent: Any) -> None:
        super().__init__(initial={"name": plan.name, "zones": plan.zones.all()} if plan.pk else {}, **sent)
        self.fields["image"].required = plan.pk is None
        if zones := Zone.objects.filter(project_id=plan.project_id):
            self.fields["zones"] = Ticks(zones, label=_("Zones that it shows"), required=False)

    def clean_image(self) -> bytes | None:
        image = self.cleaned_data["image"]
        return image.read(floor_plans.MAX_BYTES + 1) if image else None


class PinForm(ServiceForm):
    x = NumberField(label=_("From the left"), unit="%", min_value=0, max_value=100)
    y = NumberField(label=_("From the top"), unit="%", min_value=0, max_value=100)

    def __init__(self, marks: list[Mark], **options: Any) -> None:
        super().__init__(**options)
        self.targets = {_key(mark): mark.target for mark in marks}
        groups = groupby(sorted(marks, key=_group), key=_group)
        choices = [
            (title, [(_key(mark), mark.label) for mark in group]) for (_placed, title), group in groups
        ]
        self.fields["target"] = forms.ChoiceField(label=_("Element or dolly"), choices=choices)


@get_or_post
def floor_plan(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    project = fetch(user, Project, pk, Action.MANAGE if request.method == "POST" else Action.READ)
    plans = list(FloorPlan.objects.filter(project=project))
    plan = next((row for row in plans if str(row.pk) == request.GET.get("plan")), plans[0] if plans else None)
    marks = floor_plans.marks_of(plan) if plan else []
    form = PinForm(marks, **posted(request))

    def place(target: str, x: float, y: float) -> None:
        assert plan is not None
        floor_plans.place_pin(user=user, plan=plan, target=form.targets[target], x=x / 100, y=y / 100)

    if attempt(form, place) and plan:
        return redirect(f"{_address(plan)}#drawing")
    placed = sorted((mark for mark in marks if mark.x is not None), key=lambda mark: GRAVITY(mark.verdict))
    context = {"plans": plans, "plan": plan, "marks": [_drawn(mark) for mark in placed], "form": form}
    return render_page(request, "desk/floor_plan.html", context, project=project, tab="floor-plan")


@get_or_post
def new(request: HttpRequest, pk: int) -> HttpResponse:
    plan = FloorPlan(project=fetch(user_of(request), Project, pk, Action.MANAGE))
    return _editor(request, plan, title=_("New floor plan"))


@get_or_post
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    plan = fetch(user_of(request), FloorPlan, pk, Action.MANAGE)
    advice = _("Another image keeps the pins where they are.")
    return _editor(
        request, plan, title=plan.name, advice=advice, removal=reverse("floor-plan-delete", args=[pk])
    )


@get_or_post
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    plan = fetch(user_of(request), FloorPlan, pk, Action.MANAGE)
    return form_page(
        request,
        ServiceForm(**posted(request)),
        partial(floor_plans.delete_floor_plan, user=user_of(request), plan=plan),
        project=plan.project,
        tab="floor-plan",
        back=_address(plan),
        then=lambda _nothing: reverse("floor-plan", args=[plan.project_id]),
        title=_("Delete %(name)s?") % {"name": plan.name},
        advice=_("Its pins go with it. No element or test is deleted."),
        button=_("Delete"),
        danger=True,
    )


@require_safe
def image(request: HttpRequest, pk: int) -> HttpResponseBase:
    return download(fetch(user_of(request), FloorPlan, pk).image, "plan", inline=True)


@require_POST
def unpin(request: HttpRequest, pk: int) -> HttpResponse:
    pin = fetch(user_of(request), Pin, pk, Action.MANAGE)
    floor_plans.remove_pin(user=user_of(request), pin=pin)
    return redirect(_address(pin.plan))


def _editor(request: HttpRequest, plan: FloorPlan, **wording: Any) -> HttpResponse:
    return form_page(
        request,
        PlanForm(plan, **posted(request)),
        partial(floor_plans.save_floor_plan, user=user_of(request), plan=plan),
        project=plan.project,
        tab="floor-plan",
        back=reverse("floor-plan", args=[plan.project_id]),
        then=_address,
        **wording,
    )


def _address(plan: FloorPlan) -> str:
    return f"{reverse('floor-plan', args=[plan.project_id])}?plan={plan.pk}"


def _key(mark: Mark) -> str:
    return f"{mark.kind}-{mark.target.pk}"


def _group(mark: Mark) -> tuple[bool, str]:
    return (False, mark.target.zone.name) if mark.x is None else (True, str(_("Already on the plan")))


def _drawn(mark: Mark) -> dict[str, Any]:
    assert mark.x is not None
    address = (
        reverse("element", args=[mark.target.pk])
        if mark.kind == "element"
        else reverse("zone", args=[mark.target.zone_id])
    )
    return {
        "mark": mark,
        "x": f"{mark.x:.2%}",
        "y": f"{mark.y:.2%}",
        "address": address,
        "result": Verdict(mark.verdict).label,
        "caption": f"{number(mark.target.strength_in_force, 2)} MPa"
        if isinstance(mark.target, ZoneTest)
        else mark.label,
        # Near the right edge, the caption goes on the left of its pin.
        "flipped": mark.x > 0.85,
    }
