"""Gathers what a sheet's verdict rests on, besides its content."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from qc.models import Calibration, Element, Instrument, Project, Sheet, Training
from qc.models.certificates import Certificate
from qc.models.lookup import rows_where
from qc.rules import (
    InstrumentFacts,
    Judgement,
    SheetContent,
    SheetContext,
    Validity,
    get_rulebook,
    judge_sheet,
)
from qc.rules import Training as TrainingFacts
from qc.services.errors import NOT_IN_PROJECT, refuse


def instrument_facts(project: Project, ids: Collection[str]) -> tuple[InstrumentFacts, ...]:
    """An instrument typed by name is judged as having no certificate; an id must be the site's own."""
    wanted = {int(name) for name in ids if name.isascii() and name.isdecimal() and len(name) < 18}
    if not wanted:
        return ()
    instruments = rows_where(Instrument, project_id=project.pk, id=wanted)
    if len(instruments) != len(wanted):
        refuse("content.instruments", NOT_IN_PROJECT)
    calibrations = defaultdict(list)
    for row in rows_where(Calibration, instrument_id=wanted, withdrawn=False):
        calibrations[row.instrument_id].append(Validity.model_validate(_validity(row)))
    return tuple(
        InstrumentFacts(id=str(row.pk), name=str(row), calibrations=tuple(calibrations[row.pk]))
        for row in instruments
    )


def training_facts(project: Project, user_id: int) -> tuple[TrainingFacts, ...]:
    held = rows_where(Training, project_id=project.pk, user_id=user_id, withdrawn=False)
    return tuple(TrainingFacts.model_validate(_validity(row) | {"rulebook": row.rulebook}) for row in held)


def judge_again(project: Project, sheet: Sheet, elements: Iterable[Element]) -> Judgement:
    """What the sheet would get with today's designs and certificates. Its own verdict never changes."""
    content = SheetContent.from_json(sheet.content)
    today = {
        "elements": tuple(element.facts for element in elements),
        "instruments": instrument_facts(project, content.instruments),
        "training": training_facts(project, sheet.author_id),
    }
    context = SheetContext.from_json(sheet.context).model_copy(update=today)
    return judge_sheet(content, context, get_rulebook(sheet.rulebook, sheet.rulebook_version))


def _validity(row: Certificate) -> dict[str, object]:
    return {"reference": row.reference, "valid_from": row.valid_from, "valid_until": row.valid_until}
