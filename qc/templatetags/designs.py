"""An element's calculation on any page: `{% load designs %}`."""

from typing import Any

from django import template
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from design.report import figure
from qc.models import DesignRun, Element
from qc.plots.lettering import runs
from qc.templatetags.pastille import NOTHING, number, words
from qc.web.designs.comparison import Json, compare

register = template.Library()
register.simple_tag(compare, name="compare_reports")


@register.inclusion_tag("designs/_comparison.html")
def design_comparison(element: Element, run: DesignRun | None = None) -> dict[str, Any]:
    """The element as it stands, or as it stood in `run`. A run that is being replaced is never shown."""
    pending = run is None and element.rerun_pending
    run = None if pending else run or element.run
    revision = run.design if run and run.design_id != element.design_id else element.design
    checked = revision and (run.recheck or revision if run else revision.as_checked)
    return {
        "designed": checked.report if checked else None,
        "measured": run.report if run and run.measurements else None,
        "error": run.error if run else checked.error if checked else None,
        "pending": pending,
    }


@register.inclusion_tag("designs/_plots_later.html")
def design_plots(element: Element, run: DesignRun | None = None) -> dict[str, Any]:
    """Fetched once in sight, since they cost about a hundred checks."""
    return {"design_id": run.design_id if run else element.design_id, "run": run}


@register.filter
def maths(text: Any) -> SafeString:
    """Words in the reader's language, with `f_hk` and `eps_f` set as symbols."""
    first, *rest = runs(str(words(text)), symbols=True)
    return format_html(
        "{}{}", first, format_html_join("", "<sub>{}</sub>{}", zip(rest[::2], rest[1::2], strict=True))
    )


@register.filter
def significant(value: float | str | None) -> str:
    """Four significant digits."""
    return value if isinstance(value, str) else NOTHING if value is None else number(figure(value))


@register.filter
def percent(check: Json) -> str:
    """A check that fails never reads 100 %."""
    share = 100 * check["utilisation"]
    decimals = next((places for places in (0, 1, 2) if round(share, places) != 100), 3 if share > 100 else 0)
    return number(share, decimals) + ("\u202f%" if get_language().startswith("fr") else "%")


@register.filter
def stated(value: Any) -> str:
    """A value of a case, which is a number or words."""
    return words(value) if isinstance(value, dict) else number(value if value is None else f"{value:.12g}")
