"""A site's people at work through the API of a real server. They remember what it acknowledged."""

import hashlib
import io
import os
import uuid

import requests
from PIL import Image

from qc.records.verification import verify
from tests.production.processes import PATIENCE_SECONDS, until
from tests.site import DRY, PASSWORD, readings, series, strip_case


def call(method, url, **options):
    with requests.Session() as session:
        session.trust_env = False
        return session.request(method, url, timeout=PATIENCE_SECONDS, allow_redirects=False, **options)


def photo():
    picture = io.BytesIO()
    Image.frombytes("RGB", (96, 96), os.urandom(96 * 96 * 3)).save(picture, "PNG")
    return picture.getvalue()


class Crew:
    """Of a new site, with one zone and one beam. A port is addressed as the proxy would address it."""

    def __init__(self, installation, address=None, **options):
        self.installation, self.options, self.acknowledged = installation, options, set()
        self.address = address or f"http://127.0.0.1:{installation.web.port}"
        self.site = self.post("projects/", name="Car park", rulebook="sia166", language="en")["id"]
        for name in ("colleague", "applicator", "controller"):
            role = "engineer" if name == "colleague" else name
            self.post("members/", project=self.site, username=name, role=role)
        self.zone = self.post("zones/", project=self.site, name="Level -1")["id"]
        self.beam = self.post("elements/", zone=self.zone, name="Beam 1", case=strip_case())["id"]
        self.settle()

    def request(self, method, path, user="engineer", headers=None, **options):
        token = self.installation.tokens[user]
        usual = {"Authorization": f"Bearer {token}", "Accept-Language": "en", "X-Forwarded-Proto": "https"}
        url = self.address + (path if path.startswith("/") else f"/api/v1/{path}")
        return call(method, url, headers=usual | (headers or {}), **self.options, **options)

    def get(self, path, user="engineer"):
        reply = self.request("GET", path, user)
        assert reply.status_code == 200, reply.text
        return reply.json()

    def post(self, path, user="engineer", **body):
        reply = self.request("POST", path, user, json=body)
        assert reply.ok, reply.text
        return reply.json()

    def listed(self, resource):
        return self.get(f"{resource}/?project={self.site}&page_size=500")["results"]

    def sheet(self, strengths=None, picture=None):
        """A pull-off series, or else a climate reading."""
        content = series(strengths) if strengths else readings(DRY)
        if picture:
            sha256 = hashlib.sha256(picture).hexdigest()
            content["photos"] = [{"id": str(uuid.uuid4()), "sha256": sha256, "size": len(picture)}]
        kind = "pulloff" if strengths else "climate"
        return {"id": str(uuid.uuid4()), "zone": self.zone, "kind": kind, "content": content}

    def send(self, sheet):
        reply = self.request("POST", "sheets/", "applicator", json=sheet)
        if reply.ok:
            self.acknowledged.add(sheet["id"])
        return reply

    def submit(self, strengths=None, picture=None):
        reply = self.send(sheet := self.sheet(strengths, picture))
        assert reply.status_code == 201, reply.text
        return sheet["id"]

    def upload(self, sheet_id, picture):
        path = f"sheets/{sheet_id}/photos/{hashlib.sha256(picture).hexdigest()}/"
        return self.request(
            "PATCH", path, "applicator", {"Content-Type": "application/octet-stream"}, data=picture
        )

    def approval(self, sheet_id):
        return {"basis": self.get(f"sheets/{sheet_id}/review/")["basis"], "password": PASSWORD}

    def approve(self, sheet_id):
        return self.post(f"sheets/{sheet_id}/approve/", **self.approval(sheet_id))["record"]

    def anchorage(self):
        """Its capacity in kN, by the latest run."""
        report = self.get(f"design-runs/{self.get(f'elements/{self.beam}/')['run']}/")["report"]
        return next(round(check["capacity"], 2) for check in report["checks"] if check["id"] == "anchorage")

    def readiness(self):
        return self.request("GET", "/readyz").json()

    def settle(self):
        until(lambda: (self.readiness()["pending"] or {}).get("jobs") == 0, "no work is pending")

    def pdf(self, record_id):
        reply = self.request("GET", f"records/{record_id}/pdf/", "controller")
        assert reply.status_code == 200, reply.text
        return reply.content

    def assert_nothing_lost(self):
        """Pending work ends unaided, each acknowledged sheet is there once, and all the evidence holds."""
        self.settle()
        sheets, records = self.listed("sheets"), self.listed("records")
        actions = [event["action"] for event in self.listed("audit-events")]
        assert sorted(sheet["id"] for sheet in sheets) == sorted(self.acknowledged)
        assert sorted(sheet["reference"] for sheet in sheets) == [f"F-{n + 1:04}" for n in range(len(sheets))]
        assert actions.count("sheet.submitted") == len(sheets)
        assert actions.count("sheet.approved") == sum(record["type"] == "sheet" for record in records)
        assert actions.count("record.sealed") == len(records)
        assert not any(element["rerun_pending"] for element in self.listed("elements"))
        for record in records:
            checked = verify(self.pdf(record["id"]))
            assert checked.seal.intact
            assert checked.recomputed
        assert self.installation.pastille("audit").startswith("Intact.")
