"""Databases of the tests' own, on the PostgreSQL server that DATABASE_URL names."""

import os
import uuid
from contextlib import contextmanager
from urllib.parse import urlsplit

import psycopg

from tests.needs import unavailable
from tests.production.processes import until


def _on_server(statement, *values):
    with psycopg.connect(os.environ["DATABASE_URL"], autocommit=True) as server:
        server.execute(statement, values or None)


class Database:
    def __init__(self):
        if not os.environ.get("DATABASE_URL", "").startswith("postgres"):
            unavailable("DATABASE_URL names no PostgreSQL server")
        self.name = f"test_pastille_{uuid.uuid4().hex[:12]}"
        parts = urlsplit(os.environ["DATABASE_URL"])
        self.url = f"{parts.scheme}://{parts.netloc}/{self.name}" + (f"?{parts.query}" if parts.query else "")
        _on_server(f"CREATE DATABASE {self.name}")

    def drop(self):
        _on_server(f"DROP DATABASE {self.name} WITH (FORCE)")

    def value(self, query, *values):
        with psycopg.connect(self.url) as connection:
            return connection.execute(query, values or None).fetchone()[0]

    @contextmanager
    def stalling(self, table):
        """Whoever writes to the table waits. What it gives waits until that many are waiting for a lock."""
        waiting = "SELECT count(*) FROM pg_stat_activity WHERE datname = %s AND wait_event_type = 'Lock'"
        connection = psycopg.connect(self.url)
        try:
            connection.execute(f"LOCK TABLE {table} IN SHARE MODE")
            yield lambda count=1: until(
                lambda: self.value(waiting, self.name) >= count, f"{table} is awaited"
            )
        finally:
            connection.close()

    @contextmanager
    def cut_off(self):
        """Its connections are ended, and new ones refused. The server's other databases feel nothing."""
        _on_server(f"ALTER DATABASE {self.name} ALLOW_CONNECTIONS false")
        try:
            # The latest first: those that wait for a lock must go before whoever holds it.
            _on_server(
                "SELECT pg_terminate_backend(pid, 60000) FROM (SELECT pid FROM pg_stat_activity"
                " WHERE datname = %s ORDER BY xact_start DESC) AS own",
                self.name,
            )
            yield
        finally:
            _on_server(f"ALTER DATABASE {self.name} ALLOW_CONNECTIONS true")
