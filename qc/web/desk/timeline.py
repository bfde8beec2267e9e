"""The audit trail, in plain words."""

from collections import Counter
from collections.abc import Iterator

from django import forms
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from qc.models import AuditEvent, Element, HoldPoint, Outcome, Project, Resolution, Role, Zone
from qc.services.access import fetch
from qc.services.projects import DETAILS
from qc.templatetags.pastille import number, words
from qc.web.desk.forms import Filters, leaf, or_any
from qc.web.pages import render_page, user_of

ACTIONS = {
    "project.created": _("Site created"),
    "project.changed": _("Site details changed"),
    "plan.changed": _("Control plan changed"),
    "upgrade.finished": _("Site judged again after an upgrade"),
    "member.added": _("Member added"),
    "member.changed": _("Role changed"),
    "member.removed": _("Access removed"),
    "invitation.created": _("Invitation made"),
    "invitation.revoked": _("Invitation revoked"),
    "invitation.accepted": _("Invitation accepted"),
    "account.renamed": _("Account renamed"),
    "account.deactivated": _("Account deactivated"),
    "account.reactivated": _("Account reactivated"),
    "account.reset_link": _("Password reset link made"),
    "account.totp_cleared": _("Second factor removed"),
    "zone.created": _("Zone created"),
    "zone.changed": _("Zone renamed or described"),
    "zone.deleted": _("Zone deleted"),
    "zone.assessed": _("Pull-off series judged"),
    "zone.reworked": _("Surface reworked"),
    "zone.split": _("Zone split off"),
    "test.excluded": _("Test excluded from the statistics"),
    "test.reinstated": _("Test reinstated"),
    "element.created": _("Element created"),
    "element.changed": _("Element renamed or described"),
    "element.deleted": _("Element deleted"),
    "design.saved": _("Design saved"),
    "design.rerun": _("Design checked with the site's values"),
    "hold_point.changed": _("Hold point changed"),
    "sheet.submitted": _("Sheet submitted"),
    "sheet.corrected": _("Sheet corrected"),
    "sheet.rejudged": _("Sheet judged again"),
    "sheet.approved": _("Sheet approved"),
    "sheet.returned": _("Sheet returned"),
    "sheet.conflict": _("Second version of a sheet received"),
    "conflict.adopted": _("Second version adopted"),
    "photo.received": _("Photo received"),
    "nonconformity.opened": _("Non-conformity opened"),
    "nonconformity.changed": _("Still failing, with new results"),
    "nonconformity.commented": _("Non-conformity commented"),
    "nonconformity.closed": _("Non-conformity closed"),
    "instrument.added": _("Instrument added"),
    "instrument.retired": _("Instrument taken off the site"),
    "instrument.reinstated": _("Instrument back on site"),
    "calibration.added": _("Calibration added"),
    "calibration.withdrawn": _("Calibration withdrawn"),
    "training.added": _("Training certificate added"),
    "training.withdrawn": _("Training certificate withdrawn"),
    "import.log": _("Logger export imported"),
    "import.pulloff": _("Pull-off results imported"),
    "import.elements": _("Element list imported"),
    "log.attached": _("Log attached to elements"),
    "log.detached": _("Log detached from an element"),
    "log.judged": _("Log judged for the cure"),
    "record.issued": _("Document issued"),
    "record.sealed": _("Document sealed"),
    "dossier.requested": _("Site dossier requested"),
    "dossier.built": _("Site dossier built"),
    "floor_plan.added": _("Floor plan added"),
    "floor_plan.changed": _("Floor plan changed"),
    "floor_plan.deleted": _("Floor plan deleted"),
    "pin.placed": _("Pinned on a floor plan"),
    "pin.removed": _("Taken off a floor plan"),
}
TOPICS = {
    "sheets": (_("Sheets"), ("sheet", "conflict", "photo", "import", "log")),
    "series": (_("Zones and tests"), ("zone", "test")),
    "designs": (_("Elements and designs"), ("element", "design", "hold_point", "upgrade")),
    "failures": (_("Non-conformities"), ("nonconformity",)),
    "records": (_("Records"), ("record", "dossier")),
    "people": (
        _("Team and certificates"),
        ("member", "invitation", "account", "instrument", "calibration", "training"),
    ),
    "site": (_("Settings"), ("project", "plan", "floor_plan", "pin")),
}


class TimelineFilters(Filters):
    q = forms.CharField(label=_("Subject or person"), max_length=200, widget=forms.SearchInput)
    topic = forms.ChoiceField(
        label=_("Topic"), choices=or_any((key, title) for key, (title, _nouns) in TOPICS.items())
    )


@require_safe
def timeline(request: HttpRequest, pk: int) -> HttpResponse:
    project = fetch(user_of(request), Project, pk)
    filters, events = TimelineFilters(request, project), AuditEvent.objects.filter(project=project)
    if typed := filters.chosen.get("q"):
        events = events.filter(Q(subject__icontains=typed) | Q(actor_name__icontains=typed))
    if topic := filters.chosen.get("topic"):
        events = events.filter(
            action__in=[name for name in ACTIONS if name.partition(".")[0] in TOPICS[topic][1]]
        )
    page = leaf(request, events)
    existing = {
        "element": set(Element.objects.filter(project=project).values_list("pk", flat=True)),
        "zone": set(Zone.objects.filter(project=project).values_list("pk", flat=True)),
    }
    rows = [
        {
            "event": event,
            "what": ACTIONS.get(event.action, event.action),
            "address": _address(event, existing),
            "verdict": event.data.get("verdict"),
            "details": [str(detail) for detail in _details(event) if detail],
        }
        for event in page.rows
    ]
    context = {"filters": filters, "leaf": page, "rows": rows}
    return render_page(request, "desk/timeline.html", context, project=project, tab="timeline")


def _address(event: AuditEvent, existing: dict[str, set[int]]) -> str:
    data = event.data
    if "upgrade" in data:
        return f"{reverse('upgrade', args=[event.project_id])}?upgrade={data['upgrade']}"
    name = next((name for name in ("nonconformity", "sheet", "element", "zone") if data.get(name)), None)
    if name is None or (name in existing and data[name] not in existing[name]):
        return ""
    return reverse(name, args=[data[name]])


def _details(event: AuditEvent) -> Iterator[object]:
    data = event.data
    if event.action == "project.changed":
        columns = {field.name: field.verbose_name for field in Project._meta.fields}
        yield from (f"{capfirst(columns[name])} → {data[name] or '—'}" for name in DETAILS if name in data)
    if event.action == "hold_point.changed":
        yield from _tally(HoldPoint(point).label for point, _may_bond in data["elements"].values())
    yield from _tally(
        Outcome(verdict).label for name in ("runs", "judgements") for verdict in data.get(name, {}).values()
    )
    if event.action == "upgrade.finished":
        yield _("Elements that changed: %(count)s") % {"count": data["changed"]}
    if data.get("f_hk") is not None:
        yield f"f_hk = {number(data['f_hk'], 3)} MPa"
    if "revision" in data:
        yield _("Revision %(number)s") % {"number": data["revision"]}
    yield dict(Role.choices).get(data.get("role", ""))
    yield dict(Resolution.choices).get(data.get("resolution", ""))
    yield from (words(data.get(name)) for name in ("summary", "reason", "comment"))


def _tally(labels: Iterator[object]) -> list[str]:
    return [
        label if count == 1 else f"{label} × {count}" for label, count in Counter(map(str, labels)).items()
    ]
