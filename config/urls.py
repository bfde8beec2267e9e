from django.urls import include, path

urlpatterns = [
    path("api/v1/", include("qc.api.urls")),
    path("", include("qc.web.urls")),
]
