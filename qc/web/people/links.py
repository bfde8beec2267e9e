"""Pages for someone who cannot log in yet. A secret link stands in for the login."""

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import get_language, gettext_lazy
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from qc.models import Membership, Role
from qc.services import first_account, invitations, password_resets
from qc.web.errors import refusal_page
from qc.web.forms import ServiceForm
from qc.web.pages import get_or_post, render_page, user_of
from qc.web.people.forms import NewPasswordForm, SignUpForm, sent
from qc.web.session import log_in

FIRST_PAGES = {Role.APPLICATOR: "tablet", Role.ENGINEER: "home", Role.CONTROLLER: "controller-home"}


class EmailForm(ServiceForm):
    email = forms.EmailField(label=gettext_lazy("E-mail"), max_length=254)


@login_not_required
@never_cache
@get_or_post
def setup(request: HttpRequest, token: str) -> HttpResponse:
    if not first_account.opens_setup(token):
        advice = _(
            "If the first account exists, log in. If not, run “pastille account setup” for a new link."
        )
        return _dead_link(request, advice)
    form = SignUpForm(sent(request), initial={"language": get_language()})
    if form.is_valid():
        with form.refusals():
            log_in(request, first_account.create_first_account(token=token, **form.cleaned_data))
            return redirect("home")
    return render_page(request, "accounts/setup.html", {"form": form})


@login_not_required
@never_cache
@get_or_post
def join(request: HttpRequest, token: str) -> HttpResponse:
    invitation = invitations.invitation_of(token)
    if invitation is None:
        return _dead_link(
            request, _("If you have already joined, log in. If not, ask the engineer for a new one.")
        )
    known = request.user.is_authenticated
    form = (ServiceForm if known else SignUpForm)(sent(request), initial={"language": get_language()})
    if form.is_valid():
        with form.refusals():
            if known:
                return _welcome(invitations.join(user=user_of(request), token=token))
            membership = invitations.join_as_newcomer(token=token, **form.cleaned_data)
            log_in(request, membership.user)
            return _welcome(membership)
    return render_page(request, "accounts/join.html", {"form": form, "invitation": invitation})


@login_not_required
@get_or_post
def forgotten(request: HttpRequest) -> HttpResponse:
    form = EmailForm(sent(request))
    if form.is_valid():
        with form.refusals():
            password_resets.mail_reset_links(**form.cleaned_data)
            messages.success(request, _("If an account has this address, a link is on its way to it."))
            return redirect("login")
    context = {"form": form, "by_mail": password_resets.mail_is_set_up()}
    return render_page(request, "accounts/forgotten.html", context)


@login_not_required
@never_cache
@get_or_post
def reset(request: HttpRequest, token: str) -> HttpResponse:
    account = password_resets.account_to_reset(token)
    if account is None:
        return _dead_link(request, _("It works once, for 24 hours. Ask for a new one from the login page."))
    form = NewPasswordForm(sent(request))
    if form.is_valid():
        with form.refusals():
            password_resets.reset_password(token=token, **form.cleaned_data)
            messages.success(request, _("Your password is set. Log in with it."))
            return redirect("login")
    return render_page(request, "accounts/reset.html", {"form": form, "account": account})


def _welcome(membership: Membership) -> HttpResponse:
    return redirect(FIRST_PAGES[Role(membership.role)])


def _dead_link(request: HttpRequest, advice: str) -> HttpResponse:
    return refusal_page(request, 404, "not_found", _("This link no longer works"), advice)
