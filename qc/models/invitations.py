from django.db import models
from django.utils.translation import gettext_lazy as _

from qc.models.base import ProjectRow
from qc.models.people import Secret, User
from qc.models.projects import Role


class Invitation(Secret, ProjectRow):
    """A link that gives one person a role on a site. The row goes when the link is used or withdrawn."""

    name = models.CharField(_("for whom"), max_length=200)
    role = models.CharField(_("role"), max_length=20, choices=Role.choices)
    invited_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    expires_at = models.DateTimeField()

    class Meta:
        ordering = ["id"]
