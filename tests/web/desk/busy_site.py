"""A site with something on every page."""

import itertools
from contextlib import suppress
from datetime import date, timedelta

from django.utils import timezone

from qc.models import Element, FloorPlan, NonConformity, SheetConflict
from qc.services import certificates, floor_plans
from qc.services.errors import ConflictError
from qc.services.nonconformities import comment_on
from qc.services.projects import create_project
from qc.services.zones import create_zone
from tests.cast import make_member
from tests.site import DAMP, DRY, ROTTEN, WEAK, application, approve, readings, series, submit
from tests.web.desk.helpers import add_beams, declared, picture, url

VALID = {"valid_from": date(2020, 1, 1), "valid_until": date(2099, 1, 1)}


class BusySite:
    def __init__(self, engineer, applicator, zone):
        self.engineer, self.applicator, self.zone, self.project = engineer, applicator, zone, zone.project
        self.rounds = itertools.count(1)
        self.plan = floor_plans.save_floor_plan(
            user=engineer, plan=FloorPlan(project=self.project), name="Level", image=picture()
        )
        [self.element] = add_beams(engineer, zone, 150)
        content = series(WEAK) | {"readings": [DRY], "signature": [[(0, 0), (9, 4)]]}
        content["tests"].append({"strength": 1, "void_reason": "Off centre"})
        first = submit(applicator, zone, "pulloff", content)
        self.sheet = submit(
            applicator, zone, "pulloff", content | {"remarks": "Dry"}, replaces=first.pk, reason="Remark"
        )
        self.failure = NonConformity.objects.get()
        self.application = submit(
            applicator,
            zone,
            "application",
            application(photos=[declared(picture())]),
            elements=[self.element],
        )
        self.grow()

    def grow(self):
        """One more row in every list."""
        engineer, applicator, project, number = (
            self.engineer,
            self.applicator,
            self.project,
            next(self.rounds),
        )
        create_project(user=engineer, name=f"Site {number}", rulebook="sia166")
        [beam] = add_beams(engineer, self.zone, 100 + number, prefix=f"Joist {number}")
        floor_plans.place_pin(user=engineer, plan=self.plan, target=beam, x=0.2 * number, y=0.2)
        zone = create_zone(user=engineer, project=project, name=f"Zone {number}")
        beams = add_beams(engineer, zone, 150)
        tests = submit(applicator, zone, "pulloff", series(ROTTEN))
        floor_plans.place_pin(
            user=engineer, plan=self.plan, target=tests.tests.first(), x=0.2 * number, y=0.7
        )
        submit(applicator, self.zone, "pulloff", series([2.25]))
        approve(engineer, submit(applicator, zone, "application", application(), elements=beams))
        damp = submit(applicator, self.zone, "climate", readings(DAMP), elements=[self.element])
        with suppress(ConflictError):
            submit(applicator, self.zone, "climate", readings(DRY), id=damp.pk)
        comment_on(user=applicator, nonconformity=self.failure, comment="Seen")
        instrument = certificates.create_instrument(
            user=engineer, project=project, name="Tester", kind="other"
        )
        certificates.add_calibration(user=engineer, instrument=instrument, file=b"%PDF-1", **VALID)
        holder = make_member(project, engineer, f"crew{number}", "applicator")
        certificates.add_training(user=engineer, project=project, holder=holder, **VALID)
        Element.objects.exclude(bonded_at=None).update(next_reading_due=timezone.now() - timedelta(hours=1))

    def pages(self):
        """Those that every member may read."""
        tabs = (
            "project",
            "floor-plan",
            "sheets",
            "nonconformities",
            "instruments",
            "project-settings",
            "timeline",
        )
        return [
            *(url("projects"), url("notifications"), url("recall") + "?q=ab1234"),
            *(url(name, self.project) for name in tabs),
            *(url("zone", self.zone), url("element", self.element), url("nonconformity", self.failure)),
            *(
                url("sheet", self.sheet),
                url("sheet", self.application),
                url("conflict", SheetConflict.objects.last()),
            ),
        ]
