"""Calibration and training on the day of the measurement, and the device's clock."""

from collections.abc import Iterator, Sequence
from datetime import date

from design.text import Text
from design.verdict import Verdict
from qc.rules.content import SheetContent
from qc.rules.context import CLOCK_TOLERANCE, InstrumentFacts, SheetContext, Validity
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


def judge_certificates(
    scope: Scope, kind: Kind, content: SheetContent, context: SheetContext
) -> Iterator[Finding | Notice]:
    rules, asked = scope.rulebook.certificates, scope.plan.optional_checks
    day = context.day(context.server_time(context.measured_at))

    clause = scope.rulebook.cite(rules.instrument_clause)
    known = {instrument.id: instrument for instrument in context.instruments}
    for name in dict.fromkeys([*content.instruments, *known]):
        instrument = known.get(name, InstrumentFacts(id=name))
        label = Text("Calibration: {name}", "Étalonnage : {name}").format(name=instrument.name or name)
        yield _on_the_day(
            scope, "instrument", f"instrument.{name}", label, clause, instrument.calibrations, day
        )
    if not known and not content.instruments and (content.readings or content.tests):
        if "instruments" in asked:
            label = Text("Calibrated instruments", "Appareils étalonnés")
            finding = _on_the_day(scope, "instrument", "instrument.named", label, clause, (), day)
            yield finding.model_copy(update={"action": _NO_INSTRUMENT})
        else:
            yield Notice(id="instrument.named", topic="instrument", message=_NO_INSTRUMENT, clause=clause)

    clause = scope.rulebook.cite(rules.training_clause)
    held = [training for training in context.training if training.rulebook in ("", scope.rulebook.id)]
    if held or "training" in asked or kind.stage in rules.training_stages:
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


def clock_notices(context: SheetContext) -> Iterator[Notice]:
    if skew := context.clock_skew:
        minutes = abs(skew.total_seconds()) / 60
        size = Text.same(f"{minutes:.0f} min" if minutes < 120 else f"{minutes / 60:.0f} h")
        if minutes >= 47 * 60:
            size = Text("{days:.0f} days", "{days:.0f} jours").format(days=minutes / 1440)
        message = Text(
            "The device’s clock was {size} {way}. Dates are judged by the server’s clock.",
            "L’horloge de l’appareil {way} de {size}. Les dates sont jugées à l’heure du serveur.",
        ).format(size=size, way=Text("fast", "avançait") if skew.days >= 0 else Text("slow", "retardait"))
        yield Notice(id="clock.skew", topic="clock", message=message)
        return
    measured = context.server_time(context.measured_at)
    if (
        measured.timestamp() - context.measured_at.timestamp() > 1
        or measured - CLOCK_TOLERANCE > context.received_at
    ):
        message = Text(
            "The sheet is dated {measured} and was received on {received}: the device’s clock was wrong.",
            "La fiche est datée du {measured} et reçue le {received} : l’horloge était fausse.",
        ).format(measured=context.day(context.measured_at), received=context.day(context.received_at))
        yield Notice(id="clock.skew", topic="clock", message=message)
