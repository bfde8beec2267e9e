from typing import Any, ClassVar, Self, TypeVar

from django.db import models
from django.db.models.lookups import In
from django.utils.translation import gettext_lazy as _

Row = TypeVar("Row", bound=models.Model)


@models.BigAutoField.register_lookup
class IdIn(In):  # type: ignore[type-arg]
    """An id that no column can hold matches nothing. Django sees to that for `=`, but not for `IN`."""

    def get_prep_lookup(self) -> Any:
        ids = super().get_prep_lookup()
        if not isinstance(ids, list):
            return ids
        return [pk for pk in ids if not isinstance(pk, int) or abs(pk) < 2**63]


class Outcome(models.TextChoices):
    """`design.verdict.Verdict`, as a column."""

    PASS = "pass", _("Pass")
    FAIL = "fail", _("Fail")
    INCOMPLETE = "incomplete", _("Incomplete")


class ProjectQuerySet(models.QuerySet[Row]):
    def visible_to(self, user: Any) -> Self:
        """The rows of the projects that the user is a member of. Every read starts here."""
        if not (user.is_authenticated and user.is_active):
            return self.none()
        column = "pk" if self.model._meta.model_name == "project" else "project_id"
        return self.filter(**{f"{column}__in": user.memberships.values("project_id")})


class ProjectRow(models.Model):
    project = models.ForeignKey("qc.Project", models.PROTECT, related_name="+")

    objects = ProjectQuerySet.as_manager()

    class Meta:
        abstract = True


class Computed(models.Model):
    made_by = models.JSONField(default=dict, help_text="The release, engine, catalogue and rulebook.")

    class Meta:
        abstract = True


class Frozen(models.Model):
    """Database triggers refuse to delete these rows, or to change any field but those named here."""

    changeable: ClassVar[tuple[str, ...]] = ()

    class Meta:
        abstract = True
