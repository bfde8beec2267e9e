from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from qc.models.base import Frozen, ProjectRow
from qc.models.people import User
from qc.models.sheets import Sheet


class Decision(models.TextChoices):
    APPROVED = "approved", _("Approved")
    RETURNED = "returned", _("Returned")


class Review(ProjectRow, Frozen):
    sheet = models.OneToOneField(Sheet, models.PROTECT, related_name="review")
    decision = models.CharField(max_length=12, choices=Decision.choices)
    comment = models.TextField(blank=True)
    basis = models.JSONField(
        help_text="What the engineer saw: `content_hash`, and by id `assessments`, `runs`, `nonconformities`."
    )
    confirmed_tests = models.JSONField(default=list, help_text="The void tests and glue failures confirmed.")
    reviewer = models.ForeignKey(User, models.PROTECT, related_name="+")
    reviewer_name = models.TextField()
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]
