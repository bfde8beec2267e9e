"""The pages that span all of a user's sites."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from qc.models import Notification, Project, Role, User
from qc.rules import normalise_batch
from qc.services.access import Action, projects_where
from qc.services.inbox import MOST_SHEETS, Item, inbox, with_progress
from qc.services.notifications import mark_read
from qc.services.recall import batch_uses
from qc.web.desk.contents import product_names
from qc.web.desk.forms import leaf
from qc.web.pages import get_or_post, paginate, render_page, user_of

SECTIONS = {
    "design": _("Designs that do not hold"),
    "nonconformity": _("Other non-conformities"),
    "sheet": _("Sheets to approve"),
    "reading": _("Overdue readings"),
}
SHOWN = 8


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    roles = set(user.memberships.values_list("role", flat=True))
    if roles and Role.ENGINEER not in roles:
        return redirect("tablet" if Role.APPLICATOR in roles else "controller-home")
    items, only = inbox(user), request.GET.get("kind")
    sites = list(with_progress(projects_where(user, Action.MANAGE)))
    sections = []
    for kind, title in SECTIONS.items():
        found = [item for item in items if item.kind == kind]
        shown = found if only == kind else [] if only in SECTIONS else found[:SHOWN]
        sections.append(
            {
                "kind": kind,
                "title": title,
                "count": sum(item.count for item in found),
                "capped": kind == "sheet" and len(found) >= MOST_SHEETS,
                "rows": [(item, _address(item)) for item in shown],
                "has_more": len(shown) < len(found),
            }
        )
    sites.sort(key=lambda site: (-site.failing, -site.open_nonconformities, -site.to_approve))
    context = {
        "sections": sections,
        "is_clear": not any(section["rows"] for section in sections),
        "sites": sites,
        "may_create": _may_create(user),
    }
    return render_page(request, "desk/inbox.html", context, tab="home")


@require_safe
def projects(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    context = {
        "page": paginate(request, with_progress(Project.objects.visible_to(user))),
        "roles": {row.project_id: row.get_role_display() for row in user.memberships.all()},
        "may_create": _may_create(user),
    }
    return render_page(request, "desk/projects.html", context, tab="projects")


@get_or_post
def notifications(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    rows = Notification.objects.visible_to(user).filter(user=user).select_related("project", "nonconformity")
    if request.method == "POST":
        mark_read(user=user)
        return redirect("notifications")
    context = {"leaf": leaf(request, rows), "any_unread": rows.filter(read_at=None).exists()}
    return render_page(request, "desk/notifications.html", context, tab="notifications")


@require_safe
def recall(request: HttpRequest) -> HttpResponse:
    typed = request.GET.get("q", "").strip()
    context = {
        "typed": typed,
        "leaf": leaf(request, batch_uses(user_of(request), typed)) if normalise_batch(typed) else None,
        "names": product_names(),
    }
    return render_page(request, "desk/recall.html", context, tab="recall")


def _may_create(user: User) -> bool:
    return user.may_create_projects or user.is_superuser


def _address(item: Item) -> str:
    if item.sheet:
        return reverse("sheet", args=[item.sheet])
    if item.nonconformity and item.count > 1:
        return f"{reverse('nonconformities', args=[item.project.pk])}?zone={item.zone.pk}&cause={item.cause}"
    if item.nonconformity:
        return reverse("nonconformity", args=[item.nonconformity])
    if item.count > 1:
        return f"{reverse('project', args=[item.project.pk])}?zone={item.zone.pk}"
    return reverse("element", args=[item.element])
