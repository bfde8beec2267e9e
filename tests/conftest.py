import gc

import pytest
from django.db.backends.base.operations import BaseDatabaseOperations
from django.utils.translation import trans_real

from qc.models.triggers import unprotect_tables
from scripts.translations import compile_catalogue

pytest_plugins = ["tests.cast", "tests.browser"]


def pytest_configure(config):
    compile_catalogue()
    # Django was set up before this ran, and may have loaded the previous catalogue.
    trans_real.gettext_module._translations.clear()
    trans_real._translations.clear()
    trans_real._default = None


def pytest_collection_finish(session):
    # The modules and the thousands of collected tests last to the end: no need to search them for garbage.
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "chromium" in item.fixturenames:
            item.add_marker("browser")
        if "walker" in item.fixturenames:
            item.add_marker("route_walk")
        if {"db", "transactional_db", "live_server"} & set(item.fixturenames) or item.get_closest_marker(
            "django_db"
        ):
            item.add_marker("database")


@pytest.fixture(scope="session", autouse=True)
def _flush_past_the_triggers():
    """They refuse to empty a table between tests too. The end of the flush puts them back."""
    flush = BaseDatabaseOperations.execute_sql_flush

    def unprotected_flush(operations, statements):
        unprotect_tables()
        flush(operations, statements)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BaseDatabaseOperations, "execute_sql_flush", unprotected_flush)
        yield
