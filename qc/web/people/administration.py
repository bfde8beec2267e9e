"""The administrator's pages: everyone's accounts, and the company that heads the records."""

from django import forms
from django.contrib import messages
from django.db import transaction
from django.db.models import Count, Q
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import get_language, gettext_lazy
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from qc.downloads import download
from qc.models import Installation, User
from qc.services import administration
from qc.services.company import authorise_administrator, set_logo, update_company
from qc.services.password_resets import reset_link
from qc.web.forms import ServiceForm
from qc.web.pages import get_or_post, paginate, render_page, user_of
from qc.web.people.forms import IdentityForm, NamedAccountForm, sent
from qc.web.people.team import refusals_as_messages


class NewAccountForm(NamedAccountForm):
    may_create_projects = forms.BooleanField(label=gettext_lazy("may create sites"), required=False)


class RightsForm(IdentityForm):
    is_active = forms.BooleanField(
        label=gettext_lazy("May log in"),
        help_text=gettext_lazy("Untick it to end all access at once. What the person signed stays."),
        required=False,
    )
    may_create_projects = forms.BooleanField(label=gettext_lazy("may create sites"), required=False)
    is_superuser = forms.BooleanField(
        label=gettext_lazy("Administrator"),
        help_text=gettext_lazy("Manages all accounts, and can reset their passwords."),
        required=False,
    )


class CompanyForm(ServiceForm):
    company = forms.CharField(label=gettext_lazy("company"), max_length=200, required=False)
    address = forms.CharField(label=gettext_lazy("address"), max_length=300, required=False)
    logo = forms.FileField(
        label=gettext_lazy("Logo, as PNG or JPEG"),
        required=False,
        widget=forms.FileInput({"accept": "image/png,image/jpeg"}),
    )
    remove_logo = forms.BooleanField(label=gettext_lazy("Remove the logo"), required=False)


@require_safe
def accounts(request: HttpRequest) -> HttpResponse:
    rows = administration.all_accounts(user_of(request)).annotate(sites=Count("memberships"))
    for word in request.GET.get("q", "").split()[:10]:
        columns = ("username", "first_name", "last_name", "company", "email")
        rows = rows.filter(Q.create([(f"{name}__icontains", word[:200]) for name in columns], Q.OR))
    context = {
        "page": paginate(request, rows),
        "abandoned": administration.sites_without_engineer(user_of(request)),
    }
    return render_page(request, "accounts/list.html", context, tab="accounts")


@never_cache
@get_or_post
def new_account(request: HttpRequest) -> HttpResponse:
    authorise_administrator(user_of(request))
    form = NewAccountForm(sent(request), initial={"language": get_language()})
    if form.is_valid():
        with form.refusals():
            account = administration.create_account(user=user_of(request), **form.cleaned_data)
            return _link_page(request, account, reset_link(account))
    return render_page(request, "accounts/new.html", {"form": form}, tab="accounts")


@never_cache
@get_or_post
def manage(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    account = get_object_or_404(administration.all_accounts(user), pk=pk)
    rescue = request.POST.get("rescue")
    rights = {name: getattr(account, name) for name in administration.RIGHTS}
    form = RightsForm(user, None if rescue else sent(request), initial=rights)
    rescue_form = IdentityForm(user, request.POST if rescue else None, auto_id="rescue_%s")
    if form.is_valid():
        with form.refusals():
            saved = administration.set_rights(user=user, account=account, **form.cleaned_data)
            messages.success(request, _("The account of %(name)s is saved.") % {"name": account.name})
            return redirect("account" if saved == user and not saved.is_superuser else "accounts")
    if rescue_form.is_valid():
        with rescue_form.refusals():
            if rescue == "totp":
                administration.clear_totp(user=user, account=account, **rescue_form.cleaned_data)
                messages.success(request, _("Two-step verification is off."))
                return redirect("account-manage", pk)
            link = administration.hand_over_reset_link(user=user, account=account, **rescue_form.cleaned_data)
            return _link_page(request, account, link)
    context = {"account": account, "form": form, "rescue_form": rescue_form}
    return render_page(request, "accounts/manage.html", context, tab="accounts")


@require_POST
def appoint_engineer(request: HttpRequest, pk: int) -> HttpResponse:
    with refusals_as_messages(request):
        username = request.POST.get("username", "")
        administration.appoint_engineer(user=user_of(request), project_id=pk, username=username)
        messages.success(request, _("The site has an engineer again."))
    return redirect("accounts")


@get_or_post
def company(request: HttpRequest) -> HttpResponse:
    user, installation = user_of(request), Installation.current()
    authorise_administrator(user)
    initial = {"company": installation.company, "address": installation.address}
    form = CompanyForm(sent(request), request.FILES or None, initial=initial)
    if not installation.logo_id:
        del form.fields["remove_logo"]
    if form.is_valid():
        given = form.cleaned_data
        with form.refusals(), transaction.atomic():
            if given["logo"] or given.get("remove_logo"):
                set_logo(user=user, picture=given["logo"])
            update_company(user=user, company=given["company"], address=given["address"])
            messages.success(request, _("Saved. Records issued from now on carry these details."))
            return redirect("company")
    return render_page(
        request, "accounts/company.html", {"form": form, "installation": installation}, tab="company"
    )


@require_safe
def logo(request: HttpRequest) -> HttpResponseBase:
    if (file := Installation.current().logo) is None:
        raise Http404
    return download(file, "logo", inline=True)


def _link_page(request: HttpRequest, account: User, link: str) -> HttpResponse:
    return render_page(request, "accounts/link.html", {"account": account, "link": link}, tab="accounts")
