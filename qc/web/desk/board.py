"""A site's elements, by hold point and verdict."""

from collections import Counter

from django import forms
from django.db.models import Case, Count, F, Q, When
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from qc.imports.words import fold
from qc.models import Cause, Element, HoldPoint, NonConformity, Outcome, Project, Resolution, Zone
from qc.services.access import fetch
from qc.services.inbox import with_progress
from qc.web.desk.forms import Filters, or_any
from qc.web.desk.upgrades import still_matters
from qc.web.pages import paginate, render_page, user_of

WORST_FIRST = (Outcome.FAIL, Outcome.INCOMPLETE, Outcome.PASS)


class BoardFilters(Filters):
    q = forms.CharField(label=_("Search"), max_length=200, widget=forms.SearchInput)
    zone = forms.ChoiceField(label=_("Zone"))
    hold_point = forms.ChoiceField(label=_("Hold point"), choices=or_any(HoldPoint.choices))
    verdict = forms.ChoiceField(label=_("Verdict"), choices=or_any(Outcome.choices))


@require_safe
def board(request: HttpRequest, pk: int) -> HttpResponse:
    project = fetch(user_of(request), with_progress(Project.objects.all()), pk)
    filters = BoardFilters(request, project)
    elements = filters.narrow(Element.objects.filter(project=project), "zone")
    if words := filters.chosen.get("q"):
        elements = elements.filter(pk__in=_matching(project, words))
    counts = Counter(elements.values_list("hold_point", "verdict"))
    stages = [
        {
            "point": point,
            "total": sum(counts[point, verdict] for verdict in WORST_FIRST),
            "verdicts": [
                (verdict.value, counts[point, verdict]) for verdict in WORST_FIRST if counts[point, verdict]
            ],
        }
        for point in HoldPoint
    ]
    gravity = Case(*(When(verdict=verdict, then=rank) for rank, verdict in enumerate(WORST_FIRST)))
    rows = filters.narrow(elements, "hold_point", "verdict").select_related("zone")
    zones = Zone.objects.filter(project=project).annotate(size=Count("elements")).order_by("name")
    page = paginate(request, rows.order_by(gravity, F("utilisation").desc(nulls_last=True), "name", "pk"))
    context = {
        "filters": filters,
        "stages": stages,
        "page": page,
        "gravest": _gravest([element for element in page if element.verdict != Outcome.PASS]),
        "zones": zones.prefetch_related("assessment"),
        "upgrade": still_matters(project),
        "now": timezone.now(),
    }
    return render_page(request, "desk/board.html", context, project=project, tab="project")


def _gravest(elements: list[Element]) -> dict[int, NonConformity | None]:
    """Why each one does not pass: the gravest of its non-conformities that are open or conceded."""
    standing = Q(closed_at=None) | Q(resolution=Resolution.CONCESSION)
    zone_wide = list(
        NonConformity.objects.filter(standing, zone__in={e.zone_id for e in elements}, whole_zone=True)
    )
    found = {element.pk: [row for row in zone_wide if row.zone_id == element.zone_id] for element in elements}
    for row in NonConformity.objects.filter(standing, elements__in=elements).annotate(element=F("elements")):
        found[row.element].append(row)
    return {
        pk: min(rows, key=lambda row: (not row.is_open, Cause.values.index(row.cause)), default=None)
        for pk, rows in found.items()
    }


def _matching(project: Project, words: str) -> list[int]:
    """Here rather than in SQL, where SQLite and PostgreSQL disagree on the case of accented letters."""
    wanted = fold(words).split()
    rows = Element.objects.filter(project=project).values_list("pk", "name", "description", "zone__name")
    return [pk for pk, *texts in rows if all(word in fold(" ".join(texts)) for word in wanted)]
