"""Real installations move to a release that corrects a coefficient, adds a check and drops a product."""

import hashlib
import json
import shutil
import sqlite3
from contextlib import closing

import pytest

from tests.production.crew import Crew
from tests.production.stack import Installation, Production
from tests.upgrades.later_release import ENGINE, RESISTANCE_SHARE, VERSION

# From what to what, the loaded one first. The anchorage now resists 0.8 × 26.32 = 21.06 kN, against 22.
CHANGES = [
    ("Loaded", "loaded", "cleared_to_load", "fail", ["T-1"]),
    ("Cured", "cleared_to_load", "cleared_to_load", "fail", ["T-1"]),
    ("Tight", "not_bonded", "cleared_to_bond", "fail", ["T-1"]),
    ("Wide", "not_bonded", "cleared_to_bond", "fail", ["T-1"]),
    ("Withdrawn", "not_bonded", "cleared_to_bond", "incomplete", ["T-2"]),
]
HISTORY = ("design", "designrun", "assessment", "sheet", "review", "record", "seal", "auditevent")


class ReturningCrew(Crew):
    """Of the site that `sites.fill` left."""

    def __init__(self, installation, earlier):
        installation.tokens = earlier.tokens
        self.installation, self.options, self.acknowledged = installation, {}, set()
        self.address = f"http://127.0.0.1:{installation.web.port}"
        self.site, self.zone = earlier.site, earlier.zone

    def elements(self):
        return {element["name"]: element for element in self.listed("elements")}


def summary(name, change):
    before, after = change["before"], change["after"]
    return name, change["exposure"], before["hold_point"], after["verdict"], change["errata"]


def foreseen(installation):
    sites = json.loads(installation.pastille("upgrade", "--dry-run", "--json"))["sites"]
    return {site["name"]: [summary(each["name"], each) for each in site["elements"]] for site in sites}


def assert_upgraded(crew, earlier):
    elements = crew.elements()
    names = {element["id"]: name for name, element in elements.items()}
    changes = crew.listed("upgrade-changes")
    assert [summary(names[change["element"]], change) for change in changes] == CHANGES
    assert changes[0]["reasons"][0]["en"] == "End anchorage: pass at 84 % → fail at 104 %"
    assert [name for name, element in elements.items() if element["may_bond"]] == ["Ample"]
    assert "cleared_to_load" not in {element["hold_point"] for element in elements.values()}

    run = crew.get(f"design-runs/{elements['Ample']['run']}/")
    (anchorage,) = (check for check in run["report"]["checks"] if check["id"] == "anchorage")
    assert anchorage["capacity"] == pytest.approx(RESISTANCE_SHARE * 26.32, abs=0.01)
    assert (run["made_by"]["release"], run["made_by"]["engine"]) == (VERSION, ENGINE)

    (notice,) = crew.get("notifications/")["results"]
    assert notice["project"] == earlier.site
    assert "Elements that changed: 5 of 6.\nAlready loaded, and now worse: 1." in notice["words"]["en"]
    assert crew.get(f"elements/?project={earlier.quiet}")["results"][0]["may_bond"]

    record = crew.approve(earlier.waiting)
    crew.settle()
    assert crew.get(f"records/{record}/")["verdict"] == "fail"
    assert crew.installation.pastille("audit").startswith("Intact.")


def history(data):
    with closing(sqlite3.connect(data / "pastille.sqlite3")) as database:
        database.row_factory = sqlite3.Row
        return {
            (table, row["id"]): dict(row)
            for table in HISTORY
            for row in database.execute(f"SELECT * FROM qc_{table}")
        }


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path: hashlib.sha256(path.read_bytes()).digest() for path in files}


def test_an_embedded_installation_is_judged_again_as_it_starts(earlier, later, tmp_path):
    with Installation(tmp_path, **later) as installation:
        shutil.copytree(earlier.data, installation.data)
        stored, files = history(installation.data), contents(installation.data)

        assert foreseen(installation) == {"Bridge": [], "Car park": CHANGES}
        assert contents(installation.data) == files

        installation.serve()
        (crew := ReturningCrew(installation, earlier)).settle()
        now = history(installation.data)
        rewritten = {name for key, row in stored.items() for name in row if now[key][name] != row[name]}
        # It points to the newer result, which is a row of its own.
        assert rewritten <= {"recheck_id"}
        assert_upgraded(crew, earlier)

        assert installation.pastille("upgrade") == "Every site is up to date.\n"


def test_an_earlier_release_refuses_to_undo_the_corrections(earlier, later, tmp_path):
    installation = Installation(tmp_path)
    shutil.copytree(earlier.data, installation.data)
    upgraded = installation.run(["pastille", "upgrade"], env=installation.environment | later)
    assert "Loaded: Pass, Cleared to load → Fail" in upgraded.stdout

    for command in ("migrate", "upgrade", "serve"):
        refused = installation.run(["pastille", command])
        assert refused.returncode == (2 if command == "upgrade" else 1)
        assert f"Pastille {VERSION} has judged site" in refused.stderr
        assert "Traceback" not in refused.stderr


@pytest.mark.services
def test_a_dry_run_leaves_postgresql_as_it_was(earlier, later, tmp_path):
    with Installation(tmp_path).on_postgresql() as installation:
        installation.pastille("restore", earlier.backup)
        installation.environment |= later

        assert foreseen(installation)["Car park"] == CHANGES
        assert installation.database.value("SELECT count(*) FROM qc_upgrade") == 0
        assert installation.database.value("SELECT count(*) FROM qc_element WHERE may_bond") >= 5


@pytest.mark.services
def test_a_restored_site_clears_nothing_until_a_worker_has_judged_it_again(earlier, later, tmp_path):
    with Production(tmp_path, **later) as stack:
        stack.prepare()
        stack.web = stack.start("web", PASTILLE_WEB_PROCESSES="1")
        stack.pastille("restore", earlier.backup)
        stack.web.listening()
        crew = ReturningCrew(stack, earlier)

        held = crew.elements().values()
        assert {(each["may_bond"], each["verdict"]) for each in held} == {(False, "incomplete")}
        assert {each["hold_point"] for each in held} == {"awaiting_substrate", "curing"}
        refusal = crew.request(
            "POST", f"sheets/{earlier.waiting}/approve/", json=crew.approval(earlier.waiting)
        )
        assert (refusal.status_code, "after an upgrade" in refusal.text) == (409, True)
        taken = crew.submit()

        stack.start("worker", PASTILLE_WORKER_PROCESSES="2")
        stack.start("beat")
        crew.settle()

        assert crew.get(f"sheets/{taken}/")["verdict"] == "pass"
        assert_upgraded(crew, earlier)
