from django.urls import URLPattern, URLResolver, path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework.routers import SimpleRouter
from rest_framework.viewsets import ViewSetMixin

from qc.api import (
    audit,
    batches,
    certificates,
    conflicts,
    design_checks,
    designs,
    elements,
    exports,
    floor_plans,
    imports,
    inbox,
    nonconformities,
    notifications,
    photos,
    projects,
    records,
    rulebooks,
    sheets,
    tablet,
    upgrades,
    zones,
)
from qc.api.people import urls as people
from qc.api.schema import MadeOnce

RESOURCES: dict[str, type[ViewSetMixin]] = {
    "sheets": sheets.SheetViewSet,
    "projects": projects.ProjectViewSet,
    "members": projects.MemberViewSet,
    "zones": zones.ZoneViewSet,
    "assessments": zones.AssessmentViewSet,
    "pulloff-tests": zones.PullOffTestViewSet,
    "elements": elements.ElementViewSet,
    "designs": designs.DesignViewSet,
    "design-runs": designs.DesignRunViewSet,
    "conflicts": conflicts.ConflictViewSet,
    "nonconformities": nonconformities.NonConformityViewSet,
    "notifications": notifications.NotificationViewSet,
    "upgrades": upgrades.UpgradeViewSet,
    "upgrade-changes": upgrades.UpgradeChangeViewSet,
    "instruments": certificates.InstrumentViewSet,
    "calibrations": certificates.CalibrationViewSet,
    "trainings": certificates.TrainingViewSet,
    "batches": batches.BatchViewSet,
    "records": records.RecordViewSet,
    "dossiers": records.DossierViewSet,
    "imports": imports.ImportViewSet,
    "log-judgements": imports.LogJudgementViewSet,
    "floor-plans": floor_plans.FloorPlanViewSet,
    "pins": floor_plans.PinViewSet,
    "audit-events": audit.AuditEventViewSet,
    "rulebooks": rulebooks.RulebookViewSet,
}
router = SimpleRouter()
for prefix, viewset in RESOURCES.items():
    router.register(prefix, viewset, basename=prefix)

app_name = "api"
urlpatterns: list[URLPattern | URLResolver] = [
    *router.urls,
    *people.urlpatterns,
    *design_checks.urlpatterns,
    *photos.urlpatterns,
    *exports.urlpatterns,
    *tablet.urlpatterns,
    path("inbox/", inbox.InboxView.as_view(), name="inbox"),
    path("schema/", SpectacularAPIView.as_view(generator_class=MadeOnce), name="schema"),
    path(
        "docs/",
        SpectacularSwaggerSplitView.as_view(url_name="api:schema", template_name="api_docs.html"),
        name="docs",
    ),
]
