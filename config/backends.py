"""Where the rows and the files are kept."""

from pathlib import Path
from typing import Any

import environ

SQLITE_OPTIONS = {
    # Writers queue from the start of a transaction, which stands in for row locks.
    "transaction_mode": "IMMEDIATE",
    "timeout": 60,
    "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL;",
}
# A link that dies in silence must hang neither a process nor the site whose lock it held.
POSTGRESQL_OPTIONS = {
    "connect_timeout": 10,
    "keepalives_idle": 30,
    "keepalives_interval": 10,
    "keepalives_count": 3,
    "tcp_user_timeout": 60_000,
    "options": "-c idle_in_transaction_session_timeout=5min",
}


def database(url: str, folder: Path) -> dict[str, Any]:
    """Options in the URL's query come before ours."""
    embedded = {"ENGINE": "django.db.backends.sqlite3", "NAME": folder / "pastille.sqlite3"}
    given: dict[str, Any] = environ.Env.db_url_config(url) if url else embedded
    options = SQLITE_OPTIONS if given["ENGINE"].endswith("sqlite3") else POSTGRESQL_OPTIONS
    return given | {
        "OPTIONS": options | given.get("OPTIONS", {}),
        "CONN_MAX_AGE": 600,
        "CONN_HEALTH_CHECKS": True,
    }


def file_storage(variables: dict[str, str]) -> dict[str, Any]:
    if "PASTILLE_S3_BUCKET" not in variables:
        return {"BACKEND": "qc.storage.DurableFileStorage"}
    return {
        "BACKEND": "qc.bucket_storage.BucketStorage",
        "OPTIONS": {
            "bucket_name": variables["PASTILLE_S3_BUCKET"],
            "endpoint_url": variables.get("PASTILLE_S3_ENDPOINT"),
            "region_name": variables.get("PASTILLE_S3_REGION"),
            "access_key": variables.get("PASTILLE_S3_ACCESS_KEY"),
            "secret_key": variables.get("PASTILLE_S3_SECRET_KEY"),
        },
    }
