"""Certificates and a local RFC 3161 service for the tests."""

import threading
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from functools import cache
from http.server import BaseHTTPRequestHandler, HTTPServer

from asn1crypto import keys, tsp
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import (
    BestAvailableEncryption,
    Encoding,
    NoEncryption,
    PrivateFormat,
    pkcs12,
)
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID
from pyhanko.sign.timestamps import DummyTimeStamper

from qc.records.sealing.bridge import to_asn1
from qc.records.sealing.identity import Identity

# RFC 3161, 2.4.2: a response with the status "rejection", the failure "badAlg", and no token.
REFUSAL = bytes.fromhex("3009300702010203020780")


@cache
def key_of(name):
    return rsa.generate_private_key(65537, 2048)


def identity(
    name,
    *,
    issuer=None,
    days=(-1, 365),
    authority=False,
    extension=None,
    key=None,
    organisation="",
    signs=True,
):
    key = key or key_of(name)
    names = {NameOID.COMMON_NAME: name, NameOID.ORGANIZATION_NAME: organisation}
    subject = x509.Name([x509.NameAttribute(kind, value) for kind, value in names.items() if value])
    now = datetime.now(UTC)
    builder = (
        x509.CertificateBuilder()
        .subject_name(subject)
        .issuer_name(issuer.certificate.subject if issuer else subject)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now + timedelta(days=days[0]))
        .not_valid_after(now + timedelta(days=days[1]))
        .add_extension(x509.BasicConstraints(ca=authority, path_length=None), critical=True)
        .add_extension(
            x509.KeyUsage(signs, False, not signs, False, False, authority, authority, False, False), True
        )
    )
    if extension:
        builder = builder.add_extension(extension, critical=isinstance(extension, x509.ExtendedKeyUsage))
    certificate = builder.sign(issuer.key if issuer else key, hashes.SHA256())
    return Identity(key, certificate, (issuer.certificate,) if issuer else ())


def write_pkcs12(path, owner, password):
    encryption = BestAvailableEncryption(password.encode())
    path.write_bytes(
        pkcs12.serialize_key_and_certificates(b"", owner.key, owner.certificate, owner.chain, encryption)
    )
    return path


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests += 1
        self.send_error(404)

    def do_POST(self):
        self.server.requests += 1
        request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
        if self.server.fault == "down":
            return self.send_error(503)
        if self.server.fault == "other content":
            request["message_imprint"]["hashed_message"] = bytes(32)
        body = self.server.stamper.request_tsa_response(request).dump()
        if self.server.fault == "bad signature":
            body = body[:-1] + bytes([body[-1] ^ 1])
        if self.server.fault == "refusal":
            body = REFUSAL
        self.send_response(200)
        page = self.server.fault == "web page"
        self.send_header("Content-Type", "text/html" if page else "application/timestamp-reply")
        self.end_headers()
        return self.wfile.write(b"<html>" if self.server.fault == "garbage" else body)

    def log_message(self, *arguments):
        pass


@contextmanager
def timestamp_service():
    server = HTTPServer(("127.0.0.1", 0), _Handler)
    server.identity = identity(
        "Test clock", extension=x509.ExtendedKeyUsage([ExtendedKeyUsageOID.TIME_STAMPING])
    )
    key = server.identity.key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    server.stamper = DummyTimeStamper(to_asn1(server.identity.certificate), keys.PrivateKeyInfo.load(key))
    server.url, server.fault, server.requests = f"http://127.0.0.1:{server.server_port}/", None, 0
    threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
    try:
        yield server
    finally:
        server.shutdown()
        server.server_close()
