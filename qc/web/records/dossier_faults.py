"""What is wrong in a dossier's ZIP, file by file."""

from typing import NamedTuple

from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _

from qc.records.dossier_zip.archive import shown
from qc.records.dossier_zip.findings import DossierVerification


class Fault(NamedTuple):
    path: str
    word: str
    reason: str


def faults(dossier: DossierVerification | None) -> list[Fault]:
    if dossier is None or dossier.files is None:
        return []
    files, language = dossier.files, get_language()
    swapped = pgettext("file", "Swapped"), _("Its content is not what the summary sealed.")
    missing = pgettext("file", "Missing"), _("It belongs to the dossier, and is not in the ZIP.")
    extra = pgettext("file", "Extra"), _("The summary does not list it, and vouches for nothing in it.")
    return [
        *(Fault(shown(path), *swapped) for path in files.swapped),
        *(Fault(shown(path), *missing) for path in files.missing),
        *(
            Fault(shown(each.entry.file), _("Does not verify"), each.problem.in_language(language))
            for each in dossier.documents.failed
        ),
        *(Fault(shown(path), *extra) for path in files.extra),
    ]
