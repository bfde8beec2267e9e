"""Look at pages as a reader would. PDFium is native code given a stranger's file, so it runs apart."""

import json
import pickle
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

_PROGRAM = Path(__file__).with_name("viewer_process.py")
_SECONDS, _SECONDS_A_PAGE, _MOST_SECONDS = 30, 1, 300


class ViewerError(Exception):
    """The pages could not be drawn within the bounds on time and memory."""


class Phrase(NamedTuple):
    """Words that must be printed, and be seen, inside `box`: left, bottom, right, top."""

    text: str
    size: float
    box: tuple[float, float, float, float]
    every_page: bool
    followed_by: str = ""
    """What comes next, if the line goes on."""


def first_unlike_page(pdf: bytes, expected: bytes, places: list[int]) -> int | None:
    """Of the pages at `places`, counted from 0, the first that differs in its text or in its pixels."""
    return _ask(len(places), "first_unlike_page", pdf, expected, places)


def first_page_without(
    pdf: bytes, pages: int, phrases: list[Phrase], specimens: bytes, contrary: list[str]
) -> int | None:
    """`specimens` has a page for each phrase. Page one must have none of `contrary` in large type."""
    return _ask(pages, "first_page_without", pdf, [each._asdict() for each in phrases], specimens, contrary)


def _ask(pages: int, *question: object) -> int | None:
    try:
        done = subprocess.run(
            [sys.executable, "-P", str(_PROGRAM)],
            input=pickle.dumps(question),
            capture_output=True,
            check=True,
            timeout=min(_SECONDS + pages * _SECONDS_A_PAGE, _MOST_SECONDS),
        )
        place: int | None = json.loads(done.stdout)["page"]
    except (OSError, subprocess.SubprocessError, ValueError) as error:
        raise ViewerError from error
    return place
