import django_filters
from rest_framework import serializers

from qc.api.base import Body, Document, IdFilter, SiteFilters, SiteViewSet, WordsSerializer
from qc.models import Exposure, HoldPoint, Outcome, Upgrade, UpgradeLine


class UpgradeSerializer(serializers.ModelSerializer[Upgrade]):
    before = Document(help_text="The release, engine, catalogue and rulebook that had judged the site.")
    after = Document()

    class Meta:
        model = Upgrade
        fields = ["id", "project", "before", "after", "started_at", "finished_at"]


class UpgradeViewSet(SiteViewSet[Upgrade]):
    """Each time that a site was judged again, latest first. No sheet is approved until `finished_at`."""

    queryset = Upgrade.objects.all()
    serializer_class = UpgradeSerializer
    filterset_class = SiteFilters


class ElementStandingSerializer(Body):
    verdict = serializers.ChoiceField(Outcome.choices)
    hold_point = serializers.ChoiceField(HoldPoint.choices)
    may_bond = serializers.BooleanField()


class UpgradeChangeSerializer(serializers.ModelSerializer[UpgradeLine]):
    exposure = serializers.SerializerMethodField(help_text="loaded, cleared_to_load, bonded or not_bonded.")
    before = ElementStandingSerializer()
    after = ElementStandingSerializer()
    reasons = WordsSerializer(many=True)
    errata = serializers.ListField(child=serializers.CharField())

    class Meta:
        model = UpgradeLine
        fields = [
            "id",
            "project",
            "upgrade",
            "element",
            "exposure",
            "before",
            "after",
            "worse",
            "reasons",
            "errata",
        ]

    def get_exposure(self, line: UpgradeLine) -> str:
        return Exposure(line.exposure).name.lower()


class UpgradeChangeFilters(SiteFilters):
    upgrade = IdFilter("upgrade_id")
    element = IdFilter("element_id")
    worse = django_filters.BooleanFilter()


class UpgradeChangeViewSet(SiteViewSet[UpgradeLine]):
    """The elements that an upgrade changed, and why. Those already loaded come first."""

    queryset = UpgradeLine.objects.filter(changed=True, after__isnull=False)
    serializer_class = UpgradeChangeSerializer
    filterset_class = UpgradeChangeFilters
