"""Installations, run by the very commands that an operator uses."""

import json
import re
import secrets
import subprocess
from pathlib import Path

import yaml

from tests.needs import program
from tests.production.database import Database
from tests.production.processes import PATIENCE_SECONDS, Process, bare_environment, free_port, until
from tests.site import PASSWORD

ROOT = Path(__file__).parents[2]
SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
IMAGE_VARIABLES = dict(re.findall(r"(PASTILLE_\w+)=(\S+)", (ROOT / "Dockerfile").read_text()))
# So that a dead worker's job is taken up in seconds, not minutes.
QUICK = {"PASTILLE_JOB_LEASE": "3", "PASTILLE_JOB_SWEEP": "0.3"}
ACCOUNTS = f"""
import json
from django.contrib.auth.hashers import make_password
from qc.models import User
from qc.services.tokens import issue_token
details = {{"password": make_password({PASSWORD!r}), "language": "en"}}
names = ("engineer", "colleague", "applicator", "controller", "newcomer")
users = [User.objects.create(username=n, may_create_projects=True, **details) for n in names]
print(json.dumps({{user.username: issue_token(user, "tests").secret for user in users}}))
"""


class Installation:
    """A data folder, and whatever else the variables name."""

    def __init__(self, folder, **variables):
        self.folder, self.data, self.processes, self.database = folder, folder / "data", [], None
        folder.mkdir(exist_ok=True)
        self.environment = bare_environment() | QUICK | {"PASTILLE_DATA": str(self.data)} | variables

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in self.processes:
            process.kill()
        if self.database:
            self.database.drop()

    def logs(self):
        return "\n".join(f"--- {process.command[:4]}\n{process.log[-5000:]}" for process in self.processes)

    def on_postgresql(self):
        self.database = Database()
        self.environment["DATABASE_URL"] = self.database.url
        return self

    def run(self, command, **options):
        options = {"env": self.environment, "text": True, "timeout": PATIENCE_SECONDS} | options
        return subprocess.run(command, cwd=self.folder, capture_output=True, **options)

    def pastille(self, *arguments):
        done = self.run(["pastille", *map(str, arguments)])
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def spawn(self, command, port=None, **variables):
        self.processes.append(process := Process(command, self.environment | variables, self.folder, port))
        return process

    def add_accounts(self):
        self.tokens = json.loads(self.pastille("shell", "--no-imports", "--command", ACCOUNTS))

    def serve(self):
        port = free_port()
        self.web = self.spawn(["pastille", "serve", "--port", str(port)], port)
        # It takes its port before it migrates.
        until(lambda: "is running" in self.web.log or self.web.popen.poll() is not None, "it serves")
        self.web.listening()


class Production(Installation):
    """The Compose file's services as plain processes, with its variables and the image's."""

    def __init__(self, folder, **variables):
        self.https_port = free_port()
        self.url = f"https://localhost:{self.https_port}"
        given = {"PASTILLE_URL": self.url, "PASTILLE_SECRET_KEY": secrets.token_hex(32)}
        composed = {
            name: re.sub(r"\$\{(\w+):(?:-(.*?)|\?.*?)\}", lambda found: given.get(found[1], found[2]), value)
            for name, value in SERVICES["web"]["environment"].items()
            if name != "DATABASE_URL"
        }
        self.redis_port = free_port()
        local = {"PASTILLE_DATA": str(folder / "data"), "REDIS_URL": f"redis://127.0.0.1:{self.redis_port}/0"}
        super().__init__(folder, **(IMAGE_VARIABLES | composed | local | variables))
        self.on_postgresql()

    def prepare(self):
        _name, *options = SERVICES["redis"]["command"]
        address = ["--bind", "127.0.0.1", "--port", str(self.redis_port)]
        self.redis = self.spawn([program("redis-server"), *options, *address], self.redis_port)
        self.pastille(*SERVICES["migrate"]["command"][1:])

    def start(self, service, **variables):
        port = free_port()
        own = {"PASTILLE_BIND": f"127.0.0.1:{port}"}
        if "PASTILLE_HEARTBEAT_FILE" in SERVICES[service]["environment"]:
            own["PASTILLE_HEARTBEAT_FILE"] = str(self.folder / f"heartbeat-{port}")
        return self.spawn(SERVICES[service]["command"], port, **own, **variables)

    def is_healthy(self, service, process):
        kind, *command = SERVICES[service]["healthcheck"]["test"]
        command = ["sh", "-c", command[0].replace("$$", "$")] if kind == "CMD-SHELL" else command
        return self.run(command, env=process.environment).returncode == 0

    def start_caddy(self, webs):
        """On the project's Caddyfile, but kept to this test's ports and folder."""
        caddy, home = program("caddy"), self.folder / "caddy"
        own = (
            "{\nadmin off\nskip_install_trust\nauto_https disable_redirects\ndefault_bind 127.0.0.1\n"
            f"storage file_system {home}\n}}\n"
        )
        upstreams = " ".join(f"127.0.0.1:{web.port}" for web in webs)
        (self.folder / "Caddyfile").write_text(
            own + (ROOT / "Caddyfile").read_text().replace("web:8000", upstreams)
        )
        self.authority = home / "pki" / "authorities" / "local" / "root.crt"
        return self.spawn([caddy, "run"], self.https_port, HOME=str(home))
