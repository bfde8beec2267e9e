from django.urls import include, path

urlpatterns = [
    path("", include(f"qc.web.{area}"))
    for area in (
        "health",
        "session",
        "people.urls",
        "desk",
        "designs.urls",
        "records",
        "tablet",
        "imports",
    )
]
