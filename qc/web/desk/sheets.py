"""A site's sheets. They are approved on their own page, never from this list."""

import re

from django import forms
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from qc.models import Element, Outcome, Project, Sheet, SheetStatus
from qc.rules import get_rulebook
from qc.services.access import fetch
from qc.services.inbox import SHEET_BULK
from qc.templatetags.pastille import words
from qc.web.desk.forms import Filters, leaf, or_any
from qc.web.pages import render_page, user_of

REFERENCE = re.compile(r"(?:F[- ]?)?([0-9]{1,9})(?:\.[0-9]+)?", re.IGNORECASE)


class SheetFilters(Filters):
    q = forms.CharField(label=_("Number or author"), max_length=200, widget=forms.SearchInput)
    status = forms.ChoiceField(label=_("Status"), choices=or_any(SheetStatus.choices))
    verdict = forms.ChoiceField(label=_("Verdict"), choices=or_any(Outcome.choices))
    kind = forms.ChoiceField(label=_("Kind of sheet"))
    zone = forms.ChoiceField(label=_("Zone"))
    element = forms.IntegerField(min_value=1, max_value=2**53, widget=forms.HiddenInput)


@require_safe
def sheets(request: HttpRequest, pk: int) -> HttpResponse:
    project = fetch(user_of(request), Project, pk)
    filters = SheetFilters(request, project)
    filters.offer("kind", [(kind.id, words(kind.title)) for kind in get_rulebook(project.rulebook).kinds])
    rows = filters.narrow(Sheet.objects.filter(project=project), "status", "kind", "zone")
    if verdict := filters.chosen.get("verdict"):
        rows = rows.filter(Sheet.judged_as(verdict))
    element = Element.objects.filter(project=project, pk=filters.chosen.get("element", 0)).first()
    if element:
        rows = rows.filter(links__element=element)
    if typed := filters.chosen.get("q"):
        numbered = REFERENCE.fullmatch(typed)
        rows = rows.filter(number=int(numbered[1])) if numbered else rows.filter(author_name__icontains=typed)
    context = {
        "filters": filters,
        "element": element,
        "leaf": leaf(request, rows.select_related("zone").defer(*SHEET_BULK)),
    }
    return render_page(request, "desk/sheets.html", context, project=project, tab="sheets")
