import pytest

from tests.cast import make_user
from tests.people.doings import turn_on_totp


@pytest.fixture
def administrator(db):
    return make_user("administrator", is_superuser=True)


@pytest.fixture
def phone(engineer, wait):
    """`phone()` is the code on the engineer's phone. The one that turned it on has run out."""
    shows = turn_on_totp(engineer)
    wait(seconds=60)
    return shows
