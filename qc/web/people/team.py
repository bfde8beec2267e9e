"""A site's members and invitations."""

from collections.abc import Iterator
from contextlib import contextmanager

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import get_language, gettext_lazy
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from design.problems import InputError
from qc.models import Invitation, Membership, Project, Role
from qc.services import invitations, members
from qc.services.access import Action, fetch
from qc.web.forms import ServiceForm
from qc.web.pages import get_or_post, render_page, user_of
from qc.web.people.forms import sent
from qc.web.people.qr import qr_code


class InvitationForm(ServiceForm):
    name = forms.CharField(label=gettext_lazy("for whom"), max_length=200)
    role = forms.ChoiceField(label=gettext_lazy("role"), choices=Role.choices)


class MemberForm(ServiceForm):
    username = forms.CharField(label=gettext_lazy("User name"), max_length=150)
    role = forms.ChoiceField(label=gettext_lazy("role"), choices=Role.choices)


@contextmanager
def refusals_as_messages(request: HttpRequest) -> Iterator[None]:
    """For a button in a row of a table, which has no field to show a refusal beside."""
    try:
        yield
    except InputError as error:
        for problem in error.problems:
            messages.error(request, problem.message.in_language(get_language()))


@never_cache
@get_or_post
def team(request: HttpRequest, pk: int) -> HttpResponse:
    user, posted, made = user_of(request), sent(request), None
    project = fetch(user, Project, pk, Action.READ if posted is None else Action.MANAGE)
    adding = "username" in request.POST
    invite_form = InvitationForm(None if adding else posted)
    add_form = MemberForm(posted if adding else None, auto_id="add_%s")
    if add_form.is_valid():
        with add_form.refusals():
            members.set_member(user=user, project=project, **add_form.cleaned_data)
            return redirect("team", pk)
    if invite_form.is_valid():
        with invite_form.refusals():
            made = invitations.invite(user=user, project=project, **invite_form.cleaned_data)
            invite_form = InvitationForm()
    context = {
        "members": Membership.objects.filter(project=project).select_related("user"),
        "invitations": invitations.open_invitations().filter(project=project),
        "roles": Role.choices,
        "form": invite_form,
        "add_form": add_form,
        "made": made,
        "qr": made and qr_code(made.link),
    }
    return render_page(request, "accounts/team.html", context, project=project, tab="team")


@require_POST
def set_role(request: HttpRequest, pk: int) -> HttpResponse:
    member = fetch(user_of(request), Membership, pk, Action.MANAGE)
    role = request.POST.get("role", "")
    with refusals_as_messages(request):
        members.set_member(
            user=user_of(request), project=member.project, username=member.user.username, role=role
        )
        words = _("%(name)s now has the role “%(role)s”.")
        messages.success(request, words % {"name": member.user.name, "role": Role(role).label})
    return redirect("team", member.project_id)


@require_POST
def remove(request: HttpRequest, pk: int) -> HttpResponse:
    member = fetch(user_of(request), Membership, pk, Action.MANAGE)
    with refusals_as_messages(request):
        members.remove_member(user=user_of(request), membership=member)
        messages.success(
            request, _("%(name)s no longer has access to this site.") % {"name": member.user.name}
        )
        if member.user_id == request.user.pk:
            return redirect("home")
    return redirect("team", member.project_id)


@require_POST
def revoke_invitation(request: HttpRequest, pk: int) -> HttpResponse:
    invitation = fetch(user_of(request), Invitation, pk, Action.MANAGE)
    invitations.revoke_invitation(user=user_of(request), invitation=invitation)
    messages.success(request, _("The invitation is withdrawn: its link no longer works."))
    return redirect("team", invitation.project_id)
