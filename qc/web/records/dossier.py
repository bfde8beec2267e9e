from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.views.decorators.http import require_safe

from qc.downloads import download
from qc.models import Dossier, Project
from qc.services import dossiers, records
from qc.services.access import fetch
from qc.web.pages import get_or_post, render_page, user_of


def dossier_context(project: Project) -> dict[str, Any]:
    rows = (
        Dossier.objects.filter(project=project)
        .select_related("summary", "archive")
        .defer("summary__snapshot")
    )
    built = rows.exclude(archive=None).first()
    return {
        "building": rows.filter(archive=None).first(),
        "built": built,
        "up_to_date": built is not None and dossiers.is_up_to_date(built, project),
    }


@get_or_post
def panel(request: HttpRequest, pk: int) -> HttpResponse:
    project = fetch(user_of(request), Project, pk)
    if request.method == "POST":
        dossiers.request_dossier(user=user_of(request), project=project)
    if "HX-Request" not in request.headers:
        return redirect("records", project.pk)
    context = dossier_context(project)
    response = render_page(request, "records/_dossier.html", context, project=project)
    if not context["building"]:
        # It has issued documents, which the list beside it must now show.
        response["HX-Refresh"] = "true"
    return response


@require_safe
def archive(request: HttpRequest, pk: int) -> HttpResponseBase:
    dossier = fetch(user_of(request), Dossier, pk)
    if dossier.archive is None or dossier.summary is None:
        raise Http404
    return download(dossier.archive, records.file_name(dossier.summary))
