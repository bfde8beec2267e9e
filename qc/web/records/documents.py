from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST, require_safe

from design.problems import InputError
from qc.downloads import download
from qc.models import Element, Project, Record, RecordType
from qc.services import records
from qc.services.access import Action, fetch
from qc.services.dossier_contents import outstanding
from qc.services.record_lists import listed, matching
from qc.web.forms import ServiceForm
from qc.web.pages import get_or_post, paginate, render_page, user_of
from qc.web.records.dossier import dossier_context

OUTSTANDING_SHOWN, OUTSTANDING_FOLDED = 5, 200


class SearchForm(ServiceForm):
    q = forms.CharField(
        label=_("Element, zone, batch or document number"),
        required=False,
        widget=forms.TextInput({"type": "search", "size": 40}),
    )
    type = forms.ChoiceField(
        label=_("Kind of document"), required=False, choices=[("", _("All documents")), *RecordType.choices]
    )

    def found(self, rows: Any) -> Any:
        asked = self.cleaned_data if self.is_valid() else None
        if asked is None:
            return rows.none()
        return listed(matching(rows.filter(type=asked["type"]) if asked["type"] else rows, asked["q"]))

    @property
    def is_used(self) -> bool:
        return any(self.data.get(name) for name in self.fields)


class NoteForm(ServiceForm):
    element = forms.TypedChoiceField(label=_("Element"), coerce=int)

    def __init__(self, project: Project, data: Any = None) -> None:
        super().__init__(data)
        designed = Element.objects.filter(project=project, design__isnull=False).order_by(
            "zone__name", "name"
        )
        self.elements = [
            (pk, f"{zone} · {name}") for pk, zone, name in designed.values_list("pk", "zone__name", "name")
        ]
        field: Any = self.fields["element"]
        field.choices = self.elements


@get_or_post
def site_records(request: HttpRequest, pk: int) -> HttpResponse:
    user, posted = user_of(request), request.method == "POST"
    project = fetch(user, Project, pk, Action.MANAGE if posted else Action.READ)
    note_form = NoteForm(project, request.POST if posted else None)
    if note_form.is_valid():
        return element_note(request, note_form.cleaned_data["element"])
    search, missing = SearchForm(request.GET), outstanding(project, get_language())
    context = {
        "search": search,
        "page": paginate(request, search.found(Record.objects.filter(project=project))),
        "note_form": note_form,
        "outstanding_count": len(missing),
        "outstanding": missing[:OUTSTANDING_SHOWN],
        "folded": missing[OUTSTANDING_SHOWN:OUTSTANDING_FOLDED],
        "beyond": max(len(missing) - OUTSTANDING_FOLDED, 0),
        **dossier_context(project),
    }
    return render_page(request, "records/site.html", context, project=project, tab="records")


@require_POST
def element_note(request: HttpRequest, pk: int) -> HttpResponse:
    element = fetch(user_of(request), Element, pk, Action.MANAGE)
    try:
        note = records.issue_note(user=user_of(request), element=element)
    except InputError as error:
        return _back_with(request, error, element.project_id)
    return redirect(reverse("records", args=[element.project_id], query={"q": note.reference}))


@require_safe
def pdf(request: HttpRequest, pk: int) -> HttpResponseBase:
    record = fetch(user_of(request), listed(Record.objects.all()), pk)
    try:
        file = records.intact_file(record)
    except InputError as error:
        return _back_with(request, error, record.project_id)
    return download(file, records.file_name(record))


@require_safe
def link(request: HttpRequest, pk: int) -> HttpResponse:
    """Asked for again and again while the record is pending, on its own or as a row of a list."""
    record = fetch(user_of(request), listed(Record.objects.all()), pk)
    layout = request.GET.get("row")
    template = "records/_row.html" if layout else "records/_record_link.html"
    return render_page(request, template, {"record": record, "with_site": layout == "site"})


def _back_with(request: HttpRequest, error: InputError, project_id: int) -> HttpResponse:
    messages.error(request, error.problems[0].message.in_language(get_language()))
    return redirect("records", project_id)
