"""The engineer's pages."""

from django.http import HttpRequest, HttpResponse
from django.urls import path

from qc.web.pages import render_page


def home(request: HttpRequest, pk: int = 0) -> HttpResponse:
    return render_page(request, "base.html")


urlpatterns = [
    path("", home, name="home"),
    path("projects/<int:pk>/", home, name="project"),
    path("zones/<int:pk>/", home, name="zone"),
    path("elements/<int:pk>/", home, name="element"),
    path("sheets/<uuid:pk>/", home, name="sheet"),
    path("nonconformities/<int:pk>/", home, name="nonconformity"),
]
