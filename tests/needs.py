"""What a test needs from the machine. A developer's run skips without it; CI fails."""

import os
import shutil
from pathlib import Path

import pytest


def unavailable(reason):
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)


def program(*names):
    for name in names:
        if path := shutil.which(name):
            return path
    return unavailable(f"{names[0]} is not on the PATH")


def corpus():
    """The folder of third-party sources, logger files and experiments, which the project may not hold."""
    folder = os.environ.get("PASTILLE_CORPUS")
    if not folder:
        pytest.skip("PASTILLE_CORPUS is not set")
    return Path(folder)
