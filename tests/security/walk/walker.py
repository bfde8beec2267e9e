"""Makes up a request that a route accepts, sends it, notes what it changed, and undoes it."""

import json
import re
import uuid
from dataclasses import dataclass
from functools import cache

import pyotp
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection, transaction
from django.test import Client
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from django.urls import URLResolver, get_resolver, reverse
from django.utils import timezone

from qc.services.basis import review_basis
from qc.web.tablet.release import current_release
from tests.imports.site.files import EXAMPLES, hours_ago, log_text, series_text
from tests.people.doings import KEY, NEW_PASSWORD, picture
from tests.security.routes import RULES
from tests.security.walk.sites import VALID
from tests.site import DRY, PASSWORD, SOUND, readings, strip_case

WRITE = re.compile(r'(?:INSERT|UPDATE|DELETE)[A-Z ]* "(qc_\w+)"')


@cache
def routes():
    def flatten(patterns, namespace):
        for pattern in patterns:
            if isinstance(pattern, URLResolver):
                yield from flatten(
                    pattern.url_patterns, f"{pattern.namespace}:" if pattern.namespace else namespace
                )
            else:
                yield f"{namespace}{pattern.name or pattern.pattern}", pattern

    return dict(flatten(get_resolver().url_patterns, ""))


def stated(*, api=None):
    """Each route's name, method, and those allowed."""
    for name, rule in RULES.items():
        if api in (None, name.startswith("api:")):
            yield from ((name, method, allowed) for method, allowed in rule.methods.items())


def ids(site):
    """The fields by which a body can name a row."""
    single = {
        name: site[name].pk for name in ("project", "zone", "element", "plan", "test", "instrument", "user")
    }
    return single | {
        "elements": [site["neighbour"].pk],
        "zones": [site["zone"].pk],
        "tests": [site["test"].pk],
        "nonconformities": [site["nonconformity"].pk],
        "chosen": [site["nonconformity"].pk],
        "target": f"element-{site['element'].pk}",
    }


def tables(names=None):
    return {
        model._meta.db_table: list(model._base_manager.order_by("pk").values())
        for model in apps.get_app_config("qc").get_models(include_auto_created=True)
        if names is None or model._meta.db_table in names
    }


@dataclass
class Outcome:
    response: object
    content: bytes
    # The tables that differ afterwards, with their rows.
    changed: dict

    @property
    def status(self):
        return self.response.status_code


