"""A site's details and its control plan."""

from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from qc.models import Project
from qc.models.people import LANGUAGES
from qc.rules import get_rulebook, plan_options, rulebooks
from qc.rules.base import to_float
from qc.services import projects
from qc.services.access import Action, fetch
from qc.templatetags.pastille import number, words
from qc.web.desk.forms import attempt, form_page, posted
from qc.web.forms import NumberField, ServiceForm, prose
from qc.web.pages import get_or_post, render_page, user_of

USUAL_TIME_ZONES = ("Europe/Paris", "Europe/Zurich")
SIDES = ("min", "max")


class DetailsForm(ServiceForm):
    name = forms.CharField(label=_("name"), max_length=200)
    rulebook = forms.ChoiceField(
        label=_("rulebook"),
        choices=lambda: [("", "—"), *((book.id, words(book.title)) for book in rulebooks())],
        help_text=_("It gives the sheets and their limits, and cannot change after the first sheet."),
    )
    reference = forms.CharField(label=_("job reference"), max_length=100, required=False)
    address = forms.CharField(label=_("address"), max_length=300, required=False)
    client = forms.CharField(label=_("client"), max_length=200, required=False)
    contractor = forms.CharField(label=_("contractor"), max_length=200, required=False)
    time_zone = forms.ChoiceField(
        label=_("time zone"),
        choices=lambda: [
            (name, name) for name in dict.fromkeys((*USUAL_TIME_ZONES, *sorted(projects.time_zones())))
        ],
    )
    language = forms.ChoiceField(label=_("language of the records"), choices=LANGUAGES)


class PlanForm(ServiceForm):
    """Its fields are named by their path in the plan, so that a refusal lands beside the right one."""

    def __init__(self, project: Project, **sent: Any) -> None:
        plan, options = project.plan, plan_options(get_rulebook(project.rulebook))
        bounds = {
            f"limits.{name}.{side}": to_float(getattr(pair, side))
            for name, pair in plan.limits.items()
            for side in SIDES
        }
        initial = plan.to_json() | bounds | {"reading_interval_hours": to_float(plan.reading_interval_hours)}
        super().__init__(initial=initial, **sent)
        self.limits, interval = options["limits"], options["reading_interval_hours"]
        self.fields["min_tests"] = forms.IntegerField(
            label=_("Pull-off tests in each zone"),
            required=False,
            help_text=_("The rulebook asks for %(count)s.") % {"count": options["min_tests"]},
        )
        self.fields["reading_interval_hours"] = NumberField(
            label=_("Longest time between climate readings"),
            unit="h",
            required=False,
            help_text=_("The rulebook allows %(hours)s h.") % {"hours": number(interval)} if interval else "",
        )
        self.fields["estimator"] = forms.ChoiceField(
            label=_("Estimator of f_hk"), choices=_choices(options["estimators"])
        )
        self.fields["estimator_reason"] = forms.CharField(
            label=_("Why this estimator"), required=False, max_length=10_000, widget=prose(2)
        )
        if options["optional_checks"]:
            self.fields["optional_checks"] = forms.MultipleChoiceField(
                label=_("Optional checks required on this site"),
                choices=_choices(options["optional_checks"]),
                required=False,
                widget=forms.CheckboxSelectMultiple,
            )
        self.general = list(self.fields)
        for limit in self.limits:
            for side, title in zip(SIDES, (_("Minimum"), _("Maximum")), strict=True):
                field = self.fields[f"limits.{limit['quantity']}.{side}"] = NumberField(required=False)
                field.widget.attrs["aria-label"] = f"{words(limit['label'])}, {title}"
                if limit[side] is not None:
                    field.widget.attrs["placeholder"] = number(limit[side])

    def general_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.general]

    def limit_rows(self) -> list[dict[str, Any]]:
        return [
            limit | {"fields": [self[f"limits.{limit['quantity']}.{side}"] for side in SIDES]}
            for limit in self.limits
        ]

    def plan(self) -> dict[str, Any]:
        given = self.cleaned_data
        names = [limit["quantity"] for limit in self.limits]
        limits = {name: {side: given[f"limits.{name}.{side}"] for side in SIDES} for name in names}
        return {name: given[name] for name in self.general} | {"limits": limits}


@get_or_post
def new_project(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    projects.authorise_creation(user)
    return form_page(
        request,
        DetailsForm(initial={"language": user.language}, **posted(request)),
        partial(projects.create_project, user=user),
        project=None,
        tab="projects",
        back=reverse("projects"),
        then=lambda project: reverse("project", args=[project.pk]),
        title=_("New site"),
        button=_("Create the site"),
    )


@get_or_post
def settings(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    project = fetch(user, Project, pk, Action.MANAGE if request.method == "POST" else Action.READ)
    details = DetailsForm(
        initial={name: getattr(project, name) for name in projects.DETAILS}, **posted(request, "details")
    )
    plan = PlanForm(project, **posted(request, "plan"))

    def save_plan(**_fields: Any) -> None:
        projects.set_control_plan(user=user, project=project, plan=plan.plan())

    if attempt(details, partial(projects.update_project, user=user, project=project)) or attempt(
        plan, save_plan, "control_plan"
    ):
        messages.success(request, _("Saved."))
        return redirect("project-settings", pk)
    return render_page(
        request,
        "desk/settings.html",
        {"details": details, "plan": plan},
        project=project,
        tab="project-settings",
    )


def _choices(options: list[dict[str, Any]]) -> list[tuple[str, str]]:
    return [(option["id"], words(option["label"])) for option in options]
