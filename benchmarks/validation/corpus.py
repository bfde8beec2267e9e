"""Laboratory tests as design cases, and the statistics of test over design."""

import csv
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import median, quantiles
from typing import Any

import design
from design import materials

Row = dict[str, Any]

HEADER = ("Tests", "Median", "5 % fractile", "Lowest", "Below 1")


def tests(folder: Path, name: str) -> list[Row]:
    """Those on C20/25 to C50/60, the classes that every method covers."""
    with (folder / "experiments" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        rows = [{key: _cell(text) for key, text in row.items()} for row in csv.DictReader(file)]
    return [row for row in rows if 28 <= row["fc_MPa"] <= 58]


def concrete_tables(row: Row) -> Row:
    """The files give a mean cylinder strength and no pull-off tests."""
    f_ck = row["fc_MPa"] - 8
    return {
        "concrete": {"f_ck": f_ck, "f_ck_cube": f_ck / 0.8},
        "substrate": {"f_hm": materials.f_ctm(f_ck)},
    }


def fibres(kind: str, b_f: float, t_f: float, E_f: float, f_fu: float) -> Row:
    sizes = {"kind": kind, "b_f": b_f, "t_f": t_f, "exposure": "sheltered"}
    return sizes | {"E_fk": E_f, "f_fuk": f_fu, "eps_fuk": 1000 * f_fu / E_f}


def run(document: Row) -> design.Report:
    return design.check(design.parse_case(document))


def summary(ratios: Sequence[float]) -> tuple[str, ...]:
    fractile = quantiles(ratios, n=20, method="inclusive")[0]
    below = sum(ratio < 1 for ratio in ratios)
    figures = (f"{figure:.2f}" for figure in (median(ratios), fractile, min(ratios)))
    return str(len(ratios)), *figures, f"{below} ({100 * below / len(ratios):.0f} %)"


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(cells)} |" for cells in (header, *rows)]
    return "\n".join([lines[0], "|" + "---|" * len(header), *lines[1:]])


def _cell(text: str) -> float | str | None:
    try:
        return float(text)
    except ValueError:
        # One cell holds a stray mark instead of a number.
        return text if text[:1].isalpha() and text != "NA" else None
