import pytest
from django.urls import reverse
from PIL import Image

from design.problems import InputError
from qc.models import AuditEvent, PhotoFile, PhotoUpload, SheetConflict
from qc.services.conflicts import adopt_conflict
from qc.services.photos import MAX_BYTES
from qc.services.reviews import missing_photos
from tests.site import DRY, readings, submit
from tests.tablet.pictures import declaration, encoded, noise

PICTURE = noise(1)


@pytest.fixture
def declare(applicator, zone):
    def sheet_with(picture, fields=None, **changes):
        photo = declaration(picture) | changes
        sheet = submit(applicator, zone, "climate", readings(DRY) | {"photos": [photo]}, **fields or {})
        return sheet, f"/api/v1/sheets/{sheet.pk}/photos/{photo['sha256']}/"

    return sheet_with


def send(client, url, piece, offset=0):
    return client.patch(f"{url}?offset={offset}", piece, content_type="application/octet-stream")


def test_a_photo_arrives_in_pieces_and_a_repeated_piece_does_no_harm(api, applicator, declare):
    (sheet, url), client = declare(PICTURE), api(applicator)
    for offset in (0, 1000, 0, 1000):
        send(client, url, PICTURE[offset : offset + 1000], offset)
    assert client.get(url).json() | {"sha256": ""} == {
        "sha256": "", "size": len(PICTURE), "received": 2000, "complete": False
    }  # fmt: skip
    assert client.get(f"{url}image/").status_code == 404

    for _ in range(2):
        assert send(client, url, PICTURE[2000:], 2000).json()["complete"]
    assert client.get(f"{url}image/", headers={"Accept": "image/jpeg"}).getvalue() == PICTURE
    assert not missing_photos(sheet)
    assert not PhotoUpload.objects.exists()
    assert AuditEvent.objects.filter(action="photo.received").count() == 1


def test_a_piece_that_would_leave_a_gap_is_refused(api, applicator, declare):
    reply = send(api(applicator), declare(PICTURE)[1], PICTURE[10:], 10)
    assert (reply.status_code, reply.json()["code"]) == (409, "offset")


def test_other_bytes_are_refused_and_the_upload_starts_again(api, applicator, declare):
    url, client = declare(PICTURE)[1], api(applicator)
    send(client, url, bytes(1000))
    assert send(client, url, PICTURE[1000:], 1000).json()["code"] == "hash"
    assert client.get(url).json()["received"] == 0
    assert send(client, url, PICTURE).json()["complete"]


@pytest.mark.parametrize(
    ("make", "code"),
    [
        (lambda: b"<html><script>alert(1)</script></html>", "not_a_picture"),
        (lambda: b'<svg xmlns="http://www.w3.org/2000/svg"/>', "not_a_picture"),
        (lambda: encoded(Image.new("RGB", (8, 8)), "GIF"), "not_a_picture"),
        (lambda: PICTURE[:-900], "not_a_picture"),
        (lambda: encoded(Image.new("1", (5001, 5000)), "PNG"), "too_many_pixels"),
    ],
    ids=["page", "svg", "gif", "cut short", "25.005 MP"],
)
def test_only_a_whole_picture_of_a_sane_size_is_kept(api, applicator, declare, make, code):
    file = make()
    reply = send(api(applicator), declare(file)[1], file)
    assert (reply.status_code, reply.json()["code"]) == (400, code)
    assert not PhotoFile.objects.exists()


def test_a_photo_declared_too_large_is_refused_at_its_first_piece(api, applicator, declare):
    reply = send(api(applicator), declare(PICTURE, size=MAX_BYTES + 1)[1], PICTURE)
    assert reply.json()["code"] == "too_large"
    assert "15 MB" in reply.json()["detail"]


def test_only_a_declared_photo_is_taken(api, applicator, declare):
    sheet, _ = declare(PICTURE)
    other = noise(2)
    url = f"/api/v1/sheets/{sheet.pk}/photos/{declaration(other)['sha256']}/"
    assert send(api(applicator), url, other).status_code == 404


def test_members_alone_see_a_photo_and_never_as_a_page(api, visit, applicator, controller, outsider, declare):
    picture = encoded(Image.new("RGB", (8, 8)), "PNG") + b"<script>alert(1)</script>"
    sheet, url = declare(picture)
    senders = (None, outsider, controller, applicator)
    assert [send(api(user), url, picture).status_code for user in senders] == [401, 404, 403, 200]
    for address in (reverse("photo", args=[sheet.photos.get().pk]), f"{url}image/"):
        assert visit(outsider).get(address).status_code == 404
        reply = visit(controller).get(address)
        assert reply.getvalue() == picture
        assert reply["Content-Type"] == "image/png"
        assert reply["X-Content-Type-Options"] == "nosniff"
        assert "sandbox" in reply["Content-Security-Policy"]


def test_a_correction_needs_no_second_upload(api, applicator, declare):
    sheet, url = declare(PICTURE)
    send(api(applicator), url, PICTURE)
    correction, _ = declare(PICTURE, {"replaces": sheet.pk, "reason": "Wrong place"})
    assert not missing_photos(correction)


def test_a_version_kept_in_conflict_gets_its_photos_too(api, applicator, engineer, declare):
    sheet, _ = declare(PICTURE)
    other = noise(2)
    with pytest.raises(InputError):
        declare(other, {"id": sheet.pk})
    url = f"/api/v1/sheets/{sheet.pk}/photos/{declaration(other)['sha256']}/"
    assert send(api(applicator), url, other).json()["complete"]
    adopted = adopt_conflict(
        user=engineer, kept=SheetConflict.objects.get(), as_correction=True, reason="Later"
    )
    assert adopted.photos.exists()
    assert not missing_photos(adopted)
