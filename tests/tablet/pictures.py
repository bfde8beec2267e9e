import hashlib
import io
from random import Random

from PIL import Image


def encoded(image, format="JPEG", **options):
    output = io.BytesIO()
    image.save(output, format, **options)
    return output.getvalue()


def noise(seed, size=(64, 48)):
    """A JPEG that differs for each seed, and does not compress."""
    return encoded(Image.frombytes("RGB", size, Random(seed).randbytes(3 * size[0] * size[1])), quality=95)


def declaration(picture, subject=""):
    return {
        "id": "1",
        "sha256": hashlib.sha256(picture).hexdigest(),
        "size": len(picture),
        "subject": subject,
    }
