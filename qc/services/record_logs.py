"""Logger files, as a sealed document tells of them."""

from collections import defaultdict
from collections.abc import Collection
from pathlib import PurePosixPath
from typing import Any

from django.db.models import QuerySet

from qc.models import Element, Import, ImportKind, LogJudgement, Project
from qc.records import payload as parts


def logs_of_site(project: Project) -> list[parts.Log]:
    """Even one that was detached since: a non-conformity may rest on it."""
    logs = Import.objects.filter(project=project, kind=ImportKind.LOG)
    return _described(logs, LogJudgement.objects.filter(project=project, is_current=True))


def logs_of_elements(elements: Collection[Element]) -> list[parts.Log]:
    judgements = LogJudgement.objects.filter(element__in=elements, is_current=True)
    return _described(Import.objects.filter(pk__in=judgements.values("log")), judgements)


def _described(logs: QuerySet[Import], judgements: QuerySet[LogJudgement]) -> list[parts.Log]:
    cures = _cures(judgements)
    return [
        parts.Log(
            name=log.name,
            sha256=log.original.sha256,
            # Its owner's name for it may be taken twice, or be no valid name where the ZIP is unpacked.
            file=f"logs/{log.original.sha256[:16]}{PurePosixPath(log.original.path).suffix}",
            imported_by=log.author_name,
            imported_at=log.imported_at,
            start=log.account["made"]["start"],
            end=log.account["made"]["end"],
            readings=log.account["made"]["count"],
            cures=cures[log.pk],
        )
        for log in logs.select_related("original").order_by("pk").iterator(1)
    ]


def _cures(judgements: QuerySet[LogJudgement]) -> dict[int, list[parts.LoggedCure]]:
    """By log. Elements that it judges alike go together."""
    found: dict[int, list[dict[str, Any]]] = defaultdict(list)
    rows = judgements.order_by("element__zone__name", "element__name")
    for log, zone, element, judgement in rows.values_list(
        "log", "element__zone__name", "element__name", "judgement"
    ).iterator(20):
        del judgement["checkpoints"]
        alike = next((c for c in found[log] if (c["zone"], c["judgement"]) == (zone, judgement)), None)
        if alike:
            alike["elements"].append(element)
        else:
            found[log].append({"zone": zone, "elements": [element], "judgement": judgement})
    return defaultdict(
        list, {log: [parts.LoggedCure(**cure) for cure in each] for log, each in found.items()}
    )
