from django.urls import path

from qc.web.tablet import app, labels, photos

urlpatterns = [
    path("tablet/", app.shell, name="tablet"),
    path("tablet/service-worker.js", app.service_worker, name="tablet-worker"),
    path("tablet/manifest.json", app.manifest, name="tablet-manifest"),
    path("tablet/app/<str:release>/<path:name>", app.asset, name="tablet-asset"),
    path("projects/<int:pk>/labels.pdf", labels.labels, name="tablet-labels"),
    path("photos/<int:pk>/", photos.photo, name="photo"),
]
