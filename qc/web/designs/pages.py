"""An element's design: its checks, plots, remedies and revisions."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

import design
from design import InputError, Measurements
from design.changes import described_differences
from design.methods import method_of
from design.outline import inputs, outline
from qc.models import Design, DesignRun, Element
from qc.plots import anchorage_plot, section_plot, utilisation_plot
from qc.services import design_studies, designs
from qc.services.access import Action, fetch
from qc.web.designs.files import case_download
from qc.web.pages import render_page, user_of

_BOND = ("f_hm", "f_hk", "adhesion")


@require_safe
def element_design(request: HttpRequest, pk: int) -> HttpResponse:
    element = fetch(user_of(request), Element.objects.select_related("project", "zone", "design", "run"), pk)
    revisions = list(element.designs.defer("report", "passing_range", "facts"))
    shown = element.design
    if wanted := request.GET.get("revision"):
        shown = next((one for one in revisions if str(one.revision) == wanted), None)
        if shown is None:
            raise Http404
    context: dict[str, Any] = {"element": element, "revision": shown, "history": _history(revisions)}
    if shown:
        context["is_current"] = shown.pk == element.design_id
        context["last_run"] = None if context["is_current"] else shown.runs.first()
        context["as_built"] = [
            (key, element.measurements[key.name])
            for key in outline(Measurements)
            if key.name in element.measurements and key.name not in _BOND
        ]
        with _problems_into(context):
            case = design.parse_case(shown.case)
            context |= {"method": method_of(case), "inputs": inputs(case)}
    return render_page(request, "designs/design.html", context, project=element.project, tab="project")


@require_safe
def plots(request: HttpRequest, pk: int) -> HttpResponse:
    """With what the site has measured by now, or had for the run that is named."""
    revision = _revision(request, pk)
    run = request.GET.get("run")
    source = (
        fetch(user_of(request), DesignRun.objects.filter(design=revision), run) if run else revision.element
    )
    context: dict[str, Any] = {}
    with _problems_into(context):
        drawn, language = design_studies.plot_data(revision.case, source.measurements), get_language()
        utilisation, anchorage, section = drawn["utilisation"], drawn["anchorage"], drawn["section"]
        context["passing_range"] = drawn["passing_range"]
        context["figures"] = [
            *([utilisation_plot(utilisation, drawn["passing_range"], language)] if utilisation else []),
            *([anchorage_plot(anchorage, language)] if anchorage else []),
            *([section_plot(section, language)] if section else []),
        ]
    return render_page(request, "designs/_plots.html", context)


@require_safe
def trial(request: HttpRequest, pk: int) -> HttpResponse:
    revision = _revision(request, pk)
    context: dict[str, Any] = {"designed": revision.as_checked.report}
    with _problems_into(context):
        context["tried"] = design_studies.trial_report(
            revision.case, revision.element.measurements, request.GET
        )
    return render_page(request, "designs/_trial.html", context)


@require_safe
def remedies(request: HttpRequest, pk: int) -> HttpResponse:
    revision = _revision(request, pk)
    measured = revision.element.measurements
    context: dict[str, Any] = {"revision": revision, "is_built": bool(measured.keys() - _BOND)}
    with _problems_into(context):
        found = design_studies.remedies_for(revision.case, measured)
        context["notes"] = found["notes"]
        context["remedies"] = [
            remedy | {"differences": described_differences(revision.case, remedy["case"])}
            for remedy in found["remedies"]
        ]
    return render_page(request, "designs/_remedies.html", context, project=revision.project)


@require_POST
def adopt(request: HttpRequest, pk: int) -> HttpResponse:
    source = _revision(request, pk, Action.MANAGE)
    try:
        saved = designs.adopt_remedy(
            user=user_of(request), source=source, remedy=request.POST.get("remedy", "")
        )
    except InputError as error:
        messages.error(request, error.problems[0].message.in_language(get_language()))
    else:
        messages.success(
            request, _("The remedy is now revision %(revision)d.") % {"revision": saved.revision}
        )
    return redirect("design", source.element_id)


@require_safe
def download(request: HttpRequest, pk: int) -> HttpResponse:
    revision = _revision(request, pk)
    return case_download(
        design_studies.case_file(revision.case), f"{revision.element.name} r{revision.revision}"
    )


def _revision(request: HttpRequest, pk: int, action: Action = Action.READ) -> Design:
    return fetch(user_of(request), Design.objects.select_related("element", "project"), pk, action)


def _history(revisions: Sequence[Design]) -> list[tuple[Design, list[dict[str, Any]]]]:
    """Latest first, each with how it differs from the one before."""
    return [
        (newer, described_differences(older.case, newer.case) if older else [])
        for newer, older in zip(revisions, [*revisions[1:], None], strict=False)
    ]


@contextmanager
def _problems_into(context: dict[str, Any]) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        context["problems"] = [problem.describe(get_language()) for problem in error.problems]
