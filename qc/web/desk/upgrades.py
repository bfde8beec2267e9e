"""What an upgrade changed on a site."""

from django.db.models import Count, Exists, OuterRef
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from qc.models import Exposure, HoldPoint, Job, Outcome, Project, Upgrade, UpgradeLine
from qc.releases import errata_of
from qc.services.access import fetch
from qc.web.pages import paginate, render_page, user_of


@require_safe
def upgrade(request: HttpRequest, pk: int) -> HttpResponse:
    project = fetch(user_of(request), Project, pk)
    history = Upgrade.objects.filter(project=project)
    if wanted := request.GET.get("upgrade"):
        shown: Upgrade | None = fetch(user_of(request), history, wanted)
    else:
        shown = history.first()
    context = {"upgrade": shown, "history": history, **(_details(request, shown) if shown else {})}
    return render_page(request, "desk/upgrade.html", context, project=project, tab="project")


def still_matters(project: Project) -> Upgrade | None:
    """For the board: the one under way, or else the latest that left an element which does not pass yet."""
    if project.upgrade_id:
        return project.upgrade
    waiting = UpgradeLine.objects.filter(upgrade=OuterRef("pk"), worse=True)
    waiting = waiting.exclude(element__verdict=Outcome.PASS)
    return Upgrade.objects.filter(Exists(waiting), project=project).first()


def _details(request: HttpRequest, shown: Upgrade) -> dict[str, object]:
    changed = shown.lines.filter(changed=True, after__isnull=False)
    page = paginate(request, changed.select_related("element__zone"))
    counts = dict(changed.order_by().values_list("exposure").annotate(Count("pk")))
    named = {name for names in changed.order_by().values_list("errata", flat=True) for name in names}
    errors = Job.objects.filter(project_id=shown.project_id, kind="upgrade").values_list("error", flat=True)
    return {
        "page": page,
        "groups": [
            (exposure, counts[exposure], lines)
            for exposure in Exposure
            if (lines := [line for line in page if line.exposure == exposure])
        ],
        "changed": sum(counts.values()),
        "errata": [erratum for erratum in errata_of(shown.before["release"]) if erratum.id in named],
        "hold_points": dict(HoldPoint.choices),
        "progress": None
        if shown.finished_at
        else {
            "done": shown.lines.filter(after__isnull=False).count(),
            "all": shown.lines.count(),
            "error": errors.first(),
        },
    }
