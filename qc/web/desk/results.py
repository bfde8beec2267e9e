"""Designs as designed beside as measured. Elements whose results are the same are shown once."""

import json
from collections.abc import Collection
from dataclasses import dataclass, field

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from qc.models import DesignRun
from qc.services.access import fetch
from qc.web.pages import render_page, user_of

GRAVITY = ("fail", "incomplete", "pass", "not_applicable").index
UNFOLDED = 3


@dataclass
class Alike:
    """Elements with one design and one set of measurements."""

    run_id: int
    verdict: str
    utilisation: float | None
    elements: list[tuple[int, str]] = field(default_factory=list)
    run: DesignRun | None = None


def grouped_runs(run_ids: Collection[int], without: Collection[int]) -> list[Alike]:
    """Worst first, leaving out some elements. The first few have their `run`; the rest fetch theirs."""
    groups: dict[str, Alike] = {}
    runs = DesignRun.objects.filter(pk__in=run_ids).order_by("element__name", "pk")
    inputs = ("design__case", "design__report__engine", "measurements", "engine_version")
    for pk, element, name, verdict, utilisation, *given in runs.values_list(
        "pk", "element_id", "element__name", "verdict", "utilisation", *inputs
    ):
        if element not in without:
            key = json.dumps([verdict, utilisation, *given], sort_keys=True)
            groups.setdefault(key, Alike(pk, verdict, utilisation)).elements.append((element, name))
    ranked = sorted(groups.values(), key=lambda group: (GRAVITY(group.verdict), -(group.utilisation or 0)))
    whole = DesignRun.objects.select_related("design").in_bulk([group.run_id for group in ranked[:UNFOLDED]])
    for group in ranked[:UNFOLDED]:
        group.run = whole[group.run_id]
    return ranked


@require_safe
def checks(request: HttpRequest, pk: int) -> HttpResponse:
    run = fetch(user_of(request), DesignRun.objects.select_related("design", "project"), pk)
    return render_page(request, "desk/_run.html", {"run": run}, project=run.project)
