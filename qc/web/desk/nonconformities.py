"""Non-conformities, from their opening to their closure."""

from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import Case, QuerySet, When
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from qc.models import Cause, NonConformity, Notification, Project, Resolution
from qc.services import audit
from qc.services.access import Action, fetch
from qc.services.closure import resolutions
from qc.services.failures import shortfalls
from qc.services.inbox import with_mended
from qc.services.nonconformities import MENDING, close_mended, close_nonconformity, comment_on
from qc.services.notifications import mark_read
from qc.templatetags.pastille import words
from qc.web.desk.forms import Filters, ReasonForm, Ticks, attempt, or_any, posted
from qc.web.forms import ServiceForm, prose
from qc.web.pages import get_or_post, paginate, render_page, user_of

MEANINGS = {
    Resolution.RETEST: _("New measurements pass."),
    Resolution.REPAIR: _("The work was made good, and checked again."),
    Resolution.REDESIGN: _("A new design revision holds with what was measured."),
    Resolution.CORRECTION: _("What was on file was wrong or missing, and has been put right."),
    Resolution.CONCESSION: _("You accept it as it is. It still reads as a failure on every record."),
}


class FailureFilters(Filters):
    state = forms.ChoiceField(
        label=_("Status"),
        choices=[("", _("Still open")), ("closed", _("Already closed")), ("all", _("No filter"))],
    )
    cause = forms.ChoiceField(label=_("Cause"), choices=or_any(Cause.choices))
    zone = forms.ChoiceField(label=_("Zone"))


class ClosureForm(ReasonForm):
    resolution = forms.ChoiceField(
        choices=Resolution.choices, error_messages={"required": _("Choose how it is closed.")}
    )
    subject = forms.CharField(max_length=100, required=False)


class CommentForm(ServiceForm):
    comment = forms.CharField(label=_("Comment"), max_length=10_000, widget=prose(2))


class MendedForm(ReasonForm):
    resolution = forms.ChoiceField(
        label=_("Closed by"), choices=[("", "—"), *((way.value, way.label) for way in MENDING)]
    )
    every = forms.BooleanField(required=False)

    def __init__(self, listed: QuerySet[NonConformity], **sent: Any) -> None:
        super().__init__(**sent)
        self.listed = listed
        self.fields["chosen"] = Ticks(
            listed,
            required=False,
            widget=forms.MultipleHiddenInput,
            error_messages={
                "invalid_choice": _("One of those ticked was closed meanwhile. Look at the list again.")
            },
        )

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        rows = self.listed if given.pop("every", False) else given.get("chosen")
        if not (given.pop("chosen", None) is None or rows):
            self.add_error(None, _("Tick the non-conformities to close."))
        return given | {"nonconformities": list(rows or ())}


@get_or_post
def nonconformities(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    project = fetch(user, Project, pk, Action.MANAGE if request.method == "POST" else Action.READ)
    filters = FailureFilters(request, project)
    rows = filters.narrow(NonConformity.objects.filter(project=project), "cause", "zone")
    state = filters.chosen.get("state")
    form = MendedForm(rows.filter(closed_at=None), **posted(request))
    if attempt(form, partial(_close_many, request, project)):
        return redirect(request.get_full_path())
    if state != "all":
        rows = rows.filter(closed_at__isnull=not state)
    gravity = Case(*(When(cause=cause, then=rank) for rank, cause in enumerate(Cause)))
    rows = with_mended(rows).select_related("zone").order_by(*(["-number"] if state else [gravity, "number"]))
    context = {
        "filters": filters,
        "page": paginate(request, rows),
        "form": form,
        "lists_open": not state,
        "ticked": request.POST.getlist("chosen"),
    }
    return render_page(request, "desk/nonconformities.html", context, project=project, tab="nonconformities")


@get_or_post
def nonconformity(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    writes = Action.RECORD if request.POST.get("do") == "comment" else Action.MANAGE
    rows = with_mended(NonConformity.objects.select_related("project", "zone__assessment", "sheet"))
    row = fetch(user, rows, pk, writes if request.method == "POST" else Action.READ)
    closure, comment = ClosureForm(**posted(request, "close")), CommentForm(**posted(request, "comment"))
    if attempt(closure, partial(close_nonconformity, user=user, nonconformity=row)):
        messages.success(request, _("The non-conformity is closed."))
        return redirect("nonconformity", pk)
    if attempt(comment, partial(comment_on, user=user, nonconformity=row)):
        return redirect("nonconformity", pk)
    mark_read(
        user=user,
        ids=list(Notification.objects.filter(user=user, nonconformity=row).values_list("pk", flat=True)),
    )
    ways = resolutions(row.project, row) if row.is_open else {}
    elements = list(row.elements.values_list("pk", "name"))
    element = row.elements.select_related("design", "run").first() if row.cause == Cause.DESIGN else None
    context = {
        "failure": row,
        "elements": elements,
        "element": element,
        "findings": [found for found in shortfalls(row.sheet.judged) if found.topic == row.topic]
        if row.sheet
        else [],
        "open_ways": [(way, MEANINGS[way]) for way, obstacle in ways.items() if not obstacle],
        "barred_ways": [
            (obstacle, [way.label for way in ways if ways[way] == obstacle])
            for obstacle in dict.fromkeys(filter(None, ways.values()))
        ],
        "closure": closure,
        "comment": comment,
    }
    return render_page(
        request, "desk/nonconformity.html", context, project=row.project, tab="nonconformities"
    )


def _close_many(request: HttpRequest, project: Project, **fields: Any) -> None:
    closed, left = close_mended(user=user_of(request), project=project, **fields)
    if closed:
        done = ngettext(
            "%(count)d non-conformity is closed.", "%(count)d non-conformities are closed.", len(closed)
        )
        messages.success(request, done % {"count": len(closed)})
    for obstacle in dict.fromkeys(left.values()):
        references = audit.names([row.reference for row, cause in left.items() if cause == obstacle])
        wording = _("Left open: %(references)s. %(obstacle)s")
        messages.warning(request, wording % {"references": references, "obstacle": words(obstacle)})
