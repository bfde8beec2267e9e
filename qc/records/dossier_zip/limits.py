"""How much of a ZIP is read. Anyone can make a small one that unpacks without end."""

from dataclasses import dataclass

OVER_LIMIT = "over_limit"
"""The code of such a refusal."""


@dataclass(frozen=True)
class Limits:
    """The defaults are the command's, far above any site's dossier."""

    archive_mb: int = 20_000
    entries: int = 40_000
    file_mb: int = 200
    unpacked_mb: int = 20_000
    documents: int | None = None
    """How many are recomputed. Every hash is compared, whatever this is."""
    seconds: int | None = None
    """After which no more are recomputed."""
    data_mb: int | None = None
    """No document with more data is recomputed, and none at all once that much has been."""
