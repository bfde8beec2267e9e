"""A day on site, in short words. Sheets are for `element`, and in its zone, unless others are named."""

from dataclasses import dataclass
from datetime import timedelta

from django.utils import timezone

from qc.models import NonConformity
from qc.services.designs import save_design
from qc.services.elements import create_element
from qc.services.jobs import run_due_jobs
from qc.services.nonconformities import close_nonconformity
from qc.services.reviews import return_sheet
from qc.services.zones import record_rework, split_zone
from tests.site import CURED, DRY, SOUND, SUBSTRATE, application, approve, fresh, series, strip_case, submit

HOUR = timedelta(hours=1)
INSPECTED = {
    "lines": dict.fromkeys(
        ("no_debonding", "no_new_cracks", "no_damage", "protection_intact", "maintained"), True
    )
}


def built(l_b):
    return application(as_built={"l_b": l_b, "count": 2, "layers": 1})


def reinforced(**changes):
    case = strip_case()
    return case | {"reinforcement": case["reinforcement"] | changes}


def open_causes():
    return sorted(NonConformity.objects.filter(closed_at=None).values_list("cause", flat=True))


@dataclass
class Crew:
    applicator: object
    engineer: object
    zone: object
    element: object
    wait: object

    @property
    def now(self):
        return fresh(self.element)

    def send(self, kind, content, *, zone=None, **fields):
        fields = {"elements": [self.element]} | fields
        return submit(self.applicator, zone or self.zone, kind, content, **fields)

    def file(self, kind, content, **fields):
        sheet = self.send(kind, content, **fields)
        self.approve(sheet)
        return sheet

    def correct(self, sheet, content, **fields):
        return self.send(sheet.kind, content, replaces=sheet.pk, reason="Slip", **fields)

    def approve(self, sheet):
        approve(self.engineer, sheet)
        run_due_jobs()

    def send_back(self, sheet):
        return_sheet(user=self.engineer, sheet=sheet, comment="Not this beam")
        run_due_jobs()

    def clear(self):
        self.file("pulloff", series(SOUND), elements=[])
        return self.file("concrete", SUBSTRATE, elements=[])

    def bond(self, content=None, **fields):
        return self.file("application", content or application(), **fields)

    def watch(self, hours):
        """A reading every twelve hours, sent on one sheet."""
        times = [timezone.now() + timedelta(hours=hour) for hour in range(12, hours + 1, 12)]
        self.wait(hours=hours - 1)
        self.send("climate", {"readings": [DRY | {"time": (time - HOUR).isoformat()} for time in times]})
        self.wait(hours=1)

    def cure(self):
        self.watch(48)
        return self.file("cure", CURED)

    def close(self, cause, resolution):
        row = NonConformity.objects.get(cause=cause, closed_at=None)
        close_nonconformity(
            user=self.engineer, nonconformity=row, resolution=resolution, reason="Seen", subject=row.subject
        )
        run_due_jobs()

    def redesign(self, case):
        save_design(user=self.engineer, element=self.element, case=case)
        run_due_jobs()

    def rework(self):
        self.wait(minutes=1)
        record_rework(user=self.engineer, zone=self.zone, reason="Hydro-blasted")
        run_due_jobs()

    def split(self, elements, tests):
        part = split_zone(
            user=self.engineer, zone=self.zone, name="Ramp", reason="Pour", elements=elements, tests=tests
        )
        run_due_jobs()
        return part

    def neighbour(self):
        other = create_element(user=self.engineer, zone=self.zone, name="Beam 2", case=strip_case())
        run_due_jobs()
        return other
