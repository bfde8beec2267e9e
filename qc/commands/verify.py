"""`pastille verify`: check a record's seal and recompute it."""

from collections.abc import Iterator
from pathlib import Path

from cryptography import x509

from design.problems import InputError, Problem
from design.text import Text
from qc.commands.console import EXIT_NOT_PASSED, EXIT_PASS, command_parser, print_json, refuse
from qc.records.sealing.identity import read_certificates
from qc.records.verification import Verification, verify

_YES, _NO = Text("yes", "oui"), Text("NO", "NON")
_UNREADABLE = Text("cannot be read: {cause}", "lecture impossible : {cause}")
_NOT_A_CERTIFICATE = Text("is not a certificate in PEM or DER", "n'est pas un certificat PEM ou DER")
_NOT_ASKED = Text(
    "not checked: give the signer's certificate with --trust",
    "non vérifié : indiquez le certificat du signataire avec --trust",
)
_ANSWERS = Text(
    "  Intact:      {intact}\n  Trusted:     {trusted}\n  Recomputed:  {recomputed}",
    "  Intègre :       {intact}\n  De confiance :  {trusted}\n  Recalculé :     {recomputed}",
)
_DOCUMENT = Text(
    "  Document {number}, {project}. Its verdict: {verdict}.",
    "  Document {number}, {project}. Son verdict : {verdict}.",
)
_SIGNER = Text(
    "  Sealed by {name} on {time}\n  Certificate SHA-256: {fingerprint}",
    "  Scellé par {name} le {time}\n  SHA-256 du certificat : {fingerprint}",
)
_TIMESTAMP = Text(
    "  Timestamp: {time} by {name} (authority trusted: {trusted})",
    "  Horodatage : {time} par {name} (autorité de confiance : {trusted})",
)
_DIFFERENCE = Text(
    "  - {place}: recorded {recorded}, recomputed {recomputed}",
    "  - {place} : consigné {recorded}, recalculé {recomputed}",
)


def main(argv: list[str]) -> int:
    parser = command_parser("verify", "Check a sealed PDF and recompute it from its own data, offline.")
    parser.add_argument("files", metavar="PDF", nargs="+", type=Path)
    parser.add_argument(
        "--trust",
        metavar="CERT",
        type=Path,
        action="append",
        default=[],
        help="the signer's certificate or its authority's, in PEM or DER; may be repeated",
    )
    options = parser.parse_args(argv)
    trust: list[x509.Certificate] = []
    for path in options.trust:
        try:
            trust += read_certificates(_read(path))
        except InputError as error:
            return refuse(path, error.problems, options.lang)
        except ValueError:
            return refuse(path, [Problem("", _NOT_A_CERTIFICATE)], options.lang)
    return max([_check(path, trust, options.lang, as_json=options.json) for path in options.files])


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError([Problem("", _UNREADABLE.format(cause=error.strerror))]) from error


def _check(path: Path, trust: list[x509.Certificate], language: str, *, as_json: bool) -> int:
    try:
        found = verify(_read(path), trust)
    except InputError as error:
        return refuse(path, error.problems, language)
    if as_json:
        print_json({"file": str(path), **found.to_json()}, language)
    else:
        print(path, *(line.in_language(language) for line in _report(found, asked=bool(trust))), sep="\n")
    accepted = found.seal.intact and found.recomputed and (found.seal.trusted or not trust)
    return EXIT_PASS if accepted else EXIT_NOT_PASSED


def _report(found: Verification, *, asked: bool) -> Iterator[Text]:
    seal = found.seal
    trusted = _answer(seal.trusted) if asked else _NOT_ASKED
    yield _ANSWERS.format(intact=_answer(seal.intact), trusted=trusted, recomputed=_answer(found.recomputed))
    if found.payload:
        header, verdict = found.payload.header, found.payload.verdict.label
        yield _DOCUMENT.format(
            number=_plain(header.number), project=_plain(header.project.name), verdict=verdict
        )
    if seal.intact:
        yield _SIGNER.format(name=_plain(seal.signer), time=str(seal.sealed_at), fingerprint=seal.fingerprint)
    if stamp := seal.timestamp:
        yield _TIMESTAMP.format(
            time=str(stamp.time), name=_plain(stamp.authority), trusted=_answer(stamp.trusted)
        )
    if found.problem:
        yield Text.same("  {problem}").format(problem=found.problem)
    for each in found.recomputation.differences if found.recomputation else ():
        yield _DIFFERENCE.format(**{name: _plain(value) for name, value in vars(each).items()})


def _answer(holds: bool) -> Text:
    return _YES if holds else _NO


def _plain(value: object) -> str:
    """Words from the file must not be able to move the cursor and overwrite an answer."""
    return "".join(sign if sign.isprintable() else " " for sign in str(value))
