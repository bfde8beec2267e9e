"""Files in an S3-compatible bucket."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from boto3.exceptions import Boto3Error
from boto3.s3.transfer import TransferConfig
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError
from django.core.files import File
from storages.backends.s3 import S3Storage


class BucketStorage(S3Storage):  # type: ignore[misc]
    """It fails with `OSError`, as a disk does, so that callers need not know where files are."""

    # Beyond this a file being read waits on disk: a dossier can be larger than the memory.
    max_memory_size = 4_000_000
    transfer_config = TransferConfig(use_threads=False)
    client_config = Config(
        connect_timeout=5,
        read_timeout=30,
        retries={"mode": "standard", "total_max_attempts": 2},
        # Several S3-compatible services refuse the checksums that AWS added to the protocol.
        request_checksum_calculation="when_required",
        response_checksum_validation="when_required",
    )

    def _open(self, name: str, mode: str = "rb") -> "File[Any]":
        with _as_os_error():
            stream: File[Any] = super()._open(name, mode)
            # The download would otherwise wait for the first read, and fail there.
            stream.seek(0)
        return stream

    def _save(self, name: str, content: "File[Any]") -> str:
        with _as_os_error():
            return str(super()._save(name, content))


@contextmanager
def _as_os_error() -> Iterator[None]:
    try:
        yield
    except (Boto3Error, BotoCoreError, ClientError) as error:
        raise OSError(str(error)) from error
