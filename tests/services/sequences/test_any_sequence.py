"""Site events in any order. PASTILLE_SEQUENCES sets how many sites are tried."""

import os
from contextlib import suppress
from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule, run_state_machine_as_test

from design.problems import InputError
from qc.models import Element, Job, NonConformity, Sheet, Zone
from qc.services.access import locked
from qc.services.integrity import project_breaks
from qc.services.jobs import run_due_jobs
from qc.services.nonconformities import close_nonconformity
from qc.services.series import reassess_zone
from tests.services.sequences.crew import INSPECTED, built, reinforced
from tests.site import CURED, DAMP, DRY, ROTTEN, SOUND, SUBSTRATE, WEAK, readings, series, strip_case

CONTENTS = {
    "pulloff": lambda n: series((SOUND, WEAK, ROTTEN)[n]),
    "concrete": lambda n: {"lines": SUBSTRATE["lines"] | {"dust_free": n < 2}},
    "application": lambda n: built((150, 400, 60)[n]),
    "climate": lambda n: readings(DRY if n < 2 else DAMP),
    "cure": lambda n: {"lines": CURED["lines"] | {"no_voids": n < 2}},
    "witness": lambda n: series(SOUND if n < 2 else ROTTEN) | {"purpose": "witness"},
    "loading": lambda _: {"lines": {"undamaged": True}},
    "inspection": lambda _: INSPECTED,
}
QUALITY, WHICH, NAMED = st.integers(0, 2), st.integers(0, 5), st.sampled_from([(0,), (1,), (0, 1)])
DERIVED = ("verdict", "hold_point", "may_bond", "awaiting", "measurements", "bonded_at", "inputs_version")


class Site(RuleBasedStateMachine):
    def __init__(self, crew, beams):
        super().__init__()
        self.crew, self.beams, self.start = crew, beams, transaction.savepoint()

    def teardown(self):
        faults = list(project_breaks(self.crew.zone.project))
        transaction.savepoint_rollback(self.start)
        assert faults == []

    def latest(self, which, **where):
        sheets = list(Sheet.objects.filter(**where).exclude(status="replaced"))
        return sheets[which % len(sheets)] if sheets else None

    @initialize(progress=st.sampled_from([3, 2, 1, 0]))
    def begin(self, progress):
        for step in (self.crew.clear, self.crew.bond, self.crew.cure)[:progress]:
            step()

    @rule(kind=st.sampled_from(list(CONTENTS)), n=QUALITY, named=NAMED, late=st.sampled_from([0, 0, 5, 60]))
    def send(self, kind, n, named, late):
        measured_at = timezone.now() - timedelta(hours=late)
        self.crew.send(
            kind, CONTENTS[kind](n), elements=[self.beams[i] for i in named], measured_at=measured_at
        )

    @rule(which=WHICH, n=QUALITY, named=NAMED)
    def correct(self, which, n, named):
        if sheet := self.latest(which):
            self.crew.correct(sheet, CONTENTS[sheet.kind](n), elements=[self.beams[i] for i in named])

    @rule(which=WHICH)
    def send_back(self, which):
        if sheet := self.latest(which, status="submitted"):
            self.crew.send_back(sheet)

    @rule(resolution=st.sampled_from(["concession", "retest", "repair", "correction", "redesign"]))
    def approve_and_close_all(self, resolution):
        for sheet in Sheet.objects.filter(status="submitted").exclude(kind="climate", revision=1):
            self.crew.approve(sheet)
        for row in NonConformity.objects.filter(closed_at=None):
            with suppress(InputError):
                close_nonconformity(
                    user=self.crew.engineer,
                    nonconformity=row,
                    resolution=resolution,
                    reason="Seen",
                    subject=row.subject,
                )
            run_due_jobs()

    @rule(hours=st.sampled_from([1, 30, 170]))
    def wait(self, hours):
        self.crew.wait(hours=hours)

    @rule(case=st.sampled_from([strip_case(), strip_case(l_b=400), strip_case(l_b=60), reinforced(b_f=120)]))
    def redesign(self, case):
        self.crew.redesign(case)

    @rule(split=st.booleans(), first=st.integers(0, 10))
    def rework_or_split(self, split, first):
        if split and Zone.objects.count() == 1:
            self.crew.split(self.beams[:1], self.crew.zone.tests.all()[first:])
        else:
            self.crew.rework()

    @invariant()
    def each_clearance_has_its_evidence(self):
        assert not Job.objects.exists()
        for beam in Element.objects.all():
            if beam.verdict == "pass":
                assert (beam.run.verdict, beam.zone.assessment.verdict) == ("pass", "pass")
                assert not beam.nonconformities.filter(closed_at=None, subject="").exists()
            if beam.run.verdict == "fail" and not beam.may_bond:
                assert beam.nonconformities.filter(subject=beam.run.subject).exists(), "nothing to decide"
            if beam.may_bond:
                assert_cleared_to_bond(beam)
            if beam.hold_point == "cleared_to_load":
                assert_cleared_to_load(beam)

    @invariant()
    def deriving_it_all_again_changes_nothing(self):
        before = (list(Element.objects.values(*DERIVED)), NonConformity.objects.count())
        with locked(self.crew.zone.project_id) as project:
            for zone in Zone.objects.all():
                reassess_zone(project, zone)
        assert (list(Element.objects.values(*DERIVED)), NonConformity.objects.count()) == before


def assert_cleared_to_bond(beam):
    conceded = NonConformity.objects.filter(resolution="concession")
    assert (beam.run.design, beam.run.measurements["f_hk"]) == (beam.design, beam.zone.assessment.f_hk)
    assert beam.run.verdict == "pass" or conceded.filter(subject=beam.run.subject).exists()
    tests = beam.zone.tests.filter(standing="pooled", purpose="substrate")
    assert {test.sheet.status for test in tests} == {"approved"}
    assert min(test.strength for test in tests) > 1.5 or conceded.filter(cause="substrate").exists()
    surface = beam.sheets.filter(kind="concrete", status="approved").latest("measured_at")
    assert beam.zone.reworked_at is None or surface.measured_at >= beam.zone.reworked_at


def assert_cleared_to_load(beam):
    live = beam.sheets.exclude(status="replaced")
    assert beam.may_bond
    assert not beam.nonconformities.filter(closed_at=None).exists()
    assert {sheet.status for sheet in live.filter(stage__in=("application", "cure"))} == {"approved"}
    assert timezone.now() >= beam.bonded_at + timedelta(hours=48)
    assert live.filter(kind="cure", measured_at__gte=beam.bonded_at).exists()
    lengths = [sheet.facts["as_built"]["l_b"] for sheet in live.filter(kind="application")]
    repaired = beam.nonconformities.filter(cause="design", resolution="repair").exists()
    assert beam.run.measurements["l_b"] == min(lengths) or repaired


def test_no_sequence_of_events_clears_an_element_without_its_evidence(crew):
    beams = [crew.element, crew.neighbour()]
    run_state_machine_as_test(
        lambda: Site(crew, beams),
        settings=settings(
            max_examples=int(os.environ.get("PASTILLE_SEQUENCES", "3")),
            stateful_step_count=20,
            derandomize=True,
            deadline=None,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        ),
    )
