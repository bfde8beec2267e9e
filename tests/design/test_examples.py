import json
import sys
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

import design
from design.calculation import Rule
from design.elsewhere import TITLES
from design.files import read_document
from design.methods import PACKAGES, method_of, variants
from design.outline import json_schema
from tests.needs import corpus

FOLDER = Path(__file__).parents[2] / "examples"
EXAMPLES = sorted((FOLDER / "cases").glob("*.toml"))


@pytest.fixture(scope="module")
def schema():
    return Draft202012Validator(json_schema())


@pytest.fixture(scope="module")
def cases():
    return [design.load_case(path) for path in EXAMPLES]


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_runs_and_its_range_agrees_with_its_verdict(path, schema):
    schema.validate(read_document(path))
    case = design.load_case(path)
    report = design.check(case)
    json.dumps(report.to_json(), allow_nan=False)
    assert len({check.id for check in report.checks}) == len(report.checks) > 0
    assert design.check(design.parse_case(case.to_json())).to_json() == report.to_json()
    passing = design.passing_range(case)
    for f_hk in (1.2, 2.2):
        verdict = design.check(case, design.Measurements(f_hk=f_hk)).verdict
        if verdict != "incomplete":
            assert (f_hk in passing) == (verdict == "pass")


def test_every_method_has_an_example_on_each_of_its_substrates(cases):
    shown = [method_of(case) for case in cases]
    missing = [(name, form.substrates) for name in PACKAGES for form in variants(name) if form not in shown]
    assert missing == []


@pytest.mark.parametrize("package", sorted(set(PACKAGES.values())))
def test_every_check_of_a_document_has_an_example(package, cases):
    """Some rules only ever name what is not checked, so being listed as such counts."""
    reports = [design.check(case) for case in cases if PACKAGES[case.method] == package]
    computed = {check.id for report in reports for check in report.checks}
    listed = {gap.id for report in reports for gap in report.not_checked}
    modules = [module for name, module in sys.modules.items() if name.startswith(f"design.methods.{package}")]
    declared = {rule.id for module in modules for rule in vars(module).values() if isinstance(rule, Rule)}
    assert declared
    assert declared - computed - listed == set()


def test_each_check_that_can_be_made_elsewhere_is_computed_in_an_example(cases):
    assert {check.id for case in cases for check in design.check(case).checks} >= set(TITLES)


def test_every_example_is_in_the_index():
    index = (FOLDER / "README.md").read_text(encoding="utf-8")
    assert [path.name for path in EXAMPLES if path.name not in index] == []


@pytest.mark.corpus
def test_the_reference_cases_give_their_published_values_and_verdicts():
    folder = corpus() / "examples"
    answers = json.loads((folder / "expected.json").read_text(encoding="utf-8"))
    cases = {name: answer for name, answer in answers.items() if name.startswith("cases/")}
    assert cases
    for name, answer in cases.items():
        report = design.check(design.load_case(folder / name))
        values = {symbol: report.values[symbol] for symbol in answer["values"]}
        assert values == pytest.approx(answer["values"], rel=answer["tolerance"]), name
        verdicts = answer.get("checks", {})
        assert {check: report[check].verdict for check in verdicts} == verdicts, name
