"""What a later release's `pastille verify` makes of this one's records, genuine and forged."""

import json

import pytest

from qc.records.payload import from_canonical, to_canonical
from qc.records.render import sealed_document
from tests.production.stack import ROOT, Installation
from tests.records import samples
from tests.records.authorities import identity
from tests.upgrades.later_release import VERSION
from tests.upgrades.sites import case


@pytest.fixture(scope="module")
def verify(later, tmp_path_factory):
    installation = Installation(tmp_path_factory.mktemp("verifier"), **later)

    def run(*arguments):
        return installation.run(["pastille", "verify", "--lang", "en", *map(str, arguments)])

    return run


def answers(done):
    decoder, text, found = json.JSONDecoder(), done.stdout.strip(), []
    while text:
        each, end = decoder.raw_decode(text)
        found.append(each)
        text = text[end:].lstrip()
    return found


def test_genuine_records_verify_and_say_what_would_differ_today(verify, earlier):
    done = verify("--json", *earlier.data.rglob("*.pdf"))
    assert done.returncode == 0, done.stdout
    found = {(each["document"]["project"], each["document"]["number"]): each for each in answers(done)}

    tests = found["Car park", "PV-0001"]
    assert (tests["document"]["verdict"], tests["today"]["verdict"]) == ("pass", "fail")
    assert {each["name"]: each["today"] for each in tests["today"]["elements"]} == {
        **dict.fromkeys(("Tight", "Wide", "Cured", "Loaded"), "fail"),
        "Withdrawn": "incomplete",
    }
    assert [(each["id"], each["unsafe"]) for each in tests["errata"]] == [("T-1", True), ("T-2", True)]
    assert found["Bridge", "PV-0001"]["today"] == {"verdict": "pass", "elements": []}

    words = verify(tests["file"]).stdout.splitlines()
    assert words[5].startswith("  WARNING: Today's verdict on this evidence is “Fail”")
    assert "Tight (Pass → Fail)" in words[6]
    counts = tests["coverage"]
    assert f"recomputed: {counts['compared']} of {counts['compared'] + counts['explained']}." in "".join(
        words
    )


def test_a_genuine_dossier_verifies_and_warns(verify, earlier):
    (dossier,) = earlier.data.rglob("*.zip")

    done = verify(dossier)

    assert done.returncode == 0, done.stdout
    assert "WARNING: Documents of this dossier that would be judged differently today" in done.stdout


def test_the_records_of_every_release_verify(verify):
    done = verify("--json", *(ROOT / "tests/release").rglob("*.pdf"))

    assert done.returncode == 0, done.stdout
    assert "T-1" in {erratum["id"] for each in answers(done) for erratum in each["errata"]}


def check(data, name):
    return next(each for each in data["calculations"][1]["report"]["checks"] if each["id"] == name)


def passed(data, name="anchorage", **figures):
    """As a careful forger would leave it, with every verdict and ratio made to agree."""
    forged = check(data, name)
    forged.update(figures, verdict="pass")
    forged["utilisation"] = forged["demand"] / forged["capacity"]
    all_passed(data)


def all_passed(data):
    report = data["calculations"][1]["report"]
    report["governing"] = max(report["checks"], key=lambda each: each["utilisation"] or 0)["id"]
    data["verdict"] = report["verdict"] = "pass"


def without_the_check(data):
    data["calculations"][1]["report"]["checks"].remove(check(data, "anchorage"))
    all_passed(data)


def claiming(version):
    return lambda data: data["header"].update(software=version)


ANCHORAGE = "calculations.1.checks.anchorage"
# With f_hk = 1.575 MPa the strip anchors 26.32 × √0.75 = 22.80 kN against 24, and today 18.24 kN.
FORGERIES = {
    "a resistance that the old formula cannot give": (
        lambda data: passed(data, capacity=25),
        f"{ANCHORAGE}.capacity",
    ),
    "a demand, which the erratum leaves alone": (lambda data: passed(data, demand=18), f"{ANCHORAGE}.demand"),
    "a check that passes against its figures": (passed, f"{ANCHORAGE}.verdict"),
    "a ratio that is not its figures'": (
        lambda data: check(data, "anchorage").update(utilisation=1.01),
        f"{ANCHORAGE}.utilisation",
    ),
    "a design that passes against its checks": (all_passed, "calculations.1.verdict"),
    "a record that passes against its design": (lambda data: data.update(verdict="pass"), "verdict"),
    "the failing check taken out": (without_the_check, ANCHORAGE),
    "another check": (
        lambda data: check(data, "flexure").update(capacity=400, utilisation=220 / 400),
        "calculations.1.checks.flexure.capacity",
    ),
    "the series": (lambda data: data["series"][0]["result"].update(f_hk=2.1), "series.substrate.f_hk"),
    "a version that was never released": (claiming("1.0.5"), "header.software"),
    "the release that made the correction": (claiming(VERSION), f"{ANCHORAGE}.capacity"),
}


@pytest.fixture(scope="module")
def judged(verify, tmp_path_factory):
    folder, signer = tmp_path_factory.mktemp("forgeries"), identity("Test seal")
    genuine = to_canonical(samples.record({"tests": samples.dollies(samples.WEAK)}, cases=[case(24)]))
    edits = {name: edit for name, (edit, _) in FORGERIES.items()} | {"genuine": lambda data: None}
    for number, edit in enumerate(edits.values()):
        edit(data := json.loads(genuine))
        payload = from_canonical(json.dumps(data).encode())
        (folder / f"{number:02}.pdf").write_bytes(sealed_document(payload, samples.PICTURES.get, signer))
    return dict(zip(edits, answers(verify("--json", *sorted(folder.iterdir()))), strict=True))


def test_the_record_that_the_forgeries_start_from_verifies(judged):
    found = judged["genuine"]

    assert (found["recomputed"], found["document"]["verdict"]) == (True, "fail")
    # The anchorage as designed and as measured; the width of the strip, twice.
    assert (found["coverage"]["explained"], found["coverage"]["added"]) == (2, 2)


@pytest.mark.parametrize("name", FORGERIES)
def test_no_erratum_excuses_a_forgery(judged, name):
    found = judged[name]

    assert (found["intact"], found["recomputed"]) == (True, False)
    assert FORGERIES[name][1] in [difference["place"] for difference in found["differences"]]
