"""An archive of this release is restored by a later one, whose tables have changed."""

import shutil
import sqlite3
from contextlib import closing

import pytest
from django.core.management import call_command
from django.db import connection

from tests.production.stack import ROOT, Installation
from tests.site import WEAK, series, submit

SETTINGS = """
from config.settings import *
MIGRATION_MODULES = {"qc": "later_migrations"}
"""
# It cannot be reversed, and it needs the rows to be there before it runs.
MIGRATION = """
from django.db import migrations, models

class Migration(migrations.Migration):
    dependencies = [("qc", "{last}")]
    operations = [
        migrations.AddField("zone", "code", models.TextField(default="")),
        migrations.RunSQL("UPDATE qc_zone SET code = upper(name)"),
    ]
"""


@pytest.mark.django_db(transaction=True)
def test_a_later_release_loads_the_archive_then_migrates_its_rows(applicator, zone, element, tmp_path):
    submit(applicator, zone, "pulloff", series(WEAK))
    call_command("backup", archive := tmp_path / "backup.zip")
    migrations = shutil.copytree(ROOT / "qc" / "migrations", tmp_path / "later_migrations")
    (migrations / "9999_later.py").write_text(MIGRATION.format(last=max(migrations.glob("0*.py")).stem))
    (tmp_path / "later_settings.py").write_text(SETTINGS)

    with Installation(tmp_path, PYTHONPATH=str(tmp_path), DJANGO_SETTINGS_MODULE="later_settings") as later:
        if connection.vendor == "postgresql":
            later.on_postgresql()
        later.pastille("migrate")

        assert "Intact. Sites: 1." in later.pastille("restore", archive)

        query = "SELECT code FROM qc_zone"
        if later.database:
            assert later.database.value(query) == "LEVEL -1"
        else:
            with closing(sqlite3.connect(later.data / "pastille.sqlite3")) as database:
                assert database.execute(query).fetchall() == [("LEVEL -1",)]
