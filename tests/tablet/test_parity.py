"""The tablet's JavaScript, run in Chromium, against the server's rules."""

import json
import re
from collections import Counter
from random import Random

import pytest

from qc.rules import judge_sheet, kinds_for, named_products, rulebooks, sheet_form
from qc.rules.content import SheetContent
from qc.web.tablet.release import SOURCE
from tests.tablet import generated

SITES_PER_RULEBOOK = 8
SHEETS_PER_FORM = {"climate": 60, "pulloff": 50, "application": 14}

JUDGE = """async (work) => {
    const { forms, context, contents } = JSON.parse(work);
    const { judgeSheet } = await import("/judge/sheet.js");
    const { mergedForm } = await import("/data/forms.js");
    const { countingStrengths, statistics } = await import("/judge/series.js");
    const form = mergedForm(forms);
    const dayAt = (time) => time.slice(0, 10);
    const { measuredAt } = context;
    const facts = {...context, dayAt, day: dayAt(measuredAt), deviceTime: Date.parse(measuredAt)};
    return JSON.stringify(contents.map((content) => {
        const { verdict, readings, tests, findings } = judgeSheet(content, form, facts);
        const { n, mean, characteristic } = statistics(countingStrengths(tests), form.series);
        return {
            verdict,
            readings: readings.map((reading) => reading.verdict),
            tests: tests.map((test) => test.status),
            figures: [...readings.map((reading) => reading.margin), n, mean, characteristic],
            why: findings.filter((finding) => finding.verdict !== "pass").map((f) => [f.path, f.verdict]),
        };
    }));
}"""


def on_the_server(content, context, rulebook):
    parsed = SheetContent.from_json(content)
    judged = judge_sheet(parsed, context.model_copy(update={"products": named_products(parsed)}), rulebook)
    series = judged.series
    figures = [series.n, series.f_hm, series.f_hk] if series else [0, None, None]
    result = {
        "verdict": judged.verdict,
        "readings": [reading.verdict for reading in judged.readings],
        "tests": [test.status for test in series.tests] if series else [],
        "figures": pytest.approx([*(reading.margin for reading in judged.readings), *figures], abs=1e-9),
    }
    return result, [(f.id, f.verdict.value) for f in judged.findings if f.verdict != "pass"]


def on_the_tablet(page, forms, context, contents):
    facts = {
        "measuredAt": context.measured_at.isoformat(),
        "earlierTests": context.earlier_tests,
        "instruments": [instrument.to_json() for instrument in context.instruments],
        "training": [training.to_json() for training in context.training],
    }
    work = json.dumps({"forms": forms, "context": facts, "contents": contents})
    return json.loads(page.evaluate(JUDGE, work))


@pytest.mark.parametrize("rulebook", rulebooks(), ids=lambda rulebook: rulebook.id)
def test_verdicts_and_figures_equal_the_servers(modules, rulebook):
    random, seen = Random(f"parity {rulebook.id}"), Counter()
    for _ in range(SITES_PER_RULEBOOK):
        plan = generated.plan(random, rulebook)
        site = [generated.element(random, rulebook) for _ in range(random.choice([1, 1, 2]))]
        for kind in kinds_for(rulebook, site):
            elements = [element for element in site if kind.applies_to(element)]
            context = generated.context(random, kind, elements, plan)
            # The tablet holds a form for each element, and merges those of a sheet's elements itself.
            forms = [sheet_form(rulebook, kind, [element], plan) for element in elements]
            typist = generated.Typist(random, sheet_form(rulebook, kind, elements, plan))
            named = {"instruments": [instrument.id for instrument in context.instruments]}
            contents = [typist.content() | named for _ in range(SHEETS_PER_FORM.get(kind.stage, 4))]
            for content, found in zip(
                contents, on_the_tablet(modules, forms, context, contents), strict=True
            ):
                expected, why = on_the_server(content, context, rulebook)
                reasons = f"{kind.id}\ntablet: {found.pop('why')}\nserver: {why}\n{content}\n{elements}"
                assert found == expected, reasons
                seen[kind.stage, found["verdict"]] += 1
    assert seen.total() > 1000
    for stage in SHEETS_PER_FORM:
        assert all(seen[stage, verdict] for verdict in ("pass", "fail", "incomplete")), seen


def test_no_limit_is_written_in_the_judging_code():
    code = "".join(path.read_text() for path in (SOURCE / "judge").glob("*.js"))
    code = re.sub(r'/\*.*?\*/|//[^\n]*|"[^"\n]*"', "", code, flags=re.DOTALL)
    # Indices, squares, decimal places, tenths, percent, and newtons in a kilonewton.
    assert set(re.findall(r"\b\d+(?:\.\d+)?\b", code)) <= {"0", "1", "2", "3", "10", "100", "1000"}
