"""Random tables in random dialects read back as written; random bytes are refused."""

from contextlib import suppress
from datetime import datetime, timedelta

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from design.problems import InputError
from qc.imports.dialogue import Dialogue
from qc.imports.elements import read_elements
from qc.imports.logger import read_log
from qc.imports.pulloff import read_pull_offs
from tests.imports.reading import log_of, series_of
from tests.imports.saving import FORMS, as_text, as_xlsx, sample_rows

seeded = settings(derandomize=True, deadline=None, max_examples=80, suppress_health_check=list(HealthCheck))
READERS = {"cure-log.csv": read_log, "pull-offs.csv": read_pull_offs, "elements.csv": read_elements}
DATES = {
    "%Y-%m-%d %H:%M:%S": "ymd", "%d/%m/%Y %H:%M": "dmy", "%d.%m.%y %H:%M": "dmy", "%m/%d/%y %I:%M %p": "mdy",
    "%y.%m.%d %H:%M": "ymd", "%d %b %Y %H:%M": "dmy",
}  # fmt: skip


@st.composite
def dialects(draw):
    """A way to write a number, and a way to save columns."""
    mark = draw(st.sampled_from(".,"))
    thousands = draw(st.sampled_from(["", " ", "\xa0"]))
    case = draw(st.sampled_from([str, str.upper, str.lower]))
    titles = draw(st.lists(st.sampled_from([[], ["Chantier 12, niveau -1"], ["Série", "A12"]]), max_size=3))
    encoding = draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252", "mac-roman", "xlsx"]))
    separator, line_end = draw(st.sampled_from(";,\t|")), draw(st.sampled_from(["\n", "\r\n", "\r"]))
    shuffle = draw(st.randoms(use_true_random=False)).sample

    def number(value, digits):
        return f"{value:_.{digits}f}".replace(".", mark).replace("_", thousands)

    def save(columns):
        order = shuffle(list(columns), len(columns))
        rows = [
            *titles,
            [case(name) for name in order],
            *zip(*(columns[name] for name in order), strict=True),
        ]
        return as_xlsx(rows) if encoding == "xlsx" else as_text(rows, separator, line_end, encoding)

    return number, save


@seeded
@given(
    dialects(),
    st.lists(st.tuples(st.integers(-150, 450), st.integers(50, 1000)), min_size=1, max_size=30),
    st.datetimes(datetime.fromisoformat("2015-01-01"), datetime.fromisoformat("2035-01-01")),
    st.sampled_from(list(DATES)),
    st.sampled_from(
        [("Température (°C)", "Humidité"), ("Air temp °F", "RH %"), ("Temperatur [°C]", "Feuchte")]
    ),
)
def test_a_log_reads_back_or_asks_and_never_misreads(dialect, tenths, start, pattern, headings):
    number, save = dialect
    moments = [start.replace(second=0, microsecond=0) + timedelta(hours=2 * i) for i in range(len(tenths))]
    shown = [air / 10 * 1.8 + 32 if "F" in headings[0] else air / 10 for air, _ in tenths]
    columns = {
        "Date": [moment.strftime(pattern) for moment in moments],
        headings[0]: [number(air, 2) for air in shown],
        headings[1]: [number(rh / 10, 1) for _, rh in tenths],
        "Batterie (%)": ["97"] * len(tenths),
    }
    file = save(columns)
    try:
        log, _ = log_of(file)
    except InputError as error:
        assert error.question.id == "date_order"  # noqa: PT017
        log, _ = log_of(file, date_order=DATES[pattern])
    assert [reading.time for reading in log.readings] == moments
    assert [reading.air for reading in log.readings] == pytest.approx([air / 10 for air, _ in tenths])
    assert [reading.rh for reading in log.readings] == [rh / 10 for _, rh in tenths]


@seeded
@given(
    dialects(),
    st.lists(
        st.tuples(st.integers(1500, 9000), st.sampled_from([50, 75]), st.booleans()), min_size=1, max_size=15
    ),
    st.sampled_from([("kN", 1000, 3), ("daN", 10, 1), ("N", 1, 0)]),
    st.booleans(),
)
def test_pull_offs_read_back(dialect, written, unit, unit_in_cells):
    number, save = dialect
    name, newtons, digits = unit
    suffix = f" {name}" if unit_in_cells else ""
    columns = {
        "Éprouvette": [str(position) for position in range(1, len(written) + 1)],
        "Charge" if suffix else f"Charge ({name})": [
            number(n / newtons, digits) + suffix for n, _, _ in written
        ],
        "Diamètre (mm)": [str(diameter) for _, diameter, _ in written],
        "Rupture": ["colle" if in_glue else "béton" for *_, in_glue in written],
    }
    tests, dialogue = series_of(save(columns))
    read = [(round(float(test.load) * 1000), float(test.diameter), "glue" in test.failure) for test in tests]
    assert (read, dialogue.skipped) == (written, [])


@seeded
@given(st.sampled_from([b"", b"PK\x03\x04", b"\xff\xfe", b"\xef\xbb\xbf"]), st.binary(max_size=2000))
def test_random_bytes_are_refused(start, noise):
    for read in READERS.values():
        with pytest.raises(InputError):
            read(start + noise, Dialogue())


@seeded
@given(st.sampled_from(list(READERS)), st.sampled_from(list(FORMS)), st.randoms(use_true_random=False))
def test_a_damaged_file_is_read_or_refused_and_never_crashes(name, form, random):
    data = bytearray(FORMS[form](sample_rows(name)[:12]))
    for _ in range(random.randint(1, 6)):
        start = random.randrange(len(data))
        data[start : start + random.randint(0, 9)] = random.choice(
            [b"", b";", b",", b'"', b"\n", b"9", b"\0", b"e9"]
        )
    with suppress(InputError):
        assert READERS[name](bytes(data), Dialogue())
