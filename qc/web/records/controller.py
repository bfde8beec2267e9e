from typing import Any

from django.db.models import Count, QuerySet
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from qc.models import Element, HoldPoint, NonConformity, Project, Record, Sheet, SheetStatus
from qc.web.pages import paginate, render_page, user_of
from qc.web.records.documents import SearchForm


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    user, search = user_of(request), SearchForm(request.GET)
    context: dict[str, Any] = {"search": search, "with_site": True}
    if search.is_used:
        context["page"] = paginate(request, search.found(Record.objects.visible_to(user)))
    else:
        context["page"] = page = paginate(request, Project.objects.visible_to(user))
        context["sites"] = _overview(list(page))
    return render_page(request, "records/controller.html", context, tab="controller-home")


def _overview(projects: list[Project]) -> list[dict[str, Any]]:
    def by_site(rows: QuerySet[Any]) -> dict[int, int]:
        return dict(rows.filter(project__in=projects).order_by().values_list("project").annotate(Count("pk")))

    counts = {
        "approved": by_site(Sheet.objects.filter(status=SheetStatus.APPROVED)),
        "waiting": by_site(Sheet.objects.filter(status__in=(SheetStatus.SUBMITTED, SheetStatus.RETURNED))),
        "open": by_site(NonConformity.objects.filter(closed_at=None)),
        "elements": by_site(Element.objects.all()),
        "failing": by_site(Element.objects.filter(verdict="fail")),
        "cleared": by_site(Element.objects.filter(hold_point=HoldPoint.CLEARED_TO_LOAD)),
    }
    return [
        {"project": site, **{name: found.get(site.pk, 0) for name, found in counts.items()}}
        for site in projects
    ]
