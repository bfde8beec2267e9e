from django.http import FileResponse, HttpRequest, HttpResponse
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from qc.downloads import attachment
from qc.models import Project
from qc.services import exports
from qc.services.access import fetch
from qc.web.pages import render_page, user_of

CONTENTS = {
    "readings": _("Each climate reading on a sheet, with its dew point, margin and verdict."),
    "logs": _("Each reading of the imported loggers."),
    "tests": _("Each test, with its strength, its failure type and whether it counts."),
    "batches": _("Each batch used, with where and when."),
    "designs": _("Each check of each element, as designed and as measured."),
    "nonconformities": _("Each one, open or closed, with its resolution."),
}


@require_safe
def export_list(request: HttpRequest, pk: int) -> HttpResponse:
    project = fetch(user_of(request), Project, pk)
    tables = [(name, make(project).title, CONTENTS[name]) for name, make in exports.TABLES.items()]
    return render_page(request, "imports/exports.html", {"tables": tables}, project=project, tab="exports")


@require_safe
def export(request: HttpRequest, pk: int, file: str) -> FileResponse:
    user = user_of(request)
    project, decimal = fetch(user, Project, pk), "point" if request.GET.get("decimal") == "point" else "comma"
    return attachment(
        *exports.export_file(user=user, project=project, file=file, language=get_language(), decimal=decimal)
    )


@require_safe
def element_template(request: HttpRequest, form: str) -> FileResponse:
    return attachment(*exports.element_template(form, get_language()))
