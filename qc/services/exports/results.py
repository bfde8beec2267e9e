"""Design checks and non-conformities, as tables."""

from collections.abc import Iterator
from typing import Any

from design.text import Text
from design.verdict import Verdict
from qc.exports import Cell, ExportTable
from qc.models import Cause, Element, NonConformity, Project, Resolution
from qc.services.errors import in_both_languages
from qc.services.exports.measured import ELEMENTS, VERDICT, ZONE

_CHUNK = 100
_AS_DESIGNED, _AS_MEASURED = Text("As designed", "Selon le projet"), Text("As measured", "Selon les mesures")
_AS_ASSUMED = Text("Re-run with the assumed bond", "Recalcul avec l’adhérence supposée")
_PENDING = Text("The re-run is under way.", "Le recalcul est en cours.")
_NOT_CHECKED = Text("Not checked", "Non vérifié")
_CHECK_HEADINGS = (
    ZONE,
    Text("Element", "Élément"),
    Text("Revision", "Révision"),
    Text("Method", "Méthode"),
    Text("Basis", "Base"),
    Text.same("f_hm (MPa)"),
    Text.same("f_hk (MPa)"),
    Text("Check", "Vérification"),
    Text("Clause", "Article"),
    Text("Demand", "Sollicitation"),
    Text("Capacity", "Résistance"),
    Text("Unit", "Unité"),
    Text("Utilisation", "Taux de travail"),
    VERDICT,
    Text("Note", "Remarque"),
)
_NONCONFORMITY_HEADINGS = (
    Text("Reference", "Référence"),
    Text("Opened", "Ouverte le"),
    Text.same("Cause"),
    Text("Finding", "Constat"),
    ZONE,
    ELEMENTS,
    Text("Sheet", "Fiche"),
    Text("Closed", "Levée le"),
    Text("Resolution", "Traitement"),
    Text("Reason", "Motif"),
    Text("Closed by", "Levée par"),
)
_WHOLE_ZONE = Text("the whole zone", "toute la zone")


def design_checks(project: Project) -> ExportTable:
    elements = Element.objects.filter(project=project).select_related("zone", "design__recheck", "run")
    ordered = elements.order_by("zone__name", "name")
    rows = (row for element in ordered.iterator(_CHUNK) for row in _element_rows(element))
    return ExportTable(Text("Design results", "Résultats de calcul"), _CHECK_HEADINGS, rows)


def _element_rows(element: Element) -> Iterator[list[Cell]]:
    design, run = element.design, element.run
    if design is None:
        return
    about: list[Cell] = [element.zone.name, element.name, design.revision, design.report["method"]]
    if designed := design.as_checked.report:
        yield from ([*about, _AS_DESIGNED, *row] for row in _report_rows(designed))
    # A run that newer inputs have overtaken must not be read as the element's state.
    if element.rerun_pending or run is None or run.report is None:
        cause = _PENDING if element.rerun_pending or run is None else Text.from_json(run.error or {})
        yield [*about, _AS_MEASURED, *[None] * 8, Verdict.INCOMPLETE.label, cause]
    else:
        basis = _AS_MEASURED if run.report["substrate"]["origin"] == "measured" else _AS_ASSUMED
        yield from ([*about, basis, *row] for row in _report_rows(run.report))


def _report_rows(report: dict[str, Any]) -> Iterator[list[Cell]]:
    bond = (report["substrate"]["f_hm"], report["substrate"]["f_hk"])
    for check in report["checks"]:
        figures = (check[name] for name in ("clause", "demand", "capacity", "unit", "utilisation"))
        note = Text.from_json(check["note"]) if check["note"] else None
        yield [*bond, Text.from_json(check["title"]), *figures, Verdict(check["verdict"]).label, note]
    for skipped in report["not_checked"]:
        title, reason = Text.from_json(skipped["title"]), Text.from_json(skipped["reason"])
        yield [*bond, title, skipped["clause"], *[None] * 4, _NOT_CHECKED, reason]


def nonconformities(project: Project) -> ExportTable:
    def rows() -> Iterator[list[Cell]]:
        labels = {value: in_both_languages(label) for value, label in (*Cause.choices, *Resolution.choices)}
        bulky = ("sheet__content", "sheet__context", "sheet__judgement", "sheet__facts")
        stored = NonConformity.objects.filter(project=project).select_related("zone", "sheet").defer(*bulky)
        for row in stored.prefetch_related("elements").order_by("number").iterator(_CHUNK):
            yield [
                row.reference,
                row.opened_at.astimezone(project.clock),
                labels[row.cause],
                Text.from_json(row.summary),
                row.zone.name,
                _WHOLE_ZONE if row.whole_zone else ", ".join(element.name for element in row.elements.all()),
                row.sheet.reference if row.sheet else None,
                row.closed_at and row.closed_at.astimezone(project.clock),
                labels.get(row.resolution),
                row.reason,
                row.closed_by_name,
            ]

    return ExportTable(Text("Non-conformities", "Non-conformités"), _NONCONFORMITY_HEADINGS, rows())
