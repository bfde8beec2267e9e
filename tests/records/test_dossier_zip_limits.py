"""ZIPs that are refused, each with its cause."""

import struct
import tracemalloc
from io import BytesIO
from zipfile import ZIP_BZIP2

import pytest

from config.cli import main
from design.problems import InputError
from qc.records.dossier_zip.archive import Archive
from qc.records.dossier_zip.comparison import verify_dossier
from qc.records.dossier_zip.limits import Limits
from tests.records.tampering import change_byte
from tests.records.zips import LOG, RELEASED, released_files, without, zipped

FILES, ORIGINAL = released_files(), RELEASED.read_bytes()
FLAGS, UNPACKED_SIZE = (8, "<H"), (24, "<I")


def with_header(content, field, value):
    """Changes a field of the last entry in the directory."""
    edited, (place, layout) = bytearray(content), field
    struct.pack_into(layout, edited, content.rindex(b"PK\1\2") + place, value)
    return bytes(edited)


def cause_of(content, **limits):
    with pytest.raises(InputError) as refusal:
        verify_dossier(BytesIO(content), limits=Limits(**limits))
    return str(refusal.value)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: zipped({}), "not a dossier: it holds no sealed summary"),
        (lambda: zipped(without(FILES, "DOS-0001.pdf")), "not a dossier: it holds no sealed summary"),
        (lambda: zipped({"DOS-0001.pdf": b"hello"}), "DOS-0001.pdf is not a dossier's summary"),
        (lambda: zipped({"DOS-0001.pdf": FILES["records/PV-0001.pdf"]}), "is not a dossier's summary"),
        (lambda: ORIGINAL[:200_000], "damaged or incomplete"),
        (lambda: change_byte(ORIGINAL, 60_000), "records/PV-0001.pdf cannot be unpacked"),
        (lambda: with_header(ORIGINAL, UNPACKED_SIZE, 10), "SHA256SUMS cannot be unpacked"),
        (lambda: with_header(ORIGINAL, FLAGS, 1), "is encrypted"),
        (lambda: zipped(FILES, method=ZIP_BZIP2), "another method than Deflate"),
        (lambda: zipped({"records/PV-0001.pdf": b"x"}) + ORIGINAL, "may find other files in it"),
        (lambda: with_header(ORIGINAL, UNPACKED_SIZE, 201 * 10**6), "SHA256SUMS unpacks to over 200 MB"),
    ],
)
def test_an_unusable_zip_exits_2_with_its_cause(tmp_path, capsys, make, cause):
    (tmp_path / "dossier.zip").write_bytes(make())
    assert main(["verify", str(tmp_path / "dossier.zip"), "--lang", "en"]) == 2
    printed = capsys.readouterr()
    assert (printed.out, cause in printed.err) == ("", True)


def test_each_limit_names_itself():
    padded = zipped(FILES, *((f"{count}.bin", bytes(600_000)) for count in range(2)), method=0)
    assert cause_of(padded, archive_mb=1) == "The ZIP is over 1 MB."
    assert cause_of(padded, unpacked_mb=1) == "The ZIP unpacks to over 1 MB."
    assert cause_of(padded, entries=9) == "The ZIP has over 9 entries."
    assert verify_dossier(BytesIO(ORIGINAL), limits=Limits(entries=8)).accepted(trust_asked=False)
    swapped = {name: b"x" for name in FILES if name.startswith("records/")}
    assert "Over 3 documents differ" in cause_of(zipped(FILES | swapped), documents=3)


@pytest.mark.parametrize(
    ("limit", "cause"),
    [("file_mb", f"{LOG} unpacks to over 2 MB"), ("unpacked_mb", "ZIP unpacks to over 2 MB")],
)
def test_sizes_are_counted_while_reading_whatever_the_headers_say(limit, cause):
    bomb = with_header(zipped(without(FILES, LOG), (LOG, bytes(30 * 10**6))), UNPACKED_SIZE, 10)
    assert cause in cause_of(bomb, **{limit: 2})


def test_a_long_directory_is_refused_before_it_is_loaded():
    crowded = BytesIO(zipped({str(count): b"" for count in range(20_000)}, method=0))
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="up to 100 entries"):
            Archive(crowded, Limits(entries=100))
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 500_000  # The directory alone is 1 MB.


def test_no_change_to_one_byte_of_the_structure_crashes_the_reader():
    content = zipped({"a/.DS_Store": b"x" * 50, "b": b"y" * 50})
    outcomes = set()
    for place in range(len(content)):
        for value in (0, 0x7F, 0xFF):
            try:
                archive = Archive(BytesIO(content[:place] + bytes([value]) + content[place + 1 :]), Limits())
                outcomes.update(map(archive.read, archive.members))
            except InputError:
                outcomes.add("refused")
    assert outcomes <= {b"x" * 50, b"y" * 50, "refused"}
