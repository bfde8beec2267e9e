"""Design checks for strengthened concrete: a case goes in, checks come out."""

from design import catalogue, curves
from design.case import Case
from design.engine import check
from design.facts import ReinforcementFacts, reinforcement_facts
from design.measurements import Measurements
from design.parsing import load_case, parse_case
from design.passing import PassingRange, passing_range
from design.problems import InputError, Problem
from design.remedy import Remedies, Remedy, remedies
from design.report import ENGINE_VERSION, Check, Report
from design.section import SolverError
from design.text import Text
from design.verdict import Verdict

__all__ = [
    "ENGINE_VERSION",
    "Case",
    "Check",
    "InputError",
    "Measurements",
    "PassingRange",
    "Problem",
    "ReinforcementFacts",
    "Remedies",
    "Remedy",
    "Report",
    "SolverError",
    "Text",
    "Verdict",
    "catalogue",
    "check",
    "curves",
    "load_case",
    "parse_case",
    "passing_range",
    "reinforcement_facts",
    "remedies",
]
