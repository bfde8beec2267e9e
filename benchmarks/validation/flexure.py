"""Beams with carbon reinforcement against the moment that each method allows."""

from pathlib import Path

import design
from benchmarks.validation.corpus import HEADER, Row, concrete_tables, fibres, run, summary, table, tests

GROUPS = (
    ("SIA 166, strips", "sia166", "strip"),
    ("SIA 166, fabrics", "sia166", "fabric"),
    ("C-Sheet EC2, fabrics", "csheet-ec2", "fabric"),
    ("C-Sheet BAEL, fabrics", "csheet-bael", "fabric"),
    ("CarboDur TR55, strips", "carbodur-tr55", "strip"),
    ("CarboDur AFGC, strips", "carbodur-afgc", "strip"),
)
ALONG_THE_MEMBER = (
    "flexure",
    "shear_tension",
    "longitudinal_shear",
    "frp_strain",
    "interface",
    "interface_shear",
)


def kind_of(row: Row) -> str:
    """Plates are marked P and wet lay-ups W; the thickness tells the rest."""
    marked = {"C-P": "strip", "C-W": "fabric"}
    return marked.get(row["frp_type"], "strip" if row["tf_mm"] >= 1 else "fabric")


def check(method: str, row: Row, M_Ed: float) -> design.Report:
    section = {"b": row["b_mm"], "h": row["h_mm"]}
    if row["flange_t_mm"] and row["flange_b_mm"] > row["b_mm"]:
        section |= {"b_flange": row["flange_b_mm"], "h_flange": row["flange_t_mm"]}
    steel = [{"A_s": row["As_mm2"], "d": row["d_mm"], "f_yk": row["fy_MPa"]}]
    if row["As2_mm2"] and row["d2_mm"] and row["fy2_MPa"]:
        steel.append({"A_s": row["As2_mm2"], "d": row["d2_mm"], "f_yk": row["fy2_MPa"]})
    frp = fibres(kind_of(row), row["bf_mm"], row["tf_mm"], 1000 * row["Ef_GPa"], row["ffu_MPa"])
    actions = {"M_0": 0, "M_Ed": M_Ed, "V_Ed": 1000 * M_Ed / row["shear_span_mm"]}
    tables = {"section": section, "steel": steel, "reinforcement": frp, "flexure": actions}
    return run({"method": method} | concrete_tables(row) | tables)


def moments(method: str, row: Row) -> tuple[float, float]:
    """The section's resistance, and the greatest moment that also passes the checks along the member."""
    M_Rd = check(method, row, 1)["flexure"].capacity
    low, high = 0.0, M_Rd
    for _ in range(10):
        M = (low + high) / 2
        results = check(method, row, M).checks
        fails = any(result.id in ALONG_THE_MEMBER and result.verdict == "fail" for result in results)
        low, high = (low, M) if fails else (M, high)
    return M_Rd, high


def compare(folder: Path) -> str:
    rows = [row for row in tests(folder, "flexure") if row["frp_type"].startswith("C-") and row["ffu_MPa"]]
    lines = []
    for title, method, kind in GROUPS:
        results = [(row["Mu_kNm"], *moments(method, row)) for row in rows if kind_of(row) == kind]
        lines.append((title, "section", *summary([test / M_Rd for test, M_Rd, _ in results])))
        lines.append(("", "member", *summary([test / allowed for test, _, allowed in results])))
    return table(("Method", "Against", *HEADER), lines)
