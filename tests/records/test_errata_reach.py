"""What each kind of erratum excuses in a record of 1.0.0, and what `today` then says."""

from dataclasses import replace
from importlib import import_module

import pytest

from design import catalogue
from design.methods.sia166.formulas import anchorage
from design.problems import InputError, Problem
from design.text import Text
from qc import rules
from qc.records.recompute import recompute
from qc.releases import Erratum
from tests.records import samples
from tests.records.test_coherence import bonding, edited, of_1_0_0
from tests.site import DAMP

RULES = {"rulebooks": ["sia166-1"]}


@pytest.fixture
def register(monkeypatch):
    def erratum(unsafe=True, **reach):
        entry = Erratum(id="E-1", releases=["1.0.0"], unsafe=unsafe, en="Wrong.", fr="Faux.", **reach)
        monkeypatch.setattr(import_module("qc.releases.errata"), "errata", lambda: (entry,))

    return erratum


def old(record, edit=lambda data: None):
    return edited(edited(record, of_1_0_0), edit)


@pytest.mark.parametrize(("f_hk", "excused"), [(2.0, True), (2.6, False)])
def test_a_safe_erratum_excuses_no_figure_that_was_too_good(register, f_hk, excused):
    register(unsafe=False, figures=["series.f_hk"], **RULES)

    # It is 0.7 × 3.25 = 2.275 MPa.
    found = recompute(
        old(samples.record(), lambda data: data["sheet"]["judgement"]["series"].update(f_hk=f_hk))
    )

    assert (not found.differences, found.coverage.explained) == (excused, 1)


def test_a_sheet_that_is_now_refused_needs_an_erratum_and_is_incomplete_today(register, monkeypatch):
    def refuse(*_):
        raise InputError([Problem("tests.0.strength", Text.same("refused"))])

    record = old(samples.record())
    monkeypatch.setattr(rules, "judge_sheet", refuse)
    assert [difference.place for difference in recompute(record).differences] == ["sheet"]

    register(refused=["tests.*"], **RULES)

    assert (recompute(record).differences, recompute(record).today.verdict) == ((), "incomplete")


def test_an_erratum_can_change_the_strengths_that_a_design_takes(register, monkeypatch):
    record = old(samples.record())
    monkeypatch.setattr(rules, "design_strengths", lambda results: (3.25, 1.0))
    assert recompute(record).differences

    register(figures=["measured.f_hk"], **RULES)

    assert (recompute(record).differences, recompute(record).today.verdict) == ((), "fail")


def test_an_erratum_can_change_the_bond_that_a_report_states(register):
    record = old(
        samples.record(), lambda data: data["calculations"][0]["report"]["substrate"].update(f_hk=2.5)
    )
    assert recompute(record).differences

    register(methods=["sia166"], values=["substrate.f_hk"])

    assert recompute(record).differences == ()


def test_an_erratum_for_a_gap_excuses_no_check_that_is_missing(register):
    def without(kind):
        return lambda data: data["calculations"][1]["report"][kind].pop(0)

    register(methods=["sia166"], checks=["*"], changes=["gap"])

    assert recompute(old(samples.record(), without("not_checked"))).differences == ()
    assert recompute(old(samples.record(), without("checks"))).differences


def test_today_a_sheet_is_judged_with_the_corrected_product(monkeypatch):
    record = old(bonding(as_built={}))
    first = catalogue.published(1)
    warmer = first.adhesives["sikadur-30"].model_copy(update={"min_temperature": 22})
    second = replace(first.plus({"adhesives": [warmer]}), edition=2)
    running = import_module("qc.releases").running().model_copy(update={"catalogue": 2})
    monkeypatch.setattr(catalogue, "published", lambda edition=None: first if edition == 1 else second)
    monkeypatch.setattr("qc.releases.running", lambda: running)

    found = recompute(record)

    assert (found.differences, found.verdict != "fail", found.today.verdict) == ((), True, "fail")


def test_an_element_whose_sheet_still_fails_is_not_said_to_pass_today(register, monkeypatch):
    record = old(samples.record({"tests": samples.dollies(samples.WEAK), "readings": [DAMP]}))
    assert (record.sheet.judgement["verdict"], record.design_verdict(record.designs[0])) == ("fail", "fail")
    published = anchorage.G_Fcd
    monkeypatch.setattr(anchorage, "G_Fcd", lambda *factors: 4 * published(*factors))
    register(unsafe=False, methods=["sia166"], checks=["anchorage"], changes=["capacity"], values=["*"])

    found = recompute(record)

    assert (found.differences, found.today.elements) == ((), ())
