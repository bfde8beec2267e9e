"""For whoever holds a document. Nothing here tells them more than the document itself does."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.http import content_disposition_header
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from qc.models import SealCertificate
from qc.records.dossier_zip.archive import shown
from qc.services.record_checks import LARGEST_PDF_MB, TOO_LARGE, check_file, record_of_token
from qc.services.record_lists import state_of
from qc.web.forms import ServiceForm
from qc.web.pages import get_or_post, render_page
from qc.web.records.answers import answers, standing, vouched_for
from qc.web.records.dossier_faults import faults


class DropForm(ServiceForm):
    file = forms.FileField(
        label=_("Drop the PDF here, or a dossier's ZIP"),
        widget=forms.FileInput({"accept": ".pdf,application/pdf,.zip,application/zip"}),
    )


@login_not_required
@get_or_post
def verify(request: HttpRequest) -> HttpResponse:
    form = DropForm(request.POST, request.FILES) if request.method == "POST" else DropForm()
    context: dict[str, Any] = {
        "form": form,
        "certificates": SealCertificate.objects.all(),
        "clock": settings.TIME_ZONE,
        "largest_mb": LARGEST_PDF_MB,
        "too_large": TOO_LARGE.format(size=LARGEST_PDF_MB),
    }
    if form.is_valid():
        upload = form.cleaned_data["file"]
        with form.refusals():
            checked = check_file(upload, logged_in=request.user.is_authenticated)
            notes = checked.notes()
            context |= {
                "warnings": [note.text for note in notes if note.prominent],
                "remarks": [note.text for note in notes if not note.prominent],
                "name": shown(upload.name),
                "found": checked.verification,
                "faults": faults(checked.dossier),
                "counterfeit_of": checked.counterfeit_of,
                "vouched_for": vouched_for(checked),
                "answers": answers(checked),
            }
    return render_page(request, "records/verify.html", context, tab="verify")


@login_not_required
@require_safe
def certificate(request: HttpRequest, fingerprint: str) -> HttpResponse:
    pem = get_object_or_404(SealCertificate, fingerprint=fingerprint).pem
    saved_as = content_disposition_header(True, f"pastille-{fingerprint[:16]}.pem")
    return HttpResponse(pem, content_type="application/x-pem-file", headers={"Content-Disposition": saved_as})


@login_not_required
@require_safe
@never_cache
def scanned(request: HttpRequest, token: str) -> HttpResponse:
    record = record_of_token(token)
    state = state_of(record) if record else None
    context = {"number": record and record.reference, "state": state, "reason": standing(state)}
    return render_page(request, "records/scanned.html", context, status=200 if record else 404)
