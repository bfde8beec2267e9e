"""What was read, arranged for a preview or for the page of a kept import."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any

from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from design.text import Text
from design.verdict import worst
from qc.imports.logger import Log
from qc.imports.logger.cure import CureJudgement
from qc.imports.logger.summary import ESTIMATE
from qc.imports.pulloff.failures import describe_failure
from qc.models import Element, LogJudgement, Project
from qc.plots import climate_plot
from qc.services.imports import PullOffPreview

MOST_SHOWN = 100
_SAMPLE = 3
_USUAL_MARGIN = 3.0
_STATUSES = {
    "glue_failure": _("Does not count: glue failure"),
    "void": _("Void test"),
    "no_value": _("No result"),
}
_CHANGES = {
    "new": _("New element"),
    "revised": _("New design revision"),
    "same": _("Already on the site"),
    "kept": _("Keeps the site's design"),
}


def log_context(
    project: Project, log: Log, summary: Mapping[str, Any], judgements: Iterable[LogJudgement]
) -> dict[str, Any]:
    """Elements that are judged alike are shown together."""
    alike: dict[CureJudgement, list[Element]] = {}
    for row in judgements:
        alike.setdefault(CureJudgement.from_json(row.judgement), []).append(row.element)
    limits = (f.limit for judged in alike for f in judged.findings if f.id == "cure.margin.min")
    margin = max((limit for limit in limits if isinstance(limit, float)), default=_USUAL_MARGIN)
    rows = log.rows
    return {
        "summary": summary,
        "step_minutes": summary["step_seconds"] / 60,
        "estimate": ESTIMATE if summary["margin_is_estimate"] else None,
        "plot": climate_plot(rows, get_language(), time_zone=project.time_zone, margin=margin),
        "sample": rows if len(rows) <= 2 * _SAMPLE else [*rows[:_SAMPLE], None, *rows[-_SAMPLE:]],
        "cures": list(alike.items()),
        "worst_cure": worst(judged.verdict for judged in alike),
    }


def pull_off_context(preview: PullOffPreview) -> dict[str, Any]:
    tests = zip(preview.file.rows, preview.file.content.tests, preview.series.tests, strict=True)
    return {
        "series": preview.series,
        "tests": [
            (row, typed, judged, describe_failure(typed.failure), _STATUSES.get(judged.status))
            for row, typed, judged in tests
        ],
    }


def elements_context(lines: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    return {"lines": lines, "changes": _CHANGES}


def account_context(account: Mapping[str, Any]) -> dict[str, Any]:
    """Rows that are left out for one reason share a line, so that a thousand events do not hide the rest."""
    by_reason: dict[Text, list[int]] = {}
    for entry in account["skipped"]:
        by_reason.setdefault(Text.from_json(entry["reason"]), []).append(entry["row"])
    shown = [(_spans(rows), reason) for reason, rows in list(by_reason.items())[:MOST_SHOWN]]
    return {
        "warnings": account["warnings"],
        "skipped_count": len(account["skipped"]),
        "skipped": [(", ".join(spans[:MOST_SHOWN]), reason) for spans, reason in shown],
        "skipped_is_cut": len(by_reason) > MOST_SHOWN
        or any(len(spans) > MOST_SHOWN for spans, _reason in shown),
    }


def _spans(rows: list[int]) -> list[str]:
    runs = (
        [row for _index, row in run] for _key, run in groupby(enumerate(rows), lambda pair: pair[1] - pair[0])
    )
    return [str(run[0]) if len(run) == 1 else f"{run[0]}–{run[-1]}" for run in runs]
