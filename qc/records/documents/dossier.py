"""The summary of a site dossier."""

from design.text import Text
from qc.records.documents import common
from qc.records.documents.common import ELEMENT, NUMBER, VERDICT, ZONE, first_few, joined, labelled
from qc.records.documents.logs import logs_section
from qc.records.documents.supplies import BATCH, PRODUCT
from qc.records.layout.composer import NOTHING, Column, Composer, Content
from qc.records.payload import DossierSummary, Entry

TITLE = Text("Site dossier", "Dossier de contrôle du chantier")
_RECORDS = Text("Records", "Documents")
_DESIGNS = Text("Designs that pass: {passed} of {n}", "Dimensionnements conformes : {passed} sur {n}")
_NOTHING_OPEN = Text("Nothing is missing or open.", "Rien ne manque et rien ne reste ouvert.")
_HOLDS = Text("Documents: {n}, of which replaced: {replaced}", "Documents : {n}, dont remplacés : {replaced}")
_CONTENTS = Text(
    "Each verdict is the one that the document bore when it was issued. Its SHA-256 ties the file to this "
    "seal.",
    "Chaque verdict est celui que portait le document à son émission. Son SHA-256 lie le fichier à ce "
    "cachet.",
)


def write_dossier(pen: Composer, dossier: DossierSummary) -> None:
    _page_one(pen, dossier)
    pen.heading(Text("Missing or still open", "Manquant ou restant ouvert"))
    if not dossier.outstanding:
        pen.paragraph(_NOTHING_OPEN)
    pen.table(
        [
            Column(Text("Subject", "Objet"), 28),
            Column(Text("What is awaited", "Ce qui est attendu"), 56),
            Column(VERDICT, 16),
        ],
        [[item.subject, item.what, pen.verdict(item.verdict)] for item in dossier.outstanding],
    )
    _elements(pen, dossier)
    _contents(pen, dossier)
    _batches(pen, dossier)
    logs_section(pen, dossier.logs, in_dossier=True)
    common.nonconformities(pen, dossier.nonconformities)
    common.seal_notice(pen, dossier.header, dossier.rulebook)


def _page_one(pen: Composer, dossier: DossierSummary) -> None:
    replaced = sum(entry.replaced_by is not None for entry in dossier.entries)
    holds = _HOLDS.format(n=len(dossier.entries), replaced=replaced)
    common.opening(pen, dossier, TITLE, [pen.subtitle(dossier.header.project.name), holds])
    passed = sum(element.verdict == "pass" for element in dossier.elements)
    # Non-conformities have a line of their own on this page.
    named = {each.name for each in dossier.nonconformities}
    items = [item for item in dossier.outstanding if item.subject not in named] or dossier.outstanding
    outstanding = [labelled(pen, item.subject, item.what) for item in items]
    details: dict[str, Content] = {
        "designs": _DESIGNS.format(passed=passed, n=len(dossier.elements)),
        "outstanding": first_few(pen, outstanding) or _NOTHING_OPEN,
    }
    common.verdict_panel(pen, dossier, [], details)
    pen.heading(Text("Site", "Chantier"))
    asked = Text("Requested by", "Demandé par"), dossier.issued_by.name
    pen.facts([*common.site_facts(pen, dossier.header), (common.RULEBOOK, dossier.rulebook), asked])


def _elements(pen: Composer, dossier: DossierSummary) -> None:
    if dossier.elements:
        pen.heading(Text("Elements", "Éléments"))
    pen.table(
        [
            Column(ZONE, 20),
            Column(ELEMENT, 22),
            Column(_RECORDS, 41),
            Column(Text("Design", "Dimensionnement"), 17),
        ],
        [
            [each.zone, each.name, joined(each.records, ", ") or NOTHING, pen.verdict(each.verdict)]
            for each in dossier.elements
        ],
    )


def _contents(pen: Composer, dossier: DossierSummary) -> None:
    pen.heading(Text("Contents", "Sommaire des pièces"))
    pen.lead_in(
        pen.small(_CONTENTS) if dossier.entries else Text("No record yet.", "Aucun document à ce jour.")
    )
    pen.table(
        [
            Column(NUMBER, 11),
            Column(Text("Document", "Pièce"), 59),
            Column(Text("Issued", "Émis le"), 14),
            Column(VERDICT, 16),
        ],
        [_entry(pen, entry) for entry in dossier.entries],
    )


def _entry(pen: Composer, entry: Entry) -> list[Content]:
    replaced = Text("Replaced by {number}", "Remplacé par {number}").format(number=entry.replaced_by)
    return [
        pen.strong(entry.number),
        [joined([entry.title, entry.subject]), pen.small(entry.sha256)],
        pen.day(entry.issued_at.astimezone(pen.zone)),
        [pen.verdict(entry.verdict), pen.small(replaced if entry.replaced_by else "")],
    ]


def _batches(pen: Composer, dossier: DossierSummary) -> None:
    pen.heading(Text("Batches used", "Lots mis en œuvre"))
    if not dossier.batches:
        pen.paragraph(Text("No batch has been declared.", "Aucun lot n'a été déclaré."))
    pen.table(
        [
            Column(PRODUCT, 24),
            Column(BATCH, 18),
            Column(Text("Elements", "Éléments"), 30),
            Column(_RECORDS, 28),
        ],
        [
            [
                each.product,
                pen.strong(each.number),
                joined(each.elements, ", ") or NOTHING,
                joined(each.records, ", "),
            ]
            for each in dossier.batches
        ],
    )
