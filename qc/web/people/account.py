"""The user's own account."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from qc.models import User
from qc.services import accounts, identity, tokens
from qc.web.pages import get_or_post, render_page, user_of
from qc.web.people.forms import CodeField, DetailsForm, IdentityForm, NewPasswordForm, sent
from qc.web.people.qr import qr_code


class OwnDetailsForm(IdentityForm, DetailsForm):
    def __init__(self, user: User, *arguments: Any) -> None:
        super().__init__(user, *arguments, initial={name: getattr(user, name) for name in accounts.DETAILS})
        for name in self.fields.keys() & {"password", "code"}:
            self.fields[name].required = False
            self.fields[name].help_text = _("Only to change your e-mail address.")


class ChangePasswordForm(IdentityForm, NewPasswordForm):
    def __init__(self, user: User, *arguments: Any) -> None:
        super().__init__(user, *arguments)
        self.fields["password"].label = _("Current password")
        self.order_fields(["password", "code"])


class TokenForm(IdentityForm):
    name = forms.CharField(label=gettext_lazy("What it is for"), max_length=100)


class EnableTotpForm(IdentityForm):
    secret = forms.CharField(widget=forms.HiddenInput)
    code = CodeField()


@get_or_post
def details(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    form = OwnDetailsForm(user, sent(request))
    if form.is_valid():
        with form.refusals():
            with translation.override(accounts.update_details(user=user, **form.cleaned_data).language):
                messages.success(request, _("Your details are saved."))
            return redirect("account")
    return render_page(request, "accounts/details.html", {"form": form}, tab="account")


@get_or_post
def password(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    form = ChangePasswordForm(user, sent(request))
    if form.is_valid():
        with form.refusals():
            accounts.change_password(user=user, **form.cleaned_data)
            update_session_auth_hash(request, user)
            messages.success(request, _("Your password is changed, and your other devices are logged out."))
            return redirect("account-password")
    return render_page(request, "accounts/password.html", {"form": form}, tab="account-password")


@never_cache
@get_or_post
def totp(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    # After a wrong code the key stays the one already scanned.
    secret, address = identity.propose_totp(user, request.POST.get("secret", ""))
    form = (IdentityForm if user.uses_totp else EnableTotpForm)(
        user, sent(request), initial={"secret": secret}
    )
    if form.is_valid():
        with form.refusals():
            (identity.disable_totp if user.uses_totp else identity.enable_totp)(
                user=user, **form.cleaned_data
            )
            return redirect("account-totp")
    context: dict[str, Any] = {"form": form}
    if not user.uses_totp:
        groups = [secret[start : start + 4] for start in range(0, len(secret), 4)]
        context |= {"key": " ".join(groups), "qr": qr_code(address)}
    return render_page(request, "accounts/totp.html", context, tab="account-totp")


@never_cache
@get_or_post
def api_tokens(request: HttpRequest) -> HttpResponse:
    user, made = user_of(request), None
    form = TokenForm(user, sent(request))
    if form.is_valid():
        with form.refusals():
            made = tokens.create_token(user=user, **form.cleaned_data)
            form = TokenForm(user)
    context = {"form": form, "made": made, "tokens": tokens.live_tokens(user)}
    return render_page(request, "accounts/tokens.html", context, tab="account-tokens")


@require_POST
def revoke_token(request: HttpRequest, pk: int) -> HttpResponse:
    tokens.revoke_token(user=user_of(request), token_id=pk)
    messages.success(request, _("The token is revoked."))
    return redirect("account-tokens")
