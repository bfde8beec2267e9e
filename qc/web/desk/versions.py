"""Two versions of a sheet side by side: a correction, or a submission that clashed."""

from datetime import datetime
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from qc.models import Element, Instrument, NonConformity, Sheet, SheetConflict, Zone
from qc.rules import SheetContent, SheetContext, get_rulebook
from qc.services.access import Action, fetch
from qc.services.conflicts import adopt_conflict
from qc.services.nonconformities import close_nonconformity
from qc.services.submission import Submission
from qc.templatetags.pastille import when, words
from qc.web.desk.contents import Entry, Transcript
from qc.web.desk.forms import ReasonForm, attempt, posted
from qc.web.pages import get_or_post, render_page, user_of

Version = dict[str, Entry]


class AdoptionForm(ReasonForm):
    choice = forms.ChoiceField(
        label=_("The second version is"),
        widget=forms.RadioSelect,
        choices=[
            ("correction", _("a correction: it replaces the stored sheet")),
            ("separate", _("another measurement: it becomes a sheet of its own")),
            ("neither", _("a mistake: the stored sheet stands")),
        ],
    )
    field_order = ("choice", "reason")


def version_of(sheet: Sheet) -> Version:
    context = SheetContext.from_json(sheet.context)
    names = {instrument.id: instrument.name for instrument in context.instruments}
    rulebook = get_rulebook(sheet.rulebook, sheet.rulebook_version)
    elements = [element.name for element in context.elements]
    heading = _heading(words(sheet.title), sheet.zone.name, elements, context.measured_at)
    return heading | Transcript(SheetContent.from_json(sheet.content), rulebook, names).entries()


def side_by_side(first: Version, second: Version) -> list[dict[str, Any]]:
    rows = []
    for path, entry in (first | second).items():
        one, other = (version[path].value if path in version else "" for version in (first, second))
        rows.append({"label": entry.label, "first": one, "second": other, "differs": one != other})
    return rows


@get_or_post
def conflict(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    action = Action.MANAGE if request.method == "POST" else Action.READ
    kept = fetch(user, SheetConflict.objects.select_related("project", "sheet__zone"), pk, action)
    failure = NonConformity.objects.get(project=kept.project, key=kept.key)

    def decide(choice: str, reason: str) -> None:
        if choice == "neither":
            close_nonconformity(user=user, nonconformity=failure, resolution="correction", reason=reason)
        else:
            adopt_conflict(user=user, kept=kept, as_correction=choice == "correction", reason=reason)

    form = AdoptionForm(**posted(request))
    decided = attempt(form, decide)
    adopted = Sheet.objects.filter(pk=kept.adopted_id).first()
    if decided:
        messages.success(request, _("Saved."))
        return redirect("sheet", (adopted or kept.sheet).pk)
    with timezone.override(kept.project.clock):
        rows = side_by_side(version_of(kept.sheet), _kept_version(kept))
    context = {"kept": kept, "rows": rows, "failure": failure, "adopted": adopted, "form": form}
    return render_page(request, "desk/conflict.html", context, project=kept.project, tab="sheets")


def _kept_version(kept: SheetConflict) -> Version:
    project, sent = kept.project, Submission.from_json(kept.submission)
    rulebook = get_rulebook(project.rulebook, sent.rulebook_version)
    zone = Zone.objects.filter(project=project, pk=sent.zone).first()
    elements = Element.objects.filter(project=project)
    elements = elements.filter(pk__in=sent.elements) if sent.elements else elements.filter(zone_id=sent.zone)
    heading = _heading(
        words(rulebook.kind(sent.kind).title),
        zone.name if zone else "",
        list(elements.values_list("name", flat=True)),
        sent.measured_at or sent.device_time or kept.received_at,
    )
    names = {str(row.pk): str(row) for row in Instrument.objects.filter(project=project)}
    return heading | Transcript(SheetContent.from_json(sent.content), rulebook, names).entries()


def _heading(title: str, zone: str, elements: list[str], measured_at: datetime) -> Version:
    return {
        "kind": Entry(gettext("Sheet"), title),
        "zone": Entry(gettext("Zone"), zone),
        "elements": Entry(gettext("Elements"), ", ".join(sorted(elements))),
        "measured_at": Entry(gettext("Measured on"), when(measured_at)),
    }
