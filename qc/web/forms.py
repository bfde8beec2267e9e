"""Forms that read numbers as people type them, and show a service's refusal beside the field."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from design.problems import InputError
from qc.rules import to_decimal


class ServiceForm(forms.Form):
    """Render it with `parts/form.html`, or field by field with `parts/field.html`."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **{"label_suffix": "", **options})

    @contextmanager
    def refusals(self, prefix: str = "") -> Iterator[None]:
        """Call the service inside and return from there. After a refusal the view shows the form again."""
        try:
            yield
        except InputError as error:
            for problem in error.problems:
                path = problem.path.removeprefix(prefix).lstrip(".")
                name = next((name for name in (path, path.partition(".")[0]) if name in self.fields), None)
                if name and self[name].is_hidden:
                    name = None
                self.add_error(name, problem.message.in_language(get_language()))


class NumberField(forms.FloatField):
    """`2,5` and `2.5` are the same number."""

    default_error_messages = {"invalid": _("This is not a number. Type it as 2.5 or 2,5.")}

    def __init__(self, *, unit: str = "", **options: Any) -> None:
        self.unit = unit
        options.setdefault("widget", forms.TextInput({"inputmode": "decimal", "autocomplete": "off"}))
        super().__init__(**options)

    def to_python(self, value: Any) -> Any:
        if value is None or not str(value).strip():
            return None
        number = to_decimal(value)
        if number is None:
            raise forms.ValidationError(self.error_messages["invalid"], code="invalid")
        return float(number)

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, float):
            return value
        digits = f"{value:.10f}".rstrip("0").rstrip(".")
        return digits.replace(".", ",") if get_language().startswith("fr") else digits


class DateField(forms.DateField):
    widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")


def prose(rows: int = 3) -> forms.Textarea:
    return forms.Textarea({"rows": rows})
