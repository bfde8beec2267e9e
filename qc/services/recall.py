from django.db.models import QuerySet

from qc.models import BatchUse, User
from qc.rules import normalise_batch


def batch_uses(user: User, number: str) -> QuerySet[BatchUse]:
    """Every use of a batch on the user's sites, however its number was spaced or cased.

    Replaced sheets are included: a recall had better find too much than too little.
    """
    return with_trail(BatchUse.objects.visible_to(user).filter(key=normalise_batch(number)))


def with_trail(uses: QuerySet[BatchUse]) -> QuerySet[BatchUse]:
    """With each use's site, sheet, elements and record."""
    bulky = ("sheet__content", "sheet__context", "sheet__judgement", "sheet__review__record__snapshot")
    related = uses.select_related("project", "sheet__zone", "sheet__review__record")
    return related.defer(*bulky).prefetch_related("sheet__elements")
