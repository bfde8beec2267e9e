import hashlib

import pytest

from qc.imports.logger.cure import Stretch
from qc.rules import get_rulebook
from qc.services import dossiers
from qc.services.imports import detach_log, import_log
from qc.services.jobs import run_due_jobs
from tests.imports.site.files import DAMP, HOUR, bond, hours_ago, log_text, upload
from tests.records.stored import data_of, files_of, text_of
from tests.rules.sheets import filled
from tests.site import clear_to_bond, fresh


@pytest.fixture
def logged(engineer, applicator, project, element):
    """Hourly readings, but for hours 11 to 19."""

    def imported(changes=None):
        clear_to_bond(applicator, engineer, element.zone)
        start = hours_ago(100)
        bond(applicator, element, start + HOUR)
        file = upload(log_text(start, [*range(11), *range(20, 99)], changes), "../nuit <1>.CSV")
        return import_log(user=applicator, project=project, upload=file, elements=[element]).record, file

    return imported


def test_a_check_after_cure_gives_the_log_and_does_not_pass_while_its_failure_stands(logged, issue, element):
    _, file = logged({5: DAMP, 6: DAMP})
    record = issue("cure", filled(get_rulebook("sia166"), "cure", fresh(element).facts), elements=[element])
    data, text = data_of(record), text_of(record)
    assert (data.sheet.judgement["verdict"], data.verdict) == ("pass", "fail")
    assert (data.logs[0].sha256, data.logs[0].readings) == (hashlib.sha256(file.data).hexdigest(), 90)
    (cure,) = data.logs[0].cures
    assert (cure.elements, cure.judgement["verdict"]) == (["Beam 1"], "fail")
    silence = Stretch.from_json(cure.judgement["gaps"][0])
    assert silence.end - silence.start == 10 * HOUR
    # 18 °C less a dew point of 18.31 °C, for two readings an hour apart.
    for words in ("../nuit <1>.CSV: fail", data.logs[0].sha256, "0.31 K 2.0 h"):
        assert words in text


def test_a_dossier_holds_each_original_even_of_a_detached_log(logged, engineer, project, element):
    log, file = logged()
    detach_log(user=engineer, record=log, element=element, reason="Another beam's")
    dossier = dossiers.request_dossier(user=engineer, project=project)
    run_due_jobs()
    dossier, digest = fresh(dossier), hashlib.sha256(file.data).hexdigest()
    files, place = files_of(dossier), f"logs/{digest[:16]}.csv"
    assert files[place] == file.data
    assert f"{digest}  {place}\n" in files["SHA256SUMS"].decode()
    assert [(each.file, each.cures) for each in data_of(dossier.summary).logs] == [(place, [])]
    assert "No longer attached to any element" in text_of(dossier.summary)
