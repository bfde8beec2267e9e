from design.problems import InputError
from design.text import Text
from qc.imports.dialogue import refusal

MAX_BYTES = 20 * 1024 * 1024
MAX_ROWS = 200_000
MAX_ROW_LENGTH = 100_000
# Titles and headings come on top of the rows of data, and the table must start within them.
HEAD_ROWS = 500

_TOO_LARGE = Text(
    "The file is larger than 20 MB. Split it, or export a shorter period.",
    "Le fichier dépasse 20 Mo. Scindez-le, ou exportez une période plus courte.",
)
_TOO_LARGE_UNZIPPED = Text(
    "The workbook is larger than 20 MB once unzipped. Save the sheet as CSV, or split it.",
    "Le classeur dépasse 20 Mo une fois décompressé. Enregistrez la feuille en CSV, ou scindez-la.",
)
_TOO_MANY_ROWS = Text(
    "The file has more than 200,000 rows. Split it, or export a shorter period.",
    "Le fichier compte plus de 200 000 lignes. Scindez-le, ou exportez une période plus courte.",
)


def check_size(size: int, *, unzipped: bool = False) -> None:
    if size > MAX_BYTES:
        raise refusal(_TOO_LARGE_UNZIPPED if unzipped else _TOO_LARGE, code="too_large")


def too_many_rows() -> InputError:
    return refusal(_TOO_MANY_ROWS, code="too_large")
