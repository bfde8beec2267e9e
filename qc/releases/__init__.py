"""What each release computed with, and the results that a later one corrected. Both are kept as data."""

from qc.releases.errata import Change, Erratum, errata, errata_of, is_faulted
from qc.releases.register import Release, find, releases, running

__all__ = ["Change", "Erratum", "Release", "errata", "errata_of", "find", "is_faulted", "releases", "running"]
