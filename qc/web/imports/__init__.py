"""The pages that bring files in and take data out."""

from django.urls import path

from qc.web.imports import exports, kept, uploads

urlpatterns = [
    path("projects/<int:pk>/imports/", kept.import_list, name="imports"),
    path("projects/<int:pk>/imports/log/", uploads.log, name="import-log"),
    path("projects/<int:pk>/imports/pulloff/", uploads.pull_offs, name="import-pulloff"),
    path("projects/<int:pk>/imports/elements/", uploads.elements, name="import-elements"),
    path("imports/<int:pk>/", kept.import_page, name="import"),
    path("imports/<int:pk>/attach/", kept.attach, name="import-attach"),
    path("imports/<int:pk>/detach/", kept.detach, name="import-detach"),
    path("imports/<int:pk>/original/", kept.original, name="import-original"),
    path("imports/<int:pk>/skipped.csv", kept.skipped_rows, name="import-skipped"),
    path("projects/<int:pk>/exports/", exports.export_list, name="exports"),
    path("projects/<int:pk>/exports/<str:file>", exports.export, name="export"),
    path("element-template.<str:form>", exports.element_template, name="element-template"),
]
