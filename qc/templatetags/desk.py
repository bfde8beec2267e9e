"""Tags and filters of the engineer's pages."""

import re
from collections.abc import Iterable, Mapping
from datetime import date
from itertools import groupby
from typing import Any

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString

from design import Measurements, Verdict
from design.outline import Key, outline
from qc.models import User
from qc.rules import Finding
from qc.rules.lines import to_time
from qc.services.inbox import MOST_SHEETS
from qc.templatetags.designs import percent, significant
from qc.templatetags.pastille import NOTHING, when
from qc.web.desk.contents import product_names
from qc.web.desk.results import GRAVITY, bond_is_assumed

register = template.Library()
register.filter(bond_is_assumed)
SIGN = re.compile("^([<>≤≥]) ")
DAY = re.compile(r"\b([0-9]{4})-([0-9]{2})-([0-9]{2})$")
# The bar ends here, so that 100 % is a mark along it.
FULL_SCALE = 1.5


@register.simple_tag
def utilisation(ratio: float | None) -> SafeString:
    if ratio is None:
        return format_html('<span class="muted">{}</span>', NOTHING)
    return format_html(
        '<span class="load{}"><svg viewBox="0 0 60 10" aria-hidden="true">'
        '<rect class="track" y="2" width="60" height="6"/>'
        '<rect y="2" width="{}" height="6"/><path d="M40 0v10"/></svg>{}</span>',
        " over" if ratio > 1 else "",
        f"{60 * min(max(ratio, 0) / FULL_SCALE, 1):.1f}",
        percent({"utilisation": ratio}),
    )


@register.filter
def as_built(measurements: Mapping[str, Any]) -> list[tuple[Key, str]]:
    """What a re-run takes from the site, besides the bond strengths."""
    names = product_names()
    return [
        (key, names.get(value, value) if isinstance(value, str) else significant(value))
        for key in outline(Measurements)
        if key.name not in ("f_hm", "f_hk") and (value := measurements.get(key.name)) is not None
    ]


@register.filter
def capped(count: int) -> str:
    return f"{count}+" if count >= MOST_SHEETS else str(count)


@register.filter
def day(value: date | None) -> str:
    return f"{value:%d/%m/%Y}" if value else NOTHING


@register.filter
def dated(text: str, finding: Finding) -> str:
    """A finding's value or limit, with a date or a time written as elsewhere on the page."""
    if time := to_time(text):
        return when(time)
    # With no limit it is someone's own words, such as a batch number that looks like a date.
    if finding.limit is None and finding.topic in ("line", "batch"):
        return text
    return SIGN.sub("\\1\u00a0", DAY.sub(r"\3/\2/\1", text))


@register.filter
def worst_first(findings: Iterable[Finding]) -> list[list[Finding]]:
    """A lower and an upper limit that one value meets share a row."""
    ranked = sorted(findings, key=lambda finding: GRAVITY(finding.verdict))
    return [list(alike) for _key, alike in groupby(ranked, key=_wording)]


def _wording(finding: Finding) -> object:
    shared = (finding.label, finding.clause, finding.value, finding.note, finding.elements)
    return shared if finding.verdict == Verdict.PASS else id(finding)


@register.simple_tag
def roles_of(user: User) -> set[str]:
    return set(user.memberships.values_list("role", flat=True))
