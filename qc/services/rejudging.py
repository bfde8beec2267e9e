"""What this release makes of a sheet that another release, or an older rulebook, judged."""

from typing import Any

from design.problems import InputError
from qc import releases
from qc.models import Project, Rejudgement, Sheet, SheetStatus
from qc.releases.stamps import stamp
from qc.rules import SheetContent, SheetContext, get_rulebook, judge_sheet, sheet_facts
from qc.rules.products import with_corrected_products
from qc.services import audit

Json = dict[str, Any]


def rejudged(sheet: Sheet) -> Rejudgement | None:
    """Not saved, and None when the results in force stand.

    A sheet that waits is held to the latest rulebook. An approved one keeps the version that it was
    approved under, unless an erratum replaces that version.
    """
    old = sheet.in_force
    keeps = sheet.status == SheetStatus.APPROVED and not releases.is_faulted(
        sheet.rulebook, old.rulebook_version
    )
    try:
        new = _judged(sheet, old.rulebook_version if keeps else None)
    except InputError:
        if keeps or releases.is_faulted(sheet.rulebook, old.rulebook_version):
            raise
        # The latest version has dropped its kind of sheet.
        new = _judged(sheet, old.rulebook_version)
    return None if (_results(new.judgement), new.facts) == (_results(old.judgement), old.facts) else new


def store_rejudgement(project: Project, sheet: Sheet, rejudgement: Rejudgement) -> None:
    """The caller holds the project's lock."""
    rejudgement.save()
    sheet.rejudgement = rejudgement
    sheet.save(update_fields=["rejudgement"])
    details = {"rejudgement": rejudgement.pk, "verdict": rejudgement.verdict, "made_by": rejudgement.made_by}
    audit.log(project, None, "sheet.rejudged", sheet.reference, sheet=str(sheet.pk), **details)


def _judged(sheet: Sheet, version: str | None) -> Rejudgement:
    old, rulebook = sheet.in_force, get_rulebook(sheet.rulebook, version)
    content = SheetContent.from_json(sheet.content)
    context = with_corrected_products(SheetContext.from_json(old.context), old.made_by.get("catalogue"))
    judgement = judge_sheet(content, context, rulebook)
    return Rejudgement(
        project_id=sheet.project_id,
        sheet=sheet,
        made_by=stamp(rulebook.id, rulebook.version),
        rulebook_version=rulebook.version,
        context=context.to_json(),
        judgement=judgement.to_json(),
        facts=sheet_facts(content, context, rulebook).to_json(),
        verdict=judgement.verdict.value,
        earlier_verdict=old.verdict,
    )


def _results(judgement: Json) -> object:
    """Without its wording."""
    series = judgement["series"] or {}
    return (
        [
            [each[key] for key in ("id", "verdict", "value", "op", "limit", "elements")]
            for each in judgement["findings"]
        ],
        judgement["readings"],
        [series.get(key) for key in ("verdict", "n", "f_hm", "f_hk", "to_confirm")],
        [test["strength"] for test in series.get("tests", ())],
    )
