"""Digests of the words that pages take from the code rather than from their data.

After giving a release a new layout number, pin them again with `python -m tests.records.layout_wording`.
"""

import ast
import hashlib
import json
from collections import defaultdict
from pathlib import Path

from design.methods import PACKAGES, variants
from design.outline import outline
from qc.releases import running

ROOT = Path(__file__).parents[2]
PINNED = Path(__file__).with_suffix(".json")
SOURCES = ("qc/records/documents/*.py", "qc/records/outcome.py", "qc/plots/*.py", "design/verdict.py")


def wording():
    found = defaultdict(set)
    for pattern in SOURCES:
        for path in ROOT.glob(pattern):
            for node in ast.walk(ast.parse(path.read_text("utf-8"))):
                if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Text":
                    words = [each.value for each in node.args if isinstance(each, ast.Constant)]
                    found[pattern].add(_digest(words))
    for method in (each for name in PACKAGES for each in variants(name)):
        found["labels of a case's keys"].update(_labels(outline(method.case)))
    return found


def _labels(keys, path=""):
    for key in keys:
        yield _digest([path, key.name, key.label.en, key.label.fr])
        yield from _labels(key.keys, f"{path}.{key.name}")


def _digest(words):
    return hashlib.sha256(json.dumps(words).encode()).hexdigest()[:6]


if __name__ == "__main__":
    digests = {place: " ".join(sorted(each)) for place, each in wording().items()}
    PINNED.write_text(json.dumps({"layout": running().layout, "wording": digests}, indent=1) + "\n", "utf-8")
