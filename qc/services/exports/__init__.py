"""A project's data, written out. Nothing here changes it."""

import io
from collections.abc import Callable
from tempfile import SpooledTemporaryFile
from typing import IO, NamedTuple

from django.http import Http404
from django.utils import timezone
from django.utils.text import slugify

from design.text import Text
from qc.exports import CSV_TYPE, XLSX_TYPE, ExportTable, write_csv, write_xlsx
from qc.imports.elements.template import template_csv, template_xlsx
from qc.models import Import, Project, User
from qc.services.access import Action, authorise
from qc.services.exports import measured, results
from qc.services.exports.project import write_project

TABLES: dict[str, Callable[[Project], ExportTable]] = {
    "readings": measured.readings,
    "logs": measured.logged_readings,
    "tests": measured.tests,
    "batches": measured.batches,
    "designs": results.design_checks,
    "nonconformities": results.nonconformities,
}
WHOLE = "project"
FILES = (*(f"{name}.{form}" for name in TABLES for form in ("xlsx", "csv")), f"{WHOLE}.xlsx", f"{WHOLE}.json")
DECIMAL_MARKS = {"comma": ",", "point": "."}

_MEDIA_TYPES = {"xlsx": XLSX_TYPE, "csv": CSV_TYPE, "json": "application/json"}
_IN_MEMORY = 8 * 1024 * 1024
_WHOLE_TITLE = Text("Site", "Chantier")
_TEMPLATES = {"xlsx": template_xlsx, "csv": template_csv}
_TEMPLATE_NAME = Text("element-list", "liste-des-elements")
_SKIPPED = Text("Rows left out", "Lignes écartées")
_SKIPPED_HEADINGS = (Text("Row", "Ligne"), Text("Reason", "Motif"))


class Download(NamedTuple):
    name: str
    media_type: str
    content: IO[bytes]


def export_file(
    *, user: User, project: Project, file: str, language: str, decimal: str = "comma"
) -> Download:
    """`file` is one of `FILES`. A large export spills to a temporary file, which closing it removes."""
    authorise(user, project.pk, Action.READ)
    if file not in FILES:
        raise Http404
    name, _, form = file.partition(".")
    tables = [make(project) for key, make in TABLES.items() if name in (key, WHOLE)]
    content = SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115
    if form == "json":
        write_project(project, content)
    elif form == "xlsx":
        write_xlsx(tables, language, content)
    else:
        write_csv(tables[0], language, content, decimal_mark=DECIMAL_MARKS[decimal])
    content.seek(0)
    title = (_WHOLE_TITLE if name == WHOLE else tables[0].title).in_language(language)
    day = timezone.localdate(timezone=project.clock)
    return Download(f"{slugify(f'{project.name[:60]} {title} {day}')}.{form}", _MEDIA_TYPES[form], content)


def element_template(form: str, language: str) -> Download:
    if form not in _TEMPLATES:
        raise Http404
    content = io.BytesIO(_TEMPLATES[form](language))
    return Download(f"{_TEMPLATE_NAME.in_language(language)}.{form}", _MEDIA_TYPES[form], content)


def skipped_rows(record: Import, language: str) -> Download:
    rows = ((entry["row"], Text.from_json(entry["reason"])) for entry in record.account["skipped"])
    content = io.BytesIO()
    write_csv(ExportTable(_SKIPPED, _SKIPPED_HEADINGS, rows), language, content)
    content.seek(0)
    return Download(
        f"{slugify(f'{record.stem[:60]} {_SKIPPED.in_language(language)}')}.csv", CSV_TYPE, content
    )
