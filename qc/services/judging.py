"""Gathers what a sheet's verdict rests on, besides its content."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from design import catalogue
from qc.models import Calibration, Element, Instrument, Project, Sheet, Training
from qc.models.certificates import Certificate
from qc.models.lookup import rows_where
from qc.rules import (
    ElementFacts,
    InstrumentFacts,
    Judgement,
    SheetContent,
    SheetContext,
    Validity,
    get_rulebook,
    judge_sheet,
)
from qc.rules import Training as TrainingFacts
from qc.rules.products import product_facts
from qc.services.errors import NOT_IN_PROJECT, refuse

STAGES_OF_CURE = ("climate", "cure", "loading")


def curing_facts(element: Element) -> ElementFacts:
    """The adhesive that was really used brings its limits and its cure time, beside the designed one's."""
    facts, used = element.facts, element.measurements.get("adhesive")
    if used in (None, facts.adhesive) or used not in catalogue.adhesives():
        return facts
    products = (*facts.products, product_facts(catalogue.adhesives()[used]))
    return facts.model_copy(update={"adhesive": facts.adhesive or used, "products": products})


def element_facts_at(stage: str, elements: Iterable[Element]) -> tuple[ElementFacts, ...]:
    return tuple(curing_facts(element) if stage in STAGES_OF_CURE else element.facts for element in elements)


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
        "elements": element_facts_at(sheet.stage, elements),
        "instruments": instrument_facts(project, content.instruments),
        "training": training_facts(project, sheet.author_id),
    }
    context = SheetContext.from_json(sheet.in_force.context).model_copy(update=today)
    return judge_sheet(content, context, get_rulebook(sheet.rulebook, sheet.in_force.rulebook_version))


def _validity(row: Certificate) -> dict[str, object]:
    return {"reference": row.reference, "valid_from": row.valid_from, "valid_until": row.valid_until}
