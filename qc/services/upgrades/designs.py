"""Checks the designs in force again, as designed. A revision keeps what it was saved with."""

import json
import time
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import design
from design.verdict import Verdict
from qc.models import Design, Element, Project, Recheck, Upgrade
from qc.rules import element_facts
from qc.services import audit
from qc.services.reruns import cause_of

Json = dict[str, Any]

BATCH = 100
# A passing range costs about a hundred checks, so a step ends on time too.
LONGEST_STEP_SECONDS = 1.0


def prepare_designs(seen: Project, upgrade: Upgrade) -> Callable[[Project], str | None]:
    in_force = Element.objects.filter(project=seen).values("design_id")
    rows = Design.objects.filter(pk__in=in_force, pk__gt=upgrade.cursor or 0).order_by("pk")
    deadline = time.monotonic() + LONGEST_STEP_SECONDS
    last, outdated = None, []
    for revision in rows.prefetch_related("recheck")[:BATCH]:
        case = json.dumps(revision.case, sort_keys=True)
        result, facts = _checked(case, json.dumps(upgrade.after))
        stands = all(getattr(revision.as_checked, name) == value for name, value in result.items())
        if not stands or facts not in (None, revision.current_facts):
            outdated.append((revision, None if stands else result, facts))
        last = str(revision.pk)
        if time.monotonic() > deadline:
            break

    def store(project: Project) -> str | None:
        shared: dict[str, Recheck] = {}
        for revision, result, facts in outdated:
            if result:
                key = audit.digest([revision.case, upgrade.after])
                if key not in shared:
                    details = {**result, "made_by": upgrade.after}
                    shared[key] = Recheck.objects.get_or_create(project=project, key=key, defaults=details)[0]
                revision.recheck = shared[key]
            if facts:
                revision.newer_facts = None if facts == revision.facts else facts
            revision.save(update_fields=["recheck", "newer_facts"])
        return last

    return store


@lru_cache(maxsize=64)
def _checked(document: str, _stamp: str) -> tuple[Json, Json | None]:
    """Its result and its facts. A case that is now refused keeps the facts that it had."""
    try:
        case = design.parse_case(json.loads(document))
        report, passing = design.check(case).to_json(), design.passing_range(case).to_json()
        facts = element_facts("", "", case).to_json()
    except Exception as error:
        cause = cause_of(error).to_json()
        return {
            "report": None,
            "passing_range": None,
            "verdict": Verdict.INCOMPLETE.value,
            "error": cause,
        }, None
    # As the database will give it back, where a tuple is a list.
    result = {"report": report, "passing_range": passing, "verdict": report["verdict"], "error": None}
    return json.loads(json.dumps(result)), facts
