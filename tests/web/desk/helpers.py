import hashlib
import html
import io
import re

from django.urls import reverse
from django.utils.html import strip_tags
from PIL import Image

from qc.services.designs import save_design
from qc.services.elements import create_element
from qc.services.jobs import run_due_jobs
from tests.site import PASSWORD, strip_case


def url(name, row=None):
    return reverse(name, args=[row.pk] if row else [])


def text(reply):
    """What the page's main part says, on one line."""
    assert reply.status_code == 200
    main = reply.content.decode().partition("<main")[2] or reply.content.decode()
    return " ".join(html.unescape(strip_tags(main.replace("</", " </"))).split())


def shown_basis(reply):
    return re.search(r'name="basis" value="([^"]+)"', reply.content.decode())[1]


def post_approval(client, sheet, shown, **fields):
    given = {"do": "approve", "basis": shown_basis(shown), "password": PASSWORD} | fields
    return client.post(url("sheet", sheet), given)


def add_beams(engineer, zone, *lengths, prefix="Beam"):
    beams = [
        create_element(user=engineer, zone=zone, name=f"{prefix} {number}", case=strip_case(length))
        for number, length in enumerate(lengths, 2)
    ]
    run_due_jobs()
    return beams


def lengthen(engineer, *elements):
    for element in elements:
        save_design(user=engineer, element=element, case=strip_case(200))
    run_due_jobs()


def picture(size=(400, 200), form="PNG", mode="RGB", colour="white", **options):
    stream = io.BytesIO()
    Image.new(mode, size, colour).save(stream, form, **options)
    return stream.getvalue()


def declared(photo, subject=""):
    return {"id": "a", "sha256": hashlib.sha256(photo).hexdigest(), "size": len(photo), "subject": subject}
