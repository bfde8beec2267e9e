"""A site's instruments with their calibrations, and its applicators' training."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from django import forms
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST, require_safe

from qc.downloads import download
from qc.models import Calibration, Instrument, InstrumentKind, Membership, Project, Role, Training, User
from qc.rules import rulebooks
from qc.services import certificates
from qc.services.access import Action, fetch
from qc.web.desk.forms import form_page, posted
from qc.web.forms import DateField, ServiceForm
from qc.web.pages import get_or_post, render_page, user_of


class InstrumentForm(ServiceForm):
    name = forms.CharField(label=_("name"), max_length=100)
    kind = forms.ChoiceField(label=_("kind"), choices=InstrumentKind.choices)
    serial = forms.CharField(label=_("serial number"), max_length=80, required=False)


class CertificateForm(ServiceForm):
    reference = forms.CharField(label=_("certificate number"), max_length=100, required=False)
    valid_from = DateField(label=_("valid from"))
    valid_until = DateField(label=_("valid until"))
    file = forms.FileField(
        label=_("Copy of the certificate"), required=False, help_text=_("PDF, JPEG or PNG, up to 10 MB.")
    )

    def clean_file(self) -> bytes | None:
        file = self.cleaned_data["file"]
        return file.read(certificates.MAX_FILE_BYTES + 1) if file else None


class TrainingForm(CertificateForm):
    rulebook = forms.ChoiceField(
        label=_("system"),
        required=False,
        choices=lambda: [("", _("Any system")), *((book.id, book.reference) for book in rulebooks())],
    )
    field_order = ("rulebook",)


@require_safe
def instruments(request: HttpRequest, pk: int) -> HttpResponse:
    project = fetch(user_of(request), Project, pk)
    today = timezone.localdate(timezone=project.clock)
    trainings = list(Training.objects.filter(project=project))
    crew = Membership.objects.filter(project=project).exclude(role=Role.CONTROLLER)
    members = dict(crew.values_list("user_id", "pk"))
    applicators = set(crew.filter(role=Role.APPLICATOR).values_list("user_id", flat=True))
    people = User.objects.filter(pk__in=members.keys() | {row.user_id for row in trainings}).order_by(
        "last_name", "username"
    )

    def held(rows: Iterable[Calibration | Training]) -> dict[str, Any]:
        suited = [
            row
            for row in rows
            if not row.withdrawn and getattr(row, "rulebook", "") in ("", project.rulebook)
        ]
        return {
            "certificates": rows,
            "valid": any(row.valid_from <= today <= row.valid_until for row in suited),
        }

    tools = (
        Instrument.objects.filter(project=project)
        .order_by("retired", "name")
        .prefetch_related("calibrations")
    )
    context = {
        "instruments": [{"instrument": row, **held(row.calibrations.all())} for row in tools],
        "people": [
            {
                "person": person,
                "membership": members.get(person.pk),
                "applies": person.pk in applicators,
                **held([t for t in trainings if t.user_id == person.pk]),
            }
            for person in people
        ],
        "systems": {book.id: book.reference for book in rulebooks()},
    }
    return render_page(request, "desk/instruments.html", context, project=project, tab="instruments")


@get_or_post
def new_instrument(request: HttpRequest, pk: int) -> HttpResponse:
    project = fetch(user_of(request), Project, pk, Action.MANAGE)
    save = partial(certificates.create_instrument, user=user_of(request), project=project)
    return _page(request, InstrumentForm(**posted(request)), save, project, title=_("New instrument"))


@require_POST
def retire(request: HttpRequest, pk: int) -> HttpResponse:
    row = fetch(user_of(request), Instrument, pk, Action.MANAGE)
    certificates.retire_instrument(user=user_of(request), instrument=row, retired="back" not in request.POST)
    return redirect("instruments", row.project_id)


@get_or_post
def new_calibration(request: HttpRequest, pk: int) -> HttpResponse:
    row = fetch(user_of(request), Instrument, pk, Action.MANAGE)
    save = partial(certificates.add_calibration, user=user_of(request), instrument=row)
    title = _("Calibration of %(name)s") % {"name": row}
    return _page(request, CertificateForm(**posted(request)), save, row.project, title=title)


@get_or_post
def new_training(request: HttpRequest, pk: int) -> HttpResponse:
    member = fetch(user_of(request), Membership, pk, Action.MANAGE)
    save = partial(
        certificates.add_training, user=user_of(request), project=member.project, holder=member.user
    )
    title = _("Training of %(name)s") % {"name": member.user.name}
    return _page(request, TrainingForm(**posted(request)), save, member.project, title=title)


@get_or_post
def withdraw(request: HttpRequest, pk: int, *, model: type[Any]) -> HttpResponse:
    row = fetch(user_of(request), model, pk, Action.MANAGE)
    return _page(
        request,
        ServiceForm(**posted(request)),
        partial(certificates.withdraw_certificate, user=user_of(request), certificate=row),
        row.project,
        title=_("Withdraw certificate %(name)s?") % {"name": row.reference},
        advice=_(
            "It stays on file, and no longer covers new sheets. Sheets already judged keep their verdict."
        ),
        button=_("Withdraw"),
        danger=True,
    )


@require_safe
def file(request: HttpRequest, pk: int, *, model: type[Any]) -> FileResponse:
    row = fetch(user_of(request), model, pk)
    if row.file is None:
        raise Http404
    return download(row.file, f"certificate {row.reference}")


def _page(
    request: HttpRequest, form: ServiceForm, save: Any, project: Project, **wording: Any
) -> HttpResponse:
    back = reverse("instruments", args=[project.pk])
    return form_page(request, form, save, project=project, back=back, tab="instruments", **wording)
