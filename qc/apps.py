from importlib import import_module

from django.apps import AppConfig
from django.core import checks
from django.db.models.signals import post_migrate


class QualityControlConfig(AppConfig):
    name = "qc"

    def ready(self) -> None:
        from qc.models.triggers import protect_after_migration
        from qc.startup import check_seal, hold_after_migration

        import_module("config.celery")
        post_migrate.connect(protect_after_migration, sender=self)
        post_migrate.connect(hold_after_migration, sender=self)
        checks.register(check_seal, deploy=True)
