"""The folder that holds an embedded installation, and the secrets made there on first start."""

import os
import tempfile
from collections.abc import Callable
from pathlib import Path


def data_folder() -> Path:
    folder = Path(os.environ.get("PASTILLE_DATA") or "data").resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def kept_secret(path: Path, make: Callable[[], bytes]) -> bytes:
    """Read a secret, making it first if need be, readable by its owner only."""
    if not path.exists():
        # Linked into place whole, so that two processes starting together agree on one secret.
        with tempfile.NamedTemporaryFile(dir=path.parent) as draft:
            draft.write(make())
            draft.flush()
            os.fsync(draft.fileno())
            try:
                os.link(draft.name, path)
            except FileExistsError:
                return path.read_bytes()
    return path.read_bytes()
