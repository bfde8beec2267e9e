"""What the people of a sample site do, each step a call to a service."""

import secrets
import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any

from qc.demo import filling
from qc.demo.clock import Clock
from qc.models import (
    Cause,
    Element,
    InstrumentKind,
    NonConformity,
    Project,
    Resolution,
    Role,
    Sheet,
    User,
    Zone,
)
from qc.services import certificates
from qc.services.basis import review_basis
from qc.services.hold_points import refresh_due_elements
from qc.services.jobs import run_due_jobs
from qc.services.members import set_member
from qc.services.nonconformities import close_nonconformity
from qc.services.reviews import approve_sheet
from qc.services.sheets import submit_sheet
from qc.services.submission import Submission


@dataclass(frozen=True)
class Cast:
    engineer: User
    applicator: User
    controller: User
    password: str = field(default_factory=secrets.token_urlsafe)


class Crew:
    def __init__(self, project: Project, cast: Cast, clock: Clock) -> None:
        self.project, self.cast, self.clock = project, cast, clock
        self.dollies = 0
        for member, role in ((cast.applicator, Role.APPLICATOR), (cast.controller, Role.CONTROLLER)):
            set_member(user=cast.engineer, project=project, username=member.username, role=role)
        today = clock.today.date()
        self.year: dict[str, Any] = {
            "valid_from": today - timedelta(days=120),
            "valid_until": today + timedelta(days=245),
        }
        certificates.add_training(
            user=cast.engineer, project=project, holder=cast.applicator, reference="FORM-DEMO-17", **self.year
        )
        self.tester = self._instrument("Dynamomètre 16 kN", InstrumentKind.PULLOFF_TESTER, "DY-2041")
        self.hygrometer = self._instrument("Thermo-hygromètre", InstrumentKind.THERMO_HYGROMETER, "TH-0873")

    def submit(self, zone: Zone, kind: str, elements: Sequence[Element] = (), **content: Any) -> Sheet:
        """What `content` leaves out passes. No `elements` means the whole zone."""
        concerned = list(elements or zone.elements.all())
        usual = filling.answers(self.project, kind, concerned, self.clock.moment)
        used = [self.tester] * ("tests" in content) + [self.hygrometer] * ("readings" in content)
        whole = usual | content | {"lines": usual["lines"] | content.get("lines", {}), "instruments": used}
        sent = Submission(
            id=uuid.uuid4(), zone=zone.pk, kind=kind, content=whole, elements=[e.pk for e in elements]
        )
        sheet = submit_sheet(user=self.cast.applicator, submission=sent).sheet
        self.work(minutes=20)
        return sheet

    def pull(self, zone: Zone, strengths: Sequence[float], kind: str = "pulloff", **content: Any) -> Sheet:
        tests = filling.pull_offs(strengths, self.dollies + 1)
        self.dollies += len(tests)
        return self.submit(zone, kind, tests=tests, **content)

    def read_climate(self, zone: Zone, *, damp: bool = False) -> Sheet:
        return self.submit(zone, "climate", readings=[filling.reading(self.clock.moment, damp=damp)])

    def bond(self, zone: Zone, elements: Sequence[Element], numbers: tuple[str, str]) -> Sheet:
        now = self.clock.moment
        used = filling.batches(elements[0], numbers, now)
        return self.submit(zone, "application", elements, readings=[filling.reading(now)], batches=used)

    def approve(self, *sheets: Sheet, comment: str = "") -> None:
        for sheet in sheets:
            basis, password = review_basis(sheet), self.cast.password
            approve_sheet(
                user=self.cast.engineer, sheet=sheet, basis=basis, password=password, comment=comment
            )
            self.work(minutes=6)

    def close(self, zone: Zone, cause: Cause, resolution: Resolution, reason: str) -> None:
        for row in NonConformity.objects.filter(zone=zone, cause=cause, closed_at=None):
            closure = {"resolution": resolution, "reason": reason, "subject": row.subject}
            close_nonconformity(user=self.cast.engineer, nonconformity=row, **closure)

    def work(self, minutes: float = 0) -> None:
        run_due_jobs()
        self.clock.advance(minutes)
        refresh_due_elements()

    def _instrument(self, name: str, kind: InstrumentKind, serial: str) -> str:
        engineer = self.cast.engineer
        row = certificates.create_instrument(
            user=engineer, project=self.project, name=name, kind=kind, serial=serial
        )
        certificates.add_calibration(user=engineer, instrument=row, reference=f"ET-{serial}", **self.year)
        return str(row.pk)
