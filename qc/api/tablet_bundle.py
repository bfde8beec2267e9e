"""Everything that a tablet needs to work with no network. qc/static/tablet/types.d.ts gives its shape."""

import json
import sys
from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from functools import lru_cache
from typing import Any

from django.db.models import Count, Min, Prefetch, Q

from config import __version__
from qc.models import (
    BatchUse,
    Calibration,
    Element,
    Instrument,
    Project,
    Recheck,
    Sheet,
    SheetElement,
    SheetStatus,
    Training,
    User,
    Zone,
    ZoneTest,
)
from qc.rules import ControlPlan, ElementFacts, get_rulebook, kinds_for, sheet_form
from qc.services.access import Action, projects_where
from qc.services.audit import digest

Json = dict[str, Any]

LATEST_SHEETS = 100
LATEST_BATCHES = 200
FORM_PARTS = ("lines", "readings", "series", "batches", "as_built", "obstacles")


def bundle_version(user: User) -> str:
    """Changes whenever the bundle may have, and costs two queries: tablets ask every minute."""
    sites = list(
        projects_where(user, Action.RECORD).values_list("pk", "audit_head", "rulebook", "judged_with")
    )
    # Every write moves an audit chain, but for an upgrade's hold and the passing of time over a cure.
    timed = Element.objects.filter(project_id__in=[pk for pk, *_ in sites]).aggregate(
        count=Count("refresh_at"), first=Min("refresh_at")
    )
    states = [[*site, get_rulebook(site[2]).version] for site in sites]
    return digest([__version__, user.pk, user.name, user.language, states, str(timed)])


def bundle_for(user: User) -> Json:
    shared = _Shared()
    sites = [_site(project, user, shared) for project in projects_where(user, Action.RECORD)]
    person = {"id": user.pk, "name": user.name}
    return {"user": person, "language": user.language, "sites": sites, "shared": shared.values()}


class _Shared:
    """Holds once what many elements have in common, which is most of a form."""

    def __init__(self) -> None:
        self._positions: dict[str, int] = {}

    def add(self, value: object) -> int:
        return self._add_encoded(json.dumps(value))

    def add_forms(self, project: Project, designs: Sequence[Json | None]) -> int:
        distinct = tuple(sorted({json.dumps(facts or {}, sort_keys=True) for facts in designs}))
        version, plan = get_rulebook(project.rulebook).version, json.dumps(project.control_plan)
        forms = [
            self.add(head | {name: self._add_encoded(part) for name, part in parts.items()})
            for head, parts in _forms(project.rulebook, version, plan, distinct)
        ]
        return self.add(forms)

    def values(self) -> list[object]:
        return [json.loads(encoded) for encoded in self._positions]

    def _add_encoded(self, encoded: str) -> int:
        return self._positions.setdefault(encoded, len(self._positions))


@lru_cache(maxsize=2048)
def _forms(
    rulebook_id: str, version: str, plan: str, designs: tuple[str, ...]
) -> list[tuple[Json, dict[str, str]]]:
    """Each kind of sheet, with its parts encoded and interned, so that like designs share their memory."""
    rulebook, control_plan = get_rulebook(rulebook_id, version), ControlPlan.from_json(json.loads(plan))
    elements = [ElementFacts.from_json(json.loads(facts)) for facts in designs]
    forms = [sheet_form(rulebook, kind, elements, control_plan) for kind in kinds_for(rulebook, elements)]
    return [(form, {name: sys.intern(json.dumps(form.pop(name))) for name in FORM_PARTS}) for form in forms]


def _site(project: Project, user: User, shared: _Shared) -> Json:
    training = Training.objects.filter(
        project=project, user=user, withdrawn=False, rulebook__in=("", project.rulebook)
    )
    return {
        "id": str(project.pk),
        "name": project.name,
        "time_zone": project.time_zone,
        "zones": _zones(project, shared),
        "instruments": _instruments(project),
        "training": [_validity(certificate) for certificate in training],
        "batches": _batches(project),
        "sheets": _sheets(project),
    }


