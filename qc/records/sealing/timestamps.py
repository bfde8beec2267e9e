"""RFC 3161 timestamps: asking a service for one, and what one says."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any, Self

from asn1crypto import tsp
from cryptography import x509
from pyhanko.sign.timestamps import HTTPTimeStamper
from pyhanko.sign.validation.generic_cms import validate_tst_signed_data
from pyhanko.sign.validation.status import TimestampSignatureStatus

from design.text import Text
from qc.records.sealing.bridge import offline_context
from qc.records.sealing.identity import SealError, common_name

_SILENT = Text(
    "The timestamp service could not be reached, or did not answer in time.",
    "Le service d'horodatage est injoignable, ou n'a pas répondu à temps.",
)
_HTTP_ERROR = Text(
    "The timestamp service did not answer the request: HTTP error {status}.",
    "Le service d'horodatage n'a pas répondu à la demande : erreur HTTP {status}.",
)
_NOT_A_TIMESTAMP = Text(
    "The timestamp service's answer is not an RFC 3161 timestamp. Check its address.",
    "La réponse du service d'horodatage n'est pas un horodatage RFC 3161. Vérifiez son adresse.",
)
_REFUSED = Text(
    "The timestamp service refused the request ({reason}).",
    "Le service d'horodatage a refusé la demande ({reason}).",
)
_OTHER_CONTENT = Text(
    "The timestamp service gave a timestamp for another request.",
    "Le service d'horodatage a fourni l'horodatage d'une autre demande.",
)
_BAD_SIGNATURE = Text(
    "The timestamp service gave a timestamp whose signature does not verify.",
    "Le service d'horodatage a fourni un horodatage dont la signature n'est pas valide.",
)


@dataclass(frozen=True)
class Timestamp:
    time: datetime
    authority: str
    trusted: bool

    @classmethod
    def of(cls, status: TimestampSignatureStatus) -> Self:
        authority = common_name(x509.load_der_x509_certificate(status.signing_cert.dump()))
        return cls(status.timestamp, authority, status.trusted)


def stamped_time(token: Any) -> datetime:
    time: datetime = token["encap_content_info"]["content"].parsed["gen_time"].native
    return time


class TimestampClient(HTTPTimeStamper):
    """Raises `SealError`, with a cause of its own for each fault: each is mended in another way."""

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> Any:
        nonce, request = self.request_cms(message_digest, md_algorithm)  # type: ignore[no-untyped-call]
        try:
            token = _granted(await self.async_request_tsa_response(request))
            stamped = token["content"]["encap_content_info"]["content"].parsed
            answered = stamped["nonce"].native, stamped["message_imprint"]["hashed_message"].native
        except OSError as error:
            raise SealError(_failure(getattr(error.__cause__, "status", None))) from error
        except (ValueError, TypeError, KeyError) as error:
            raise SealError(_NOT_A_TIMESTAMP) from error
        if answered != (nonce, message_digest):
            raise SealError(_OTHER_CONTENT)
        try:
            context = offline_context((), stamped_time(token["content"]))
            status = await validate_tst_signed_data(token["content"], context, lambda _: message_digest)
        except ValueError as error:
            raise SealError(_BAD_SIGNATURE) from error
        if not (status["intact"] and status["valid"]):
            raise SealError(_BAD_SIGNATURE)
        return token


def _granted(response: Any) -> Any:
    # asn1crypto cannot read a refusal as a response, since it has no token.
    status = tsp.PKIStatusInfo.load(response.contents)
    if status["status"].native != "granted":
        reasons = sorted(status["fail_info"].native or [str(status["status"].native)])
        raise SealError(_REFUSED.format(reason=", ".join(map(str, reasons))))
    return response["time_stamp_token"]


def _failure(http_status: int | None) -> Text:
    if http_status is None:
        return _SILENT
    return _HTTP_ERROR.format(status=http_status) if http_status >= 400 else _NOT_A_TIMESTAMP
