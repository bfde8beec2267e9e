"""What the desk's forms and lists share."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from qc.models import Project, Zone
from qc.web.forms import ServiceForm, prose
from qc.web.pages import render_page

PAGE_SIZE = 50
LAST_PAGE = 10**6


class NamingForm(ServiceForm):
    name = forms.CharField(label=_("name"), max_length=200)
    description = forms.CharField(label=_("description"), max_length=2000, required=False, widget=prose())


class ReasonForm(ServiceForm):
    reason = forms.CharField(label=_("Reason"), max_length=10_000, widget=prose())


class Ticks(forms.ModelMultipleChoiceField):  # type: ignore[type-arg]
    widget = forms.CheckboxSelectMultiple

    def clean(self, value: Any) -> Any:
        # SQLite raises on an id that overflows its integers.
        return super().clean([pk if len(pk) < 17 else "0" for pk in value or ()])


class Filters(forms.Form):
    """A list's search and filters. A value that it does not know filters nothing."""

    def __init__(self, request: HttpRequest, project: Project) -> None:
        super().__init__(request.GET, label_suffix="")
        for field in self.fields.values():
            field.required = False
        if "zone" in self.fields:
            self.offer("zone", Zone.objects.filter(project=project).values_list("pk", "name"))

    def offer(self, name: str, choices: Iterable[tuple[Any, Any]]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = or_any(choices)

    @property
    def chosen(self) -> dict[str, Any]:
        self.is_valid()
        return {name: value for name, value in self.cleaned_data.items() if value}

    def narrow(self, rows: QuerySet[Any], *names: str) -> QuerySet[Any]:
        """By the filters that are named after a column."""
        return rows.filter(**{name: value for name, value in self.chosen.items() if name in names})


def or_any(choices: Iterable[tuple[Any, Any]]) -> list[tuple[Any, Any]]:
    return [("", _("No filter")), *choices]


def posted(request: HttpRequest, purpose: str | None = None) -> dict[str, Any]:
    """A form's `data` and `files`. Where a page has several, the button `do` says which was sent."""
    sent = request.method == "POST" and purpose in (None, request.POST.get("do"))
    return {"data": request.POST, "files": request.FILES} if sent else {}


def attempt(form: ServiceForm, save: Callable[..., object], prefix: str = "") -> bool:
    """Whether the form was sent, and `save` took its fields. If not, the form says why."""
    if form.is_valid():
        with form.refusals(prefix):
            save(**form.cleaned_data)
            return True
    return False


def form_page(
    request: HttpRequest,
    form: ServiceForm,
    save: Callable[..., object],
    *,
    project: Project | None,
    back: str,
    then: Callable[[Any], str] | None = None,
    tab: str = "project",
    **wording: object,
) -> HttpResponse:
    """One action on a page of its own: `title`, `advice`, `button`, `danger`, `removal`.

    It ends at `back`, or at the address that `then` makes of what `save` returned.
    """
    saved: list[object] = []
    if attempt(form, lambda **fields: saved.append(save(**fields))):
        messages.success(request, _("Done.") if wording.get("danger") else _("Saved."))
        return redirect(then(saved[0]) if then else back)
    return render_page(
        request, "desk/form.html", {"form": form, "back": back, **wording}, project=project, tab=tab
    )


@dataclass(frozen=True)
class Leaf:
    """A page of a list that is too long to count, for `desk/_leaves.html`."""

    rows: list[Any]
    number: int
    has_next: bool


def leaf(request: HttpRequest, rows: QuerySet[Any]) -> Leaf:
    try:
        number = min(max(int(request.GET.get("page", "")), 1), LAST_PAGE)
    except ValueError:
        number = 1
    found = list(rows[(number - 1) * PAGE_SIZE : number * PAGE_SIZE + 1])
    return Leaf(found[:PAGE_SIZE], number, len(found) > PAGE_SIZE)
