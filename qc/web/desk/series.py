"""A zone's pooled pull-off tests, as the zone and review pages show them."""

from collections.abc import Collection
from typing import Any

from django.utils.translation import get_language

from qc.models import Assessment, ZoneTest
from qc.plots import pulloff_plot
from qc.rules import PullOffTest, Rulebook
from qc.services.inbox import SHEET_BULK


def tests_with_sheets() -> Any:
    return ZoneTest.objects.select_related("sheet").defer(*(f"sheet__{name}" for name in SHEET_BULK))


def pooled_series(assessments: Collection[Assessment], rulebook: Rulebook) -> list[dict[str, Any]]:
    """One for each zone and purpose, the surface to be bonded first."""
    ids = [int(pk) for row in assessments for tests in row.inputs["tests"].values() for pk in tests]
    rows = tests_with_sheets().in_bulk(ids)
    titles = {str(purpose): rules.label for purpose, rules in rulebook.series.purposes.items()}
    found = [
        {
            "zone": assessment.zone,
            "title": titles.get(purpose, purpose),
            "result": result,
            "plot": pulloff_plot(result, get_language()),
            "tests": [
                {
                    "row": (row := rows[int(test.id)]),
                    "typed": PullOffTest.from_json(row.typed),
                    "result": test,
                }
                for test in result.tests
            ],
        }
        for assessment in assessments
        for purpose, result in assessment.results.items()
    ]
    return sorted(found, key=lambda series: not series["result"].feeds_design)
