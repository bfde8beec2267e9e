"""Lap-shear tests against the resistance of the check `anchorage`."""

import math
from pathlib import Path

from benchmarks.validation.corpus import HEADER, Row, concrete_tables, fibres, run, summary, table, tests

# The files give no tensile strength. This one keeps rupture from capping the bond.
STRENGTH = 6000
GROUPS = (
    ("SIA 166, strips and fabrics", "sia166", 0, math.inf),
    ("C-Sheet, fabrics", "csheet-ec2", 0, 1),
    ("CarboDur TR55, strips", "carbodur-tr55", 1, math.inf),
    ("CarboDur AFGC, strips", "carbodur-afgc", 1, math.inf),
)


def ratio(method: str, row: Row) -> float:
    kind = "strip" if row["tf_mm"] >= 1 else "fabric"
    document = concrete_tables(row) | {
        "method": method,
        "section": {"b": row["bc_mm"], "h": 200},
        "reinforcement": fibres(kind, row["bf_mm"], row["tf_mm"], 1000 * row["Ef_GPa"], STRENGTH),
        "anchorage": {"l_b": row["Lb_mm"], "F_Ed": 1},
    }
    return row["Pu_kN"] / run(document)["anchorage"].capacity


def compare(folder: Path) -> str:
    rows = tests(folder, "bond")
    lines = [
        (title, *summary([ratio(method, row) for row in rows if thinnest <= row["tf_mm"] < thickest]))
        for title, method, thinnest, thickest in GROUPS
    ]
    return table(("Method", *HEADER), lines)
