"""Beams with carbon bands against the share that each method gives the bands, and against its total."""

import math
from pathlib import Path

import design
from benchmarks.validation.corpus import HEADER, Row, concrete_tables, fibres, run, summary, table, tests

SCHEMES = {"W": "wrapped", "U": "u", "Side": "sides"}
LAYOUTS = {
    "closed": lambda row: row["scheme"] == "W",
    "U, bands": lambda row: row["scheme"] == "U" and not is_continuous(row),
    "U, continuous": lambda row: row["scheme"] == "U" and is_continuous(row),
    "sides": lambda row: row["scheme"] == "Side",
}
METHODS = (
    ("SIA 166", "sia166", "V_Rd_f"),
    ("C-Sheet EC2", "csheet-ec2", "V_Rd_f"),
    ("C-Sheet BAEL", "csheet-bael", "V_Rd_f"),
    ("EN 1998-3", "en1998-3", "V_f"),
)


def is_continuous(row: Row) -> bool:
    """A width of 1 marks a sheet. Other widths are square to the fibres, and spacings along the axis."""
    return row["wf_mm"] == 1 or row["wf_mm"] >= 0.99 * row["sf_mm"] * math.sin(math.radians(row["beta_deg"]))


def is_plausible(row: Row) -> bool:
    """Sheets of 2 to 6 mm with the modulus of dry fibres cannot be laid; a few strengths are too low."""
    dry_and_thick = row["configuration"] == "Sheet" and row["Ef_MPa"] > 200_000 and row["tf_mm"] >= 2
    too_weak = row["ffu_MPa"] / row["Ef_MPa"] < 0.0025 or 0 < (row["fyw_MPa"] or 0) < 150
    return not dry_and_thick and not too_weak


def applies(method: str, row: Row) -> bool:
    if method == "sia166":
        return row["scheme"] == "W" and row["beta_deg"] == 90
    if method == "csheet-ec2":
        return row["tf_mm"] < 1 and row["beta_deg"] == 90
    return row["tf_mm"] < 1 or method == "en1998-3"


def check(method: str, row: Row) -> design.Report:
    h, d = row["h_mm"], row["d_mm"]
    frp = fibres("fabric", 300, row["tf_mm"], row["Ef_MPa"], row["ffu_MPa"]) | {"corner_radius": 25}
    if not is_continuous(row):
        frp |= {"b_f": row["wf_mm"], "spacing": row["sf_mm"]}
    shear = {"V_Ed": 1, "scheme": SCHEMES[row["scheme"]], "alpha": row["beta_deg"]}
    if row["scheme"] != "W":
        shear["h_f"] = min(row["dfrp_mm"], h) - row["dfrp_top_mm"]
    # The files give no longitudinal steel; no result read here depends on it.
    bars = {"A_s": 0.01 * row["bw_mm"] * d, "d": d, "f_yk": 500}
    tables = {"section": {"b": row["bw_mm"], "h": h}, "steel": [bars], "reinforcement": frp, "shear": shear}
    if method == "en1998-3":
        tables["steel"] = [bars, bars | {"d": h / 5}]
        member = {"kind": "beam", "role": "secondary", "CF": 1, "N": 0, "d_bL": 10, "cover": 10}
        tables["seismic"] = member | {"L_V": row["shear_span_mm"]}
    elif row["rho_sw_pct"] and row["fyw_MPa"] and row["stirrup_s_mm"]:
        A_sw = row["rho_sw_pct"] / 100 * row["bw_mm"] * row["stirrup_s_mm"]
        shear |= {"A_sw": A_sw, "s_w": row["stirrup_s_mm"], "f_ywk": row["fyw_MPa"]}
    return run({"method": method} | concrete_tables(row) | tables)


def line(results: list[tuple[float, design.Report]]) -> tuple[str, ...]:
    """Ends with how many of the tests below their design value drew a warning about it."""
    below = [report for ratio, report in results if ratio < 1]
    warned = sum(any("tests" in warning.en for warning in report.warnings) for report in below)
    return *summary([ratio for ratio, _ in results]), str(warned)


def compare(folder: Path) -> str:
    rows = [row for row in tests(folder, "shear") if row["frp_type"] == "CFRP" and is_plausible(row)]
    lines = []
    for title, method, symbol in METHODS:
        reports = [(row, check(method, row)) for row in rows if applies(method, row)]
        counted = [(row, report) for row, report in reports if report.values[symbol] > 0]
        for layout, has_layout in LAYOUTS.items():
            measured = [
                (row, report) for row, report in counted if has_layout(row) and row["Vf_kN"] is not None
            ]
            if shares := [(row["Vf_kN"] / report.values[symbol], report) for row, report in measured]:
                lines.append((title, f"share, {layout}", *line(shares)))
        if method != "en1998-3":
            totals = [(row["Vtotal_kN"] / report["shear"].capacity, report) for row, report in counted]
            lines.append((title, "whole beam", *line(totals)))
    return table(("Method", "Against", *HEADER, "Of those, warned"), lines)
