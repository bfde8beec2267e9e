"""Real processes on free ports of this machine. Each is ended by its own id."""

import os
import signal
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

PATIENCE_SECONDS = 240
PROGRAMS = Path(sys.executable).parent
# Nothing else is inherited: no setting of the developer's, no cloud account and no proxy.
INHERITED = ("LANG", "LC_ALL", "TMPDIR", "PGHOST", "PGPORT", "PGUSER", "PGPASSWORD")


def bare_environment():
    inherited = {name: os.environ[name] for name in INHERITED if name in os.environ}
    return inherited | {
        "PATH": f"{PROGRAMS}{os.pathsep}{os.environ['PATH']}",
        "PYTHONUNBUFFERED": "1",
        "AWS_EC2_METADATA_DISABLED": "true",
        "AWS_CONFIG_FILE": os.devnull,
        "AWS_SHARED_CREDENTIALS_FILE": os.devnull,
    }


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def until(condition, what):
    """The first true value of `condition()`."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Waited in vain until {what}"
        time.sleep(0.05)
    return value


class Process:
    """It leads a process group of its own. Its output goes through a pipe, which no full disk affects."""

    def __init__(self, command, environment, folder, port=None):
        self.command, self.environment, self.folder, self.port = command, environment, folder, port
        self.lines = []
        self.start()

    def start(self):
        self.popen = subprocess.Popen(
            self.command,
            # Under `full_disk`, Python would leave half of a compiled module for later imports to fail on.
            env=self.environment | {"PYTHONDONTWRITEBYTECODE": "1"},
            cwd=self.folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )
        self._reader = threading.Thread(target=self._read, args=[self.popen.stdout], daemon=True)
        self._reader.start()
        return self

    def _read(self, stream):
        with stream:
            for line in stream:
                self.lines.append(line)

    @property
    def log(self):
        return "".join(self.lines)

    def listening(self):
        def accepts():
            assert self.popen.poll() is None, self.log
            with socket.socket() as probe:
                return probe.connect_ex(("127.0.0.1", self.port)) == 0

        until(accepts, f"{self.command[0]} listens")
        return self

    def children(self):
        found = psutil.Process(self.popen.pid).children()
        return [child for child in found if _is_alive(child)]

    def family(self):
        return [psutil.Process(self.popen.pid), *self.children()]

    def ended(self):
        status = self.popen.wait(PATIENCE_SECONDS)
        self._reader.join(PATIENCE_SECONDS)
        return status

    def kill(self):
        """With its children and without warning, as a power cut would."""
        if self.popen.returncode is None:
            with suppress(ProcessLookupError):
                os.killpg(self.popen.pid, signal.SIGKILL)
        self.ended()


def _is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@contextmanager
def full_disk(*services):
    """The kernel lets their files grow to 1,000 bytes and fails the write there, half done."""
    limited = [member for service in services for member in service.family()]
    usual = limited[0].rlimit(psutil.RLIMIT_FSIZE)
    for member in limited:
        member.rlimit(psutil.RLIMIT_FSIZE, (1000, usual[1]))
    try:
        yield
    finally:
        for member in (member for service in services for member in service.family()):
            member.rlimit(psutil.RLIMIT_FSIZE, usual)
