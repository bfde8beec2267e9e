"""What an approval binds to: the sheet, and the results that stand beside it on the review page."""

from collections.abc import Iterator, Mapping
from typing import Any

from django.db.models import Q, QuerySet

from design.text import Text
from design.verdict import Verdict
from qc.models import Assessment, Cause, DesignRun, Element, NonConformity, Sheet
from qc.models.elements import ElementQuerySet
from qc.services.audit import digest

OTHER_CONTENT = Text("The sheet is not the one that you saw.", "La fiche n'est pas celle que vous avez vue.")
CHANGED = Text(
    "{name}: you saw {before}; it is now {after}.",
    "{name} : vous avez vu {before} ; c'est maintenant {after}.",
)
OPENED = Text("{reference} was opened: {summary}", "La {reference} a été ouverte : {summary}")
OTHER_RESULTS = Text("The results have changed.", "Les résultats ont changé.")
NO_RESULT = Text("no result", "aucun résultat")
RUN = Text("revision {revision}, {verdict}{ratio}", "révision {revision}, {verdict}{ratio}")
RATIO = Text(", utilisation {ratio:.3f}", ", taux de travail {ratio:.3f}")
SERIES = Text("{n} tests, {verdict}{f_hk}", "{n} essais, {verdict}{f_hk}")
F_HK = Text.same(", f_hk = {f_hk:.3f} MPa")


def concerned_elements(sheet: Sheet) -> ElementQuerySet:
    """Those that it names, and all those whose zone takes its pull-off tests."""
    named, tested = sheet.links.values("element_id"), sheet.tests.values("zone_id")
    return Element.objects.filter(Q(pk__in=named) | Q(zone_id__in=tested), project_id=sheet.project_id)


def elements_of_any_revision(sheet: Sheet) -> ElementQuerySet:
    """With those that a correction dropped."""
    revisions = sheet.revisions().order_by()
    named, tested = revisions.values("links__element_id"), revisions.values("tests__zone_id")
    return Element.objects.filter(Q(pk__in=named) | Q(zone_id__in=tested), project_id=sheet.project_id)


def concerned_nonconformities(sheet: Sheet) -> QuerySet[NonConformity]:
    """Open or closed: those of any revision of the sheet, and of the series and designs that it bears on."""
    elements = concerned_elements(sheet)
    of_elements = NonConformity.elements.through.objects.filter(element__in=elements).values(
        "nonconformity_id"
    )
    zones = Q(zone_id=sheet.zone_id) | Q(zone_id__in=elements.values("zone_id"))
    return NonConformity.objects.filter(
        Q(sheet__in=sheet.revisions())
        | Q(cause=Cause.DESIGN, pk__in=of_elements)
        | (Q(cause__in=(Cause.SUBSTRATE, Cause.ADHESION)) & zones),
        project_id=sheet.project_id,
    )


def review_basis(sheet: Sheet) -> dict[str, Any]:
    """Read this before the results that a page shows: it may then be older than they are, never newer."""
    states = list(concerned_elements(sheet).values_list("run_id", "zone__assessment_id"))
    assessments = {assessment for _run, assessment in states}
    assessments.update(sheet.tests.values_list("zone__assessment_id", flat=True))
    return {
        # An engineer who saw it before an upgrade judged it otherwise has not seen this one.
        "content_hash": sheet.content_hash
        if sheet.rejudgement_id is None
        else digest([sheet.content_hash, sheet.rejudgement_id]),
        "assessments": sorted(pk for pk in assessments if pk),
        "runs": sorted(run for run, _assessment in states if run),
        "nonconformities": sorted(concerned_nonconformities(sheet).values_list("pk", flat=True)),
    }


def has_moved_on(approved: Mapping[str, Any], current: Mapping[str, Any]) -> bool:
    """A run that only confirms an earlier release's is no change."""
    then, now = set(approved["runs"]), set(current["runs"])
    rows = DesignRun.objects.filter(pk__in=then ^ now).only("repeats")
    left = {run.origin_id for run in rows if run.pk in then} ^ {
        run.origin_id for run in rows if run.pk in now
    }
    return bool(left) or approved["assessments"] != current["assessments"]


def differences(sheet: Sheet, seen: Mapping[str, Any], current: Mapping[str, Any]) -> list[Text]:
    """Empty when the engineer saw what stands now."""
    moved = {
        name: set(seen.get(name, ())) ^ set(current[name])
        for name in ("assessments", "runs", "nonconformities")
    }
    same_content = seen.get("content_hash") == current["content_hash"]
    if same_content and not any(moved.values()):
        return []
    mine = {"project_id": sheet.project_id}
    assessments = Assessment.objects.filter(pk__in=moved["assessments"], **mine).select_related("zone")
    runs = DesignRun.objects.filter(pk__in=moved["runs"], **mine).select_related("element", "design")
    opened = NonConformity.objects.filter(pk__in=moved["nonconformities"] & set(current["nonconformities"]))
    found = [] if same_content else [OTHER_CONTENT]
    found += _changes([(row.zone, row.pk in current["assessments"], _series(row)) for row in assessments])
    found += _changes([(row.element, row.pk in current["runs"], _run(row)) for row in runs])
    found += [OPENED.format(reference=row.reference, summary=Text.from_json(row.summary)) for row in opened]
    return found or [OTHER_RESULTS]


def _changes(results: list[tuple[object, bool, Text]]) -> Iterator[Text]:
    words = {(owner, is_current): text for owner, is_current, text in results}
    for owner in dict.fromkeys(owner for owner, _is_current in words):
        before, after = (words.get((owner, is_current), NO_RESULT) for is_current in (False, True))
        yield CHANGED.format(name=str(owner), before=before, after=after)


def _verdict(verdict: str) -> Text:
    label = Verdict(verdict).label
    return Text(label.en.lower(), label.fr.lower())


def _run(run: DesignRun) -> Text:
    ratio = "" if run.utilisation is None else RATIO.format(ratio=run.utilisation)
    return RUN.format(revision=run.design.revision, verdict=_verdict(run.verdict), ratio=ratio)


def _series(assessment: Assessment) -> Text:
    f_hk = "" if assessment.f_hk is None else F_HK.format(f_hk=assessment.f_hk)
    count = sum(result["n"] for result in assessment.series.values())
    return SERIES.format(n=count, verdict=_verdict(assessment.verdict), f_hk=f_hk)
