from django.db import models

from qc.models.base import Frozen, ProjectRow


class AuditEvent(ProjectRow, Frozen):
    """One link of a project's hash chain. It keeps names as they were."""

    sequence = models.PositiveIntegerField()
    at = models.DateTimeField()
    actor = models.TextField(blank=True, help_text="The user name; empty for the service itself.")
    actor_name = models.TextField(blank=True)
    action = models.CharField(max_length=50)
    subject = models.TextField()
    data = models.JSONField()
    previous_hash = models.CharField(max_length=64, blank=True)
    hash = models.CharField(max_length=64)

    class Meta:
        ordering = ["-sequence"]
        constraints = [models.UniqueConstraint(fields=["project", "sequence"], name="audit_sequence_once")]
