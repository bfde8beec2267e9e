"""Finds the sites that are out of date."""

import logging

from qc.models import Project
from qc.services.access import locked
from qc.services.upgrades.holding import LaterReleaseError, is_outdated

logger = logging.getLogger(__name__)


def hold_outdated_sites() -> None:
    """Raises `LaterReleaseError`."""
    for project in Project.objects.only("rulebook", "judged_with").order_by("pk"):
        try:
            if is_outdated(project):
                # Taking its lock is what holds a site.
                with locked(project.pk):
                    pass
        except LaterReleaseError:
            raise
        except Exception:
            logger.exception("Site %d could not be compared with this release.", project.pk)
