"""`python -m tests.release.freeze` makes this version's folder, for every later version to be held to."""

import json
import os
import shutil
import sys
from pathlib import Path

import django
from django.core.management import call_command
from django.db import connection

from config import __version__


def freeze(folder):
    from tests.release import sample, surface
    from tests.release.reopen import stored_rows

    data = folder / "data"
    call_command("migrate", verbosity=0)
    sample.fill()
    # Records verify by the certificate that they hold, so the private key need not be published.
    (data / "seal.p12").unlink()
    call_command("backup", str(folder / "backup.zip"))
    offered, demanded = surface.program_terms()
    for name, content in {
        "openapi": surface.openapi(),
        "commands": surface.command_outputs(
            min(data.rglob("*.pdf"), key=os.path.getmtime).relative_to(Path.cwd())
        ),
        "program": {"offered": sorted(offered), "demanded": sorted(demanded)},
        "rows": stored_rows(),
    }.items():
        text = json.dumps(content, ensure_ascii=False).replace(f"{Path.cwd()}/", "")
        (folder / f"{name}.json").write_text(text + "\n", "utf-8")
    connection.cursor().execute("VACUUM")
    connection.close()
    for leftover in data.iterdir():
        if leftover.name not in ("files", "pastille.sqlite3"):
            shutil.rmtree(leftover) if leftover.is_dir() else leftover.unlink()


if __name__ == "__main__":
    target = Path(__file__).parent / __version__
    if target.exists():
        sys.exit(f"{target} exists: a release is frozen once.")
    os.environ.pop("DATABASE_URL", None)
    os.environ.update(PASTILLE_DATA=str(target / "data"), DJANGO_SETTINGS_MODULE="config.settings")
    django.setup()
    freeze(target)
