"""The review page: the only place where a sheet is approved or returned.

The results shown are read by the ids in the approval's basis, so the two cannot differ.
"""

from collections import Counter
from functools import partial
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.core import signing
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from design.verdict import worst
from qc.models import Assessment, Decision, Element, NonConformity, Review, Sheet, SheetStatus, User
from qc.rules import get_rulebook
from qc.services import audit
from qc.services.access import Action, fetch, may
from qc.services.basis import concerned_elements, differences, has_moved_on, review_basis
from qc.services.inbox import SHEET_BULK, with_mended
from qc.services.reviews import approval_obstacles, approve_sheet, missing_photos, return_sheet
from qc.templatetags.pastille import number, words
from qc.web.desk.forms import attempt, posted
from qc.web.desk.results import grouped_runs
from qc.web.desk.series import pooled_series
from qc.web.desk.sheet_view import sheet_view
from qc.web.forms import ServiceForm, prose
from qc.web.pages import get_or_post, render_page, user_of
from qc.web.people.forms import IdentityForm

SALT = "review basis"


class ApprovalForm(IdentityForm):
    basis = forms.CharField(widget=forms.HiddenInput)
    confirmed_tests = forms.MultipleChoiceField(
        label=_("I confirm that these tests do not count"),
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )
    comment = forms.CharField(label=_("Comment"), max_length=10_000, required=False, widget=prose(2))

    def __init__(self, sheet: Sheet, user: User, **sent: Any) -> None:
        super().__init__(user, **sent)
        series, field = sheet.judged.series, self.fields["confirmed_tests"]
        assert isinstance(field, forms.MultipleChoiceField)
        field.choices = [
            (test.id, f"{test.label} · {number(test.strength, 2)} MPa · {test.reason or _('Glue failure')}")
            for test in (series.tests if series else ())
            if series and test.id in series.to_confirm
        ]
        if not field.choices:
            del self.fields["confirmed_tests"]

    def clean_basis(self) -> Any:
        try:
            return signing.loads(self.cleaned_data["basis"], salt=SALT)
        except signing.BadSignature:
            # An unreadable basis matches nothing, so the approval is refused as stale.
            return {}


class ReturnForm(ServiceForm):
    comment = forms.CharField(label=_("What must be corrected"), max_length=10_000, widget=prose())


@never_cache
@get_or_post
def review(request: HttpRequest, pk: UUID) -> HttpResponse:
    user = user_of(request)
    sheets = Sheet.objects.select_related("project", "zone")
    sheet = fetch(user, sheets, pk, Action.MANAGE if request.method == "POST" else Action.READ)
    approval = ApprovalForm(sheet, user, **posted(request, "approve"))
    returning = ReturnForm(auto_id="return_%s", **posted(request, "return"))
    if attempt(approval, partial(approve_sheet, user=user, sheet=sheet)):
        messages.success(request, _("The sheet is approved. Its record is being sealed."))
        return redirect("sheet", pk)
    if attempt(returning, partial(return_sheet, user=user, sheet=sheet)):
        messages.success(request, _("The sheet is returned to its author."))
        return redirect("sheet", pk)

    sheet.refresh_from_db(fields=["status"])
    current, pending, state = _standing(sheet)
    decision = Review.objects.filter(sheet=sheet).select_related("record").defer("record__snapshot").first()
    seen = getattr(approval, "cleaned_data", {}).get("basis")
    waits = sheet.status == SheetStatus.SUBMITTED
    obstacles = (
        list(approval_obstacles(user, sheet)) if waits and may(user, sheet.project_id, Action.MANAGE) else []
    )
    with timezone.override(sheet.project.clock):
        context = sheet_view(request, sheet)
    approved = decision if decision and decision.decision == Decision.APPROVED else None
    if approved:
        # Elements that joined the zone since were no part of the approval.
        context |= _results(sheet, approved.basis, {}, sheet.elements.all())
    else:
        context |= _results(sheet, current, pending, concerned_elements(sheet))
    beside_series = [notice for series in context["pooled"] for notice in series["result"].warnings]
    context |= {
        "warnings": [notice for notice in context["warnings"] if notice not in beside_series],
        "sheet": sheet,
        "decision": decision,
        "waits": waits,
        "state": state,
        "is_live": not approved
        and (bool(pending) or (waits and any(absent for *_photo, absent in context["photos"]))),
        "obstacles": [problem.message for problem in obstacles],
        "basis": signing.dumps(current, salt=SALT, compress=True),
        "approval": approval,
        "returning": returning,
        "refusals": [error for form in (approval, returning) for error in form.non_field_errors()],
        "stale": differences(sheet, seen, current) if seen is not None and waits else [],
        "moved_on": approved and has_moved_on(approved.basis, current),
        "revisions": list(sheet.revisions().defer(*SHEET_BULK)),
        "conflicts": sheet.conflicts.defer("submission"),
    }
    context["refusals"] = [
        error for error in context["refusals"] if error not in map(words, context["stale"])
    ]
    return render_page(request, "desk/review.html", context, project=sheet.project, tab="sheets")


@require_safe
def watch(request: HttpRequest, pk: UUID) -> HttpResponse:
    """Tells an open review page that what it shows no longer stands."""
    *_now, state = _standing(fetch(user_of(request), Sheet.objects.defer(*SHEET_BULK), pk))
    return HttpResponse(
        status=204, headers={} if state == request.GET.get("state") else {"HX-Trigger": "outdated"}
    )


def _standing(sheet: Sheet) -> tuple[dict[str, Any], dict[int, str], str]:
    """The basis, the elements whose re-run is pending, and a digest of all that can change."""
    # Pending ones are read on both sides of the basis, lest a run that ends in between show its forerunner.
    rerunning = concerned_elements(sheet).filter(rerun_pending=True).values_list("pk", "name")
    pending = dict(rerunning.all())
    basis = review_basis(sheet)
    pending |= dict(rerunning.all())
    return basis, pending, audit.digest([basis, sorted(pending), sheet.status, missing_photos(sheet).count()])


def _results(
    sheet: Sheet, basis: dict[str, Any], pending: dict[int, str], concerned: QuerySet[Element]
) -> dict[str, Any]:
    groups = grouped_runs(basis["runs"], without=pending)
    checked = {pk for group in groups for pk, _name in group.elements}
    elements = concerned.values_list("pk", "name")
    unchecked = [(pk, name) for pk, name in elements if pk not in checked and pk not in pending]
    verdicts = Counter(group.verdict for group in groups for _element in group.elements)
    assessments = list(Assessment.objects.filter(pk__in=basis["assessments"]).select_related("zone"))
    failures = with_mended(NonConformity.objects.filter(pk__in=basis["nonconformities"]))
    return {
        "groups": groups,
        "assumed": any(group.assumed for group in groups),
        "pending": list(pending.items()),
        "unchecked": unchecked,
        "design_counts": {
            "all": len(checked) + len(pending) + len(unchecked),
            "fail": verdicts["fail"],
            "pass": verdicts["pass"],
        },
        "design_verdict": worst([*verdicts, *(["incomplete"] if pending or unchecked else [])]).value,
        "assessments": assessments,
        "pooled": pooled_series(assessments, get_rulebook(sheet.rulebook))
        if sheet.stage == "pulloff"
        else [],
        "nonconformities": sorted(failures, key=lambda row: (not row.is_open, row.number)),
    }
