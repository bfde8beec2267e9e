import re
import subprocess
from datetime import timedelta

import pytest
from PIL import Image

from qc.records import payload as parts
from qc.records.render import render
from tests.needs import program
from tests.records import samples
from tests.records.samples import dollies, flat, nonconformity, printed, record

WEAK = {"tests": dollies(samples.WEAK)}


def readings(count, minutes=10):
    times = (samples.MEASURED_AT + timedelta(minutes=minutes * n) for n in range(count))
    return [samples.READING | {"time": time.isoformat(), "air": f"18.{n:04}"} for n, time in enumerate(times)]


def test_page_one_gives_the_verdict_its_grounds_and_who_measured_and_approved_when():
    first = flat(printed(record(WEAK))[:1])
    for words in ("PV-0001", "Renforts Exemple SA", "Non conforme", "1,575 MPa", "17,57 kN pour 20 kN"):
        assert words in first
    # 08:30 and 14:30 UTC are an hour later in Zurich in March.
    for words in (
        "Applicateur Test",
        "Mesuré : 02/03/2026 09:30",
        "Ingénieure Test",
        "Visa : 02/03/2026 15:30",
    ):
        assert words in first


def test_a_lengthened_anchorage_shows_the_failing_run_and_the_passing_one():
    revised = record(WEAK, lengths=(150, 250))
    text = flat(printed(revised))
    assert revised.verdict == "pass"
    earlier, in_force = text.split("Calcul antérieur, indice 1 : non conforme")[1].split("Calcul en vigueur")
    assert re.search("21,56 kN Conforme 17,57 kN Non conforme .* pour 20 kN", earlier)
    assert in_force.startswith(", indice 2 : conforme")
    assert "150 mm → 250 mm" in in_force


def test_an_english_project_gets_an_english_record():
    text = flat(printed(record(WEAK, header=samples.header(language="en"))))
    assert "Inspection record" in text
    assert "17.57 kN against 20 kN" in text
    assert not re.search("onforme|essai|Chantier", text)


def test_a_failure_accepted_by_concession_still_reads_as_a_failure():
    conceded = record(nonconformities=[nonconformity("concession", "Dérogation")])
    first = flat(printed(conceded)[:1])
    assert conceded.verdict == "fail"
    assert "accepté par dérogation. Il reste une non-conformité" in first
    assert "PV-0001 · Non conforme" in first


def test_a_mended_nonconformity_is_listed_and_no_longer_weighs():
    mended = record(nonconformities=[nonconformity("repair", "Réparation")])
    assert mended.verdict == "pass"
    assert "Réparation le 02/03/2026" in flat(printed(mended))


def test_another_sheets_open_nonconformity_is_on_page_one_of_a_record_that_passes():
    passing = record(nonconformities=[nonconformity().model_copy(update={"weight": None})])
    assert passing.verdict == "pass"
    assert "NC-001 · Dimensionnement non conforme (ouverte)" in flat(printed(passing)[:1])


@pytest.mark.parametrize("change", [{"runs": []}, {"rerun_pending": True}])
def test_a_missing_or_stale_design_never_passes(change):
    sound = record()
    unsure = samples.judged(
        sound.model_copy(update={"designs": [sound.designs[0].model_copy(update=change)]})
    )
    assert (sound.verdict, unsure.verdict) == ("pass", "incomplete")
    assert "Calcul en vigueur" not in flat(printed(unsure))


def test_a_void_test_shows_with_its_reason():
    void = {"label": "6", "strength": "0.4", "void_reason": "Vérin désaxé"}
    text = flat(printed(record({"tests": [*dollies(samples.SOUND), void]})))
    assert "Annulé" in text
    assert "Vérin désaxé" in text


def test_a_correction_names_the_record_that_it_replaces():
    header = samples.header("PV-0002", replaces=parts.Predecessor(number="PV-0001", reason="Lot mal lu"))
    first = flat(printed(record(header=header))[:1])
    assert "annule et remplace le document PV-0001. Motif : Lot mal lu" in first


def test_a_remark_is_printed_as_typed():
    remark = "Šimon Yıldız, cœur σ ≥ 1\u202f500 <b>gras</b> &amp; f_hk {n} (x) \\ 100%"
    pdf = render(record(WEAK | {"remarks": remark}), samples.PICTURES.get)
    assert " ".join(remark.split()) in flat(samples.pages_of(pdf))


def test_a_character_that_the_font_lacks_is_named_and_never_dropped():
    assert "avant [U+2717] après" in flat(printed(record(WEAK | {"remarks": "avant ✗ après"})))


def test_a_batch_named_as_a_formula_stays_text_beside_a_negative_reading():
    content = {"readings": [samples.READING | {"air": "-2.5"}], "batches": [{"number": "=1+1"}]}
    text = flat(printed(record(content, kind="application")))
    assert "=1+1" in text
    assert "−2,5" in text


def test_400_lines_of_remarks_and_200_readings_lose_nothing_and_repeat_their_headers():
    remarks = "\n".join(f"ligne {n:03} de la remarque" for n in range(400))
    pages = printed(record({"readings": readings(200), "remarks": remarks}, kind="climate"))
    text = flat(pages)
    assert re.findall(r"ligne (\d{3}) de", text) == [f"{n:03}" for n in range(400)]
    with_readings = [page for page in pages if re.search(r"\d\d:\d\d +18,\d{4}", page)]
    assert re.findall(r"\d\d:\d\d 18,(\d{4})", flat(with_readings)) == [f"{n:04}" for n in range(200)]
    assert len(with_readings) > 2
    assert all("Date et heure" in page for page in with_readings)
    assert re.search(rf"Page {len(pages)} / ?{len(pages)}", flat(pages[-1:]))


def test_a_loggers_readings_are_summed_up_by_day():
    text = flat(printed(record({"readings": readings(1001, minutes=2)}, kind="climate")))
    assert "Les 1001 relevés sont résumés par jour" in text
    # From 09:30 to midnight are 14.5 h, or 435 readings two minutes apart.
    assert "02/03/2026 435 0" in text


def test_a_photo_is_printed_upright_and_shrunk_to_its_print_size():
    sideways = Image.Exif()
    sideways[0x0112] = 6
    photo = samples.photo((4000, 3000), exif=sideways, subject="tests.0")
    pdf = render(record(WEAK | {"photos": [photo]}), samples.PICTURES.get)
    listing = subprocess.run([program("pdfimages"), "-list", "-"], input=pdf, capture_output=True, check=True)
    width, height = map(int, listing.stdout.decode().splitlines()[2].split()[3:5])
    # 183 points high at 240 dots an inch.
    assert height == 610
    assert width < height
    assert "Photo 1 · Essai 1" in flat(samples.pages_of(pdf))


def test_a_picture_that_cannot_be_read_is_said_to_be_missing():
    lost = {"id": "1", "sha256": "0" * 64, "size": 10}
    assert "n'a pas pu être imprimée" in flat(printed(record(WEAK | {"photos": [lost]})))


def test_a_dossier_with_something_open_does_not_pass():
    awaited = parts.Outstanding(subject="F-0002", what="En attente de visa")
    assert (samples.dossier().verdict, samples.dossier([awaited]).verdict) == ("pass", "incomplete")
    assert "F-0002 : En attente de visa" in flat(printed(samples.dossier([awaited]))[:1])
