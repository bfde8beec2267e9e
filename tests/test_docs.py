import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = sorted([ROOT / "README.md", *ROOT.glob("docs/**/*.md"), *ROOT.glob("examples/*.md")])


def links(page):
    targets = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text("utf-8"))
    return {(page.parent / target).resolve() for target in targets}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_a_page_links_only_to_what_exists(page):
    assert [target for target in links(page) if not target.exists()] == []


def test_every_page_can_be_reached():
    linked = {target for page in PAGES for target in links(page)}

    assert [page for page in PAGES if page not in linked] == [ROOT / "README.md"]


def test_every_dependency_has_its_licence_listed():
    listed = set(re.findall(r"[\w-]+", (ROOT / "docs/licences.md").read_text("utf-8")))
    pinned = set(re.findall(r"^([\w-]+)==", (ROOT / "requirements.txt").read_text("utf-8"), re.MULTILINE))

    assert pinned - listed == set()
