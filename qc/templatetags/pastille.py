"""Tags and filters that every template has."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django import template
from django.templatetags.static import static
from django.utils import timezone
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language

from design.text import Text, format_number
from design.verdict import Verdict
from qc.models import Notification, Project, User
from qc.plots import Figure

register = template.Library()
NOTHING = "—"


@register.filter
def words(value: Text | Mapping[str, str] | str | None) -> str:
    """A `Text`, or one stored as JSON, in the reader's language."""
    if isinstance(value, Mapping):
        value = Text.from_json(value)
    return value.in_language(get_language()) if isinstance(value, Text) else value or ""


@register.filter
def number(value: float | str | None, decimals: int | None = None) -> str:
    """With a decimal comma in French. Without `decimals`, a typed number keeps its digits."""
    if value is None or value == "":
        return NOTHING
    if isinstance(value, str) and decimals is None:
        digits = value.replace(".", ",") if get_language().startswith("fr") else value
    else:
        digits = format_number(float(value), "zg" if decimals is None else f"z.{decimals}f", get_language())
    return digits.replace("-", "−")


@register.filter
def when(time: datetime | str | None, project: Project | None = None) -> str:
    """By the clock of the page's site, or of the one given."""
    if not time:
        return NOTHING
    moment = datetime.fromisoformat(time) if isinstance(time, str) else time
    return f"{timezone.localtime(moment, project.clock if project else None):%d/%m/%Y %H:%M}"


@register.filter
def lookup(table: Mapping[Any, Any], key: Any) -> Any:
    return table.get(key)


@register.filter
def svg(figure: Figure | None) -> SafeString:
    # A figure escapes its own text.
    return mark_safe(figure.svg() if figure else "")


@register.simple_tag
def icon(name: str) -> SafeString:
    """One of the symbols in `desk/icons.svg`."""
    return format_html(
        '<svg class="icon" aria-hidden="true"><use href="{}#{}"/></svg>', static("desk/icons.svg"), name
    )


@register.simple_tag
def verdict(value: str, size: str = "") -> SafeString:
    """A word, an icon and a colour."""
    label = words(Verdict(value).label)
    return format_html('<span class="verdict {} {}">{}{}</span>', value, size, icon(value), label)


@register.simple_tag
def unread_notifications(user: User) -> int:
    return Notification.objects.visible_to(user).filter(user=user, read_at=None).count()
