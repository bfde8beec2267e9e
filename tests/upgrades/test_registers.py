"""The registers that `verify` trusts stay true of the code, and an erratum must say what it reaches."""

import hashlib

import pytest
from pydantic import ValidationError

import design
from config import __version__
from design import catalogue
from qc import releases
from qc.releases import Erratum
from qc.releases.register import matches
from tests.release.checks import check_ids

PUBLISHED_CATALOGUE = {"sika.toml": "d77b002546ef71e8", "sp.toml": "79060b7fa436b4b4"}
WORDS = {"id": "E-1", "releases": ["1.0.0"], "unsafe": True, "en": "Too high.", "fr": "Trop élevé."}
REACH = {"methods": ["csheet-*"], "checks": ["anchorage*"], "changes": ["capacity"]}


def test_every_check_is_listed_under_the_release_that_added_it():
    listed = [pattern for release in releases.releases() for pattern in release.checks]

    assert sorted(name for name in check_ids() if not matches(name, listed)) == []


def test_the_running_release_names_its_engine_and_catalogue():
    running = releases.running()

    assert (running.version, running.engine) == (__version__, design.ENGINE_VERSION)
    assert running.catalogue == catalogue.published().edition


def test_a_published_catalogue_file_never_changes():
    files = {path.name: path.read_text("utf-8") for path in catalogue.DATA.glob("*.toml")}

    digests = {name: hashlib.sha256(text.encode()).hexdigest()[:16] for name, text in files.items()}
    assert digests == PUBLISHED_CATALOGUE


def test_an_erratum_reaches_only_what_it_names():
    erratum = Erratum(**WORDS, **REACH)

    assert erratum.reaches_check("csheet-ec2", "anchorage_length")
    assert not erratum.reaches_check("sia166", "anchorage")
    assert not erratum.reaches_check("csheet-ec2", "flexure")
    assert not erratum.reaches_rulebook("sia166", "1")


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        (WORDS, "name its `methods`"),
        (WORDS | REACH | {"releases": ["1.0.5"]}, "not an earlier release"),
        (WORDS | REACH | {"releases": [__version__]}, "not an earlier release"),
        (WORDS | REACH | {"changes": []}, "`checks` goes with `changes`"),
        (WORDS | {"methods": ["sia166"]}, "`methods` goes with"),
        (WORDS | {"findings": ["dew_point"]}, "go with `rulebooks`"),
        (WORDS | {"methods": ["sia166"], "refused": ["steel"], "unsafe": False}, "cannot be shown"),
        (WORDS | REACH | {"fr": ""}, "at least 1 character"),
    ],
)
def test_an_erratum_without_a_clear_reach_is_refused(entry, cause):
    with pytest.raises(ValidationError, match=cause):
        Erratum(**entry)
