"""The files that a site has imported."""

from django.db.models import Exists, OuterRef, QuerySet
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import get_language
from django.views.decorators.http import require_POST, require_safe

from qc.downloads import attachment, download
from qc.models import Element, Import, ImportKind, LogJudgement, Outcome, Project
from qc.services import exports, imports
from qc.services.access import Action, fetch
from qc.services.cure_logs import stored_log
from qc.web.forms import ServiceForm
from qc.web.imports.forms import AttachForm, DetachForm
from qc.web.imports.showing import account_context, elements_context, log_context
from qc.web.pages import paginate, render_page, user_of


@require_safe
def import_list(request: HttpRequest, pk: int) -> HttpResponse:
    project = fetch(user_of(request), Project, pk)
    judged = LogJudgement.objects.filter(log=OuterRef("pk"), is_current=True)
    rows = (
        Import.objects.filter(project=project)
        .select_related("sheet")
        .only(
            "kind",
            "name",
            "author_name",
            "imported_at",
            "sheet__number",
            "sheet__revision",
            "sheet__verdict",
            "sheet__rejudgement",
        )
        .annotate(**{f"has_{verdict}": Exists(judged.filter(verdict=verdict)) for verdict in Outcome.values})
    )
    context = {"page": paginate(request, rows)}
    return render_page(request, "imports/list.html", context, project=project, tab="imports")


@require_safe
def import_page(request: HttpRequest, pk: int) -> HttpResponse:
    return _page(request, fetch(user_of(request), Import, pk))


@require_POST
def attach(request: HttpRequest, pk: int) -> HttpResponse:
    record = fetch(user_of(request), Import, pk, Action.RECORD)
    form = AttachForm(Element.objects.filter(project_id=record.project_id), request.POST)
    if form.is_valid():
        with form.refusals():
            imports.attach_log(user=user_of(request), record=record, **form.cleaned_data)
            return redirect("import", pk)
    return _page(request, record, attach_form=form)


@require_POST
def detach(request: HttpRequest, pk: int) -> HttpResponse:
    record = fetch(user_of(request), Import, pk, Action.MANAGE)
    form = DetachForm(_attached(record), request.POST)
    if form.is_valid():
        with form.refusals():
            imports.detach_log(user=user_of(request), record=record, **form.cleaned_data)
            return redirect("import", pk)
    return _page(request, record, detach_form=form)


@require_safe
def original(request: HttpRequest, pk: int) -> FileResponse:
    record = fetch(user_of(request), Import, pk)
    return download(record.original, record.stem)


@require_safe
def skipped_rows(request: HttpRequest, pk: int) -> FileResponse:
    return attachment(*exports.skipped_rows(fetch(user_of(request), Import, pk), get_language()))


def _attached(record: Import) -> QuerySet[Element]:
    return Element.objects.filter(log_judgements__log=record, log_judgements__is_current=True)


def _page(request: HttpRequest, record: Import, **refused: ServiceForm) -> HttpResponse:
    project, made = record.project, record.account["made"]
    context = {"record": record, **account_context(record.account)}
    if record.kind == ImportKind.LOG:
        judgements = (
            record.judgements.filter(is_current=True).select_related("element").order_by("element__name")
        )
        attached = _attached(record)
        context |= log_context(project, stored_log(record), made, judgements)
        context["attach_form"] = AttachForm(Element.objects.filter(project=project).exclude(pk__in=attached))
        context["detach_form"] = DetachForm(attached)
    elif record.kind == ImportKind.ELEMENTS:
        context |= elements_context(made["elements"])
    return render_page(request, "imports/import.html", context | refused, project=project, tab="imports")
