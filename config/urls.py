from django.urls import include, path

urlpatterns = [
    path("api/v1/", include("qc.api.urls")),
    path("", include("qc.web.urls")),
]

handler400 = "qc.web.errors.bad_request"
handler403 = "qc.web.errors.forbidden"
handler404 = "qc.web.errors.not_found"
handler500 = "qc.web.errors.server_error"
