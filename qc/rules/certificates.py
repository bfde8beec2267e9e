"""Calibration and training on the day of the measurement."""

from collections.abc import Iterator, Sequence
from datetime import date

from design.text import Text
from design.verdict import Verdict
from qc.rules.content import SheetContent
from qc.rules.context import InstrumentFacts, SheetContext, Validity
from qc.rules.limits import Scope
from qc.rules.results import Finding, Notice, Topic
from qc.rules.rulebook import Kind

_NO_INSTRUMENT = Text(
    "Name the instruments used, so that their calibration is checked.",
    "Indiquer les appareils utilisés, pour que leur étalonnage soit vérifié.",
)
_CALIBRATE = Text(
    "Put a calibration certificate for that day on file, or measure again with a calibrated instrument.",
    "Enregistrer un certificat d’étalonnage couvrant ce jour, ou remesurer avec un appareil étalonné.",
)
_TRAIN = Text(
    "Put on file the applicator’s training certificate for this system, valid on that day.",
    "Enregistrer l’attestation de formation de l’applicateur à ce procédé, valable ce jour-là.",
)


def demands_training(scope: Scope, kind: Kind) -> bool:
    return (
        "training" in scope.plan.optional_checks or kind.stage in scope.rulebook.certificates.training_stages
    )


def judge_certificates(
    scope: Scope, kind: Kind, content: SheetContent, context: SheetContext
) -> Iterator[Finding | Notice]:
    rules, asked = scope.rulebook.certificates, scope.plan.optional_checks
    day = context.day(context.server_time(context.measured_at))

    times = [reading.time or context.measured_at for reading in content.readings]
    if not times or content.tests or content.lines:
        times.append(context.measured_at)
    days = sorted({context.day(context.server_time(time)) for time in times})
    clause = scope.rulebook.cite(rules.instrument_clause)
    known = {instrument.id: instrument for instrument in context.instruments}
    for name in dict.fromkeys([*content.instruments, *known]):
        instrument = known.get(name, InstrumentFacts(id=name))
        label = Text("Calibration: {name}", "Étalonnage : {name}").format(name=instrument.name or name)
        daily = [
            _on_the_day(scope, "instrument", f"instrument.{name}", label, clause, instrument.calibrations, d)
            for d in days
        ]
        yield next((finding for finding in daily if finding.verdict != Verdict.PASS), daily[-1])
    if not known and not content.instruments and (content.readings or content.tests):
        if "instruments" in asked:
            label = Text("Calibrated instruments", "Appareils étalonnés")
            finding = _on_the_day(scope, "instrument", "instrument.named", label, clause, (), day)
            yield finding.model_copy(update={"action": _NO_INSTRUMENT})
        else:
            yield Notice(id="instrument.named", topic="instrument", message=_NO_INSTRUMENT, clause=clause)

    clause = scope.rulebook.cite(rules.training_clause)
    held = [training for training in context.training if training.rulebook in ("", scope.rulebook.id)]
    if held or demands_training(scope, kind):
        label = Text("Applicator’s training", "Formation de l’applicateur")
        yield _on_the_day(scope, "training", "training.valid", label, clause, held, day)
    elif kind.stage == "application":
        yield Notice(id="training.valid", topic="training", message=_TRAIN, clause=clause)


def _on_the_day(
    scope: Scope,
    topic: Topic,
    finding_id: str,
    label: Text,
    clause: str,
    certificates: Sequence[Validity],
    day: date,
) -> Finding:
    # A calibration with no date at all proves nothing; a training certificate may be for life.
    dated = [c for c in certificates if topic == "training" or c.valid_from or c.valid_until]
    begun = [c for c in dated if (c.valid_from or date.min) <= day]
    latest = max(begun, key=lambda c: c.valid_until or date.max, default=None)
    valid = latest is not None and day <= (latest.valid_until or date.max)
    until = latest.valid_until if latest else None
    return Finding(
        id=finding_id,
        topic=topic,
        label=label,
        clause=clause,
        verdict=Verdict.PASS if valid else Verdict.FAIL if dated else Verdict.INCOMPLETE,
        value=day.isoformat(),
        op="<=" if until else None,
        limit=until.isoformat() if until else None,
        action=None if valid else _TRAIN if topic == "training" else _CALIBRATE,
        note=Text.same(latest.reference) if latest and latest.reference else None,
        elements=scope.ids,
    )
