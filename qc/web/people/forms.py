from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth.forms import UsernameField
from django.http import HttpRequest, QueryDict
from django.utils.translation import gettext_lazy as _

from qc.models import User
from qc.web.forms import ServiceForm

PASSWORD_ADVICE = _("At least 10 characters. A few unrelated words make a good one.")


def sent(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


class PasswordField(forms.CharField):
    def __init__(self, *, new: bool = False, **options: Any) -> None:
        widget = forms.PasswordInput({"autocomplete": "new-password" if new else "current-password"})
        super().__init__(strip=False, max_length=1000, widget=widget, **options)


class CodeField(forms.CharField):
    def __init__(self, *, autofocus: bool = False) -> None:
        hints = {"inputmode": "numeric", "autocomplete": "one-time-code", "autofocus": autofocus}
        super().__init__(
            label=_("Code from your authenticator app"), max_length=20, widget=forms.TextInput(hints)
        )


class IdentityForm(ServiceForm):
    """Ends with the user's password, and their code if they use one: what `confirm_identity` takes."""

    def __init__(self, user: User, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.fields["password"] = PasswordField(label=_("Your password"))
        if user.uses_totp:
            self.fields["code"] = CodeField()


class TypedTwice(ServiceForm):
    """For a form with a field `again`, which repeats the one named here."""

    repeated = "new_password"

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        again = given.pop("again", None)
        if again is not None and again != given.get(self.repeated, again):
            self.add_error("again", _("The two passwords differ."))
        return given


class NewPasswordForm(TypedTwice):
    new_password = PasswordField(new=True, label=_("New password"), help_text=PASSWORD_ADVICE)
    again = PasswordField(new=True, label=_("The same again"))


class DetailsForm(ServiceForm):
    first_name = forms.CharField(label=_("First name"), max_length=150, required=False)
    last_name = forms.CharField(label=_("Surname"), max_length=150)
    company = forms.CharField(label=_("company"), max_length=200, required=False)
    phone = forms.CharField(label=_("telephone"), max_length=40, required=False, widget=forms.TelInput)
    email = forms.EmailField(label=_("E-mail"), max_length=254, required=False)
    language = forms.ChoiceField(label=_("language"), choices=settings.LANGUAGES)


class NamedAccountForm(DetailsForm):
    username = UsernameField(
        label=_("User name"), max_length=150, help_text=_("To log in with. No spaces; it cannot be changed.")
    )


class SignUpForm(NamedAccountForm, TypedTwice):
    repeated = "password"
    password = PasswordField(new=True, label=_("Password"), help_text=PASSWORD_ADVICE)
    again = PasswordField(new=True, label=_("The same again"))
