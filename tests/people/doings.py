import io
from urllib.parse import urlsplit

import pyotp
from django.test import Client
from django.utils import timezone
from PIL import Image
from rest_framework.test import APIClient

from qc.services.identity import enable_totp
from tests.site import PASSWORD

KEY = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ"
NEW_PASSWORD = "another long password"
NEWCOMER = {"username": "newcomer", "last_name": "Newcomer", "language": "en", "password": PASSWORD}
SIGN_UP = NEWCOMER | {"again": PASSWORD}


def browser(**environment):
    return Client(headers={"Accept-Language": "en"}, **environment)


def bearer(secret):
    return APIClient(headers={"Authorization": f"Bearer {secret}", "Accept-Language": "en"})


def log_in(username, password=PASSWORD, client=None):
    client = client or browser()
    return client, client.post("/login/", {"username": username, "password": password})


def logged_in(client):
    return client.get("/api/v1/me/").json().get("username")


def path_of(link):
    return urlsplit(link).path


def token_of(link):
    return link.rstrip("/").rpartition("/")[2]


def turn_on_totp(user):
    def phone():
        return pyotp.TOTP(KEY).at(timezone.now())

    enable_totp(user=user, secret=KEY, password=PASSWORD, code=phone())
    return phone


def picture(size=(300, 100), mode="RGB", colour="#0f5c6e"):
    stream = io.BytesIO()
    Image.new(mode, size, colour).save(stream, "PNG")
    stream.seek(0)
    stream.name = "logo.png"
    return stream
