import json
from types import SimpleNamespace

import pytest

from tests.production.stack import ROOT, Installation
from tests.upgrades.later_release import later_release


@pytest.fixture(scope="session")
def later(tmp_path_factory):
    """The variables under which `pastille` is the later release."""
    return {"PYTHONPATH": str(later_release(tmp_path_factory.mktemp("later")))}


@pytest.fixture(scope="session")
def earlier(tmp_path_factory):
    """The data folder and the backup that this release leaves of `sites`."""
    made = Installation(tmp_path_factory.mktemp("earlier"), PYTHONPATH=str(ROOT))
    made.pastille("migrate")
    said = made.pastille(
        "shell", "--no-imports", "--command", "from tests.upgrades.sites import fill; fill()"
    )
    made.pastille("backup", backup := made.folder / "backup.zip")
    tokens, ids = json.loads(said)
    return SimpleNamespace(data=made.data, backup=backup, tokens=tokens, **ids)
