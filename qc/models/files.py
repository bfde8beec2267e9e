from typing import Any

from django.core.files import File
from django.core.files.storage import default_storage
from django.db import models
from django.utils import timezone

from qc.models.base import Frozen


class StoredFile(Frozen):
    """Every file that the service keeps, so that an audit and a backup miss none."""

    path = models.CharField(max_length=200, unique=True)
    sha256 = models.CharField(max_length=64, db_index=True)
    size = models.BigIntegerField()
    media_type = models.CharField(max_length=100)
    stored_at = models.DateTimeField(default=timezone.now)

    def open(self) -> "File[Any]":
        return default_storage.open(self.path, "rb")

    def read(self) -> bytes:
        with self.open() as stream:
            content: bytes = stream.read()
        return content
