"""Receives the pictures that sheets declare, in pieces, so that a poor link never starts again."""

import hashlib
import io
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.http import Http404
from PIL import Image

from design.problems import InputError
from design.text import Text
from qc.models import Photo, PhotoFile, PhotoUpload, SheetConflict, StoredFile, User
from qc.services import audit
from qc.services.access import Action, authorise, writing
from qc.services.errors import conflict, refuse
from qc.services.files import store_file

MAX_BYTES = 15_000_000
MAX_PIXELS = 25_000_000
# By Pillow's name. Many phones write MPO, which is a JPEG with a second picture appended.
FORMATS = {"JPEG": (".jpg", "image/jpeg"), "MPO": (".jpg", "image/jpeg"), "PNG": (".png", "image/png")}

TOO_LARGE = Text(
    "The photo is over {most} MB. Shrink it, and correct the sheet.",
    "La photo dépasse {most} Mo. Réduisez-la, puis corrigez la fiche.",
)
TOO_MANY_PIXELS = Text(
    "The photo is over {most} megapixels. Shrink it, and correct the sheet.",
    "La photo dépasse {most} mégapixels. Réduisez-la, puis corrigez la fiche.",
)
NOT_A_PICTURE = Text(
    "The file is not a whole JPEG or PNG picture. Correct the sheet with another photo.",
    "Le fichier n’est pas une image JPEG ou PNG complète. Corrigez la fiche avec une autre photo.",
)
OTHER_BYTES = Text(
    "These bytes are not the photo that the sheet declares. Send it again from the start.",
    "Ces octets ne sont pas ceux de la photo déclarée sur la fiche. Renvoyez-la depuis le début.",
)
GAP = Text(
    "The server holds {received} bytes of this photo: go on from there.",
    "Le serveur a reçu {received} octets de cette photo : reprenez à partir de là.",
)


@dataclass(frozen=True)
class Progress:
    sha256: str
    size: int
    received: int
    complete: bool


def declared_photo(*, user: User, sheet_id: UUID, sha256: str) -> Photo:
    """A version kept in conflict has no rows yet, but needs its pictures if the engineer adopts it."""
    if photo := Photo.objects.visible_to(user).filter(sheet_id=sheet_id, sha256=sha256).first():
        return photo
    for kept in SheetConflict.objects.visible_to(user).filter(submission__id=str(sheet_id)):
        for stated in kept.submission["content"]["photos"]:
            if stated["sha256"] == sha256:
                return Photo(project_id=kept.project_id, sheet=kept.sheet, sha256=sha256, size=stated["size"])
    raise Http404


def picture_of(photo: Photo) -> StoredFile | None:
    """None until it has arrived whole."""
    arrived = PhotoFile.objects.filter(project_id=photo.project_id, sha256=photo.sha256)
    return next((row.file for row in arrived.select_related("file")), None)


def progress_of(photo: Photo) -> Progress:
    if picture_of(photo):
        return Progress(photo.sha256, photo.size, photo.size, complete=True)
    return Progress(photo.sha256, photo.size, len(_received(photo)), complete=False)


def receive_piece(*, user: User, photo: Photo, offset: int, piece: bytes) -> Progress:
    """A piece sent twice does no harm. The last one completes the photo, if it is the declared picture."""
    authorise(user, photo.project_id, Action.RECORD)
    if photo.size > MAX_BYTES:
        refuse("photo", TOO_LARGE.format(most=MAX_BYTES // 10**6), "too_large")
    if picture_of(photo):
        return progress_of(photo)
    held = _received(photo)
    if offset > len(held):
        conflict("offset", GAP.format(received=len(held)))
    data = held[:offset] + piece + held[offset + len(piece) :]
    if len(data) < photo.size:
        _keep_part(user, photo, data)
    else:
        _complete(user, photo, data)
    return progress_of(photo)


def _key(photo: Photo) -> dict[str, Any]:
    return {"project_id": photo.project_id, "sha256": photo.sha256}


def _received(photo: Photo) -> bytes:
    return bytes(PhotoUpload.objects.filter(**_key(photo)).values_list("data", flat=True).first() or b"")


def _keep_part(user: User, photo: Photo, data: bytes) -> None:
    with writing(user, photo.project_id, Action.RECORD):
        # Another tab may have sent the rest meanwhile.
        if not picture_of(photo):
            PhotoUpload.objects.update_or_create(**_key(photo), defaults={"data": data})


def _complete(user: User, photo: Photo, data: bytes) -> None:
    try:
        if hashlib.sha256(data).hexdigest() != photo.sha256:
            refuse("photo", OTHER_BYTES, "hash")
        suffix, media_type = FORMATS[_format_of(data)]
    except InputError:
        PhotoUpload.objects.filter(**_key(photo)).delete()
        raise
    with writing(user, photo.project_id, Action.RECORD) as project:
        PhotoUpload.objects.filter(**_key(photo)).delete()
        if not picture_of(photo):
            stored = store_file(data, folder="photos", suffix=suffix, media_type=media_type)
            PhotoFile.objects.create(project=project, sha256=photo.sha256, file=stored)
            audit.log(project, user, "photo.received", photo.sheet.reference, sha256=photo.sha256)


def _format_of(data: bytes) -> str:
    """Decodes it, so that a picture which a record could not print is refused while it can be retaken."""
    try:
        with Image.open(io.BytesIO(data), formats=("JPEG", "PNG")) as image:
            if image.width * image.height > MAX_PIXELS:
                raise Image.DecompressionBombError
            image.draft(None, (1, 1))
            image.load()
    except Image.DecompressionBombError:
        refuse("photo", TOO_MANY_PIXELS.format(most=MAX_PIXELS // 10**6), "too_many_pixels")
    except (OSError, SyntaxError, ValueError):
        refuse("photo", NOT_A_PICTURE, "not_a_picture")
    return str(image.format)
