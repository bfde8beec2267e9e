"""Batches, instruments, training and photos."""

from collections.abc import Callable, Mapping, Sequence

from reportlab.lib.utils import ImageReader

from design.text import Text
from qc.records.documents.common import joined, labelled
from qc.records.layout.blocks import PHOTO_SIZE
from qc.records.layout.composer import NOTHING, Column, Composer, Content, Words
from qc.records.layout.pictures import print_copy
from qc.rules import SheetContent, SheetContext
from qc.rules.content import Batch
from qc.rules.context import Validity

Pictures = Callable[[str], bytes | ImageReader | None]
"""Gives a photo or a logo by its SHA-256: the original, or a copy that is ready to print."""

PRODUCT = Text("Product", "Produit")
BATCH = Text("Batch number", "Numéro de lot")
_VALID = Text("valid from {start} to {end}", "valable du {start} au {end}")
_VALID_FROM = Text("valid from {start}", "valable depuis le {start}")
_VALID_UNTIL = Text("valid until {end}", "valable jusqu'au {end}")
_UNPRINTABLE = Text("This picture could not be printed.", "Cette image n'a pas pu être imprimée.")


def picture(pictures: Pictures, sha256: str | None, size: tuple[float, float]) -> ImageReader | None:
    content = pictures(sha256) if sha256 else None
    if isinstance(content, ImageReader):
        return content
    try:
        return print_copy(content, *size) if content else None
    except (OSError, ValueError):
        return None


def product_names(context: SheetContext) -> dict[str, str]:
    products = [*context.products, *(product for element in context.elements for product in element.products)]
    return {product.id: product.name or product.id for product in products}


def batches_section(pen: Composer, batches: Sequence[Batch], context: SheetContext) -> None:
    names = product_names(context)
    pen.heading(Text("Products and batches", "Produits et lots"))
    pen.table(
        [
            Column(PRODUCT, 28),
            Column(BATCH, 22),
            Column(Text("Use by", "Péremption"), 14),
            Column(Text("Mixing", "Mélange"), 36),
        ],
        [
            [
                [names.get(batch.product, batch.product) or NOTHING, pen.small(batch.component)],
                pen.strong(batch.number or NOTHING),
                pen.day(batch.expiry),
                _mixing(pen, batch, context),
            ]
            for batch in batches
        ],
    )


def instruments_section(pen: Composer, context: SheetContext, author: str) -> None:
    pen.heading(Text("Instruments and training", "Appareils et formation"))
    none_on_file = Text("None on file", "Aucun justificatif")
    rows: list[list[Content]] = [
        [instrument.name or instrument.id, _validities(pen, instrument.calibrations) or none_on_file]
        for instrument in context.instruments
    ] or [[Text("No instrument was named.", "Aucun appareil n'a été indiqué."), NOTHING]]
    rows.append(
        [
            labelled(pen, Text("Training", "Formation"), author),
            _validities(pen, context.training) or none_on_file,
        ]
    )
    titles = Text("Instrument or person", "Appareil ou personne"), Text("Certificate", "Certificat")
    pen.table([Column(titles[0], 45), Column(titles[1], 55)], rows)


def photos_section(
    pen: Composer, content: SheetContent, subjects: Mapping[str, str], pictures: Pictures
) -> None:
    pen.heading(Text("Photos", "Photos"))
    shown: list[tuple[ImageReader | None, list[Words]]] = []
    for place, photo in enumerate(content.photos, 1):
        image = picture(pictures, photo.sha256, PHOTO_SIZE)
        caption = joined([f"Photo {place}", subjects.get(photo.subject, photo.subject)])
        shown.append(
            (image, [caption, "" if image else _UNPRINTABLE, pen.small(f"SHA-256 {photo.sha256[:32]}…")])
        )
    pen.photos(shown)


def _mixing(pen: Composer, batch: Batch, context: SheetContext) -> list[Words]:
    times = {Text("Mixed", "Mélangé"): batch.mixed_at, Text("Last applied", "Fin d'emploi"): batch.used_at}
    lines: list[Words] = [
        labelled(pen, name, pen.time(context.server_time(at))) for name, at in times.items() if at
    ]
    if batch.part_mix:
        lines.append(Text("Part of a kit", "Kit fractionné"))
    if batch.weight_a or batch.weight_b:
        lines.append(f"A {pen.typed(batch.weight_a)} kg · B {pen.typed(batch.weight_b)} kg")
    if batch.mix_ratio:
        lines.append(labelled(pen, Text("Ratio A/B", "Rapport A/B"), pen.typed(batch.mix_ratio)))
    return lines or [NOTHING]


def _validities(pen: Composer, certificates: Sequence[Validity]) -> list[Words]:
    return [joined([each.reference, pen.say(_period(pen, each))]) for each in certificates]


def _period(pen: Composer, certificate: Validity) -> Text | str:
    start, end = certificate.valid_from, certificate.valid_until
    words = _VALID if start and end else _VALID_UNTIL if end else _VALID_FROM
    return words.format(start=pen.day(start), end=pen.day(end)) if start or end else ""
