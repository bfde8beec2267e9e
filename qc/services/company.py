"""The name, address and logo that head the records. Records already issued keep theirs."""

import io
from typing import IO

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _
from PIL import Image, ImageOps

from design.text import Text
from qc.models import Installation, User
from qc.services.errors import check_fields, refuse
from qc.services.files import store_file
from qc.services.photos import MAX_PIXELS

# Ample for the few centimetres that it takes on a page.
KEPT_SIZE = (1200, 600)
NOT_A_LOGO = Text(
    "The logo must be a whole PNG or JPEG picture of at most {most} megapixels.",
    "Le logo doit être une image PNG ou JPEG complète, de {most} mégapixels au plus.",
)


def authorise_administrator(user: User) -> None:
    if not (user.is_superuser and user.is_active):
        raise PermissionDenied(_("Only an administrator may do this."))


def locked_installation() -> Installation:
    """Inside a transaction: what concerns the whole installation queues on its row."""
    return Installation.objects.select_for_update().get_or_create(id=1)[0]


def update_company(*, user: User, company: str | None = None, address: str | None = None) -> Installation:
    authorise_administrator(user)
    with transaction.atomic():
        installation = locked_installation()
        if company is not None:
            installation.company = company.strip()
        if address is not None:
            installation.address = address.strip()
        check_fields(installation)
        installation.save()
    return installation


def set_logo(*, user: User, picture: IO[bytes] | None) -> Installation:
    authorise_administrator(user)
    redrawn = None if picture is None else _redrawn(picture)
    with transaction.atomic():
        installation = locked_installation()
        installation.logo = (
            store_file(redrawn, folder="logos", suffix=".png", media_type="image/png") if redrawn else None
        )
        installation.save()
    return installation


def _redrawn(picture: IO[bytes]) -> bytes:
    """Only the pixels are kept, upright and on white as on paper."""
    try:
        with Image.open(picture, formats=("PNG", "JPEG")) as image:
            if image.width * image.height > MAX_PIXELS:
                raise Image.DecompressionBombError
            image.thumbnail(KEPT_SIZE)
            upright = ImageOps.exif_transpose(image).convert("RGBA")
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        refuse("logo", NOT_A_LOGO.format(most=MAX_PIXELS // 10**6), "not_a_picture")
    paper, output = Image.new("RGB", upright.size, "white"), io.BytesIO()
    paper.paste(upright, mask=upright)
    paper.save(output, "PNG")
    return output.getvalue()
