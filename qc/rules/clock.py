"""The device's clock, and times on a sheet that cannot be right."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from design.text import Text
from qc.rules.content import SheetContent
from qc.rules.context import CLOCK_TOLERANCE, SheetContext
from qc.rules.limits import Scope
from qc.rules.lines import to_time
from qc.rules.results import Finding, Notice
from qc.rules.rulebook import Kind

NEAR_BONDING = timedelta(hours=24)
_CHECKS = {
    "future": (
        Text("No time lies in the future", "Aucune heure n’est dans le futur"),
        Text(
            "Correct the time: a sheet records only what has happened.",
            "Corriger l’heure : une fiche ne consigne que ce qui a eu lieu.",
        ),
    ),
    "order": (
        Text("Bonding ends after it begins", "La fin du collage suit son début"),
        Text("Correct the two times.", "Corriger les deux heures."),
    ),
    "climate": (
        Text("The climate was read within a day of bonding", "Le relevé climatique date du jour du collage"),
        Text(
            "Correct the time of bonding or of the reading: the cure is counted from it.",
            "Corriger l’heure du collage ou du relevé : le durcissement se compte à partir d’elle.",
        ),
    ),
}


def judge_times(
    scope: Scope, kind: Kind, content: SheetContent, context: SheetContext
) -> Iterator[Finding | Notice]:
    times = {path: context.server_time(time) for path, time in _typed_times(scope, kind, content) if time}
    latest = max(context.received_at, context.server_time(context.measured_at)) + CLOCK_TOLERANCE
    faults = {"future": tuple(path for path, time in times.items() if time > latest)}
    if ended := times.get("lines.bonded_at"):
        began = times.get("lines.bonding_started_at", ended)
        if began > ended:
            faults["order"] = ("lines.bonding_started_at", "lines.bonded_at")
        read = [context.server_time(reading.time or context.measured_at) for reading in content.readings]
        if read and not any(began - NEAR_BONDING <= time <= ended + NEAR_BONDING for time in read):
            faults["climate"] = ("lines.bonded_at",)
    for name, paths in faults.items():
        if paths:
            label, action = _CHECKS[name]
            yield Finding.unmet(
                id=f"clock.{name}",
                topic="clock",
                label=label,
                clause=scope.rulebook.cite(kind.clause),
                action=action,
                elements=scope.ids,
                paths=paths,
            )
    yield from _clock_notices(context)


def _typed_times(scope: Scope, kind: Kind, content: SheetContent) -> Iterator[tuple[str, datetime | None]]:
    for line in kind.lines:
        if scope.rulebook.quantities[line.id].type == "time":
            yield f"lines.{line.id}", to_time(content.lines.get(line.id))
    for index, reading in enumerate(content.readings):
        yield f"readings.{index}", reading.time
    for index, batch in enumerate(content.batches):
        yield f"batches.{index}.mixed_at", batch.mixed_at
        yield f"batches.{index}.used_at", batch.used_at


def _clock_notices(context: SheetContext) -> Iterator[Notice]:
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
