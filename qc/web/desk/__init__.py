"""The engineer's pages."""

from django.urls import path

from qc.models import Calibration, Training
from qc.web.desk import (
    board,
    certificates,
    elements,
    floor_plan,
    inbox,
    nonconformities,
    results,
    review,
    settings,
    sheets,
    timeline,
    upgrades,
    versions,
    zones,
)

urlpatterns = [
    path("", inbox.home, name="home"),
    path("notifications/", inbox.notifications, name="notifications"),
    path("recall/", inbox.recall, name="recall"),
    path("projects/", inbox.projects, name="projects"),
    path("projects/new/", settings.new_project, name="project-new"),
    path("projects/<int:pk>/", board.board, name="project"),
    path("projects/<int:pk>/settings/", settings.settings, name="project-settings"),
    path("projects/<int:pk>/timeline/", timeline.timeline, name="timeline"),
    path("projects/<int:pk>/upgrade/", upgrades.upgrade, name="upgrade"),
    path("projects/<int:pk>/zones/new/", zones.new, name="zone-new"),
    path("zones/<int:pk>/", zones.zone, name="zone"),
    path("zones/<int:pk>/edit/", zones.edit, name="zone-edit"),
    path("zones/<int:pk>/delete/", zones.delete, name="zone-delete"),
    path("zones/<int:pk>/rework/", zones.rework, name="zone-rework"),
    path("zones/<int:pk>/split/", zones.split, name="zone-split"),
    path("tests/<int:pk>/exclude/", zones.set_standing, {"exclude": True}, name="test-exclude"),
    path("tests/<int:pk>/reinstate/", zones.set_standing, {"exclude": False}, name="test-reinstate"),
    path("projects/<int:pk>/elements/new/", elements.new, name="element-new"),
    path("elements/<int:pk>/", elements.element, name="element"),
    path("elements/<int:pk>/edit/", elements.edit, name="element-edit"),
    path("elements/<int:pk>/delete/", elements.delete, name="element-delete"),
    path("runs/<int:pk>/checks/", results.checks, name="run-checks"),
    path("projects/<int:pk>/sheets/", sheets.sheets, name="sheets"),
    path("sheets/<uuid:pk>/", review.review, name="sheet"),
    path("sheets/<uuid:pk>/watch/", review.watch, name="sheet-watch"),
    path("conflicts/<int:pk>/", versions.conflict, name="conflict"),
    path("projects/<int:pk>/nonconformities/", nonconformities.nonconformities, name="nonconformities"),
    path("nonconformities/<int:pk>/", nonconformities.nonconformity, name="nonconformity"),
    path("projects/<int:pk>/plan/", floor_plan.floor_plan, name="floor-plan"),
    path("projects/<int:pk>/plan/new/", floor_plan.new, name="floor-plan-new"),
    path("floor-plans/<int:pk>/edit/", floor_plan.edit, name="floor-plan-edit"),
    path("floor-plans/<int:pk>/delete/", floor_plan.delete, name="floor-plan-delete"),
    path("floor-plans/<int:pk>/image/", floor_plan.image, name="floor-plan-image"),
    path("pins/<int:pk>/remove/", floor_plan.unpin, name="pin-remove"),
    path("projects/<int:pk>/certificates/", certificates.instruments, name="instruments"),
    path("projects/<int:pk>/instruments/new/", certificates.new_instrument, name="instrument-new"),
    path("instruments/<int:pk>/retire/", certificates.retire, name="instrument-retire"),
    path("instruments/<int:pk>/calibration/", certificates.new_calibration, name="calibration-new"),
    path("members/<int:pk>/training/", certificates.new_training, name="training-new"),
    *(
        path(f"{noun}s/<int:pk>/{view.__name__}/", view, {"model": model}, name=f"{noun}-{view.__name__}")
        for noun, model in (("calibration", Calibration), ("training", Training))
        for view in (certificates.withdraw, certificates.file)
    ),
]
