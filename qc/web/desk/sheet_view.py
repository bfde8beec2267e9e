"""What the review page shows of the sheet itself."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest
from django.utils.translation import get_language

from design.text import Text
from qc.models import Sheet
from qc.plots import climate_plot, pulloff_plot
from qc.rules import Judgement, Notice, SheetContent, SheetContext, get_rulebook
from qc.rules.rulebook import READING_FIELDS
from qc.services.reviews import missing_photos
from qc.web.desk.contents import Entry, Transcript, dew_margin, signature_drawing
from qc.web.desk.versions import side_by_side, version_of

READINGS_A_PAGE = 200
NOT_LATEST = Text(
    "Judged by version {used} of the rulebook. The latest is version {latest}.",
    "Fiche jugée selon la version {used} du référentiel. La plus récente est la version {latest}.",
)


def sheet_view(request: HttpRequest, sheet: Sheet) -> dict[str, Any]:
    content, context, judged = (
        SheetContent.from_json(sheet.content),
        SheetContext.from_json(sheet.in_force.context),
        sheet.judged,
    )
    rulebook = get_rulebook(sheet.rulebook, sheet.in_force.rulebook_version)
    transcript = Transcript(content, rulebook, {row.id: row.name for row in context.instruments})
    absent = set(missing_photos(sheet).values_list("pk", flat=True))
    tests = zip(sheet.tests.all(), content.tests, judged.series.tests if judged.series else (), strict=True)
    changes = side_by_side(version_of(sheet.replaces), version_of(sheet)) if sheet.replaces else []
    return {
        "content": content,
        "judged": judged,
        "rulebook": rulebook,
        "purpose": rulebook.series.purposes.get(content.purpose),
        "unmet": sum(finding.verdict in ("fail", "incomplete") for finding in judged.findings),
        "named": [(element.id, element.name) for element in context.elements],
        "own_series": _own_series(judged) if sheet.stage != "pulloff" or sheet.status == "replaced" else None,
        "warnings": _warnings(sheet, judged),
        "device_time": context.device_time if context.clock_skew else None,
        "element_names": {element.id: element.name for element in context.elements}
        if len(context.elements) > 1
        else {},
        "tests": [{"row": row, "typed": typed, "result": result} for row, typed, result in tests],
        "readings": _readings(request, transcript, context, judged) if content.readings else None,
        "batches": [(transcript.answer("product", batch.product), batch) for batch in content.batches],
        "photos": [
            (photo, transcript.label(photo.subject), photo.pk in absent) for photo in sheet.photos.all()
        ],
        "other_answers": _other_answers(transcript, judged),
        "signature": signature_drawing(content),
        "changes": [row for row in changes if row["differs"]],
    }


def _warnings(sheet: Sheet, judged: Judgement) -> list[Notice]:
    latest = get_rulebook(sheet.rulebook).version
    if latest == sheet.in_force.rulebook_version:
        return list(judged.warnings)
    message = NOT_LATEST.format(used=sheet.in_force.rulebook_version, latest=latest)
    return [Notice(id="rulebook", topic="line", message=message), *judged.warnings]


def _own_series(judged: Judgement) -> dict[str, Any] | None:
    """For a sheet whose page does not show the zone's series with these tests in it."""
    series = judged.series
    return (
        {"result": series, "plot": pulloff_plot(series, get_language())} if series and series.tests else None
    )


def _readings(
    request: HttpRequest, transcript: Transcript, context: SheetContext, judged: Judgement
) -> dict[str, Any]:
    typed, rulebook = transcript.content.readings, transcript.rulebook
    names = [name for name in READING_FIELDS if any(getattr(reading, name) for reading in typed)]
    rows = [
        ([getattr(reading, name) for name in names], result)
        for reading, result in zip(typed, judged.readings, strict=True)
    ]
    margin = dew_margin(rulebook, context.plan)
    return {
        "columns": [rulebook.quantities[name] for name in names],
        "page": Paginator(rows, READINGS_A_PAGE).get_page(request.GET.get("page")),
        "plot": len(rows) > 1
        and climate_plot(judged.readings, get_language(), time_zone=context.time_zone, margin=margin),
    }


def _other_answers(transcript: Transcript, judged: Judgement) -> list[Entry]:
    """Those that neither a rule nor a table of the page shows."""
    parts = {"line": "lines", "as_built": "as_built"}
    ruled = {
        f"{parts[f.topic]}.{f.id.split('.')[1]}"
        for f in judged.findings
        if f.topic in parts and f.value is not None
    }
    tabled = ("readings", "tests", "batches", "photos", "signature", "purpose")
    bare = transcript.content.model_copy(update={"readings": (), "batches": ()})
    entries = Transcript(bare, transcript.rulebook, transcript.instruments).entries()
    return [entry for path, entry in entries.items() if path not in ruled and not path.startswith(tabled)]
