"""The releases that have made records, oldest first."""

import tomllib
from collections.abc import Iterable
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path

from pydantic import BaseModel, ConfigDict

from config import __version__
from design import ENGINE_VERSION, catalogue

DATA = Path(__file__).parent / "data"


def matches(name: str, patterns: Iterable[str]) -> bool:
    return any(fnmatchcase(name, pattern) for pattern in patterns)


class Release(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    version: str
    engine: str
    catalogue: int
    layout: int
    """Of a record's pages."""
    checks: tuple[str, ...] = ()
    """The design checks that it was the first to make."""
    findings: tuple[str, ...] = ()
    """The findings on site that its code, rather than a rulebook, was the first to make."""

    @property
    def rank(self) -> int:
        return [each.version for each in releases()].index(self.version)

    @property
    def is_running(self) -> bool:
        return self.version == __version__

    def predates_check(self, check: str) -> bool:
        known = releases()[: self.rank + 1]
        return not self.is_running and not any(matches(check, each.checks) for each in known)

    def predates_finding(self, finding: str) -> bool:
        return any(matches(finding, each.findings) for each in releases()[self.rank + 1 :])


@cache
def releases() -> tuple[Release, ...]:
    """The running one is last, whether or not the file lists it yet."""
    rows = tomllib.loads((DATA / "releases.toml").read_text(encoding="utf-8"))["releases"]
    listed = [Release.model_validate(row) for row in rows]
    if listed[-1].version != __version__:
        edition, layout = catalogue.published().edition, listed[-1].layout
        listed.append(Release(version=__version__, engine=ENGINE_VERSION, catalogue=edition, layout=layout))
    return tuple(listed)


def running() -> Release:
    return releases()[-1]


def find(version: str) -> Release | None:
    return next((each for each in releases() if each.version == version), None)
