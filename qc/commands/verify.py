"""`pastille verify`: check a record's seal and recompute it."""

from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from cryptography import x509

from design.problems import InputError, Problem
from design.text import Text
from qc.commands import verify_dossier
from qc.commands.console import EXIT_NOT_PASSED, EXIT_PASS, command_parser, print_json, refuse
from qc.commands.verify_dossier import WARNING
from qc.records.recompute import Note
from qc.records.sealing.identity import fingerprint, read_certificates
from qc.records.verification import Verification, verify

_YES, _NO = Text("yes", "oui"), Text("NO", "NON")
_UNREADABLE = Text("cannot be read: {cause}", "lecture impossible : {cause}")
_FOLDER = Text(
    "is a folder: name a file, such as a dossier's ZIP",
    "est un répertoire : indiquez un fichier, par exemple le ZIP d'un dossier",
)
_NOT_A_CERTIFICATE = Text("is not a certificate in PEM or DER", "n'est pas un certificat PEM ou DER")
_NOT_ASKED = Text(
    "not checked: give the signer's certificate with --trust",
    "non vérifié : indiquez le certificat du signataire avec --trust",
)
_NEEDS_TRUST = Text(
    "--organisation needs a name, and --trust: anyone can write any name in a certificate of their own",
    "--organisation demande un nom, et --trust : chacun peut inscrire n'importe quel nom dans son certificat",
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
    "  Sealed by {name} on {time}\n  Organisation: {organisation}\n  Certificate issued by: {issuer}\n"
    "  Certificate SHA-256: {fingerprint}",
    "  Scellé par {name} le {time}\n  Organisation : {organisation}\n  Certificat délivré par : {issuer}\n"
    "  SHA-256 du certificat : {fingerprint}",
)
_UNNAMED = Text("none named", "non indiquée")
_ITSELF = Text("the signer (self-made)", "le signataire lui-même (autosigné)")
_SELF_MADE = Text(
    "  A self-made certificate proves that the file is unchanged, not who sealed it: anyone can make one, in "
    "any name.\n  Compare its SHA-256 with the one that the issuing company gives you by another route, such "
    "as its /verify/ page.",
    "  Un certificat autosigné prouve que le fichier n'a pas changé, non qui l'a scellé : chacun peut en "
    "créer un, sous n'importe quel nom.\n  Comparez son SHA-256 à celui que l'entreprise émettrice vous "
    "communique par une autre voie, par exemple sa page /verify/.",
)
_ONLY_CLAIMED = Text(
    "  These names are only the certificate's own word, until --trust confirms it.",
    "  Ces noms n'engagent que le certificat lui-même, tant que --trust ne l'a pas confirmé.",
)
_ANY_CUSTOMER = Text(
    "  An authority certifies many organisations: name the one that you expect with --organisation.",
    "  Une autorité certifie de nombreuses organisations : indiquez celle attendue avec --organisation.",
)
_TIMESTAMP = Text(
    "  {kind}: {time} by {name} (authority trusted: {trusted})",
    "  {kind} : {time} par {name} (autorité de confiance : {trusted})",
)
_OF_SEAL, _OF_ARCHIVE = Text("Timestamp", "Horodatage"), Text("Archive timestamp", "Horodatage d'archivage")
_ADDED_TO = Text(
    "  Validation data or an archive timestamp was added after the seal. The document is unchanged.",
    "  Des données de validation ou un horodatage d'archivage ont été ajoutés après le cachet. Le document "
    "est inchangé.",
)
_DIFFERENCE = Text(
    "  - {place}: recorded {recorded}, recomputed {recomputed}",
    "  - {place} : consigné {recorded}, recalculé {recomputed}",
)


def main(argv: list[str]) -> int:
    parser = command_parser("verify", "Check a sealed PDF and recompute it from its own data, offline.")
    parser.add_argument("files", metavar="FILE", nargs="+", type=Path, help="a PDF, or a dossier's ZIP")
    parser.add_argument(
        "--trust",
        metavar="CERT",
        type=Path,
        action="append",
        default=[],
        help="the signer's certificate or its authority's, in PEM or DER; may be repeated",
    )
    parser.add_argument(
        "--organisation",
        "--organization",
        metavar="NAME",
        help="the organisation that the signer's certificate must name; needs --trust",
    )
    options = parser.parse_args(argv)
    if options.organisation is not None and not (options.trust and options.organisation.strip()):
        parser.error(_NEEDS_TRUST.in_language(options.lang))
    trust: list[x509.Certificate] = []
    for path in options.trust:
        try:
            trust += read_certificates(_read(path))
        except InputError as error:
            return refuse(path, error.problems, options.lang)
        except ValueError:
            return refuse(path, [Problem("", _NOT_A_CERTIFICATE)], options.lang)
    return max([_check(path, trust, options) for path in options.files])


