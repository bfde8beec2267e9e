"""Logging in and out, and the choice of language."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView, LogoutView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import path
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST
from django.views.i18n import set_language

from qc.models import User
from qc.services.first_account import awaits_first_account
from qc.services.identity import LockedError, confirm_login
from qc.web.forms import ServiceForm
from qc.web.guards import locked_out
from qc.web.pages import get_or_post, render_page
from qc.web.people.forms import CodeField, sent

HALF_WAY = "half_way_login"
SECONDS_FOR_THE_CODE = 300


class LoginForm(AuthenticationForm):
    error_messages = AuthenticationForm.error_messages | {
        "invalid_login": _("The user name or the password is wrong. Capitals count.")
    }

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.fields["username"].label = _("User name")


class CodeForm(ServiceForm):
    code: forms.Field = CodeField(autofocus=True)


class Login(LoginView):
    template_name = "accounts/login.html"
    form_class = LoginForm
    http_method_names = ["get", "head", "post"]

    def get_context_data(self, **given: Any) -> dict[str, Any]:
        return super().get_context_data(**given) | {"is_empty": awaits_first_account()}

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        user = form.get_user()
        if user.uses_totp:
            self.request.session[HALF_WAY] = {
                "user": user.pk,
                "password": user.get_session_auth_hash(),
                "until": timezone.now().timestamp() + SECONDS_FOR_THE_CODE,
                "next": self.get_success_url(),
            }
            return redirect("login-code")
        try:
            confirm_login(user)
        except LockedError:
            return locked_out(self.request)
        return super().form_valid(form)


def log_in(request: HttpRequest, user: User) -> None:
    login(request, user, "django.contrib.auth.backends.ModelBackend")


@login_not_required
@never_cache
@get_or_post
def login_code(request: HttpRequest) -> HttpResponse:
    begun = request.session.get(HALF_WAY)
    in_time = begun and begun["until"] > timezone.now().timestamp()
    user = User.objects.filter(pk=begun["user"], is_active=True).first() if begun and in_time else None
    if not begun or user is None or user.get_session_auth_hash() != begun["password"]:
        return redirect("login")
    form = CodeForm(sent(request))
    if form.is_valid():
        with form.refusals():
            confirm_login(user, code=form.cleaned_data["code"])
            del request.session[HALF_WAY]
            log_in(request, user)
            return redirect(begun["next"])
    return render_page(request, "accounts/login_code.html", {"form": form})


@login_not_required
@require_POST
def language(request: HttpRequest) -> HttpResponse:
    chosen = request.POST.get("language")
    if chosen in dict(settings.LANGUAGES):
        User.objects.filter(pk=request.user.pk or 0).update(language=chosen)
    return set_language(request)


urlpatterns = [
    path("login/", Login.as_view(), name="login"),
    path("login/code/", login_code, name="login-code"),
    path("logout/", login_not_required(LogoutView.as_view(http_method_names=["post"])), name="logout"),
    path("language/", language, name="language"),
]
