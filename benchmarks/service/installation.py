"""A throwaway installation: SQLite under `pastille serve`, or PostgreSQL under gunicorn."""

import json
import os
import socket
import subprocess
import sys
import tempfile
import time
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import psutil
import psycopg

HOST = "127.0.0.1"
WORKERS, THREADS = 2, 4


@dataclass(frozen=True)
class Server:
    port: int
    process: psutil.Process

    def processes(self) -> list[psutil.Process]:
        return [self.process, *self.process.children(recursive=True)]

    def peak_megabytes(self) -> float:
        statuses = (Path(f"/proc/{process.pid}/status").read_text() for process in self.processes())
        return max(int(status.partition("VmHWM:")[2].split()[0]) for status in statuses) * 1024 / 1e6


@dataclass(frozen=True)
class Installation:
    environment: dict[str, str]

    def inside(self, task: str, *arguments: object) -> Any:
        """Run a function of `inside.py` in a process of its own, and give its result."""
        command = [sys.executable, "-m", "benchmarks.service.inside", task, *map(json.dumps, arguments)]
        return json.loads(
            subprocess.run(command, env=self.environment, stdout=subprocess.PIPE, check=True).stdout
        )

    @contextmanager
    def serving(self) -> Iterator[Server]:
        with socket.create_server((HOST, 0)) as probe:
            port = probe.getsockname()[1]
        command = ["manage.py", "serve", f"--port={port}"]
        if "DATABASE_URL" in self.environment:
            command = ["-m", "gunicorn", "config.wsgi", f"--bind={HOST}:{port}", "--log-level=warning"]
            command += [f"--workers={WORKERS}", f"--threads={THREADS}", "--keep-alive=60"]
        with subprocess.Popen(
            [sys.executable, *command], env=self.environment, stdout=subprocess.DEVNULL
        ) as process:
            try:
                while process.poll() is None and not _listens(port):
                    time.sleep(0.1)
                yield Server(port, psutil.Process(process.pid))
            finally:
                process.terminate()


@contextmanager
def installation() -> Iterator[Installation]:
    with ExitStack() as stack:
        environment = {name: value for name, value in os.environ.items() if name != "REDIS_URL"}
        environment["PASTILLE_DATA"] = stack.enter_context(tempfile.TemporaryDirectory())
        environment["DJANGO_SETTINGS_MODULE"] = "benchmarks.service.settings"
        if url := os.environ.get("DATABASE_URL"):
            environment["DATABASE_URL"] = stack.enter_context(_scratch_database(url))
        yield Installation(environment)


@contextmanager
def _scratch_database(url: str) -> Iterator[str]:
    name, parts = f"pastille_bench_{uuid.uuid4().hex}", urlsplit(url)
    with psycopg.connect(url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
        try:
            yield f"{parts.scheme}://{parts.netloc}/{name}?{parts.query}"
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")


def _listens(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0
