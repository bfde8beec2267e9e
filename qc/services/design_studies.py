"""Calculations that are shown and never stored: trials, remedies and the data of plots."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import IO, Any

import tomli_w

import design
from design import Case, Measurements, curves
from design.fields import Table, number
from design.files import parse_document
from design.passing import share_of
from design.problems import InputError
from design.text import Text
from design.validation import validate
from qc.services import audit
from qc.services.errors import refuse, within

Json = dict[str, Any]

NO_SOLUTION = Text(
    "The section cannot be solved with these values: check its sizes, steel and actions.",
    "La section n'a pas de solution avec ces valeurs : vérifiez dimensions, aciers et sollicitations.",
)
_LARGEST_FILE = 1_000_000
_TOO_LARGE = Text("is over 1 MB, so it is not a case file", "dépasse 1 Mo : ce n'est pas un fichier de cas")
_ABOVE_THE_MEAN = Text("exceeds the mean f_hm", "dépasse la moyenne f_hm")


class _Trial(Table):
    f_hk: float = number("f_hk", "f_hk", "MPa", 0.1, 12)
    f_hm: float | None = number("f_hm", "f_hm", "MPa", 0.1, 12, None)


@contextmanager
def calculating(
    document: Mapping[str, Any], measurements: Mapping[str, Any] | None = None
) -> Iterator[tuple[Case, Measurements]]:
    """Reads both, and puts whatever goes wrong with the case, then or inside, under `case`."""
    try:
        measured = Measurements.from_json(measurements or {})
    except InputError as error:
        raise within("measurements", error.problems) from error
    try:
        yield design.parse_case(document), measured
    except InputError as error:
        raise within("case", error.problems) from error
    except ArithmeticError:
        refuse("case", NO_SOLUTION, "no_solution")


def trial_report(
    document: Mapping[str, Any], measurements: Mapping[str, Any], typed: Mapping[str, Any]
) -> Json:
    """As built, with the `f_hk` that was typed. Unless `f_hm` is typed too, it keeps its ratio to f_hk."""
    trial = validate(_Trial, {key: typed[key] for key in _Trial.model_fields if typed.get(key)})
    if trial.f_hm and trial.f_hk > trial.f_hm:
        refuse("f_hk", _ABOVE_THE_MEAN)
    with calculating(document, measurements) as (case, measured):
        strengths = {"f_hk": trial.f_hk, "f_hm": trial.f_hm or trial.f_hk / share_of(measured)}
        return design.check(case, measured.model_copy(update=strengths)).to_json()


def plot_data(document: Mapping[str, Any], measurements: Mapping[str, Any]) -> Json:
    with calculating(document, measurements) as (case, measured):
        return {
            "passing_range": design.passing_range(case, measured).to_json(),
            "utilisation": curves.utilisation_curve(case, measured),
            "anchorage": curves.anchorage_curve(case, measured),
            "section": curves.section_drawing(case, measured),
        }


def remedies_for(document: Mapping[str, Any], measurements: Mapping[str, Any]) -> Json:
    """Each remedy's `id` is the hash of its case, so that the one adopted is the one that was shown."""
    with calculating(document, measurements) as (case, measured):
        found = design.remedies(case, measured).to_json()
    return found | {"remedies": [{"id": audit.digest(one["case"]), **one} for one in found["remedies"]]}


def read_case_file(stream: IO[bytes]) -> Json:
    content = stream.read(_LARGEST_FILE + 1)
    if len(content) > _LARGEST_FILE:
        refuse("", _TOO_LARGE)
    return design.parse_case(parse_document(content)).to_json()


def case_file(document: Mapping[str, Any]) -> str:
    """As TOML, in the order of the case model, which PostgreSQL does not keep."""
    try:
        return tomli_w.dumps(design.parse_case(document).to_json())
    except InputError:
        # A stored case that a later version refuses must still come out, to be mended.
        return tomli_w.dumps(document)
