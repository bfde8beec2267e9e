"""Finds the sheets that were filled in for an earlier design, and do not cover the present one."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import Any
from uuid import UUID

from qc.models import Design, Element, Sheet
from qc.rules import ElementFacts, SheetContent, SheetContext, get_rulebook, judge_sheet
from qc.rules.facts import LEAST_FAVOURABLE
from qc.services.evidence import Milestone
from qc.services.failures import shortfalls

# What a design asks the site to build. The product, once a sheet has named it, settles the first ones.
OF_THE_PRODUCT = ("kind", "material", "t_f", "diameter", "area", "E_fk", "f_fuk", "eps_fuk")
BUILT = (*OF_THE_PRODUCT, *LEAST_FAVOURABLE, "product", "adhesive", "count", "layers")
ANONYMOUS = {"id": "", "name": ""}


def outdated_sheets(
    elements: Collection[Element], milestones: Mapping[int, Sequence[Milestone]]
) -> dict[int, set[UUID]]:
    """By element. Most revisions outdate nothing: a longer anchorage asks no more of the surface."""
    older = [
        (element, milestone)
        for element in elements
        for milestone in milestones[element.pk]
        if milestone.stage in ("substrate", "application")
        and element.design
        and element.design.created_at > milestone.received_at
    ]
    found: dict[int, set[UUID]] = defaultdict(set)
    if not older:
        return found
    rows = Sheet.objects.filter(pk__in={milestone.sheet_id for _, milestone in older})
    sheets = {row.pk: _Rejudged(row) for row in rows.defer("judgement", "facts")}
    revisions = defaultdict(list)
    bonded = {element.pk for element, milestone in older if milestone.stage == "application"}
    for element_id, *revision in Design.objects.filter(element_id__in=bonded).values_list(
        "element_id", "created_at", "case__reinforcement"
    ):
        revisions[element_id].append(revision)
    for element, milestone in older:
        if sheets[milestone.sheet_id].falls_short_of(element) or (
            milestone.stage == "application" and _never_built(element, milestone, revisions[element.pk])
        ):
            found[element.pk].add(milestone.sheet_id)
    return found


def _never_built(element: Element, application: Milestone, revisions: Sequence[Sequence[Any]]) -> bool:
    """What no sheet states is taken to be as designed then, so a new drawing alone cannot improve it."""
    now = revisions[0][1] or {}
    then = next(
        (table or {} for created_at, table in revisions if created_at <= application.received_at), now
    )
    stated = {*element.measurements, *(OF_THE_PRODUCT if "product" in element.measurements else ())}
    return any(now.get(name) not in (None, then.get(name)) for name in BUILT if name not in stated)


class _Rejudged:
    """Judges a sheet once for all the elements that are designed alike."""

    def __init__(self, sheet: Sheet) -> None:
        self._content, self._context = (
            SheetContent.from_json(sheet.content),
            SheetContext.from_json(sheet.in_force.context),
        )
        self._rulebook = get_rulebook(sheet.rulebook, sheet.in_force.rulebook_version)
        self._then = {facts.id: facts for facts in self._context.elements}
        self._found: dict[str, set[tuple[str, str]]] = {}

    def falls_short_of(self, element: Element) -> bool:
        now, then = (
            facts.model_copy(update=ANONYMOUS) for facts in (element.facts, self._then[str(element.pk)])
        )
        return now != then and not self._shortfalls(now) <= self._shortfalls(then)

    def _shortfalls(self, facts: ElementFacts) -> set[tuple[str, str]]:
        key = facts.model_dump_json()
        if key not in self._found:
            context = self._context.model_copy(update={"elements": (facts,)})
            judged = judge_sheet(self._content, context, self._rulebook)
            self._found[key] = {(finding.id, finding.verdict) for finding in shortfalls(judged)}
        return self._found[key]
