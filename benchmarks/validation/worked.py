"""The reference cases against their expected values and verdicts."""

import json
from pathlib import Path

import design
from benchmarks.validation.corpus import table


def compare(folder: Path) -> str:
    answers = json.loads((folder / "examples" / "expected.json").read_text(encoding="utf-8"))
    rows = []
    for name, answer in answers.items():
        if not name.startswith("cases/"):
            continue
        report = design.check(design.load_case(folder / "examples" / name))
        gap = max(abs(report.values[symbol] / value - 1) for symbol, value in answer["values"].items())
        verdicts = answer.get("checks", {})
        agreed = sum(report[check].verdict == verdict for check, verdict in verdicts.items())
        rows.append(
            (
                Path(name).stem,
                "printed" if answer["origin"].startswith("printed") else "worked separately",
                str(len(answer["values"])),
                f"{100 * gap:.2f} %",
                f"{100 * answer['tolerance']:.1f} %",
                f"{agreed} of {len(verdicts)}",
            )
        )
    return table(("Case", "Origin", "Values", "Largest difference", "Allowed", "Verdicts"), rows)
