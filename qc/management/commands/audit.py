from typing import Any

from django.core.management import BaseCommand, CommandError
from django.db import connection

from qc.models import AuditEvent, Project, StoredFile
from qc.services.integrity import breaks


class Command(BaseCommand):
    help = "Check each site's audit chain, the rows that it names, and every stored file against its hash."

    def handle(self, *_arguments: Any, **_options: Any) -> None:
        if AuditEvent._meta.db_table not in connection.introspection.table_names():
            raise CommandError("No installation is here: check PASTILLE_DATA and DATABASE_URL.", returncode=2)
        if first := next(breaks(), None):
            raise CommandError(first, returncode=1)
        sites, events, files = (model.objects.count() for model in (Project, AuditEvent, StoredFile))
        self.stdout.write(f"Intact. Sites: {sites}. Audit events: {events}. Files: {files}.")