def _zones(project: Project, shared: _Shared) -> list[Json]:
    elements: dict[int, list[Element]] = defaultdict(list)
    bulky = ("measurements", "design__case", "design__report")
    rechecks = Prefetch("design__recheck", Recheck.objects.only("passing_range"))
    rows = Element.objects.filter(project=project).select_related("design").prefetch_related(rechecks)
    for element in rows.defer(*bulky):
        elements[element.zone_id].append(element)
    tests = ZoneTest.objects.filter(project=project).values_list("pk", "sheet_id")
    sheet_of = {str(pk): str(sheet_id) for pk, sheet_id in tests}
    zones = Zone.objects.filter(project=project).select_related("assessment").defer("assessment__inputs")
    return [
        {
            "id": str(zone.pk),
            "name": zone.name,
            "forms": shared.add_forms(project, [_facts(element) for element in elements[zone.pk]]),
            "tests": _counted_tests(zone, sheet_of),
            "elements": [_element(project, element, shared) for element in elements[zone.pk]],
        }
        for zone in zones
    ]


def _facts(element: Element) -> Json | None:
    return element.design.current_facts if element.design else None


def _counted_tests(zone: Zone, sheet_of: dict[str, str]) -> Json:
    return {
        purpose: [
            {"sheet": sheet_of.get(test["id"]), "strength": test["strength"]}
            for test in series["tests"]
            if test["counts"]
        ]
        for purpose, series in (zone.assessment.series if zone.assessment else {}).items()
    }


def _element(project: Project, element: Element, shared: _Shared) -> Json:
    passing = element.design.as_checked.passing_range if element.design else None
    return {
        "id": str(element.pk),
        "name": element.name,
        "forms": shared.add_forms(project, [_facts(element)]),
        "hold_point": element.hold_point,
        "cleared_to_bond": element.may_bond,
        "awaited": [awaited["message"] for awaited in element.awaiting],
        "passing": shared.add(_passing(passing)) if passing else None,
        "bonded_at": element.bonded_at,
        "loadable_at": element.loadable_at,
        "next_reading_due": element.next_reading_due,
    }


def _passing(passing: Json) -> Json:
    return {
        "intervals": [[interval["low"], interval["high"]] for interval in passing["intervals"]],
        "share": passing["share"] if passing["uses_mean"] else None,
        "complete": passing["complete"],
    }


def _validity(certificate: Calibration | Training) -> Json:
    return {"valid_from": certificate.valid_from, "valid_until": certificate.valid_until}


def _instruments(project: Project) -> list[Json]:
    instruments = Instrument.objects.filter(project=project, retired=False).prefetch_related("calibrations")
    return [
        {
            "id": str(instrument.pk),
            "name": str(instrument),
            "calibrations": [_validity(row) for row in instrument.calibrations.all() if not row.withdrawn],
        }
        for instrument in instruments
    ]


def _batches(project: Project) -> list[Json]:
    """Newest first. A corrected sheet may have had a mistyped expiry, so its batches are left out."""
    uses = BatchUse.objects.filter(project=project).exclude(sheet__status=SheetStatus.REPLACED)
    latest: dict[tuple[str, str], Json] = {}
    for use in uses[:LATEST_BATCHES]:
        label = {"product": use.product, "number": use.number, "expiry": use.expiry}
        latest.setdefault((use.product, use.key), label)
    return list(latest.values())


def _sheets(project: Project) -> list[Json]:
    """The latest, and every one that waits for a correction."""
    own = Sheet.objects.filter(project=project).defer("content", "context", "judgement", "facts")
    latest = own.values("pk")[:LATEST_SHEETS]
    sheets = list(own.filter(Q(pk__in=latest) | Q(status=SheetStatus.RETURNED)))
    elements = defaultdict(list)
    for sheet_id, element_id in SheetElement.objects.filter(sheet__in=sheets).values_list("sheet", "element"):
        elements[sheet_id].append(str(element_id))
    returned = Sheet.objects.filter(project=project, status=SheetStatus.RETURNED).select_related("review")
    corrections = {sheet.pk: _to_correct(sheet) for sheet in returned.defer("judgement", "facts")}
    return [
        {
            "id": sheet.pk,
            "zone": str(sheet.zone_id),
            "elements": elements[sheet.pk],
            "kind": sheet.kind,
            "title": sheet.title,
            "author": {"id": sheet.author_id, "name": sheet.author_name},
            "measured_at": sheet.measured_at,
            "verdict": sheet.in_force.verdict,
            "status": sheet.status,
            "reference": sheet.reference,
            "returned": corrections.get(sheet.pk),
        }
        for sheet in sheets
    ]


def _to_correct(sheet: Sheet) -> Json:
    """Its times are by the clock of the device that it came from, which was `skew` milliseconds ahead."""
    measured_at = datetime.fromisoformat(sheet.context["measured_at"])
    return {
        "comment": sheet.review.comment,
        "content": sheet.content,
        "measured_at": measured_at,
        "skew": round(1000 * (measured_at.timestamp() - sheet.measured_at.timestamp())),
    }
