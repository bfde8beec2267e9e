"""The one message that a site's engineers get of an upgrade."""

from design.text import Text
from qc.models import Exposure, HoldPoint, NonConformity, Outcome, Project, Upgrade, UpgradeLine
from qc.services.errors import in_both_languages
from qc.services.notifications import LISTED, notify

_HEADLINE = Text(
    "Pastille {release} judged the site again. Elements that changed: {changed} of {all}.",
    "Pastille {release} a réévalué le chantier. Éléments modifiés : {changed} sur {all}.",
)
_LOADED = Text(
    "Already loaded, and now worse: {count}. See to them first.",
    "Déjà en charge, et désormais moins favorables : {count}. À traiter en premier.",
)
_LINE = Text("{name}: {before} → {after}", "{name} : {before} → {after}")
_STANDING = Text("{verdict}, {hold_point}", "{verdict}, {hold_point}")


def headline(upgrade: Upgrade) -> Text:
    changed = upgrade.lines.filter(changed=True).count()
    return _HEADLINE.format(release=upgrade.after["release"], changed=changed, all=upgrade.element_count)


def summary_of(line: UpgradeLine) -> Text:
    before, after = (
        _STANDING.format(
            verdict=in_both_languages(Outcome(standing["verdict"]).label),
            hold_point=in_both_languages(HoldPoint(standing["hold_point"]).label),
        )
        for standing in (line.before, line.after or line.before)
    )
    return _LINE.format(name=line.element.name, before=before, after=after)


def tell_engineers(project: Project, upgrade: Upgrade) -> None:
    """An upgrade that changes nothing is in the timeline only."""
    count = upgrade.lines.count()
    since = NonConformity.objects.filter(project=project, opened_at__gte=upgrade.started_at, closed_at=None)
    first_failure = since.order_by("number").first()
    # A zone can fail before it has any element.
    if not (count or since.filter(zone__elements=None, sheet=None).exists()):
        return
    head = [headline(upgrade)]
    if loaded := upgrade.lines.filter(exposure=Exposure.LOADED, worse=True).count():
        head.append(_LOADED.format(count=loaded))
    lines = [summary_of(line) for line in upgrade.lines.select_related("element")[:LISTED]]
    if not count and first_failure:
        lines = [Text.from_json(first_failure.summary)]
    notify(project, head + lines, count - len(lines), nonconformity=first_failure, upgrade=upgrade)
