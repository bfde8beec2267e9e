"""One awkward string, typed everywhere, stays text wherever it comes out."""

import subprocess
from html import escape

from tests.needs import program
from tests.security.routes import MEMBERS, RULES
from tests.security.walk.sites import AWKWARD
from tests.security.walk.walker import stated

FIRST_LINE = AWKWARD.splitlines()[0]


def test_it_is_markup_on_no_page_and_breaks_no_header_or_file_name(walker):
    shown_on, files = [], []
    for name, method, allowed in stated():
        if method == "get":
            outcome = walker.send("engineer" if "engineer" in allowed else "administrator", name, method)
            headers = outcome.response.headers
            assert not any("X-Odd:" in value or "\n" in value for value in headers.values()), name
            assert headers["X-Content-Type-Options"] == "nosniff"
            if headers.get("Content-Type", "").startswith(("text/html", "image/svg")):
                assert b"<x-odd" not in outcome.content, name
                assert "unsafe" not in headers["Content-Security-Policy"], name
                shown_on += [name] * (escape(FIRST_LINE).encode() in outcome.content)
            if file_name := headers.get("Content-Disposition", "").partition("filename")[2]:
                assert not set("/\\<>") & set(file_name), name
                assert "%2F" not in file_name, name
                files.append(name)

    assert len(shown_on) > 40
    assert len(files) > 15


def test_it_is_not_markup_when_a_form_or_a_search_sends_it_back(walker):
    typed = dict.fromkeys(
        ("q", "name", "username", "email", "reason", "role", "language", "zone", "next"), AWKWARD
    )

    for name, method, allowed in stated(api=False):
        outcome = walker.send("engineer" if "engineer" in allowed else "administrator", name, method, typed)
        assert outcome.status < 500, name
        if outcome.response.get("Content-Type", "").startswith("text/html"):
            assert b"<x-odd" not in outcome.content, name


def test_no_upload_is_served_as_a_page(walker):
    uploads = [name for name in RULES if name.endswith(("-image", "-original", "-logo", "photo"))]
    uploads += [name for name in RULES if name.endswith("-file") and "design" not in name]

    for name in uploads:
        headers = walker.send(min(MEMBERS), name, "get").response.headers
        assert headers["Content-Security-Policy"] == "default-src 'none'; sandbox", name
        assert (
            headers["Content-Type"].startswith("image/") or "attachment" in headers["Content-Disposition"]
        ), name
    assert len(uploads) >= 12


def test_documents_print_it_as_typed(walker):
    for name in ("record-pdf", "tablet-labels"):
        document = walker.send("controller", name, "get").content
        printed = subprocess.run(
            [program("pdftotext"), "-raw", "-", "-"], input=document, capture_output=True
        )

        assert "".join(FIRST_LINE.split()) in "".join(printed.stdout.decode().split()), name


def test_it_adds_no_header_to_an_email(walker):
    assert walker.world.mails
    for mail in walker.world.mails:
        message = mail.message()
        assert (message["X-Odd"], message.get_content_type()) == (None, "text/plain")
        assert FIRST_LINE in mail.subject
