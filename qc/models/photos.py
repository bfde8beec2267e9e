from django.db import models
from django.utils import timezone

from qc.models.base import Frozen, ProjectRow
from qc.models.files import StoredFile
from qc.models.sheets import Sheet


class Photo(ProjectRow, Frozen):
    """A photo as its sheet declares it. The picture follows later, and is found by its hash."""

    sheet = models.ForeignKey(Sheet, models.PROTECT, related_name="photos")
    client_id = models.TextField()
    sha256 = models.CharField(max_length=64, db_index=True)
    size = models.BigIntegerField()
    subject = models.TextField(blank=True)

    class Meta:
        ordering = ["id"]


class PhotoFile(ProjectRow, Frozen):
    """A picture that has arrived whole. A corrected sheet declares the same hash and needs no new upload."""

    sha256 = models.CharField(max_length=64)
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    received_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "sha256"], name="photo_file_once")]


class PhotoUpload(ProjectRow):
    """The part of a picture received so far, in the database so that any web process can go on with it."""

    sha256 = models.CharField(max_length=64)
    data = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "sha256"], name="photo_upload_once")]
