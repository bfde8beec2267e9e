"""A zone's pooled series, and the engineer's decisions on it."""

import json
from functools import partial
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from qc.models import Project, Zone, ZoneTest
from qc.rules import get_rulebook
from qc.services import zones
from qc.services.access import Action, fetch
from qc.services.inbox import with_mended
from qc.services.series import IN_SERIES
from qc.templatetags.pastille import number
from qc.web.desk.forms import NamingForm, ReasonForm, Ticks, form_page, posted
from qc.web.desk.results import GRAVITY
from qc.web.desk.series import pooled_series, tests_with_sheets
from qc.web.forms import ServiceForm
from qc.web.pages import get_or_post, render_page, user_of


class ReworkForm(ReasonForm):
    at = forms.DateTimeField(
        label=_("Finished on"),
        required=False,
        help_text=_("If empty, the present time."),
        widget=forms.DateTimeInput({"type": "datetime-local"}),
    )


class TestChoices(Ticks):
    def label_from_instance(self, test: Any) -> str:
        parts = (
            test.sheet.reference,
            test.label,
            f"{number(test.strength_in_force, 2)} MPa",
            test.typed.get("location"),
        )
        return " · ".join(part for part in parts if part)


class SplitForm(ReasonForm):
    name = forms.CharField(label=_("Name of the new zone"), max_length=200)
    field_order = ("name", "reason")

    def __init__(self, zone: Zone, **sent: Any) -> None:
        super().__init__(**sent)
        self.fields["elements"] = Ticks(zone.elements.all(), label=_("Elements to move"))
        self.fields["tests"] = TestChoices(
            tests_with_sheets().filter(zone=zone, standing__in=IN_SERIES),
            label=_("Tests made on their concrete"),
            required=False,
        )


@require_safe
def zone(request: HttpRequest, pk: int) -> HttpResponse:
    row = fetch(user_of(request), Zone.objects.select_related("project", "assessment"), pk)
    rulebook = get_rulebook(row.project.rulebook)
    context = {
        "zone": row,
        "rulebook": rulebook,
        "pooled": pooled_series([row.assessment] if row.assessment else [], rulebook),
        "tests_needed": row.project.plan.min_tests or rulebook.series.purposes["substrate"].min_tests,
        "retired": tests_with_sheets().filter(zone=row).exclude(standing__in=IN_SERIES),
        "ranges": (ranges := _passing_ranges(row)),
        "failing": sum(len(group["elements"]) for group in ranges if group["verdict"] == "fail"),
        "nonconformities": list(with_mended(row.nonconformities.filter(closed_at=None))),
    }
    return render_page(request, "desk/zone.html", context, project=row.project, tab="project")


@get_or_post
def new(request: HttpRequest, pk: int) -> HttpResponse:
    project = fetch(user_of(request), Project, pk, Action.MANAGE)
    return form_page(
        request,
        NamingForm(**posted(request)),
        partial(zones.create_zone, user=user_of(request), project=project),
        project=project,
        back=reverse("project", args=[pk]),
        then=_address,
        title=_("New zone"),
        advice=_(
            "A zone is one concrete with one surface preparation. "
            "Its pull-off tests count for all its elements."
        ),
    )


@get_or_post
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    row = _managed(request, pk)
    return form_page(
        request,
        NamingForm(initial={"name": row.name, "description": row.description}, **posted(request)),
        partial(zones.update_zone, user=user_of(request), zone=row),
        project=row.project,
        back=_address(row),
        title=row.name,
        removal=reverse("zone-delete", args=[pk]),
    )


@get_or_post
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    row = _managed(request, pk)
    return form_page(
        request,
        ServiceForm(**posted(request)),
        partial(zones.delete_zone, user=user_of(request), zone=row),
        project=row.project,
        back=_address(row),
        then=lambda _nothing: reverse("project", args=[row.project_id]),
        title=_("Delete %(name)s?") % {"name": row.name},
        advice=_("Only a zone with no element and no sheet can be deleted."),
        button=_("Delete"),
        danger=True,
    )


@get_or_post
def rework(request: HttpRequest, pk: int) -> HttpResponse:
    row = _managed(request, pk)
    with timezone.override(row.project.clock):
        return form_page(
            request,
            ReworkForm(**posted(request)),
            partial(zones.record_rework, user=user_of(request), zone=row),
            project=row.project,
            back=_address(row),
            title=_("The surface of %(name)s was reworked") % {"name": row.name},
            advice=_(
                "Earlier tests and checks stay on file but no longer count, and bonding waits for new ones. "
                "An element already bonded gets a non-conformity: if its surface was left alone, split it "
                "off first. This cannot be undone."
            ),
            button=_("Record the rework"),
        )


@get_or_post
def split(request: HttpRequest, pk: int) -> HttpResponse:
    row = _managed(request, pk)
    return form_page(
        request,
        SplitForm(row, **posted(request)),
        partial(zones.split_zone, user=user_of(request), zone=row),
        project=row.project,
        back=_address(row),
        then=_address,
        title=_("Split %(name)s") % {"name": row.name},
        advice=_(
            "For a zone that turns out to hold two concretes. Each part is then judged on its own tests."
        ),
        button=_("Split the zone"),
    )


@get_or_post
def set_standing(request: HttpRequest, pk: int, *, exclude: bool) -> HttpResponse:
    test = fetch(user_of(request), ZoneTest, pk, Action.MANAGE)
    title = _("Exclude test %(name)s") if exclude else _("Reinstate test %(name)s")
    return form_page(
        request,
        ReasonForm(**posted(request)),
        partial(zones.exclude_test if exclude else zones.reinstate_test, user=user_of(request), test=test),
        project=test.project,
        back=_address(test.zone),
        title=title
        % {"name": f"{test.label} ({test.sheet.reference}, {number(test.strength_in_force, 2)} MPa)"},
        advice=_(
            "An excluded test leaves the statistics, but still faces the single-value minimum. "
            "Records show it with your reason."
        ),
        button=_("Exclude") if exclude else _("Reinstate"),
    )


def _managed(request: HttpRequest, pk: int) -> Zone:
    return fetch(user_of(request), Zone.objects.select_related("project"), pk, Action.MANAGE)


def _address(row: Zone) -> str:
    return reverse("zone", args=[row.pk])


def _passing_ranges(row: Zone) -> list[dict[str, Any]]:
    """Elements that ask the same of the substrate, and fare alike, share a line."""
    groups: dict[str, dict[str, Any]] = {}
    columns = ("pk", "name", "design__passing_range__summary", "run__verdict", "rerun_pending", "utilisation")
    rechecked = ("design__recheck__passing_range__summary", "design__recheck__error")
    for pk, name, summary, verdict, pending, utilisation, newer, refusal in row.elements.values_list(
        *columns, *rechecked
    ):
        line = {
            "summary": refusal or newer or summary,
            "pending": pending,
            "verdict": "incomplete" if pending else verdict or "incomplete",
        }
        group = groups.setdefault(json.dumps(line, sort_keys=True), line | {"elements": [], "utilisation": 0})
        group["elements"].append((pk, name))
        group["utilisation"] = max(group["utilisation"], 0 if pending else utilisation or 0)
    return sorted(groups.values(), key=lambda group: (GRAVITY(group["verdict"]), -group["utilisation"]))
