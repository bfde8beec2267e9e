"""The register of corrected results. An entry reaches no further than it says."""

import tomllib
from functools import cache
from typing import Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from design.text import Text
from qc.releases import register
from qc.releases.register import matches

Change = Literal["demand", "capacity", "verdict", "added", "removed", "gap"]
"""`verdict` is one that no figure explains. `added` is a check that the release had, but did not make.
`gap` is one that is now listed as not made, or no longer: unlike `added`, it excuses no missing check.
"""


class Erratum(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    id: str
    releases: tuple[str, ...] = Field(min_length=1)
    """Those that gave the wrong result."""
    unsafe: bool
    """Whether the old result could be better than the right one."""
    en: str = Field(min_length=1)
    fr: str = Field(min_length=1)

    methods: tuple[str, ...] = ()
    checks: tuple[str, ...] = ()
    changes: tuple[Change, ...] = ()
    values: tuple[str, ...] = ()
    ratio: tuple[float, float] | None = None
    """The least and the most that an old demand or capacity can be, over the right one."""
    refused: tuple[str, ...] = ()
    """The keys of a case, or with `rulebooks` of a sheet, that are now refused."""
    products: tuple[str, ...] = ()
    """Catalogue entries that were corrected or withdrawn."""

    rulebooks: tuple[str, ...] = ()
    """As `<id>-<version>`."""
    replaces_rulebooks: bool = False
    """The fault is in those files, not in the code that reads them."""
    findings: tuple[str, ...] = ()
    figures: tuple[str, ...] = ()
    """Results of a sheet or a series besides its findings, such as `series.f_hk` or `measured.f_hk`."""

    @model_validator(mode="after")
    def _has_a_reach(self) -> Self:
        for version in self.releases:
            if not (release := register.find(version)) or release.is_running:
                raise ValueError(f"{self.id}: {version} is not an earlier release")
        if self.refused and not self.unsafe:
            raise ValueError(f"{self.id}: what is `refused` cannot be shown to have been safe")
        if bool(self.methods) != bool(self.checks or self.values or (self.refused and self.methods)):
            raise ValueError(f"{self.id}: `methods` goes with `checks`, `values` or `refused`")
        if bool(self.checks) != bool(self.changes):
            raise ValueError(f"{self.id}: `checks` goes with `changes`")
        if (self.findings or self.figures or self.replaces_rulebooks) and not self.rulebooks:
            raise ValueError(f"{self.id}: `findings` and `figures` go with `rulebooks`")
        if not (self.methods or self.rulebooks or self.products):
            raise ValueError(f"{self.id}: name its `methods`, `rulebooks` or `products`")
        return self

    @property
    def text(self) -> Text:
        return Text(self.en, self.fr)

    def reaches_check(self, method: str, check: str) -> bool:
        return matches(method, self.methods) and matches(check, self.checks)

    def reaches_rulebook(self, rulebook: str, version: str) -> bool:
        return matches(f"{rulebook}-{version}", self.rulebooks)

    def to_json(self) -> dict[str, Any]:
        reach = self.model_dump(
            mode="json", include={"releases", "methods", "checks", "rulebooks", "products"}
        )
        return {"id": self.id, "unsafe": self.unsafe, "text": self.text.to_json(), **reach}


@cache
def errata() -> tuple[Erratum, ...]:
    rows = tomllib.loads((register.DATA / "errata.toml").read_text(encoding="utf-8")).get("errata", ())
    found = tuple(Erratum.model_validate(row) for row in rows)
    if len({each.id for each in found}) < len(found):
        raise ValueError("two errata have one id")
    return found


def errata_of(version: str) -> tuple[Erratum, ...]:
    return tuple(each for each in errata() if version in each.releases)


def is_faulted(rulebook: str, version: str) -> bool:
    """Whether its own file was wrong, so that the latest version replaces it even on approved sheets."""
    return any(each.reaches_rulebook(rulebook, version) and each.replaces_rulebooks for each in errata())
