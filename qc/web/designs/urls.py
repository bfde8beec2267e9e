from django.urls import path

from qc.web.designs import copying, editor, pages

urlpatterns = [
    path("elements/<int:pk>/design/", pages.element_design, name="design"),
    path("elements/<int:pk>/design/edit/", editor.edit, name="design-edit"),
    path("elements/<int:pk>/design/check/", editor.live_results, name="design-check"),
    path("designs/<int:pk>/plots/", pages.plots, name="design-plots"),
    path("designs/<int:pk>/trial/", pages.trial, name="design-trial"),
    path("designs/<int:pk>/remedies/", pages.remedies, name="design-remedies"),
    path("designs/<int:pk>/adopt/", pages.adopt, name="design-adopt"),
    path("designs/<int:pk>/case.toml", pages.download, name="design-file"),
    path("designs/<int:pk>/copy/", copying.copy, name="design-copy"),
]
