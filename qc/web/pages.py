"""What every page shares."""

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from django.core.paginator import Page, Paginator
from django.db.models import Model, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_http_methods

from qc.models import Project, User
from qc.services.access import Action, authorise

Row = TypeVar("Row", bound=Model)
get_or_post = require_http_methods(["GET", "HEAD", "POST"])


def user_of(request: HttpRequest) -> User:
    return cast(User, request.user)


def render_page(
    request: HttpRequest,
    template: str,
    context: Mapping[str, Any] | None = None,
    *,
    project: Project | None = None,
    tab: str = "",
    status: int = 200,
) -> HttpResponse:
    """With a project, the page has its tabs, `may_manage` and `may_record`, and shows times by its clock."""
    shared: dict[str, Any] = {"tab": tab}
    if project:
        role = authorise(user_of(request), project.pk, Action.READ)
        shared |= {
            "project": project,
            "role": role,
            "may_manage": role in Action.MANAGE.value,
            "may_record": role in Action.RECORD.value,
        }
    with timezone.override(project.clock if project else None):
        return render(request, template, shared | dict(context or {}), status=status)


def paginate(request: HttpRequest, rows: QuerySet[Row], size: int = 50) -> "Page[Row]":
    """For `parts/pages.html`."""
    return Paginator(rows, size).get_page(request.GET.get("page"))
