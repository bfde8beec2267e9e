import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from qc.records.verification import verify
from tests.release import surface

HERE = Path(__file__).parent
RELEASES = sorted(path.parent for path in HERE.glob("*/rows.json"))


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


def snapshot(release, name):
    return json.loads((release / f"{name}.json").read_text("utf-8"))


def test_the_first_release_is_among_them():
    assert "1.0.0" in [folder.name for folder in RELEASES]


@pytest.mark.parametrize("way", ["data folder", "backup"])
def test_its_data_opens_whole(release, way, tmp_path):
    inherited = {
        name: value for name, value in os.environ.items() if name not in ("DATABASE_URL", "REDIS_URL")
    }
    environment = inherited | {
        "PASTILLE_DATA": str(tmp_path / "data"),
        "DJANGO_SETTINGS_MODULE": "config.settings",
    }
    commands = [["-m", "tests.release.reopen", release]]
    if way == "backup":
        commands.insert(0, ["manage.py", "restore", release / "backup.zip"])
    else:
        shutil.copytree(release / "data", tmp_path / "data")

    for command in commands:
        done = subprocess.run(
            [sys.executable, *command], cwd=HERE.parents[1], env=environment, capture_output=True
        )
        assert done.returncode == 0, done.stderr.decode()


def test_its_records_verify_and_recompute(release):
    records = [verify(path.read_bytes()) for path in release.rglob("*.pdf")]

    assert {record.payload.type for record in records} == {"sheet", "note", "dossier"}
    assert [record.problem for record in records if not (record.seal.intact and record.recomputed)] == []


def test_its_api_still_stands(release):
    released, current = map(surface.api_terms, (snapshot(release, "openapi"), surface.openapi()))

    assert surface.breaks(released, current) == []


def test_its_commands_still_give_their_json(release):
    released = snapshot(release, "commands")
    record = HERE.parents[1] / released["verify"]["file"]

    assert surface.json_terms(released) - surface.json_terms(surface.command_outputs(record)) == set()


def test_its_flags_pages_and_functions_still_stand(release):
    program = snapshot(release, "program")
    released = set(program["offered"]), set(map(tuple, program["demanded"]))

    assert surface.breaks(released, surface.program_terms()) == []


def test_a_lost_field_and_a_new_requirement_are_breaks_but_an_addition_is_not():
    released = snapshot(RELEASES[0], "openapi")
    later = json.loads(json.dumps(released))
    schemas = later["components"]["schemas"]
    schemas["Receipt"]["properties"]["added"] = schemas["Receipt"]["properties"].pop("reference")
    schemas["SubmissionRequest"]["required"].append("reason")

    found = surface.breaks(surface.api_terms(released), surface.api_terms(later))

    assert "gone: POST /api/v1/sheets/ > 201 application/json.reference" in found
    assert "POST /api/v1/sheets/ < application/json now needs reason" in found
    assert not any("added" in line for line in found)