def _read(path: Path) -> bytes:
    if path.is_dir():
        raise InputError([Problem("", _FOLDER)])
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError([Problem("", _UNREADABLE.format(cause=error.strerror))]) from error


def _check(path: Path, trust: list[x509.Certificate], options: Namespace) -> int:
    expected = options.organisation or ""
    try:
        dossier = verify_dossier.checked_zip(path, trust, expected)
        document = dossier.summary if dossier else verify(_read(path), trust, organisation=expected)
    except InputError as error:
        return refuse(path, error.problems, options.lang)
    found = dossier or document
    if options.json:
        print_json({"file": str(path), **found.to_json()}, options.lang)
    else:
        # A dossier gathers its own notes, from all its documents.
        notes = document.recomputation.notes() if document.recomputation and not dossier else []
        lines = _report(document, trust, expected, notes)
        lines = verify_dossier.report(dossier, lines, asked=bool(trust)) if dossier else lines
        print(path, *(line.in_language(options.lang) for line in lines), sep="\n")
    return EXIT_PASS if found.accepted(bool(trust)) else EXIT_NOT_PASSED


def _report(
    found: Verification, trust: list[x509.Certificate], organisation: str, notes: list[Note]
) -> Iterator[Text]:
    seal = found.seal
    trusted = _answer(seal.trusted) if trust else _NOT_ASKED
    yield _ANSWERS.format(intact=_answer(seal.intact), trusted=trusted, recomputed=_answer(found.recomputed))
    if found.payload:
        header, verdict = found.payload.header, found.payload.verdict.label
        yield _DOCUMENT.format(
            number=_plain(header.number), project=_plain(header.project.name), verdict=verdict
        )
    yield from (_line(WARNING.format(words=note.text)) for note in notes if note.prominent)
    if seal.intact:
        yield from _signer(found, trust, organisation)
        yield from _timestamps(found)
    if found.pages and found.pages.agree:
        yield _line(found.pages.explanation)
    yield from (_line(note.text) for note in notes if not note.prominent)
    if found.problem:
        yield _line(found.problem)
    yield from _results(found)


def _signer(found: Verification, trust: list[x509.Certificate], organisation: str) -> Iterator[Text]:
    seal = found.seal
    yield _SIGNER.format(
        name=_plain(seal.signer),
        time=str(seal.sealed_at),
        organisation=_plain(seal.organisation) or _UNNAMED,
        issuer=_ITSELF if seal.self_made else _plain(seal.issuer),
        fingerprint=seal.fingerprint,
    )
    if seal.self_made:
        yield _SELF_MADE
    elif not (seal.trusted or organisation):
        yield _ONLY_CLAIMED
    elif not organisation and seal.fingerprint not in map(fingerprint, trust):
        yield _ANY_CUSTOMER


def _timestamps(found: Verification) -> Iterator[Text]:
    seal = found.seal
    for kind, stamp in [
        (_OF_SEAL, seal.timestamp),
        *((_OF_ARCHIVE, each) for each in seal.archive_timestamps),
    ]:
        if stamp:
            name, trusted = _plain(stamp.authority), _answer(stamp.trusted)
            yield _TIMESTAMP.format(kind=kind, time=str(stamp.time), name=name, trusted=trusted)
    if seal.added_to:
        yield _ADDED_TO


def _results(found: Verification) -> Iterator[Text]:
    for each in found.recomputation.differences if found.recomputation else ():
        yield _DIFFERENCE.format(**{name: _plain(value) for name, value in vars(each).items()})


def _line(words: Text) -> Text:
    return Text(f"  {_plain(words.en)}", f"  {_plain(words.fr)}")


def _answer(holds: bool) -> Text:
    return _YES if holds else _NO


def _plain(value: object) -> str:
    """Words from the file must not be able to move the cursor and overwrite an answer."""
    return "".join(sign if sign.isprintable() or sign in "\u00a0\u202f" else " " for sign in str(value))
