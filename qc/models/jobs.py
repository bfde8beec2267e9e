from django.db import models
from django.utils import timezone

from qc.models.base import ProjectRow


class Job(ProjectRow):
    """Work still to do. The row goes when the work is done; the broker only carries the wake-up call."""

    kind = models.CharField(max_length=30)
    subject = models.CharField(max_length=100)
    created_at = models.DateTimeField(default=timezone.now)
    # Moved ahead while a worker holds the job, and after a failure.
    due_at = models.DateTimeField(default=timezone.now, db_index=True)
    attempts = models.PositiveIntegerField(default=0)
    error = models.JSONField(null=True, help_text="Why the last attempt failed.")

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["kind", "subject"], name="jobs_by_subject")]
