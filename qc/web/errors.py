"""What people and programs get when a request cannot be served."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from qc.api.errors import plain_refusal


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = _("The request is too large, ill-formed, or addressed to a name that this server does not have.")
    return refusal_page(request, 400, "bad_request", _("This request cannot be read"), advice)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = str(exception) or _("Your role on this site does not allow this.")
    return refusal_page(request, 403, "permission_denied", _("Not allowed"), advice)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    advice = _("Nothing was saved. Go back, copy what you typed, reload the page and send it again.")
    return refusal_page(request, 403, "csrf", _("This form has expired"), advice)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = _("This page does not exist, or belongs to a site of which you are not a member.")
    return refusal_page(request, 404, "not_found", _("Page not found"), advice)


def server_error(request: HttpRequest) -> HttpResponse:
    title = _("The server could not finish")
    advice = _(
        "What was already confirmed is safe. Try again; if it fails again, tell whoever runs the service."
    )
    if request.path.startswith("/api/"):
        return JsonResponse(plain_refusal("server_error", advice), status=500)
    # Without the request, so that it needs no database.
    return HttpResponse(render_to_string("error.html", {"title": title, "advice": advice}), status=500)


def refusal_page(request: HttpRequest, status: int, code: str, title: str, advice: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse(plain_refusal(code, advice), status=status)
    return render(request, "error.html", {"title": title, "advice": advice}, status=status)
