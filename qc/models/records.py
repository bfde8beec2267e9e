from django.db import models

from qc.models.base import Frozen, ProjectRow
from qc.models.files import StoredFile
from qc.models.reviews import Review


class Record(ProjectRow, Frozen):
    changeable = ("file",)

    number = models.PositiveIntegerField()
    review = models.OneToOneField(Review, models.PROTECT, related_name="record")
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "number"], name="record_number_once")]
