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


@dataclass
class Alike:
    """Elements with one design and one set of measurements."""

    run_id: int
    verdict: str
    utilisation: float | None
    assumed: bool
    elements: list[tuple[int, str]] = field(default_factory=list)
    run: DesignRun | None = None


def grouped_runs(run_ids: Collection[int], without: Collection[int]) -> list[Alike]:
    """Worst first, leaving out some elements. The first has its `run`; the rest fetch theirs."""
    groups: dict[str, Alike] = {}
    runs = DesignRun.objects.filter(pk__in=run_ids).order_by("element__name", "pk")
    inputs = (
        "measurements",
        "design__case",
        "design__revision",
        "design__report__engine",
        "engine_version",
        "recheck",
    )
    for pk, element, name, verdict, utilisation, measured, *given in runs.values_list(
        "pk", "element_id", "element__name", "verdict", "utilisation", *inputs
    ):
        if element not in without:
            key = json.dumps([verdict, utilisation, measured, *given], sort_keys=True)
            groups.setdefault(
                key, Alike(pk, verdict, utilisation, bond_is_assumed(measured))
            ).elements.append((element, name))
    ranked = sorted(groups.values(), key=lambda group: (GRAVITY(group.verdict), -(group.utilisation or 0)))
    if ranked:
        ranked[0].run = DesignRun.objects.select_related("design", "element").get(pk=ranked[0].run_id)
    return ranked


def bond_is_assumed(measurements: Collection[str]) -> bool:
    return not any(name in measurements for name in ("f_hk", "f_hm", "adhesion"))


@require_safe
def checks(request: HttpRequest, pk: int) -> HttpResponse:
    run = fetch(user_of(request), DesignRun.objects.select_related("design", "project"), pk)
    return render_page(request, "desk/_run.html", {"run": run}, project=run.project)
