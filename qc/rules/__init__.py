"""Site rules: climate, pull-off statistics, batches and cure, judged against versioned rulebooks."""

from qc.rules.base import Purpose, Stage, to_decimal
from qc.rules.climate import dew_point
from qc.rules.content import (
    AsBuilt,
    Batch,
    Failure,
    Photo,
    Position,
    PullOffTest,
    Reading,
    SheetContent,
    normalise_batch,
)
from qc.rules.context import (
    Bounds,
    ControlPlan,
    ElementFacts,
    InstrumentFacts,
    ProductFacts,
    SheetContext,
    Training,
    Validity,
)
from qc.rules.cure import cure_status, reading_interval
from qc.rules.facts import sheet_facts
from qc.rules.form import sheet_form
from qc.rules.library import get_rulebook, rulebooks
from qc.rules.parsing import parse_content
from qc.rules.plan import parse_plan, plan_options
from qc.rules.products import element_facts, named_products, plain_element
from qc.rules.results import (
    BatchUse,
    CureStatus,
    Finding,
    Gap,
    Hardness,
    Judgement,
    Notice,
    PullOffResult,
    ReadingResult,
    SeriesResult,
    SheetFacts,
)
from qc.rules.rulebook import Kind, Rulebook
from qc.rules.series import design_strengths, judge_series
from qc.rules.sheet import judge_sheet, kinds_for, required_kinds

__all__ = [
    "AsBuilt",
    "Batch",
    "BatchUse",
    "Bounds",
    "ControlPlan",
    "CureStatus",
    "ElementFacts",
    "Failure",
    "Finding",
    "Gap",
    "Hardness",
    "InstrumentFacts",
    "Judgement",
    "Kind",
    "Notice",
    "Photo",
    "Position",
    "ProductFacts",
    "PullOffResult",
    "PullOffTest",
    "Purpose",
    "Reading",
    "ReadingResult",
    "Rulebook",
    "SeriesResult",
    "SheetContent",
    "SheetContext",
    "SheetFacts",
    "Stage",
    "Training",
    "Validity",
    "cure_status",
    "design_strengths",
    "dew_point",
    "element_facts",
    "get_rulebook",
    "judge_series",
    "judge_sheet",
    "kinds_for",
    "named_products",
    "normalise_batch",
    "parse_content",
    "parse_plan",
    "plain_element",
    "plan_options",
    "reading_interval",
    "required_kinds",
    "rulebooks",
    "sheet_facts",
    "sheet_form",
    "to_decimal",
]
