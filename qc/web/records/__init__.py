"""A site's records and dossier, the controller's overview, and the two public checks."""

from django.urls import path

from qc.web.records import controller, documents, dossier, public

urlpatterns = [
    path("records/", controller.home, name="controller-home"),
    path("projects/<int:pk>/records/", documents.site_records, name="records"),
    path("records/<int:pk>/pdf/", documents.pdf, name="record-pdf"),
    path("records/<int:pk>/link/", documents.link, name="record-link"),
    path("elements/<int:pk>/note/", documents.element_note, name="element-note"),
    path("projects/<int:pk>/dossier/", dossier.panel, name="dossier"),
    path("dossiers/<int:pk>/zip/", dossier.archive, name="dossier-zip"),
    path("verify/", public.verify, name="verify"),
    path("verify/certificates/<slug:fingerprint>.pem", public.certificate, name="seal-certificate"),
    path("r/<slug:token>/", public.scanned, name="record-scan"),
]
