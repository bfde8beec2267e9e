"""One element: its hold point, what is awaited, and all that the site has said of it."""

from datetime import timedelta
from functools import partial
from typing import Any

from django import forms
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from qc.models import Element, HoldPoint, NonConformity, Project, Sheet, Zone
from qc.plots import Figure, climate_plot
from qc.rules import get_rulebook
from qc.services import elements
from qc.services.access import Action, fetch
from qc.services.cure_logs import logged_readings
from qc.services.evidence import CLOCK_ALLOWANCE, readings_of
from qc.services.inbox import SHEET_BULK, with_mended
from qc.web.desk.contents import dew_margin
from qc.web.desk.forms import NamingForm, form_page, posted
from qc.web.forms import ServiceForm
from qc.web.pages import get_or_post, render_page, user_of

SHEETS_SHOWN = 12
RECENT = timedelta(days=7)


class ElementForm(NamingForm):
    def __init__(self, project: Project, **options: Any) -> None:
        super().__init__(**options)
        zones = Zone.objects.filter(project=project)
        self.fields = {
            "zone": forms.ModelChoiceField(zones, label=_("Zone"), empty_label=None),
            **self.fields,
        }


@require_safe
def element(request: HttpRequest, pk: int) -> HttpResponse:
    related = ("project", "zone__assessment", "design", "run")
    row = fetch(user_of(request), Element.objects.select_related(*related), pk)
    reached = {change.hold_point: change.at for change in row.hold_point_changes.all()}
    place = HoldPoint.values.index(row.hold_point)
    own = NonConformity.elements.through.objects.filter(element=row).values("nonconformity_id")
    failures = NonConformity.objects.filter(Q(pk__in=own) | Q(zone=row.zone, whole_zone=True))
    links = row.sheet_links.order_by("-received_at").values_list("sheet_id", flat=True)
    # Routine readings would soon crowd out the sheets that clear a hold point.
    shown = [*links.exclude(stage="climate")[:SHEETS_SHOWN], *links.filter(stage="climate")[:3]]
    tested = row.zone.tests.values("sheet_id")
    context = {
        "element": row,
        "steps": [
            {
                "point": point,
                "done": at < place,
                "current": at == place,
                "at": at <= place and reached.get(point),
            }
            for at, point in enumerate(HoldPoint)
        ],
        "climate": _climate(row),
        "sheets": Sheet.objects.filter(Q(pk__in=shown) | Q(pk__in=tested)).defer(*SHEET_BULK),
        "nonconformities": sorted(with_mended(failures), key=lambda failure: not failure.is_open),
        "logs": row.log_judgements.filter(is_current=True).select_related("log").defer("log__account"),
        "now": timezone.now(),
    }
    return render_page(request, "desk/element.html", context, project=row.project, tab="project")


@get_or_post
def new(request: HttpRequest, pk: int) -> HttpResponse:
    project = fetch(user_of(request), Project, pk, Action.MANAGE)
    if not Zone.objects.filter(project=project).exists():
        return redirect("zone-new", pk)
    return form_page(
        request,
        ElementForm(project, initial={"zone": request.GET.get("zone")}, **posted(request)),
        partial(elements.create_element, user=user_of(request)),
        project=project,
        back=reverse("project", args=[pk]),
        then=_address,
        title=_("New element"),
        advice=_("A beam, slab, column or wall to strengthen. You give its design next."),
    )


@get_or_post
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    row = fetch(user_of(request), Element, pk, Action.MANAGE)
    return form_page(
        request,
        NamingForm(initial={"name": row.name, "description": row.description}, **posted(request)),
        partial(elements.update_element, user=user_of(request), element=row),
        project=row.project,
        back=_address(row),
        title=row.name,
        removal=reverse("element-delete", args=[pk]),
    )


@get_or_post
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    row = fetch(user_of(request), Element, pk, Action.MANAGE)
    return form_page(
        request,
        ServiceForm(**posted(request)),
        partial(elements.delete_element, user=user_of(request), element=row),
        project=row.project,
        back=_address(row),
        then=lambda _nothing: reverse("project", args=[row.project_id]),
        title=_("Delete %(name)s?") % {"name": row.name},
        advice=_("Only an element with no design and no sheet can be deleted."),
        button=_("Delete"),
        danger=True,
    )


def _address(row: Element) -> str:
    return reverse("element", args=[row.pk])


def _climate(row: Element) -> Figure | None:
    """Since it was bonded, or else over the last week."""
    since = row.bonded_at - CLOCK_ALLOWANCE if row.bonded_at else timezone.now() - RECENT
    readings = [*readings_of([row.pk], since)[row.pk], *logged_readings([row.pk])[row.pk]]
    if len(readings) < 2:
        return None
    margin = dew_margin(get_rulebook(row.project.rulebook), row.project.plan)
    return climate_plot(readings, get_language(), time_zone=row.project.time_zone, margin=margin)
