"""Give one design to many elements."""

from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from qc.models import Design, Element
from qc.services import designs
from qc.services.access import Action, fetch
from qc.web.forms import ServiceForm
from qc.web.pages import get_or_post, render_page, user_of


class CopyForm(ServiceForm):
    elements = forms.ModelMultipleChoiceField(Element.objects.none(), required=False)
    reason = forms.CharField(label=_("Reason for the revision"), max_length=500, required=False)


@get_or_post
def copy(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    source = fetch(user, Design.objects.select_related("element", "project"), pk, Action.MANAGE)
    others = Element.objects.filter(project=source.project).exclude(pk=source.element_id)
    form = CopyForm(request.POST if request.method == "POST" else None)
    picker: Any = form.fields["elements"]
    picker.queryset = others
    if form.is_valid():
        with form.refusals():
            count = len(designs.copy_design(user=user, source=source, **form.cleaned_data))
            done = ngettext(
                "%(count)d element now has this design.", "%(count)d elements now have this design.", count
            )
            messages.success(request, done % {"count": count})
            return redirect("design", source.element_id)
    rows = others.order_by("zone__name", "name").values(
        "pk", "name", "zone__name", revision=F("design__revision")
    )
    context = {"source": source, "form": form, "rows": rows, "picked": request.POST.getlist("elements")}
    status = 400 if form.errors else 200
    return render_page(
        request, "designs/copy.html", context, project=source.project, tab="project", status=status
    )
