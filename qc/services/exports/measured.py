"""What the site measured and used, as tables. Replaced revisions stay in, and say so."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import UTC, datetime
from uuid import UUID

from design.text import Text
from qc.exports import Cell, ExportTable
from qc.imports.pulloff.failures import describe_failure
from qc.models import Import, ImportKind, Project, Sheet, SheetElement, SheetStatus, Standing, Zone, ZoneTest
from qc.rules import Batch, PullOffTest, Reading, ReadingResult, get_rulebook, to_decimal
from qc.services.cure_logs import stored_log
from qc.services.errors import in_both_languages

_CHUNK = 200
ZONE, ELEMENTS, VERDICT = Text.same("Zone"), Text("Elements", "Éléments"), Text.same("Verdict")
_SHEET = (Text("Sheet", "Fiche"), Text("Sheet’s status", "État de la fiche"), Text("Author", "Auteur"))
_TIME = (Text("Site time", "Heure du chantier"), Text("UTC time", "Heure UTC"))
_CLIMATE = (
    Text.same("Air (°C)"),
    Text("Relative humidity (%)", "Humidité relative (%)"),
    Text("Surface (°C)", "Support (°C)"),
    Text("Dew point (°C)", "Point de rosée (°C)"),
    Text("Margin (K)", "Écart (K)"),
)
_OTHER_READINGS = {
    "moisture": Text("Substrate moisture (%)", "Humidité du support (%)"),
    "resin": Text("Resin (°C)", "Résine (°C)"),
    "reinforcement": Text("Reinforcement (°C)", "Renfort (°C)"),
}
_TEST = (
    Text("Purpose", "Objet"),
    Text("Test", "Essai"),
    Text("Location", "Emplacement"),
    Text("Load (kN)", "Charge (kN)"),
    Text("Diameter (mm)", "Diamètre (mm)"),
    Text("Strength (MPa)", "Résistance (MPa)"),
    Text("Failure", "Rupture"),
    Text("Counts in the series", "Compte dans la série"),
    Text("Standing", "Situation"),
    Text("Reason", "Motif"),
)
_BATCH = (
    Text("Product", "Produit"),
    Text("Component", "Composant"),
    Text("Batch number", "Numéro de lot"),
    Text("Expiry", "Péremption"),
    Text("Mixed at", "Mélangé à"),
    Text("Used until", "Utilisé jusqu’à"),
    Text("Mass of A (kg)", "Masse de A (kg)"),
    Text("Mass of B (kg)", "Masse de B (kg)"),
)


def readings(project: Project) -> ExportTable:
    def rows() -> Iterator[list[Cell]]:
        for sheet, about in _sheets_with(project, "readings"):
            for typed, judged in zip(
                sheet.content["readings"], sheet.in_force.judgement["readings"], strict=True
            ):
                reading, result = Reading.from_json(typed), ReadingResult.from_json(judged)
                climate = (result.air, result.rh, result.surface, result.dew_point, result.margin)
                others = (to_decimal(getattr(reading, name)) for name in _OTHER_READINGS)
                yield [*_times(project, result.time), *climate, *others, result.verdict.label, *about]

    headings = (*_TIME, *_CLIMATE, *_OTHER_READINGS.values(), VERDICT, ZONE, ELEMENTS, *_SHEET)
    return ExportTable(Text("Readings", "Relevés"), headings, rows())


def logged_readings(project: Project) -> ExportTable:
    def rows() -> Iterator[list[Cell]]:
        for record in (
            Import.objects.filter(project=project, kind=ImportKind.LOG).defer("account").order_by("id")
        ):
            attached = record.judgements.filter(is_current=True).values_list("element__name", flat=True)
            names = ", ".join(sorted(attached))
            for row in stored_log(record).rows:
                climate = (row.air, row.rh, row.surface, row.dew_point, row.margin)
                yield [*_times(project, row.time), *climate, row.surface is None, names, record.name]

    estimate = Text("Margin is an estimate", "Écart estimé")
    headings = (*_TIME, *_CLIMATE, estimate, ELEMENTS, Text("File", "Fichier"))
    return ExportTable(Text("Logger readings", "Enregistrements"), headings, rows())


def tests(project: Project) -> ExportTable:
    def rows() -> Iterator[list[Cell]]:
        purposes = get_rulebook(project.rulebook).series.purposes
        statuses, standings = _labels(SheetStatus), _labels(Standing)
        bulky = ("sheet__content", "sheet__context", "sheet__judgement", "sheet__facts")
        stored = ZoneTest.objects.filter(project=project).select_related("sheet", "zone").defer(*bulky)
        counted = _counted_tests(project)
        for row in stored.iterator(_CHUNK):
            test, sheet = PullOffTest.from_json(row.typed), row.sheet
            yield [
                sheet.measured_at.astimezone(project.clock),
                row.zone.name,
                purposes[row.purpose].label,  # type: ignore[index]
                row.label,
                test.location,
                to_decimal(test.load),
                to_decimal(test.diameter),
                row.strength_in_force,
                describe_failure(test.failure),
                str(row.pk) in counted,
                standings[row.standing],
                "; ".join(filter(None, (test.void_reason, row.reason))),
                sheet.reference,
                statuses[sheet.status],
                sheet.author_name,
            ]

    return ExportTable(
        Text("Pull-off tests", "Essais de pastillage"), (_TIME[0], ZONE, *_TEST, *_SHEET), rows()
    )


def batches(project: Project) -> ExportTable:
    def rows() -> Iterator[list[Cell]]:
        for sheet, about in _sheets_with(project, "batches"):
            for batch in map(Batch.from_json, sheet.content["batches"]):
                times = (time and time.astimezone(project.clock) for time in (batch.mixed_at, batch.used_at))
                masses = (to_decimal(batch.weight_a), to_decimal(batch.weight_b))
                named = (batch.product, batch.component, batch.number, batch.expiry)
                yield [sheet.measured_at.astimezone(project.clock), *named, *times, *masses, *about]

    return ExportTable(Text("Batches", "Lots"), (_TIME[0], *_BATCH, ZONE, ELEMENTS, *_SHEET), rows())


def _times(project: Project, time: datetime) -> tuple[datetime, datetime]:
    """UTC tells apart the two hours that share a name when the clocks go back."""
    return time.astimezone(project.clock), time.astimezone(UTC)


def _labels(choices: type[SheetStatus] | type[Standing]) -> dict[str, Text]:
    return {value: in_both_languages(label) for value, label in choices.choices}


def _counted_tests(project: Project) -> set[str]:
    current = Zone.objects.filter(project=project).exclude(assessment=None)
    every = current.values_list("assessment__series", flat=True)
    return {
        test["id"]
        for series in every
        for result in series.values()
        for test in result["tests"]
        if test["counts"]
    }


def _sheets_with(project: Project, part: str) -> Iterator[tuple[Sheet, list[Cell]]]:
    """Each sheet whose content has that part, with its zone, elements, reference, status and author."""
    names: dict[UUID, list[str]] = defaultdict(list)
    links = SheetElement.objects.filter(sheet__project=project).order_by("element__name")
    for sheet_id, name in links.values_list("sheet_id", "element__name"):
        names[sheet_id].append(name)
    statuses = _labels(SheetStatus)
    sheets = Sheet.objects.filter(project=project).select_related("zone").defer("context", "facts")
    for sheet in sheets.order_by("measured_at", "number", "revision").iterator(_CHUNK):
        if sheet.content.get(part):
            elements = ", ".join(names[sheet.pk])
            yield (
                sheet,
                [sheet.zone.name, elements, sheet.reference, statuses[sheet.status], sheet.author_name],
            )
