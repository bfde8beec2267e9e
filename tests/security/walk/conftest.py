import pytest
from django.core import mail
from django.db import transaction

from tests.security.walk.sites import build
from tests.security.walk.walker import Walker


@pytest.fixture(scope="package")
def _walker(django_db_setup, django_db_blocker):
    """The sites are built once, inside a transaction that lasts as long as this folder's tests."""
    with django_db_blocker.unblock(), transaction.atomic():
        mail.outbox = []
        world = build()
        world.mails = list(mail.outbox)
        yield Walker(world)
        transaction.set_rollback(True)


@pytest.fixture
def walker(_walker, db):
    return _walker