class Walker:
    def __init__(self, world):
        self.world, self.site, self.sessions = world, world.ours, {}
        for name, user in world.people.items():
            client = Client()
            client.force_login(user, "django.contrib.auth.backends.ModelBackend")
            self.sessions[name] = client.cookies["sessionid"].value
        self.client = Client(headers={"Accept-Language": "en"}, raise_request_exception=False)
        self.schema = self.client.get("/api/v1/schema/", {"format": "json"}).json()
        self.words = _words(self.site)
        self.before, self.documented, self.release = tables(), {}, current_release().id

    def arguments(self, name):
        row, photo = self.site.get(RULES[name].row, {}), self.site["photo"]
        known = {
            "id": photo.sheet_id,
            "sha256": photo.sha256,
            "file": "tests.csv",
            "form": "csv",
            "token": "none",
        }
        known |= {"release": self.release, "name": "main.js"}
        known |= row if isinstance(row, dict) else {"pk": row.pk}
        return {key: known[key] for key in routes()[name].pattern.regex.groupindex}

    def path(self, name):
        return reverse(name, kwargs=self.arguments(name))

    def documented_path(self, name):
        if name not in self.documented:
            path, known = self.path(name), self.schema["paths"]
            matching = [one for one in known if re.fullmatch(re.sub(r"{\w+}", "[^/]+", one), path)]
            self.documented[name] = min(matching, key=lambda one: one.count("{"), default=None)
        return self.documented[name]

    def body(self, name, method):
        """A page gets every word that the walk knows; the API its required fields and its ids."""
        words = self.words | {"code": pyotp.TOTP(KEY).now()}
        if method == "get":
            fields = {}
        elif name.startswith("api:"):
            schema = self._request_schema(name, method)[1]
            needed = {*schema.get("required", ()), *ids(self.site), "subject"}
            wanted = schema.get("properties", {}).keys() & needed
            fields = {field: words.get(field) for field in wanted}
        else:
            fields = {
                field: json.dumps(word) if isinstance(word, dict) else word for field, word in words.items()
            }
        if method != "get" or len(RULES[name].methods) == 1:
            fields |= RULES[name].send
        return {field: words[word] if word in _FILES_AND_LINKS else word for field, word in fields.items()}

    def send(self, who, name, method, change=None, path=None):
        self.client.cookies.clear()
        if who != "stranger":
            self.client.cookies["sessionid"] = self.sessions[who]
        body = (self.body(name, method) if method in RULES[name].methods else {}) | (change or {})
        written = set()

        def note(execute, sql, *rest):
            written.update(WRITE.findall(sql))
            return execute(sql, *rest)

        with transaction.atomic(), connection.execute_wrapper(note):
            response = self._request(name, method, path or self.path(name), body)
            content = response.getvalue()
            after = tables(written) if response.status_code < 500 else {}
            transaction.set_rollback(True)
        return Outcome(response, content, {t: rows for t, rows in after.items() if rows != self.before[t]})

    def _request(self, name, method, path, body):
        if method == "get":
            return self.client.get(path, body)
        media_type = (
            self._request_schema(name, method)[0] if name.startswith("api:") else "multipart/form-data"
        )
        if media_type != "multipart/form-data":
            return self.client.generic(method.upper(), path, json.dumps(body, default=str), media_type)
        parts = {k: SimpleUploadedFile(*v) if isinstance(v, tuple) else v for k, v in body.items()}
        return self.client.generic(method.upper(), path, encode_multipart(BOUNDARY, parts), MULTIPART_CONTENT)

    def _request_schema(self, name, method):
        operation = self.schema["paths"].get(self.documented_path(name), {}).get(method, {})
        offered = operation.get("requestBody", {}).get("content", {})
        # A form first, where there is the choice: it can carry a file.
        for media_type, content in sorted(offered.items(), reverse=True):
            component = content["schema"].get("$ref", "").rpartition("/")[2]
            return media_type, self.schema["components"]["schemas"].get(component, {})
        return "application/json", {}


_FILES_AND_LINKS = ("@log", "@series", "@list", "@case_file", "@reset_token")


def _words(site):
    """A value that will do, for each name of a field."""
    image = ("a.png", picture().read())
    return {
        **ids(site),
        **VALID,
        **dict.fromkeys(("name", "last_name", "reason", "comment", "remedy"), "Words"),
        **dict.fromkeys(("image", "logo", "file"), image),
        "password": PASSWORD,
        "new_password": NEW_PASSWORD,
        "again": NEW_PASSWORD,
        "secret": KEY,
        "username": "outsider",
        "role": "controller",
        "email": "a@example.org",
        "language": "en",
        "id": uuid.uuid4(),
        "kind": "climate",
        "content": readings(DRY),
        "measured_at": timezone.now(),
        "rulebook": "sia166",
        "time_zone": "Europe/Paris",
        "control_plan": {},
        "case": strip_case(200),
        "resolution": "concession",
        "as_correction": False,
        "purpose": "substrate",
        "x": 0.1,
        "y": 0.1,
        "subject": site["nonconformity"].subject,
        "basis": review_basis(site["sheet"]),
        "token": site["invitation_link"]["token"],
        "@reset_token": site["reset_link"]["token"],
        "@log": ("log.csv", log_text(hours_ago(9), range(3)).encode()),
        "@series": ("series.csv", series_text(SOUND).encode()),
        "@list": ("list.csv", (EXAMPLES / "elements.csv").read_bytes()),
        "@case_file": ("case.json", json.dumps(strip_case(200)).encode()),
    }
