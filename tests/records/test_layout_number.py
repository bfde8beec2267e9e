"""`verify` draws a record again when it has the running layout, so a layout must never drift.

If a test here fails, pages are drawn differently from the same data. Undo the change, or give the coming
release a new `layout` in qc/releases/data/releases.toml.
"""

import json
from pathlib import Path

import pytest

from qc.records.payload import from_canonical
from qc.records.printed.comparison import compare_pages
from qc.records.printed.landmarks import first_page_amiss
from qc.records.sealing.inspect import inspect
from qc.releases import find, running
from tests.records.layout_wording import PINNED, wording

RELEASED = sorted((Path(__file__).parents[1] / "release").glob("*/data/files/records/*/*.pdf"))


def test_there_are_released_records():
    assert len(RELEASED) >= 5


@pytest.mark.parametrize("path", RELEASED, ids=lambda path: f"{path.parents[4].name}-{path.stem[:8]}")
def test_a_released_record_is_drawn_as_it_was_unless_the_layout_number_has_changed(path):
    pdf = path.read_bytes()
    payload = from_canonical(inspect(pdf).data)
    found = compare_pages(pdf, payload)
    assert found.problem is None
    assert (found.compared == "all") == (find(payload.header.software).layout == running().layout)
    assert first_page_amiss(pdf, 1, payload) is None


def test_no_wording_that_pages_may_print_changes_within_a_layout():
    """The released records print only a part of it."""
    pinned = json.loads(PINNED.read_text("utf-8"))
    assert pinned["layout"] == running().layout, "run python -m tests.records.layout_wording"
    now = wording()
    assert [place for place, known in pinned["wording"].items() if not set(known.split()) <= now[place]] == []
