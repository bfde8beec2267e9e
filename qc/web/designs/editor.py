"""The design editor. All that it knows travels in the form, so nothing is stored until it is saved."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

import design
from design import InputError, Problem, Text, curves
from design.changes import described_differences
from design.outline import label_of
from qc.models import Element
from qc.plots import section_plot
from qc.services import design_studies, designs
from qc.services.access import Action, fetch
from qc.services.errors import ConflictError
from qc.web.designs.draft import PREFIX, Draft
from qc.web.designs.files import case_download
from qc.web.designs.form import CaseForm, place_on_form
from qc.web.pages import get_or_post, render_page, user_of


@dataclass
class Editing:
    element: Element
    draft: Draft
    based_on: int
    reason: str = ""
    refusals: Sequence[Problem] = ()
    """Of a save or an export. Until then, a field that is still empty is not shown as an error."""
    notices: dict[str, Any] = field(default_factory=dict)


@get_or_post
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    element = _element(request, pk)
    if request.method != "POST":
        return _show(request, _opened(request, element))
    posted = request.POST
    based_on = posted.get("based_on", "")
    editing = Editing(
        element,
        Draft.from_form(posted.lists()),
        int(based_on[:9]) if based_on.isdecimal() else 0,
        posted.get("reason", "").replace("\0", ""),
    )
    if "add" in posted:
        editing.draft.add(posted["add"])
        editing.notices["added"] = posted["add"]
    elif "drop" in posted:
        editing.draft.remove(posted["drop"])
    elif "save" in posted or "export" in posted:
        try:
            return _save(request, editing) if "save" in posted else _export(editing)
        except InputError as error:
            _note_refusal(editing, error)
    elif "file" in request.FILES:
        _import(request, editing)
    return _show(request, editing)


@require_POST
def live_results(request: HttpRequest, pk: int) -> HttpResponse:
    element, draft = _element(request, pk), Draft.from_form(request.POST.lists())
    return render_page(request, "designs/_live.html", _results(element, draft))


def _element(request: HttpRequest, pk: int) -> Element:
    return fetch(
        user_of(request), Element.objects.select_related("project", "zone", "design"), pk, Action.MANAGE
    )


def _opened(request: HttpRequest, element: Element) -> Editing:
    """From the current revision, or from the earlier one that the address names."""
    current, earlier = element.design, request.GET.get("from")
    start = fetch(user_of(request), element.designs.all(), earlier) if earlier else current
    draft = (
        Draft.from_document(start.case, get_language()) if start else Draft.blank(element.project.rulebook)
    )
    return Editing(element, draft, current.revision if current else 0)


def _save(request: HttpRequest, editing: Editing) -> HttpResponse:
    saved = designs.save_design(
        user=user_of(request),
        element=editing.element,
        case=editing.draft.document(),
        reason=editing.reason,
        based_on=editing.based_on,
    )
    if saved.revision == editing.based_on:
        messages.info(request, _("Nothing had changed, so there is no new revision."))
    else:
        messages.success(request, _("Revision %(revision)d is saved.") % {"revision": saved.revision})
    return redirect("design", editing.element.pk)


def _export(editing: Editing) -> HttpResponse:
    with design_studies.calculating(editing.draft.document()) as (case, _measured):
        return case_download(design_studies.case_file(case.to_json()), editing.element.name)


def _import(request: HttpRequest, editing: Editing) -> None:
    upload: Any = request.FILES["file"]
    editing.notices["file_name"] = upload.name
    try:
        editing.draft = Draft.from_document(design_studies.read_case_file(upload), get_language())
    except InputError as error:
        editing.notices["file_problems"] = [problem.describe(get_language()) for problem in error.problems]


def _note_refusal(editing: Editing, error: InputError) -> None:
    editing.refusals = _inside_the_case(error)
    if not isinstance(error, ConflictError):
        return
    # Once the engineer has been shown the other revision, saving again replaces it.
    revisions = editing.element.designs
    newest, edited = revisions.first(), revisions.filter(revision=editing.based_on).first()
    if newest:
        editing.based_on = newest.revision
        editing.notices["overtaken"] = described_differences(edited.case if edited else {}, newest.case)


def _show(request: HttpRequest, editing: Editing) -> HttpResponse:
    results = _results(editing.element, editing.draft)
    wrong = [problem for problem, _label in results.get("wrong", ())]
    gaps = results.get("designed", {}).get("not_checked", ())
    form = CaseForm(
        editing.draft, editing.refusals or wrong, {gap["id"]: Text.from_json(gap["title"]) for gap in gaps}
    )
    context = {
        **results,
        **editing.notices,
        "element": editing.element,
        "editing": editing,
        "root": form.root(),
        "closing": form.closing(),
        "set_aside": editing.draft.set_aside(),
        "refused": _labelled(editing.draft, editing.refusals),
    }
    template = "designs/_editor.html" if request.headers.get("HX-Request") else "designs/edit.html"
    status = 400 if editing.refusals else 200
    return render_page(
        request, template, context, project=editing.element.project, tab="project", status=status
    )


def _results(element: Element, draft: Draft) -> dict[str, Any]:
    try:
        with design_studies.calculating(draft.document(), element.measurements) as (case, measured):
            report = design.check(case)
            section = curves.section_drawing(case, report=report)
            return {
                "designed": report.to_json(),
                "measured": design.check(case, measured).to_json() if element.measurements else None,
                "passing_range": design.passing_range(case).to_json(),
                "section": section_plot(section, get_language()) if section else None,
            }
    except InputError as error:
        problems = _labelled(draft, _inside_the_case(error))
        return {
            "missing": [pair for pair in problems if pair[0].code == "missing"],
            "wrong": [pair for pair in problems if pair[0].code != "missing"],
        }


def _inside_the_case(error: InputError) -> list[Problem]:
    return [
        replace(problem, path=f"{problem.path}.".removeprefix(PREFIX).rstrip("."))
        for problem in error.problems
    ]


def _labelled(draft: Draft, problems: Sequence[Problem]) -> list[tuple[Problem, Text]]:
    in_order = sorted(problems, key=lambda problem: place_on_form(problem.path))
    return [(problem, label_of(draft.keys, problem.path)) for problem in in_order]
