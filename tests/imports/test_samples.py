"""The project's own samples give the same values however they are saved."""

import unicodedata

import pytest

from qc.imports.dialogue import Dialogue
from qc.imports.elements import read_elements
from tests.imports.reading import log_of, series_of
from tests.imports.saving import FORMS, sample_rows

every_form = pytest.mark.parametrize("save", FORMS.values(), ids=FORMS)


@every_form
def test_the_log_reads_the_same(save):
    rows = sample_rows("cure-log.csv")[:34]
    log, dialogue = log_of(save(rows))
    written = [tuple(float(cell.replace(",", ".")) for cell in row[2:]) for row in rows[4:]]
    assert [(reading.air, reading.rh, reading.surface) for reading in log.readings] == written
    assert [log.rows[i].time.isoformat() for i in (0, -1)] == ["2026-03-16T08:00:00", "2026-03-17T13:00:00"]
    assert dialogue.skipped == dialogue.warnings == []


@every_form
def test_the_pull_offs_read_the_same(save):
    tests, dialogue = series_of(save(sample_rows("pull-offs.csv")))
    assert [float(test.load) for test in tests] == [5.12, 4.87, 2.1, 11.45, 4.95, 5.31]
    assert [float(test.diameter) for test in tests] == [50, 50, 50, 75, 50, 50]
    assert [test.failure.get("glue", "0") for test in tests] == ["0", "0", "100", "20", "0", "0"]
    assert [test.label for test in tests] == ["P1", "P2", "P3", "P4", "P5", "P6"]
    assert ["summary" in entry.reason.en for entry in dialogue.skipped] == [True]
    assert dialogue.warnings == []


@every_form
def test_the_elements_read_the_same(save):
    dialogue = Dialogue()
    first, second, third = read_elements(save(sample_rows("elements.csv")), dialogue)
    assert (first.name, second.name, third.name, third.zone) == (
        "Poutre P1",
        "Poutre P2",
        "Dalle D1",
        "Rampe",
    )
    assert second.case.to_json() == {
        "method": "sia166",
        "concrete": {"f_ck": 30},
        "section": {"b": 300, "h": 550},
        "steel": [{"A_s": 1257, "d": 500, "f_yk": 500}],
        "reinforcement": {
            "product": "carbodur-s512",
            "adhesive": "sikadur-30",
            "count": 2,
            "exposure": "sheltered",
        },
        "substrate": {"f_hm": 2.9, "f_hk": 2.03},
        "flexure": {"M_0": 80, "M_Ed": 280},
        "anchorage": {"l_b": 350, "F_Ed": 12},
    }
    assert first.case.anchorage.F_Ed == 11.5
    assert (third.case, unicodedata.normalize("NFC", third.description)) == (None, "Calcul à venir")
    assert dialogue.warnings == []
