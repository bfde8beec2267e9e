"""What a calculation note shows besides the report."""

import design
from design import curves, outline
from design.methods import method_of
from qc.records.payload import Calculation, Json


def exhibits(calculation: Calculation) -> Json:
    case = design.parse_case(calculation.case)
    measured = design.Measurements.from_json(calculation.measurements)
    method = method_of(case)
    stated = {
        "method": method.title.to_json(),
        "field_of_use": method.field_of_use.to_json(),
        "inputs": outline.inputs(case),
    }
    if calculation.report is None:
        return stated
    return stated | {
        "passing_range": design.passing_range(case, measured).to_json(),
        "utilisation": curves.utilisation_curve(case, measured),
        "anchorage": curves.anchorage_curve(case, measured),
        "section": curves.section_drawing(case, measured),
    }
