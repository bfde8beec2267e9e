"""What is asked beside each kind of file."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.forms.models import ModelChoiceIterator
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from qc.models import Element, Instrument, InstrumentKind, Project, Zone
from qc.rules import get_rulebook
from qc.web.forms import NumberField, ServiceForm, prose

FIXED_CLOCKS = ("UTC", "UTC+01:00", "UTC+02:00")


class ByZone(ModelChoiceIterator):
    def __iter__(self) -> Iterator[Any]:
        for zone, elements in groupby(self.queryset, key=lambda element: element.zone.name):
            yield zone, [self.choice(element) for element in elements]


class ElementChoices(forms.CheckboxSelectMultiple):
    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        # The forms' own renderer does not look in the project's templates.
        return render_to_string("imports/element_choices.html", self.get_context(name, value, attrs))


class ElementsField(forms.ModelMultipleChoiceField):  # type: ignore[type-arg]
    iterator = ByZone

    def __init__(self, elements: QuerySet[Element]) -> None:
        rows = elements.select_related("zone").only("name", "zone__name").order_by("zone__name", "name")
        super().__init__(rows, label=_("Elements that the logger watched"), widget=ElementChoices)


class UploadForm(ServiceForm):
    use_required_attribute = False
    # The fields that answer the reader's questions, and those without which there is no preview.
    answering: tuple[str, ...] = ()
    needed: tuple[str, ...] = ("file",)

    file = forms.FileField(
        label=_("File"),
        allow_empty_file=True,
        help_text=_("CSV, text or xlsx, as it was saved. Up to 20 MB."),
    )

    def __init__(self, project: Project, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.add_site_fields(project)

    def add_site_fields(self, project: Project) -> None:
        """An element list needs none."""


class LogForm(UploadForm):
    answering = ("time_zone",)

    def add_site_fields(self, project: Project) -> None:
        self.fields["elements"] = ElementsField(Element.objects.filter(project=project))
        self.fields["time_zone"] = forms.ChoiceField(
            label=_("The logger's clock"),
            required=False,
            choices=[("", project.time_zone), *((name, name) for name in FIXED_CLOCKS)],
            help_text=_("For times that state no offset."),
        )


class PullOffForm(UploadForm):
    answering = ("diameter",)
    needed = ("file", "zone", "purpose")

    def add_site_fields(self, project: Project) -> None:
        zones = Zone.objects.filter(project=project)
        testers = Instrument.objects.filter(project=project, kind=InstrumentKind.PULLOFF_TESTER)
        purposes = get_rulebook(project.rulebook).series.purposes
        self.fields |= {
            "zone": forms.ModelChoiceField(
                zones, label=_("Zone"), empty_label="—" if len(zones) > 1 else None
            ),
            "purpose": forms.ChoiceField(
                label=_("What was tested"),
                choices=[(name, rules.label.in_language(get_language())) for name, rules in purposes.items()],
            ),
            "measured_at": forms.DateTimeField(
                label=_("When the tests were made"), widget=forms.DateTimeInput({"type": "datetime-local"})
            ),
            "instrument": forms.ModelChoiceField(
                testers, label=_("Pull-off tester"), required=False, empty_label="—"
            ),
            "diameter": NumberField(
                label=_("Dolly diameter"),
                unit="mm",
                required=False,
                help_text=_("For loads that the file gives without one."),
            ),
        }


class AttachForm(ServiceForm):
    def __init__(self, elements: QuerySet[Element], *arguments: Any) -> None:
        super().__init__(*arguments)
        self.fields["elements"] = ElementsField(elements)


class DetachForm(ServiceForm):
    reason = forms.CharField(label=_("Reason"), max_length=10_000, widget=prose(2))

    def __init__(self, elements: QuerySet[Element], *arguments: Any) -> None:
        super().__init__(*arguments)
        self.fields["element"] = forms.ModelChoiceField(elements, label=_("Element"), empty_label="—")
        self.order_fields(["element"])
